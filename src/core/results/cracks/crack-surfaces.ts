import { solveDense, type Rows } from '../../linalg/dense';
import { dot } from '../../linalg/vector';
import { between, cross, meanOf, minus, scaled, unit, type Vector } from '../../mesh/vectors';
import type { Crack, DisplayMesh } from '../frame';
import { ridgeWeight, type Band, type Bands } from './bands';
import { finder } from './finder';
import { gap, halfWidthOf, median } from './skeleton';

const AXES = [0, 1, 2];
const outer = (a: Vector, b: Vector): number[] => a.flatMap((x) => scaled(b, x));
const rowsOf = (flat: Vector): Rows => AXES.map((i) => flat.slice(3 * i, 3 * i + 3));

function addTo(sum: number[], values: Vector, weight: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * values[i];
}

/** The eigenvector of the largest eigenvalue of a positive definite matrix, by squaring it again and again. */
function majorAxis(matrix: Vector): number[] {
  let rows = rowsOf(matrix);
  for (let i = 0; i < 7; i++) {
    const before = rows;
    rows = rowsOf(unit(before.flatMap((row) => before.map((column) => dot(row, column)))));
  }
  return unit(rows.reduce((best, row) => (dot(row, row) > dot(best, best) ? row : best)));
}

/** The crack near one node. */
interface Plane {
  readonly normal: Vector;
  /** Of the node, along the normal. */
  readonly height: number;
  /** x, y and z of the mean displacement, and the opening. */
  readonly values: Vector;
}

/**
 * The ridge of a damage field in a solid, by marching ridges (Furst and Pizer, 2001): a plane is fitted to the band
 * around each node, and the surface passes where the nodes' heights over their planes change sign.
 */
export class CrackSurfaces {
  constructor(
    private readonly display: DisplayMesh,
    private readonly bands: Bands,
    private readonly damage: Float32Array,
    private readonly displacement: Float32Array,
  ) {}

  trace(band: Band): Crack[] {
    const planes = this.planesOf(band);
    const [points, triangles]: [Vector[], number[]] = [[], []];
    const numbers = new Map<string, number>();
    const { elements, hulls = {}, cells } = this.display;
    // The surface of a ragged band also passes through the corners of sound cells.
    for (let cell = 0; cell < elements.length; cell++) {
      if (!planes.has(this.bands.weldOf(cells.items[cells.starts[cell]]))) continue;
      const nodes = this.bands.nodesOf(cell);
      const own = nodes.flatMap((node) => planes.get(node) ?? []);
      if (own.length < nodes.length) continue;
      const heights = own.map(({ normal, height }) => (dot(normal, own[0].normal) < 0 ? -height : height));
      const crossing = (a: number, b: number): number[] => {
        if (heights[a] > 0 === heights[b] > 0) return [];
        const key = nodes[a] < nodes[b] ? `${nodes[a]} ${nodes[b]}` : `${nodes[b]} ${nodes[a]}`;
        const [from, to] = [a, b].map((i) => [...this.at(nodes[i]), ...own[i].values]);
        numbers.set(
          key,
          numbers.get(key) ?? points.push(between(from, to, heights[a] / (heights[a] - heights[b]))) - 1,
        );
        return [numbers.get(key) ?? 0];
      };
      const sides = (hulls[elements[cell]] ?? [])
        .map(([a, b, c]) => [...crossing(a, b), ...crossing(b, c), ...crossing(c, a)])
        .filter(({ length }) => length);
      if (!sides.length) continue;
      const middle = points.push(meanOf(sides.flat().map((i) => points[i]))) - 1;
      for (const [a, b] of sides) {
        const turn = dot(cross(minus(points[a], points[middle]), minus(points[b], points[middle])), own[0].normal);
        triangles.push(middle, ...(turn > 0 ? [a, b] : [b, a]));
      }
    }
    if (!triangles.length) return [];
    return [
      {
        positions: new Float64Array(points.flatMap((point) => point.slice(0, 3))),
        triangles: Uint32Array.from(triangles),
        displacements: new Float32Array(points.flatMap((point) => point.slice(3, 6))),
        openings: Float32Array.from(points, (point) => point[6]),
      },
    ];
  }

