import { MoveHorizontal } from 'lucide-react';
import { pathCurves } from '../../../model/loops';
import { currentModel } from '../../store/document';
import { append } from '../../store/edits';
import { warn } from '../../store/workspace';
import { freshName } from '../drawing/parts';
import { pickPoint } from '../picking';
import { pointsOf, type Tool } from '../tool';

export const gaugeTool: Tool = {
  id: 'gauge',
  label: 'Opening gauge',
  icon: MoveHorizontal,
  key: 'Shift+M',
  step: 'conditions',
  hint: 'Click a point on one side of the crack.',
  nextHint: 'Click a point on the other side.',
  apply(pointers) {
    const [from, to] = [pointers[0], pointers[pointers.length - 1]];
    const [first, second] = [pickPoint(from), pickPoint(to)];
    if (!first || !second) {
      warn({ path: [], message: 'Both ends of a gauge have to be on the body.', at: (first ? to : from).snapped });
      return true;
    }
    const [dx, dy] = to.snapped.map((x, k) => x - from.snapped[k]);
    if (!dx && !dy) return false;
    const isWide = Math.abs(dx) > Math.abs(dy);
    // Whichever way it was drawn, an opening is positive.
    const [minus, on] = (isWide ? dx : dy) > 0 ? [first, second] : [second, first];
    const name = freshName('opening', currentModel().monitors.map((monitor) => monitor.name)); // prettier-ignore
    append('monitors', { name, quantity: isWide ? 'ux' : 'uy', on, minus, scale: 1 });
    return true;
  },
  preview(pointers) {
    const points = pointsOf(pointers.filter(pickPoint));
    return { points, curves: pathCurves(points) };
  },
};
