import { boundsOf, distance } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { jacobianAt, positionAt } from '../../mesh/mapping';
import { cornersOf, nodeCount, type Mesh } from '../../mesh/mesh';
import { Locator } from '../../mesh/places/locator';
import type { Xi } from '../../mesh/shapes/quadrature';
import { topologyOf, type Facet, type Topology } from '../../mesh/topology';
import { along, depthIn, heading, sidesOf, turn, type Polygon } from './polygons';

/** Some functions at a point. */
export interface Sample {
  readonly values: number[];
  readonly dx: number[];
  readonly dy: number[];
  /** Where the point truly is, and the true area there for a unit of that of the cell's polygon. */
  readonly position: Point;
  readonly dilation: number;
}

/**
 * The mesh that cracks cut. To them a cell is the polygon of its corners, and points are given in that polygon. Those
 * of a curved cell are carried to it through their natural coordinates.
 */
export class Host {
  readonly topology: Topology;
  readonly polygons: readonly Polygon[];
  /** The longest side of each cell, and the largest of those at each node. */
  readonly sizes: readonly number[];
  readonly nodeSizes: Float64Array;
  readonly boundary: readonly Facet[];
  readonly boundaryNodes: ReadonlySet<number>;
  /** By node, the two sides of the boundary that meet in a re-entrant corner there. */
  readonly notches = new Map<number, { arriving: Facet; leaving: Facet }>();
  private readonly locator: Locator;
  private readonly inverse = new Float64Array(4);

  constructor(readonly mesh: Mesh) {
    const topology = (this.topology = topologyOf(mesh));
    this.locator = new Locator(mesh);
    this.polygons = mesh.cells.map((cell) => cornersOf(cell).map((node) => this.positionOf(node)));
    this.sizes = this.polygons.map((polygon) => Math.max(...sidesOf(polygon).map(([a, b]) => distance(a, b))));
    this.nodeSizes = new Float64Array(nodeCount(mesh));
    mesh.cells.forEach(({ nodes }, cell) => {
      for (const node of nodes) this.nodeSizes[node] = Math.max(this.nodeSizes[node], this.sizes[cell]);
    });
    this.boundary = topology.boundary();
    this.boundaryNodes = new Set(this.boundary.flatMap((facet) => topology.facetCell(facet).nodes));
    const starting = new Map(this.boundary.map((facet) => [topology.facetCell(facet).nodes[0], facet]));
    for (const arriving of this.boundary) {
      const node = topology.facetCell(arriving).nodes[1];
      const leaving = starting.get(node);
      if (leaving && turn([0, 0], heading(...this.endsOf(arriving)), heading(...this.endsOf(leaving))) < -0.5)
        this.notches.set(node, { arriving, leaving });
    }
  }

  positionOf(node: number): Point {
    return [this.mesh.coordinates[3 * node], this.mesh.coordinates[3 * node + 1]];
  }

  /** The body is to the left of the way from the first to the second. */
  endsOf({ cell, side }: Facet): [Point, Point] {
    const polygon = this.polygons[cell];
    return [polygon[side], polygon[(side + 1) % polygon.length]];
  }

  /** The cells that may come within a distance of the box around some points. */
  near(points: readonly Point[], reach = 0): number[] {
    const [[x0, y0], [x1, y1]] = boundsOf(points);
    return this.locator.near([[x0 - reach, y0 - reach], [x1 + reach, y1 + reach]]); // prettier-ignore
  }

  nodesNear(p: Point, reach: number): number[] {
    const nodes = new Set(this.near([p], reach).flatMap((cell) => this.mesh.cells[cell].nodes));
    return [...nodes].filter((node) => distance(this.positionOf(node), p) < reach);
  }

  cellAt(p: Point): number | undefined {
    return this.near([p]).find((cell) => depthIn(this.polygons[cell], p) >= 0);
  }

  /** The cells that share a node with any of these. */
  around(cells: Iterable<number>): Set<number> {
    const nodes = [...cells].flatMap((cell) => this.mesh.cells[cell].nodes);
    return new Set(nodes.flatMap((node) => [...this.topology.cellsAt(node)]));
  }

  /** The point of a cell's polygon that has these natural coordinates. */
  pointOf(cell: number, [r, s]: Xi): Point {
    const [a, b, c, d] = this.polygons[cell];
    if (d) return along(along(a, b, (1 + r) / 2), along(d, c, (1 + r) / 2), (1 + s) / 2);
    return [a[0] + r * (b[0] - a[0]) + s * (c[0] - a[0]), a[1] + r * (b[1] - a[1]) + s * (c[1] - a[1])];
  }

  /** The polygon's area for a unit of the reference cell's. */
  jacobianOf(cell: number, xi: Xi): number {
    const [[xr, yr], [xs, ys]] = this.tangentsOf(cell, xi);
    return xr * ys - xs * yr;
  }

  naturalOf(cell: number, p: Point): Xi {
    const [a, b, c, d] = this.polygons[cell];
    if (!d) return [turn(c, a, p) / turn(a, b, c), turn(a, b, p) / turn(a, b, c)];
    const xi = [0, 0];
    for (let iteration = 0; iteration < 20; iteration++) {
      const [[xr, yr], [xs, ys]] = this.tangentsOf(cell, xi);
      const [x, y] = this.pointOf(cell, xi);
      const determinant = xr * ys - xs * yr;
      const dr = (ys * (p[0] - x) - xs * (p[1] - y)) / determinant;
      const ds = (xr * (p[1] - y) - yr * (p[0] - x)) / determinant;
      xi[0] += dr;
      xi[1] += ds;
      if (Math.abs(dr) + Math.abs(ds) < 1e-9) break;
    }
    return xi;
  }

  /** The cell's shape functions, which are the partition of unity. */
  sample(cell: number, p: Point): Sample {
    const { mesh, inverse } = this;
    const own = mesh.cells[cell];
    const xi = this.naturalOf(cell, p);
    const shape = own.shape.evaluate(xi);
    const jacobian = jacobianAt(mesh, own, shape, inverse);
    const [dr, ds] = shape.derivatives;
    return {
      values: [...shape.values],
      dx: dr.map((value, a) => value * inverse[0] + ds[a] * inverse[1]),
      dy: dr.map((value, a) => value * inverse[2] + ds[a] * inverse[3]),
      position: positionAt(mesh, own, shape) as Point,
      dilation: jacobian / this.jacobianOf(cell, xi),
    };
  }

  private tangentsOf(cell: number, [r, s]: Xi): [Point, Point] {
    const [a, b, c, d] = this.polygons[cell];
    const step = (p: Point, q: Point, share: number): Point => [share * (q[0] - p[0]), share * (q[1] - p[1])];
    if (!d) return [step(a, b, 1), step(a, c, 1)];
    const [u, v] = [(1 + r) / 2, (1 + s) / 2];
    return [step(along(a, d, v), along(b, c, v), 1 / 2), step(along(a, b, u), along(d, c, u), 1 / 2)];
  }
}
