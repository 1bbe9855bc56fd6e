import { isImported } from '../../../../model/mesh';
import type { Model } from '../../../../model/model';
import { InputError } from '../../../../model/problem';
import { formatNumber, listOf } from '../../../../model/wording';
import { dot } from '../../../linalg/vector';
import { normalAt, tangentAt } from '../../../mesh/mapping';
import { cornersOf, nodePosition, type Cell, type Mesh } from '../../../mesh/mesh';
import { topologyOf, type Facet } from '../../../mesh/topology';
import { apart, cross, meanOf, unit, type Vector } from '../../../mesh/vectors';
import { meshForBoundary } from '../../boundary-mesh';
import { inSpace } from '../integrals/mesh-panels';
import { panelShape } from '../integrals/panel';
import { Boundary, type BoundaryLayout } from './boundary';

/** Their matrix takes 1.2 GB. */
const MOST_UNKNOWNS = 12_000;
/** A plane body that can crack has at least so many elements, since a crack may start or end on any of them. */
const ELEMENTS_FOR_CRACKS = 300;
/** Elements at a corner are this share of those around, and grow by this share of their distance from it. */
const [AT_CORNER, GRADING] = [1 / 4, 0.6];
/** The faces of a slit are parted by this share of their elements' size, since the equations need a gap between them. */
const SLIT = 0.02;

/** Whether a boundary with the body on its left turns right by 35° or more, from one unit tangent to the next. */
export const isReentrant = (before: Vector, after: Vector): boolean =>
  dot(before, after) < Math.cos((35 * Math.PI) / 180) && cross(before, after)[2] < 0;

const sizeOf = (mesh: Mesh, side: Cell): number =>
  Math.min(...cornersOf(side).map((node, a, all) => apart(nodePosition(mesh, node), nodePosition(mesh, all[(a + 1) % all.length])))); // prettier-ignore

/** The boundary elements of a mesh, or a refusal that names the size that would fit. */
export function meshBoundary(model: Model, mesh: Mesh, mayCrack: boolean): Boundary {
  const plan = planOf(model, mesh, mayCrack);
  if (mesh.dimension * plan.nodes > MOST_UNKNOWNS) throw tooLarge(model, plan, mayCrack);
  return new Boundary(plan.mesh, plan.facets, plan);
}

interface Plan extends BoundaryLayout {
  readonly mesh: Mesh;
  readonly facets: readonly Facet[];
  readonly nodes: number;
  /** The mean length of the sides. */
  readonly size: number;
}

function planOf(model: Model, given: Mesh, mayCrack: boolean): Plan {
  const { elements, discontinuous = false, boundarySize } = model.method.bem ?? {};
  const facets = topologyOf(given).boundary();
  const mesh = withOpenSlits(given, facets);
  const sides = facets.map((facet) => topologyOf(mesh).facetCell(facet));
  const order = elements === 'linear' ? 1 : 2;
  const cuts = mesh.dimension === 2 ? cutter(mesh, sides, mayCrack, boundarySize) : undefined;
  const sum = (of: (side: Cell) => number): number => sides.reduce((total, side) => total + of(side), 0);
  const corners = sum(({ shape }) => shape.domain.corners);
  const nodes = cuts
    ? sum((side) => cuts(side).length - 1) * (order + Number(discontinuous))
    : discontinuous
      ? order * corners
      : new Set(sides.flatMap(cornersOf)).size + ((order - 1) * corners) / 2;
  return { mesh, facets, order, discontinuous, cuts, nodes, size: sum((side) => sizeOf(mesh, side)) / sides.length };
}

/** Small features keep their elements, so a drawing is meshed again, ever coarser, until it does fit. */
function tooLarge(model: Model, { mesh: { dimension: d }, nodes, size: mean }: Plan, mayCrack: boolean): InputError {
  const most = MOST_UNKNOWNS / d;
  const [count, limit] = [nodes, most].map((n) => n.toLocaleString('en'));
  const cause = `makes ${count} boundary nodes, whose full matrix needs ${formatNumber((8 * (d * nodes) ** 2) / 1e9, 2)} GB, and the limit is ${limit} nodes.`;
  const guess = 1.05 * (nodes / most) ** (1 / (d - 1));
  const own = d === 2 && model.method.bem?.boundarySize;
  if (own && own < mean)
    return new InputError(
      ['method', 'bem', 'boundarySize'],
      `${cause} Use ${formatNumber(1.2 * guess * own, 2)} or more.`,
    );
  if (isImported(model.mesh))
    return new InputError(['mesh'], `${cause} Mesh it with sides of ${formatNumber(guess * mean, 2)} or more.`);
  const { size = mean, refine } = model.mesh;
  const { extrude } = model.geometry;
  const rounded = (value: number): number => Number(value.toPrecision(2));
  for (let factor = guess; factor < 8 * guess; factor *= 1.2) {
    const mesh = {
      ...model.mesh,
      size: rounded(factor * size),
      refine: refine?.map((zone) => ({ ...zone, size: rounded(factor * zone.size) })),
    };
    const layers = d === 3 && extrude?.layers ? Math.ceil(extrude.layers / factor) : undefined;
    const coarser = { ...model, mesh, geometry: { ...model.geometry, extrude: extrude && { ...extrude, layers } } };
    if (planOf(coarser, meshForBoundary(coarser, mesh.size), mayCrack).nodes > most) continue;
    const others = [
      ...(mesh.refine?.length
        ? [
            `refinements of ${listOf(
              mesh.refine.map((zone) => String(zone.size)),
              'and',
            )}`,
          ]
        : []),
      ...(layers ? [`${layers} as the layers`] : []),
    ];
    return new InputError(
      ['mesh', 'size'],
      `${cause} A size of ${mesh.size} would fit${others.length ? `, with ${listOf(others, 'and')}` : ''}.`,
    );
  }
  return new InputError(
    ['mesh'],
    `${cause} Its small features or mapped divisions need that many: simplify them, or use "fem".`,
  );
}

