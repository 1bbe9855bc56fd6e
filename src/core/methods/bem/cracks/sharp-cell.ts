import { dot } from '../../../linalg/vector';
import { cornersOf } from '../../../mesh/mesh';
import { SHAPE_OF } from '../../../mesh/shapes';
import { topologyOf, type Facet } from '../../../mesh/topology';
import { between, cross, meanOf, minus, scaled, unit, type Vector } from '../../../mesh/vectors';
import type { Body } from '../body';
import type { Probe } from '../probe';
import type { PanelName } from '../integrals/panel';
import type { CellShape } from './cell';
import type { CellForm, Side } from './cell-form';
import { meshOutline, sidePanel } from './mesh-cells';

/** The step in φ keeps this share of an edge from its ends, where the boundary may be collocated. */
const MARGIN = 0.1;
/** The share of its way across a side in which the step widens to meet the boundary's elements. */
const FLARE = 0.15;

/** How far the step is from one end of an edge to the other, given their levels. */
export const stepBetween = (from: number, to: number): number =>
  Math.min(1 - MARGIN, Math.max(MARGIN, from / (from - to)));

/**
 * Tetrahedra with one jump, in which φ steps from 0 to 1 at the surface, as in Crouch's displacement discontinuities.
 * Spread over their slanting sides, it would give some jumps a negative stiffness. With three probes the opening is
 * linear. `levelOf` is positive beyond the surface.
 */
export function sharpCellShape(
  body: Body,
  cells: readonly number[],
  levelOf: (node: number) => number,
  { normal, area, probes }: { normal: Vector; area: number; probes: readonly Probe[] },
): CellShape {
  const { mesh, elements } = body.problem.boundary;
  const outer = cells
    .flatMap((cell) => mesh.cells[cell].shape.facets.map((_, side) => ({ cell, side })))
    .filter(({ cell, side }) => !cells.includes(topologyOf(mesh).neighbour(cell, side)));
  const gradient = scaled(normal, 1 / Math.sqrt(area));
  return {
    sides: outer.flatMap((facet) => piecesOf(body, facet, levelOf)),
    outline: cells.flatMap((cell) => meshOutline(body, cell)),
    elements: [...elements.keys()].filter((element) => cells.includes(elements[element].facet.cell)),
    points: probes.map((probe) => ({ normal, gradient, area: area / probes.length, probe })),
    ...(probes.length > 1 && { planar: planarOf(probes.map(({ position }) => position)) }),
    ramp: { value: 1 / 2, gradient },
  };
}

function planarOf(points: readonly Vector[]): CellForm['planar'] {
  const twice = cross(minus(points[1], points[0]), minus(points[2], points[0]));
  const slopes = points.map((_, p) => cross(twice, minus(points[(p + 2) % 3], points[(p + 1) % 3])));
  return { normal: unit(twice), slopes: slopes.map((slope) => scaled(slope, 1 / dot(twice, twice))) };
}

/** A side, as triangles in each of which φ is linear. */
function piecesOf(body: Body, facet: Facet, levelOf: (node: number) => number): Side[] {
  const { boundary } = body.problem;
  const topology = topologyOf(boundary.mesh);
  const panel = sidePanel(body, facet);
  const levels = cornersOf(topology.facetCell(facet)).map(levelOf);
  /** Its natural coordinates, and φ. */
  const corners = levels.map((level, a): Vector => [...panel.shape.nodes[a], Number(level > 0)]);
  const piece = (...own: Vector[]): Side => {
    // φ times a linear jump is quadratic, unless φ is constant.
    const shape = own.some(([, , phi]) => phi !== own[0][2]) ? SHAPE_OF.tri6 : panel.shape;
    const nodes = shape.nodes.map(([r, s]) => own[0].map((x, k) => x + r * (own[1][k] - x) + s * (own[2][k] - x)));
    return { shape: shape.name as PanelName, points: nodes.map((xi) => panel.at(xi).position), phi: nodes.map((xi) => xi[2]) }; // prettier-ignore
  };
  const lone = corners.findIndex((own) => corners.filter((other) => other[2] === own[2]).length === 1);
  if (lone < 0 || topology.isBoundary(facet)) return [piece(...corners)];

  const others = [1, 2].map((next) => (lone + next) % 3);
  const [p, q, r] = [lone, ...others].map((a) => corners[a]);
  const cuts = others.map((a) => between(p, corners[a], stepBetween(levels[lone], levels[a]))); // prettier-ignore
  const { shape } = boundary.mesh.cells[facet.cell];
  const xiOf = (a: number): Vector => shape.nodes[shape.facets[facet.side].nodes[a]];
  const flares = others.map((a) => boundary.spotsAt({ cell: facet.cell, xi: meanOf([lone, a].map(xiOf)) }).length > 0);
  const [m, n] = cuts.map((cut, i) => between(cut, cuts[1 - i], flares[i] ? FLARE : 0));
  const [near, far] = [p, q].map(([, , phi]) => [m, n].map((point) => point.with(2, phi)));
  return [
    piece(p, ...near),
    piece(far[0], q, r),
    piece(far[0], r, far[1]),
    ...(flares[0] ? [piece(p, q, m)] : []),
    ...(flares[1] ? [piece(p, n, r)] : []),
  ];
}
