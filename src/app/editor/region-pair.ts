import type { Region } from '../../model/geometry';
import { regionContains } from '../../model/loops';
import type { Model } from '../../model/model';
import { currentModel } from '../store/document';
import { attempt } from '../store/edits';
import { figureOf } from './place-figure';
import { mergeFigures, type Pointer, type Tool } from './tool';

/** Where regions overlap, a second click takes the other one. */
function regionsUnder(pointers: readonly Pointer[]): Region[] {
  const picked: Region[] = [];
  for (const { exact } of pointers) {
    const region = currentModel().geometry.regions.find((own) => !picked.includes(own) && regionContains(own, exact));
    if (region) picked.push(region);
  }
  return picked;
}

/** A tool that takes a click on each of two regions. */
export const regionPair = (
  combine: (model: Model, regions: readonly Region[]) => Model,
): Pick<Tool, 'step' | 'offered' | 'once' | 'picks' | 'apply' | 'preview'> => ({
  step: 'geometry',
  offered: 'panel',
  once: true,
  picks: true,
  apply(pointers) {
    const regions = regionsUnder(pointers);
    if (regions.length > 1) attempt((model) => combine(model, regions));
    return regions.length !== 1;
  },
  preview: (pointers) => mergeFigures(regionsUnder(pointers).map(({ name }) => figureOf(currentModel(), name))),
});
