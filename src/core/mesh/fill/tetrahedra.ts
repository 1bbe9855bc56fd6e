import { dot } from '../../linalg/vector';
import { apart, cross, extentsOf, meanOf, minus, type Vector } from '../vectors';

export interface Tetrahedron {
  /** With a positive volume. */
  readonly nodes: readonly number[];
  /** The one across the face that is opposite each node. */
  readonly neighbours: (Tetrahedron | undefined)[];
  /** From its first node to the centre of its sphere. */
  readonly arm: Vector;
}

/** The tetrahedra that a new point replaces, and the faces around them. */
export interface Cavity {
  readonly tetrahedra: ReadonlySet<Tetrahedron>;
  readonly faces: readonly { readonly owner: Tetrahedron; readonly side: number }[];
}

export const faceOf = ({ nodes }: Tetrahedron, side: number): number[] => nodes.filter((_, a) => a !== side);
export const keyOf = (nodes: readonly number[]): string => nodes.toSorted((a, b) => a - b).join();

/** From a to the point from which a, b, c and d have the same power, given their weights. */
export function armOf([a, ...others]: readonly Vector[], [weight, ...weights]: readonly number[]): number[] {
  const [u, v, w] = others.map((point) => minus(point, a));
  const [p, q, r] = [u, v, w].map((edge, i) => dot(edge, edge) + weight - weights[i]);
  const [vw, wu, uv] = [cross(v, w), cross(w, u), cross(u, v)];
  return vw.map((x, k) => (p * x + q * wu[k] + r * uv[k]) / (2 * dot(u, vw)));
}

/**
 * Delaunay's tetrahedra of weighted points, by Bowyer and Watson's insertion. With small, uneven weights no five points
 * share a sphere, so grids make no flat tetrahedra and plain arithmetic will do.
 */
export class Tetrahedra {
  readonly all = new Set<Tetrahedron>();
  readonly points: Vector[];
  /** One that is outside all the given points. */
  readonly firstCorner: number;
  private readonly weights: number[];

  /** Only the points that have a weight are inserted. */
  constructor(points: readonly Vector[], weights: ReadonlyMap<number, number>) {
    const box = extentsOf([...weights.keys()].flatMap((node) => points[node]));
    const [centre, reach] = [meanOf(box), 20 * apart(...box)];
    const corners = [[1, 1, 1], [1, -1, -1], [-1, -1, 1], [-1, 1, -1]].map((way) => way.map((x, k) => centre[k] + reach * x)); // prettier-ignore
    this.points = [...points, ...corners];
    this.weights = this.points.map((_, node) => weights.get(node) ?? 0);
    this.firstCorner = points.length;
    let last = this.make(corners.map((_, a) => points.length + a));
    for (const [node, weight] of weights) {
      const start = this.around(points[node], last);
      if (this.power(start, points[node]) < weight)
        [last] = this.fill(this.cavityOf(start, points[node], weight), node);
    }
  }

  /** It spreads from one tetrahedron, through no face that `isWall`. */
  cavityOf(start: Tetrahedron, point: Vector, weight = 0, isWall?: (face: number[]) => boolean): Cavity {
    const tetrahedra = new Set([start]);
    const faces: Cavity['faces'][number][] = [];
    for (const owner of tetrahedra) {
      owner.neighbours.forEach((other, side) => {
        if (other && this.power(other, point) < weight && !isWall?.(faceOf(owner, side))) tetrahedra.add(other);
        else faces.push({ owner, side });
      });
    }
    return { tetrahedra, faces };
  }

  /** How far inside a face of a tetrahedron a point is. */
  heightOver({ nodes }: Tetrahedron, side: number, point: Vector): number {
    const [a, b, c] = nodes.filter((_, own) => own !== side).map((node) => this.points[node]);
    const normal = cross(minus(b, a), minus(c, a));
    return ((side % 2 ? 1 : -1) * dot(normal, minus(point, a))) / Math.hypot(...normal);
  }

  add(point: Vector, cavity: Cavity): Tetrahedron[] {
    this.weights.push(0);
    return this.fill(cavity, this.points.push(point) - 1);
  }

  private power({ nodes: [first], arm }: Tetrahedron, point: Vector): number {
    const a = this.points[first];
    let sum = this.weights[first];
    for (let k = 0; k < 3; k++) sum += (point[k] - a[k]) * (point[k] - a[k] - 2 * arm[k]);
    return sum;
  }

  /** A point has its least power from the tetrahedron that it is in. */
  private around(point: Vector, start: Tetrahedron): Tetrahedron {
    for (let at = start; ;) {
      const own = this.power(at, point);
      const next = at.neighbours.find((other) => other && this.power(other, point) < own);
      if (!next) return at;
      at = next;
    }
  }

  private make(nodes: readonly number[]): Tetrahedron {
    const arm = armOf(
      nodes.map((node) => this.points[node]),
      nodes.map((node) => this.weights[node]),
    );
    const made = { nodes, arm, neighbours: nodes.map(() => undefined) };
    this.all.add(made);
    return made;
  }

  private fill({ tetrahedra, faces }: Cavity, node: number): Tetrahedron[] {
    for (const old of tetrahedra) this.all.delete(old);
    const open = new Map<string, [Tetrahedron, number]>();
    return faces.map(({ owner, side }) => {
      const made = this.make(owner.nodes.with(side, node));
      const outer = (made.neighbours[side] = owner.neighbours[side]);
      if (outer) outer.neighbours[outer.neighbours.indexOf(owner)] = made;
      for (const own of [0, 1, 2, 3].filter((other) => other !== side)) {
        const key = keyOf(faceOf(made, own));
        const [twin, its = 0] = open.get(key) ?? [];
        if (twin) [made.neighbours[own], twin.neighbours[its]] = [twin, made];
        else open.set(key, [made, own]);
      }
      return made;
    });
  }
}
