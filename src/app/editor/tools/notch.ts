import { createLucideIcon } from 'lucide-react';
import { closestParameter, closestPoint } from '../../../model/curve';
import type { Loop, Vertex } from '../../../model/geometry';
import { loopCurves } from '../../../model/loops';
import { currentModel } from '../../store/document';
import { attempt } from '../../store/edits';
import { needDrawing } from '../add-loop';
import { cutOut } from '../drawing/booleans';
import { refuseEdit, toleranceOf } from '../drawing/parts';
import { leftOf, shifted, tangentAt } from '../drawing/vectors';
import { edgeAt, groupAt } from '../features';
import { choiceOf, lengthOf, type ChoiceOption, type LengthOption } from '../options';
import type { Pointer, Tool } from '../tool';

const width: LengthOption = { label: 'Notch width', share: 0.01 };
const depth: LengthOption = { label: 'Notch depth', share: 0.08 };
const tip: ChoiceOption<'square' | 'round' | 'sharp'> = {
  label: 'Tip',
  choices: { square: 'Square', round: 'Round', sharp: 'V' },
};

/** What a notch takes away, at right angles to the edge under the pointer. */
function notchAt({ exact, snapped, reach }: Pointer): Loop | undefined {
  const model = currentModel();
  const edge = edgeAt(model, exact, reach)?.curve;
  if (!edge) return undefined;
  const mouth = closestPoint(edge, snapped);
  const along = tangentAt(edge, closestParameter(edge, mouth));
  const side = groupAt(model, shifted(mouth, leftOf(along), 100 * toleranceOf(model.geometry))) === undefined ? -1 : 1;
  const at = (across: number, inward: number): [number, number] =>
    shifted(shifted(mouth, along, side * across), leftOf(along), side * inward);
  const [half, deep] = [lengthOf(width) / 2, lengthOf(depth)];
  const ends: Record<keyof typeof tip.choices, Vertex[]> = {
    square: [at(half, deep), at(-half, deep)],
    round: [[...at(half, deep - half), 1], at(-half, deep - half)],
    sharp: [at(0, deep)],
  };
  // A curved edge falls away from its tangent, so there the cut starts outside.
  const outside = edge.sweep ? [at(-half, -half), at(half, -half)] : [];
  return [at(-half, 0), ...outside, at(half, 0), ...ends[choiceOf(tip)]];
}

export const notchTool: Tool = {
  id: 'notch',
  label: 'Notch',
  icon: createLucideIcon('notch', [['path', { d: 'M3 5h18v14h-7v-8h-4v8H3z', key: 'outline' }]]),
  key: 'N',
  suits: ['continuum', 'plate'],
  step: 'geometry',
  hint: 'Set the size above, then click an edge. It snaps to the middle.',
  once: true,
  options: [width, depth, tip],
  apply([pointer]) {
    attempt((model) => {
      needDrawing(model);
      if (choiceOf(tip) === 'round' && lengthOf(depth) < lengthOf(width) / 2)
        refuseEdit('A round notch has to be at least half as deep as it is wide.');
      return cutOut(model, notchAt(pointer) ?? refuseEdit('A notch starts on an edge.', pointer.snapped));
    });
    return true;
  },
  preview(pointers) {
    const notch = notchAt(pointers[0]);
    return { curves: notch ? loopCurves(notch) : [], points: [] };
  },
};
