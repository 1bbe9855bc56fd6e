import { solveDense, type Rows } from '../../../linalg/dense';
import { dot } from '../../../linalg/vector';
import type { Xi } from '../../../mesh/shapes/quadrature';
import { minus, scaled } from '../../../mesh/vectors';
import { panelOf } from '../integrals/mesh-panels';
import type { Panel } from '../integrals/panel';
import { sideXi, type Boundary, type Spot } from './boundary';

/** The traction at the nodes of some elements that stands for a unit force. */
export type Spread = readonly { readonly element: number; readonly values: readonly number[] }[];

interface PanelPoint {
  readonly xi: Xi;
  readonly N: Float64Array;
  readonly weight: number;
  readonly position: number[];
}

/** The shape functions at the points of a rule that integrates their products, with each point's length or area. */
export function samplesOf(panel: Panel): readonly PanelPoint[] {
  const known = samples.get(panel);
  if (known) return known;
  const points = panel.shape.domain.rule(7).map(({ xi, weight }) => {
    const { position, measure } = panel.at(xi);
    return { xi, N: panel.values(xi), weight: weight * measure, position };
  });
  samples.set(panel, points);
  return points;
}

const samples = new WeakMap<Panel, readonly PanelPoint[]>();
const masses = new WeakMap<Panel, Rows>();

/** ∫ Nᵀ N */
export function massOf(panel: Panel): Rows {
  const known = masses.get(panel);
  if (known) return known;
  const points = samplesOf(panel);
  const mass = panel.points.map((_, a) =>
    panel.points.map((_, b) => points.reduce((sum, { N, weight }) => sum + weight * N[a] * N[b], 0)),
  );
  masses.set(panel, mass);
  return mass;
}

/** ∫ N (1, x − origin): the force and the first moments of each shape function. */
export function momentsOf(panel: Panel, origin: readonly number[]): Rows {
  const arms = panel.points.map((_, b) => [1, ...minus(panel.at(panel.nodeXi(b)).position, origin)]);
  return massOf(panel).map((row) => [0, 1, 2, 3].map((k) => dot(row, arms.map((arm) => arm[k])))); // prettier-ignore
}

/**
 * For a force that is one of many over a stretch: together they make the nearest traction that a side can carry. They
 * are too few for the elements that the side is cut into, which take their values from it.
 */
export function projected({ elements, mesh }: Boundary, spots: readonly Spot[]): Spread {
  return spots.flatMap(({ element, xi }) => {
    const { panel, facet, side, range } = elements[element];
    const whole = panel.isLine ? panelOf(mesh, side, panel.shape.order) : panel;
    const forces = Array.from(whole.values(sideXi(range, xi)), (N) => [N / spots.length]);
    const values = solveDense(massOf(whole), forces).flat();
    if (whole === panel) return { element, values };
    return elements.flatMap((own, piece) =>
      own.facet === facet
        ? {
            element: piece,
            values: own.nodes.map((_, a) => dot(whole.values(sideXi(own.range, own.panel.nodeXi(a))), values)),
          }
        : [],
    );
  });
}

/** Keeps a little of the force at the far nodes, so that even linear elements can have it act at the right point. */
const TAIL = 0.01;

/** For a force on a point: a peak over the elements that meet there, tilted until its resultant passes through the point. */
export function peaked({ elements }: Boundary, spots: readonly Spot[]): Spread {
  const first = elements[spots[0].element].panel;
  const origin = first.at(spots[0].xi).position;
  const nodes = spots.map(({ element, xi }) => {
    const { panel } = elements[element];
    const side = panel.shape.domain.corners === 3 ? 1 : 2;
    return momentsOf(panel, origin).map((moments, a) => {
      const own = panel.nodeXi(a);
      const height = own.reduce((product, x, k) => product * Math.max(0, 1 - Math.abs(x - xi[k]) / side), 1) + TAIL;
      const arm = scaled(minus(panel.at(own).position, origin), 1 / first.radius);
      return { moments: moments.map((m, k) => (k ? m / first.radius : m)), shapes: scaled([1, ...arm], height) };
    });
  });
  const matrix = [0, 1, 2, 3].map((i) =>
    [0, 1, 2, 3].map((j) => nodes.flat().reduce((sum, { moments, shapes }) => sum + moments[i] * shapes[j], 0)),
  );
  // A flat boundary has no moment across itself.
  for (let k = 1; k < 4; k++) matrix[k][k] += 1e-10 * matrix[0][0];
  const tilt = solveDense(matrix, [[1], [0], [0], [0]]).flat();
  return spots.map(({ element }, i) => ({ element, values: nodes[i].map(({ shapes }) => dot(shapes, tilt)) }));
}
