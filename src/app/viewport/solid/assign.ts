import type { Feature, PlaceMark, SolidOutline } from '../../../core/results/solid-outline';
import type { Place } from '../../../model/place';
import { placesOf } from '../../../model/places-of';
import type { Path } from '../../../model/problem';
import { convert } from '../../../model/units';
import { freshName } from '../../editor/drawing/parts';
import { useGesture } from '../../editor/gesture';
import { chosenMaterial } from '../../editor/tools/section';
import { currentModel, edit } from '../../store/document';
import { append } from '../../store/edits';
import { select, tell } from '../../store/workspace';
import { placeOfFeature, useSolidScene } from './scene-store';

/** The first of the two places of an opening gauge. */
let gaugeStart: Place | undefined;
useGesture.subscribe(({ tool }, before) => {
  if (tool !== before.tool) gaugeStart = undefined;
});

export const HINTS: Record<string, string | undefined> = {
  select: 'Drag to turn, drag with Shift to pan, scroll to zoom.',
  section: 'Click a part of the body to give it the selected material.',
  support: 'Click a face, an edge or a corner to hold it.',
  load: 'Click a face, an edge or a corner to load it.',
  monitor: 'Click a face, an edge or a corner to follow it.',
  gauge: 'Click the two sides of the opening.',
};

/** Does what the tool does to something picked on the solid. */
export async function applyTool(feature: Feature | undefined): Promise<void> {
  const { id } = useGesture.getState().tool;
  if (id === 'select') return select((feature && itemOn(feature)) ?? []);
  const on = feature && (await placeOfFeature(feature));
  if (!on) return;
  const { sections, loads, monitors, units } = currentModel();
  const fresh = (stem: string, items: readonly { name?: string }[]): string => freshName(stem, items.map(({ name }) => name)); // prettier-ignore
  if (id === 'support') append('supports', { on, ux: 0, uy: 0, uz: 0 });
  if (id === 'load')
    append('loads', {
      name: fresh('load', loads),
      on,
      force: [0, -Number(convert(1000, 'force', 'N-mm', units).toPrecision(1)), 0],
    });
  if (id === 'monitor') append('monitors', { name: fresh('monitor', monitors), quantity: 'uy', on, scale: 1 });
  if (id === 'gauge') {
    if (gaugeStart)
      append('monitors', { name: fresh('opening', monitors), quantity: 'ux', on, minus: gaugeStart, scale: 1 });
    else tell('Now click the other side.');
    gaugeStart = gaugeStart ? undefined : on;
  }
  if (id !== 'section') return;
  const material = chosenMaterial();
  const existing = sections.findLastIndex((section) => section.on === on);
  if (existing < 0) return append('sections', { on, material, thickness: 1 });
  edit((model) => (model.sections[existing].material = material));
  select(['sections', existing]);
}

function covers(
  { display, creases }: SolidOutline,
  { kind, index }: Feature,
  { triangles, lines, dimension, anchors }: PlaceMark,
): boolean {
  if (kind === 'edge') return [0, 1].every((end) => lines.includes(creases[2 * index + end]));
  if (kind !== 'point') return triangles.includes(index);
  return !dimension && anchors.some(({ position }) => position.every((x, k) => x === display.positions[3 * index + k]));
}

/** The last item that is on a feature. Sections come first, so they are the last resort. */
function itemOn(feature: Feature): Path | undefined {
  const { made } = useSolidScene.getState();
  const found = made && placesOf(made.model).findLast(([place]) => {
    const mark = made.marks.get(JSON.stringify(place));
    return mark && covers(made.outline, feature, mark);
  }); // prettier-ignore
  return found?.[1].slice(0, 2);
}
