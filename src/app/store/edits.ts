import type { Draft } from 'immer';
import { groupNames } from '../../model/check';
import type { Model } from '../../model/model';
import { isRecord } from '../../model/parameter';
import type { Place } from '../../model/place';
import type { Path } from '../../model/problem';
import { edit } from './document';
import { select } from './workspace';

/** The first of "name", "name 2", "name 3"… that is free. */
export function freshName(stem: string, taken: readonly (string | undefined)[]): string {
  let name = stem;
  for (let i = 2; taken.includes(name); i++) name = `${stem} ${i}`;
  return name;
}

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

/** What was put on a removed item stays, and is flagged as a problem. */
export function remove(path: Path): void {
  const key = path[path.length - 1];
  edit((model) => {
    const parent = valueAt(model, path.slice(0, -1));
    if (Array.isArray(parent)) parent.splice(Number(key), 1);
    else if (isRecord(parent)) Reflect.deleteProperty(parent, key);
  });
  select([]);
}

export function mapPlaces(model: Draft<Model>, change: (place: Place) => Place): void {
  for (const item of [...model.sections, ...model.supports, ...model.loads, ...model.monitors])
    item.on = change(item.on);
  for (const monitor of model.monitors) monitor.minus &&= change(monitor.minus);
}

/** Makes whatever refers to a renamed region, load or monitor follow it. */
export function followRename(model: Draft<Model>, list: Path[number], from: string, to: string): void {
  const renamed = (name: string): string => (name === from ? to : name);
  const analysis = model.analysis?.type === 'static' ? model.analysis : undefined;
  if (list === 'geometry') {
    mapPlaces(model, (place) => {
      if (typeof place === 'string') return renamed(place);
      return { ...place, ...(place.region === from && { region: to }), ...(place.group === from && { group: to }) };
    });
  }
  if (list === 'loads') for (const stage of analysis?.stages ?? []) stage.loads = stage.loads.map(renamed);
  if (list !== 'monitors') return;
  for (const control of [analysis?.control, ...(analysis?.stages ?? []).map((stage) => stage.control)]) {
    if (control && 'until' in control && control.until.monitor === from) control.until.monitor = to;
  }
}

export function renameMaterial(from: string, to: string): void {
  edit((model) => {
    model.materials = Object.fromEntries(
      Object.entries(model.materials).map(([name, law]) => [name === from ? to : name, law]),
    );
    for (const section of model.sections) if (section.material === from) section.material = to;
  });
  select(['materials', to]);
}

/** The regions, or an imported mesh's groups of cells, on which no section has been put by name. */
export function bareGroups(model: Model): string[] {
  const isBody = (name: string): boolean =>
    model.mesh.blocks?.some(({ element, groups }) => groups.includes(name) && !/^(point|line)/.test(element)) ?? true;
  return groupNames(model).filter((name) => isBody(name) && !model.sections.some(({ on }) => on === name));
}
