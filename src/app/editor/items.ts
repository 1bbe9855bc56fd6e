import { boxSides } from '../../model/curve';
import { loopCurves } from '../../model/loops';
import type { Model } from '../../model/model';
import type { Path } from '../../model/problem';
import { currentModel } from '../store/document';
import { remove } from '../store/edits';
import { isWithin, useWorkspace } from '../store/workspace';
import { figureOf } from './place-figure';
import type { Figure } from './tool';

/** A part of the model that can be selected and deleted. */
export interface Item {
  readonly path: Path;
  figure(): Figure;
}

const merge = (figures: Figure[]): Figure => ({
  curves: figures.flatMap(({ curves }) => curves),
  points: figures.flatMap(({ points }) => points),
});

/** Those that are hardest to hit come first. */
export function itemsOf(model: Model): Item[] {
  const { geometry, mesh, monitors, sections } = model;
  const placed = (list: 'loads' | 'supports' | 'sections'): Item[] =>
    model[list].map(({ on }, i) => ({ path: [list, i], figure: () => figureOf(model, on) }));
  return [
    ...monitors.map(({ on, minus }, i) => ({
      path: ['monitors', i],
      figure: () => merge([on, minus ?? on].map((place) => figureOf(model, place))),
    })),
    ...placed('loads'),
    ...placed('supports'),
    ...(mesh.refine ?? []).map(({ box }, i) => ({
      path: ['mesh', 'refine', i],
      figure: () => ({ curves: boxSides(box), points: [] }),
    })),
    ...geometry.regions.flatMap(({ name, holes }, r) => [
      ...holes.map((hole, h) => ({
        path: ['geometry', 'regions', r, 'holes', h],
        figure: () => ({ curves: loopCurves(hole), points: [] }),
      })),
      { path: ['geometry', 'regions', r], figure: () => figureOf(model, name) },
    ]),
    ...placed('sections'),
    ...Object.keys(model.materials).map((name) => ({
      path: ['materials', name],
      figure: () => merge(sections.filter(({ material }) => material === name).map(({ on }) => figureOf(model, on))),
    })),
  ];
}

export const itemAt = (model: Model, path: Path): Item | undefined =>
  itemsOf(model).find((item) => isWithin(path, item.path));

export function removeSelected(): void {
  const { selection, showing } = useWorkspace.getState();
  const item = itemAt(currentModel(), selection);
  if (item && showing === 'model') remove(item.path);
}
