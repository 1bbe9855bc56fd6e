import { produce, type Draft } from 'immer';
import { columnOfMonitor } from '../../model/columns';
import { mapPlaces } from '../../model/map-places';
import type { Model } from '../../model/model';
import type { Path } from '../../model/problem';
import { edit } from './document';
import { select } from './workspace';

/** Renames a region or a crack, and makes whatever refers to it follow. */
export function renamePart(model: Model, from: string, to: string): Model {
  const renamed = <T extends { region?: string }>(item: T): T =>
    item.region === from ? { ...item, region: to } : item;
  const next = mapPlaces(model, (place) => {
    if (typeof place === 'string') return place === from ? to : place;
    if (place.group === from) return { ...place, group: to };
    return place.edges ? { ...place, edges: place.edges.map(renamed) } : renamed(place);
  });
  return produce(next, ({ geometry, mesh }) => {
    for (const part of [...geometry.regions, ...geometry.cracks, ...(geometry.lines ?? [])])
      if (part.name === from) part.name = to;
    if (mesh.mapped) mesh.mapped = mesh.mapped.map(renamed);
  });
}

function followLoad({ analysis }: Draft<Model>, from: string, to: string): void {
  const renamed = (name: string): string => (name === from ? to : name);
  for (const stage of (analysis?.type === 'static' && analysis.stages) || []) stage.loads = stage.loads.map(renamed);
  for (const { loads } of (analysis?.type === 'linear' && analysis.combinations) || [])
    for (const part of loads) part.load = renamed(part.load);
}

function followMonitor({ analysis, experiment, lesson }: Draft<Model>, from: string, to: string): void {
  const renamed = (name: string): string => (name === from ? to : name);
  const column = (name: string): string =>
    [columnOfMonitor(from), `monitor ${from}`].includes(name) ? columnOfMonitor(to) : name;
  for (const { control } of analysis?.type === 'static' ? [analysis, ...(analysis.stages ?? [])] : []) {
    if (control && 'monitor' in control) control.monitor = renamed(control.monitor);
    if (control && 'until' in control && control.until.monitor) control.until.monitor = renamed(control.until.monitor);
  }
  for (const curve of experiment?.curves ?? []) curve.columns = [column(curve.columns[0]), column(curve.columns[1])];
  for (const reading of [...(lesson?.references ?? []), ...(lesson?.plot ? [lesson.plot.x, lesson.plot.y] : [])]) {
    reading.of = renamed(reading.of);
    if (typeof reading.at === 'object') reading.at.of = renamed(reading.at.of);
  }
  const view = lesson?.view;
  if (view?.chart) view.chart = [column(view.chart[0]), column(view.chart[1])];
}

/** Makes whatever refers to a renamed load or monitor follow it. Loads may share a name, which then stays. */
export function followRename(model: Draft<Model>, list: Path[number], from: string, to: string): void {
  if (list === 'monitors') followMonitor(model, from, to);
  if (list === 'loads' && !model.loads.some(({ name }) => name === from)) followLoad(model, from, to);
}

export function renameMaterial(from: string, to: string): void {
  edit((model) => {
    model.materials = Object.fromEntries(
      Object.entries(model.materials).map(([name, law]) => [name === from ? to : name, law]),
    );
    for (const section of model.sections) {
      const { bars = [], plies = [], reinforcement = [] } = section;
      for (const part of [section, ...bars, ...plies, ...reinforcement]) if (part.material === from) part.material = to;
    }
  });
  select(['materials', to]);
}
