import { Gauge } from 'lucide-react';
import { pathCurves } from '../../../model/loops';
import { currentModel } from '../../store/document';
import { append, freshName } from '../../store/edits';
import { pickPoint } from '../picking';
import type { Tool } from '../tool';

export const monitorTool: Tool = {
  id: 'monitor',
  label: 'Monitor',
  icon: Gauge,
  key: 'M',
  step: 'conditions',
  hint: 'Click a point to follow it, or drag between two for their opening.',
  apply([from, to = from]) {
    const [first, second] = [pickPoint(from), pickPoint(to)];
    if (!first || !second) return true;
    const taken = currentModel().monitors.map(({ name }) => name);
    const [dx, dy] = to.snapped.map((x, k) => x - from.snapped[k]);
    const isWide = Math.abs(dx) > Math.abs(dy);
    // Whichever way it was dragged, an opening is positive.
    const [minus, on] = (isWide ? dx : dy) > 0 ? [first, second] : [second, first];
    if (dx || dy)
      append('monitors', { name: freshName('opening', taken), quantity: isWide ? 'ux' : 'uy', on, minus, scale: 1 });
    else append('monitors', { name: freshName('monitor', taken), quantity: 'uy', on, scale: 1 });
    return true;
  },
  preview(pointers) {
    const points = pointers.filter(pickPoint).map(({ snapped }) => snapped);
    return { points, curves: pathCurves(points) };
  },
};
