import { produce, type Draft } from 'immer';
import { linesOf } from '../../model/lines';
import type { Model } from '../../model/model';
import { isRecord } from '../../model/parameter';
import { isLost } from '../../model/place';
import { groupNames, placesOf } from '../../model/places-of';
import { InputError, type Path } from '../../model/problem';
import { spaceOf } from '../../model/spaces';
import { removeParts } from '../editor/drawing/corners';
import { removeFromMesh } from '../editor/hand-mesh/edits';
import { currentModel, edit, setModel } from './document';
import { select, tell, warn } from './workspace';

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce<unknown>(
    (value, key) =>
      typeof value === 'object' && value && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined,
    root,
  );

export function setAt(model: Draft<Model>, path: Path, value: unknown): void {
  Reflect.set(valueAt(model, path.slice(0, -1)) as object, path[path.length - 1], value);
}

type List = 'sections' | 'supports' | 'loads' | 'monitors';

/** Adds an item and opens its form. */
export function append<L extends List>(list: L, item: Model[L][number]): void {
  let index = 0;
  edit((model) => (index = (model[list] as unknown[]).push(item) - 1));
  select([list, index]);
}

/** Makes an edit, or says why it cannot be made. Returns whether it was. */
export function attempt(change: (model: Model) => Model): boolean {
  const before = currentModel();
  try {
    setModel(change(before));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(error.problem);
    return false;
  }
  const lost = (model: Model): number => placesOf(model).filter(([place]) => isLost(place)).length;
  if (lost(currentModel()) > lost(before))
    tell('Something has lost the place that it was on, and is flagged in red. Give it another, or undo.');
  return true;
}

/** The model without some of its parts. What was put on them stays, and is flagged as a problem. */
export function without(model: Model, paths: readonly Path[]): Model {
  const drawn = paths.filter(([key]) => key === 'geometry');
  const meshed = paths.filter(([key, part]) => key === 'mesh' && (part === 'nodes' || part === 'blocks'));
  const listed = paths.filter((path) => !drawn.includes(path) && !meshed.includes(path));
  const rest = produce(model, (draft) => {
    for (const path of listed.toSorted((p, q) => Number(q.at(-1)) - Number(p.at(-1)) || 0)) {
      const [parent, key] = [valueAt(draft, path.slice(0, -1)), path[path.length - 1]];
      if (Array.isArray(parent)) parent.splice(Number(key), 1);
      else if (isRecord(parent)) Reflect.deleteProperty(parent, key);
    }
  });
  if (meshed.length) return removeFromMesh(rest, meshed);
  return drawn.length ? removeParts(rest, drawn) : rest;
}

export function remove(...paths: Path[]): void {
  select([]);
  attempt((model) => without(model, paths));
}

/** The regions, a frame's lines, or an imported mesh's groups of cells, on which no section has been put by name. */
export function bareGroups(model: Model): string[] {
  const isBody = (name: string): boolean =>
    model.mesh.blocks?.some(({ element, groups }) => groups.includes(name) && !/^(point|line)/.test(element)) ?? true;
  const names = spaceOf(model).kind === 'frame' ? linesOf(model.geometry).map(({ name }) => name) : groupNames(model);
  return names.filter((name) => isBody(name) && !model.sections.some(({ on }) => on === name));
}
