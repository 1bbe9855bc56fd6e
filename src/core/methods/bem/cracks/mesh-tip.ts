import { InputError } from '../../../../model/problem';
import { dot } from '../../../linalg/vector';
import type { CohesiveLaw } from '../../../materials/material';
import { cornersOf, nodePosition } from '../../../mesh/mesh';
import { topologyOf, type Facet } from '../../../mesh/topology';
import { apart, between, cross, meanOf, minus, scaled, unit, type Vector } from '../../../mesh/vectors';
import { Probe } from '../probe';
import { inSpace } from '../integrals/mesh-panels';
import { CrackCell, severityOf, tooWide } from './cell';
import type { Outline } from './cell-form';
import { centreOf, meshCellShape, meshOutline, probeIn } from './mesh-cells';
import { ahead, leftOf, turned, turnFromShear, type Origin, type Plane, type Tip, type Track } from './tip';

/** How far a crack may turn from one cell to the next. */
const TURN = Math.PI / 6;
/** It crosses a side no nearer than this share to either end. */
const MARGIN = 0.02;

/** A tip on a side of the mesh. Only the cell beyond that side may crack (Manzoli and Venturini 2007). */
export class MeshTip implements Tip {
  readonly outline: Outline;
  private readonly law: CohesiveLaw | undefined;
  private lazyProbe: Probe | undefined;

  private constructor(
    private readonly plane: Plane,
    private readonly entry: Facet,
    readonly position: Vector,
    private readonly direction: Vector,
    /** The length of the crack in the last cell. */
    private readonly last = Infinity,
  ) {
    const { laws, specimen } = plane.body.problem;
    this.law = laws[specimen.cellSections[entry.cell]];
    this.outline = this.law ? meshOutline(plane.body, entry.cell) : [];
  }

  /** A crack starts in the middle of a side: that of the boundary, or the one that lies most across it. */
  static at(plane: Plane, { position, direction, spot, wall }: Origin): Tip[] {
    if (wall === 'mirror')
      throw new InputError(
        ['method', 'bem', 'cells'],
        'a crack along a plane of symmetry cannot be tracked through the mesh. Give its "surface", or generate the cells.',
      );
    const { boundary, locator } = plane.body.problem;
    const topology = topologyOf(boundary.mesh);
    const endsOf = (facet: Facet): Vector[] =>
      cornersOf(topology.facetCell(facet)).map((node) => inSpace(nodePosition(boundary.mesh, node)));
    const start = (facet: Facet, way: Vector): Tip =>
      new MeshTip(plane, facet, between(endsOf(facet)[0], endsOf(facet)[1], 1 / 2), way);
    if (spot) return [start(boundary.elements[spot.element].facet, direction)];
    const [{ cell }] = locator.find(position.slice(0, 2), true);
    const inwards = (facet: Facet): number => dot(leftOf(unit(minus(endsOf(facet)[1], endsOf(facet)[0]))), direction);
    const entry = boundary.mesh.cells[cell].shape.facets.map((_, side) => ({ cell, side })).reduce((a, b) => (inwards(b) > inwards(a) ? b : a)); // prettier-ignore
    const behind = beyond(plane, entry);
    return [start(entry, direction), ...(behind ? [start(behind, scaled(direction, -1))] : [])];
  }

  private get probe(): Probe {
    return (this.lazyProbe ??= new Probe(this.plane.body, centreOf(this.plane.body, this.entry.cell)));
  }

  load(): number {
    const { law, plane: { body, options } } = this; // prettier-ignore
    return law ? severityOf(body.problem.medium, options, this.probe.stress()) / law.ft : 0;
  }

  /** The stress near the corners of cracked cells is rough, so it is a mean of some points farther ahead. */
  private turn(): number {
    const { plane: { body, rim }, position, direction, outline } = this; // prettier-ignore
    const sight = Math.max(...outline.map(([a, b]) => apart(a, b)));
    if (rim.exit(position, direction).distance < 1.5 * sight) return 0;
    const stresses = [-0.4, 0, 0.4].map((angle) => [
      ...new Probe(body, ahead(position, turned(direction, angle), sight)).stress(),
    ]);
    return turnFromShear(body, meanOf(stresses), direction, this.law?.ft ?? 0) * Math.min(1 / 2, this.last / sight);
  }

  advance(tracks: readonly Track[]): ReturnType<Tip['advance']> {
    const { plane, entry, position: from } = this;
    const { body, options } = plane;
    const { medium, boundary: { mesh } } = body.problem; // prettier-ignore
    const law = this.law as CohesiveLaw;
    const angle = this.turn();
    const direction = turned(this.direction, Math.min(TURN, Math.max(-TURN, angle)));
    // Anticlockwise from the corner on the right of the tip, to the one on its left.
    const corners = cornersOf(mesh.cells[entry.cell]).map((_, i, all) => all[(entry.side + 1 + i) % all.length]);
    const points = corners.map((node) => inSpace(nodePosition(mesh, node)));
    const offsets = points.map((point) => cross(direction, minus(point, from))[2]);
    const found = offsets.findIndex((offset, i) => i > 0 && offset > 0);
    const first = found < 0 ? corners.length - 1 : found;
    const share = offsets[first - 1] / (offsets[first - 1] - offsets[first]);
    const to = between(points[first - 1], points[first], Math.min(1 - MARGIN, Math.max(MARGIN, found < 0 ? 1 : share)));
    const isBeyond = (node: number): boolean => corners.indexOf(node) >= first;
    const probe = probeIn(body, entry.cell, isBeyond, options);
    const shape = meshCellShape(body, entry.cell, isBeyond, leftOf(direction), probe, options);
    const cell = new CrackCell(body, shape, law, options);
    const piece = { cell, from, to, host: entry.cell };
    const fault = tooWide(medium, law, cell.points[0].state.width, probe.position, 'Refine the mesh there.');
    const next = beyond(plane, { cell: entry.cell, side: (entry.side + first) % corners.length });
    const isTaken = (other: number): boolean => tracks.some(({ pieces }) => pieces.some((own) => own.host === other));
    const joins = tracks
      .map(({ tip }) => tip)
      .find((tip) => tip !== this && tip instanceof MeshTip && tip.entry.cell === entry.cell);
    const isLast = !next || joins || isTaken(next.cell);
    return { piece, fault, joins, tip: isLast ? undefined : new MeshTip(plane, next, to, direction, apart(from, to)) };
  }
}

/** A side as its other cell sees it. */
function beyond({ body }: Plane, { cell, side }: Facet): Facet | undefined {
  const { mesh } = body.problem.boundary;
  const topology = topologyOf(mesh);
  const other = topology.neighbour(cell, side);
  return other < 0
    ? undefined
    : {
        cell: other,
        side: mesh.cells[other].shape.facets.findIndex((_, own) => topology.neighbour(other, own) === cell),
      };
}
