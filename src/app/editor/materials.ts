import { boundsOf, distance } from '../../model/curve';
import { describeSchema, variantValue } from '../../model/fields';
import { materialSchema, type MaterialParameters } from '../../model/material';
import type { Model } from '../../model/model';
import { convert } from '../../model/units';
import { currentModel, edit } from '../store/document';
import { bareGroups, freshName } from '../store/edits';
import { select } from '../store/workspace';
import { featuresOf } from './features';

/** That of the last section, or else a laboratory specimen's. */
export const usualThickness = ({ sections, units }: Model): number =>
  sections.at(-1)?.thickness ?? Number(convert(50, 'length', 'N-mm', units).toPrecision(1));

/** Adds a material with a law's usual values. The first one is given to the whole body. Returns its name. */
export function addMaterial(law: MaterialParameters['law'], stem: string): string {
  const model = currentModel();
  const name = freshName(stem, Object.keys(model.materials));
  const field = describeSchema(materialSchema);
  const material = materialSchema.parse(field.kind === 'variants' && variantValue(field, law, model.units));
  const bounds = boundsOf(featuresOf(model).vertices.map(({ point }) => point));
  const groups = bareGroups(model);
  const places = model.sections.length
    ? []
    : groups.length || !(distance(...bounds) < Infinity)
      ? groups
      : [{ box: bounds }];
  edit((draft) => {
    draft.materials[name] = material;
    for (const on of places) draft.sections.push({ on, material: name, thickness: usualThickness(model) });
  });
  select(['materials', name]);
  return name;
}
