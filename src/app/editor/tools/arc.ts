import { Spline } from 'lucide-react';
import { line, type Curve } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { currentModel } from '../../store/document';
import { attempt } from '../../store/edits';
import { bendEdge } from '../drawing/corners';
import { arcThrough, dot, leftOf, middleOf, minus, shifted, towards } from '../drawing/vectors';
import { coordinates } from '../entries';
import { edgeAt } from '../features';
import { typedReach } from '../picking';
import { NOTHING, type Tool } from '../tool';

function edgeUnder(p: Point, reach: number): Curve | undefined {
  const edge = edgeAt(currentModel(), p, reach);
  return edge?.path?.at(-1) === 'edge' ? edge.curve : undefined;
}

export const arcTool: Tool = {
  id: 'arc',
  label: 'Arc',
  icon: Spline,
  key: 'B',
  suits: ['continuum', 'plate'],
  step: 'geometry',
  offered: 'panel',
  hint: 'Click the edge to bend into an arc.',
  nextHint: 'Click a point for the arc to pass through, or type its rise.',
  once: true,
  entries([start], at) {
    const edge = start && edgeUnder(start, typedReach());
    if (!edge) return [coordinates(at)];
    const [middle, left] = [middleOf(line(edge.a, edge.b)), leftOf(towards(edge.a, edge.b))];
    const rise = dot(minus(at, middle), left);
    const point = ([typed]: readonly number[]): Point => shifted(middle, left, (Math.sign(rise) || -1) * typed);
    return [{ fields: [{ label: 'Rise', value: Math.abs(rise) }], point }, coordinates(at)];
  },
  apply([first, second]) {
    const edge = edgeUnder(first.exact, first.reach);
    if (edge && second) attempt((model) => bendEdge(model, edge, second.snapped));
    return !edge || second !== undefined;
  },
  preview([first, second]) {
    const edge = edgeUnder(first.exact, first.reach);
    return edge ? { curves: [second ? arcThrough(edge.a, edge.b, second.snapped) : edge], points: [] } : NOTHING;
  },
};
