import { original, produce } from 'immer';
import type { Model } from './model';
import type { Place } from './place';

/** Changes the place of everything that has one. Whatever stays the same keeps its identity. */
export function mapPlaces(model: Model, change: (place: Place, list: string) => Place): Model {
  const { sections, supports, loads, monitors, mesh } = model;
  const changed = (place: Place, list: string): Place => {
    const next = change(place, list);
    return JSON.stringify(next) === JSON.stringify(place) ? place : next;
  };
  return produce(model, (draft) => {
    sections.forEach(({ on }, i) => (draft.sections[i].on = changed(on, 'sections')));
    supports.forEach(({ on }, i) => (draft.supports[i].on = changed(on, 'supports')));
    loads.forEach(({ on }, i) => (draft.loads[i].on = changed(on, 'loads')));
    monitors.forEach(({ on, minus }, i) => {
      draft.monitors[i].on = changed(on, 'monitors');
      if (minus) draft.monitors[i].minus = changed(minus, 'monitors');
    });
    model.ties?.forEach(({ on, to }, i) =>
      Object.assign(draft.ties?.[i] ?? {}, { on: changed(on, 'ties') }, to && { to: changed(to, 'ties') }),
    );
    const initial = draft.analysis?.type === 'transient' ? draft.analysis.initial : undefined;
    for (const item of [...(draft.masses ?? []), ...(initial ?? []), ...(draft.method.gfem?.places ?? [])])
      item.on = changed(original(item)?.on ?? item.on, 'analysis');
    for (const item of [...(draft.method.efg?.regions ?? []), ...(draft.method.spim?.regions ?? [])])
      item.on = changed(original(item)?.on ?? item.on, 'method');
    for (const item of draft.method.hybrid?.enrichment ?? [])
      if (item.on) item.on = changed(original(item)?.on ?? item.on, 'method');
    const analysis = draft.analysis?.type === 'static' ? draft.analysis : undefined;
    for (const control of [analysis?.control, ...(analysis?.stages ?? []).map((stage) => stage.control)]) {
      if (control && 'on' in control) control.on = changed(original(control)?.on ?? control.on, 'analysis');
    }
    mesh.refine?.forEach(({ on, box }, i) => {
      const own = draft.mesh.refine?.[i] ?? {};
      if (on) Object.assign(own, { on: changed(on, 'refine') });
      else if (box) {
        const moved = changed({ box }, 'refine');
        Object.assign(own, { box: typeof moved === 'object' && moved.box ? moved.box : box });
      }
    });
  });
}