  private at(node: number, values: Float64Array | Float32Array = this.display.positions): number[] {
    return [values[3 * node], values[3 * node + 1], values[3 * node + 2]];
  }

  /** The strain that fits a cell's nodes best, and their scatter about its centre. */
  private shapeOf(nodes: readonly number[], centre: Vector): { strain: Vector; scatter: Vector } {
    const [scatter, moments] = [new Array<number>(9).fill(0), new Array<number>(9).fill(0)];
    for (const node of nodes) {
      const arm = minus(this.at(node), centre);
      addTo(scatter, outer(arm, arm), 1 / nodes.length);
      addTo(moments, outer(arm, this.at(node, this.displacement)), 1 / nodes.length);
    }
    const gradient = solveDense(rowsOf(scatter), rowsOf(moments));
    return { scatter, strain: AXES.flatMap((i) => AXES.map((j) => (gradient[i][j] + gradient[j][i]) / 2)) };
  }

  private planesOf(band: Band): Map<number, Plane> {
    const { cells, centres, sizes } = band;
    const nodes = cells.map((cell) => this.bands.nodesOf(cell));
    const shapes = nodes.map((own, i) => this.shapeOf(own, centres[i]));
    const radius = median(sizes) + 2 * halfWidthOf(band);
    const all = [...new Set(nodes.flat())];
    const places = all.map((node) => this.at(node));
    const rim = all.flatMap((node, i) => (band.rimNodes.has(node) ? { node, place: places[i] } : []));
    const [cellsNear, rimNear] = [finder(centres, radius), finder(rim.map(({ place }) => place), radius)]; // prettier-ignore
    const bell = (distance: number): number => (1 - (distance / radius) ** 2) ** 2 + 1e-9;

    const planeAt = (point: Vector): Plane | undefined => {
      const [mean, scatter, strain] = [3, 9, 9].map((length) => new Array<number>(length).fill(0));
      let total = 0;
      for (const i of cellsNear(point)) {
        const arm = minus(centres[i], point);
        const weight = bell(gap(centres[i], point)) * ridgeWeight(this.damage[cells[i]]) * sizes[i] ** 3;
        total += weight;
        addTo(mean, arm, weight);
        for (let k = 0; k < 9; k++) scatter[k] += weight * (arm[k % 3] * arm[Math.floor(k / 3)] + shapes[i].scatter[k]);
        addTo(strain, shapes[i].strain, weight);
      }
      if (!total) return undefined;
      addTo(scatter, outer(mean, mean), -1 / total);
      // The band is thinnest across the crack. Where that does not settle it, as in a first row of cells, strain does.
      const matrix = [2, 0, 0, 0, 2, 0, 0, 0, 2];
      addTo(matrix, unit(scatter), -1);
      addTo(matrix, unit(strain), 0.5);
      const normal = majorAxis(matrix);
      const height = -dot(normal, mean) / total;
      const faces = [new Array<number>(4).fill(0), new Array<number>(4).fill(0)];
      const foot = minus(point, scaled(normal, height));
      for (const i of rimNear(foot)) {
        const { node, place } = rim[i];
        // A node close to the plane may be on either side of the crack, and so counts for little.
        const above = dot(normal, minus(place, foot));
        addTo(faces[Number(above > 0)], [...this.at(node, this.displacement), 1], above ** 2 * bell(gap(place, foot)));
      }
      const [below, above] = faces.map((face) => (face[3] ? scaled(face.slice(0, 3), 1 / face[3]) : undefined));
      const opening = below && above ? Math.max(0, dot(normal, minus(above, below))) : 0;
      return {
        normal,
        height,
        values: [...between(below ?? above ?? [0, 0, 0], above ?? below ?? [0, 0, 0], 0.5), opening],
      };
    };
    return new Map(
      all.flatMap((node, i) => [planeAt(places[i])].flatMap((plane) => (plane ? [[node, plane] as const] : []))),
    );
  }
}