/** Where to cut each side of a plane mesh. Halving keeps the cuts on the two faces of a slit opposite each other. */
function cutter(
  mesh: Mesh,
  sides: readonly Cell[],
  mayCrack: boolean,
  given: number | undefined,
): (side: Cell) => number[] {
  const tangent = (side: Cell, r: number): Vector => unit(tangentAt(mesh, side, side.shape.evaluate([r]), 0));
  const starting = new Map(sides.map((side) => [side.nodes[0], side]));
  const perimeter = sides.reduce((sum, side) => sum + sizeOf(mesh, side), 0);
  const longest = given ?? (mayCrack ? perimeter / ELEMENTS_FOR_CRACKS : Infinity);
  const corners = (given ? [] : sides).flatMap((side) => {
    const next = starting.get(side.nodes[1]) ?? side;
    const [before, after] = [tangent(side, 1), tangent(next, -1)];
    // The end of a slender body may be a single side, too few for the shear that it carries.
    if (!isReentrant(before, after) && (mayCrack || !isReentrant(after, before))) return [];
    const size = AT_CORNER * Math.min(longest, sizeOf(mesh, side), sizeOf(mesh, next));
    return { at: nodePosition(mesh, side.nodes[1]), size };
  });
  return (side) => {
    const [a, b] = cornersOf(side).map((node) => nodePosition(mesh, node));
    const length = apart(a, b);
    const halves = (from: number, to: number): number[] => {
      const [middle, own] = [(from + to) / 2, (length * (to - from)) / 2];
      const at = a.map((x, k) => x + ((middle + 1) * (b[k] - x)) / 2);
      const isFine = corners.every((corner) => own < 1.01 * corner.size + GRADING * (apart(corner.at, at) - own / 2));
      return isFine ? [to] : [...halves(from, middle), ...halves(middle, to)];
    };
    const count = Math.min(MOST_UNKNOWNS, Math.max(1, Math.ceil(length / longest - (given ? 1e-6 : 0.3))));
    return [
      -1,
      ...Array.from({ length: count }, (_, i) => halves((2 * i) / count - 1, (2 * i + 2) / count - 1)).flat(),
    ];
  };
}

/** Draws each face of a slit back into its own side of the body, which leaves a thin wedge. */
function withOpenSlits(mesh: Mesh, facets: readonly Facet[]): Mesh {
  const sides = facets.map((facet) => topologyOf(mesh).facetCell(facet));
  const placeOf = (node: number): string => nodePosition(mesh, node).map((x) => Math.round(x / mesh.tolerance)).join(); // prettier-ignore
  const twins = new Map<string, Cell[]>();
  for (const side of sides) {
    const key = cornersOf(side).map(placeOf).sort().join(' ');
    twins.set(key, [...(twins.get(key) ?? []), side]);
  }
  const shifts = new Map<number, Vector[]>();
  for (const side of [...twins.values()].filter(({ length }) => length > 1).flat()) {
    const normal = unit(inSpace(normalAt(mesh, side, side.shape.evaluate(side.shape.domain.centre))));
    const shift = normal.map((n) => (-n * SLIT * sizeOf(mesh, side)) / 2);
    for (const node of cornersOf(side)) shifts.set(node, [...(shifts.get(node) ?? []), shift]);
  }
  if (!shifts.size) return mesh;
  const coordinates = mesh.coordinates.slice();
  for (const side of sides) {
    const corners = cornersOf(side);
    const linear = panelShape(corners.length, 1);
    // The two faces' shifts cancel at a tip, which they share.
    const moves = corners.map((node) => meanOf(shifts.get(node) ?? [[0, 0, 0]]));
    side.nodes.forEach((node, a) => {
      const { values } = linear.evaluate(side.shape.nodes[a]);
      for (let k = 0; k < 3; k++)
        coordinates[3 * node + k] = mesh.coordinates[3 * node + k] + dot(values, moves.map((move) => move[k])); // prettier-ignore
    });
  }
  return { ...mesh, coordinates };
}
