import type { Problem } from '../../../../model/problem';
import { formatNumber, formatPoint } from '../../../../model/wording';
import { dot } from '../../../linalg/vector';
import { minus } from '../../../mesh/vectors';
import type { Boundary } from './boundary';

/** Linear and quadratic elements that are so many times longer than a body is thick miss its bending by several per cent. */
const LONGEST = [0.5, 5];

/** A warning, if some elements are too long for the body's mean thickness, which is twice its volume over its surface. */
export function coarseness({ elements, mesh: { dimension } }: Boundary): Problem[] {
  let [volume, surface] = [0, 0];
  for (const { panel } of elements) {
    for (const { xi, weight } of panel.shape.domain.rule(2)) {
      const { position, normal, measure } = panel.at(xi);
      surface += weight * measure;
      volume += (weight * measure * dot(minus(position, elements[0].panel.centre), normal)) / dimension;
    }
  }
  const { panel } = elements.reduce((a, b) => (b.panel.radius > a.panel.radius ? b : a));
  const allowed = (LONGEST[panel.shape.order - 1] * 2 * volume) / surface;
  if (2 * panel.radius <= allowed) return [];
  const at = panel.centre.slice(0, dimension);
  const message = `the boundary element at ${formatPoint(at)} is ${formatNumber(2 * panel.radius, 3)} long, and a body this thin is too stiff in bending with any over ${formatNumber(allowed, 2)}. Use a smaller size.`;
  return [{ path: ['mesh'], message, at }];
}
