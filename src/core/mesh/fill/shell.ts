import { ELEMENTS } from '../../../model/elements';
import type { EmbeddedMesh } from '../../../model/mesh';
import { InputError } from '../../../model/problem';
import { formatPoint } from '../../../model/wording';
import { dot } from '../../linalg/vector';
import { SHAPE_OF } from '../shapes';
import { apart, between, cross, meanOf, minus, unit, type Vector } from '../vectors';
import { armOf, keyOf } from './tetrahedra';

export type Block = EmbeddedMesh['blocks'][number];

/** A triangle of the shell, and the element of the file that it is part of. */
interface Face {
  readonly nodes: readonly number[];
  readonly block: Block;
  readonly cell: readonly number[];
}

/** The sine of the angle below which two triangles are in one plane. */
const FLAT = 1e-4;
const STRAIGHT = [0, 0, 0];

const sidesOf = (nodes: readonly number[]): number[][] => nodes.map((node, a) => [node, nodes[(a + 1) % nodes.length]]);

/** The closed surfaces of a mesh as triangles, which can be flipped and split without changing its shape or its groups. */
export class Shell {
  readonly points: Vector[];
  readonly faces = new Set<Face>();
  /** The surfaces that enclose nothing, such as a crack's. */
  readonly sheets = new Set<Block>();
  readonly isQuadratic: boolean;
  private readonly around = new Map<string, Face[]>();
  /** From the middle of an edge's chord to that of the edge. */
  private readonly bulges = new Map<string, Vector>();
  private readonly halved = new Map<string, number>();
  /** The edges that groups name. */
  private readonly named = new Set<string>();

  constructor({ nodes, blocks }: EmbeddedMesh) {
    this.points = nodes.map(([x, y, z = 0]) => [x, y, z]);
    for (const block of blocks) {
      const { dimension } = ELEMENTS[block.element];
      for (const cell of block.cells) {
        if (dimension === 1 && block.groups.length) this.named.add(keyOf(cell.slice(0, 2)));
        if (dimension === 2) this.addElement(block, cell);
      }
    }
    this.peel();
    this.isQuadratic = [...this.faces].some(({ block }) => SHAPE_OF[block.element].order > 1);
  }

  /** The length of the shortest edge at each node. */
  sizes(): Map<number, number> {
    const sizes = new Map<number, number>();
    for (const ends of [...this.faces].flatMap(({ nodes }) => sidesOf(nodes)))
      for (const node of ends) sizes.set(node, Math.min(sizes.get(node) ?? Infinity, this.lengthOf(ends)));
    return sizes;
  }

  middleOf([a, b]: readonly number[]): Vector {
    const bulge = this.bulgeOf(a, b);
    return between(this.points[a], this.points[b], 1 / 2).map((x, k) => x + bulge[k]);
  }

  /** What has become of an edge of the file. */
  piecesOf([a, b]: readonly number[]): number[][] {
    const middle = this.halved.get(keyOf([a, b]));
    return middle === undefined ? [[a, b]] : [...this.piecesOf([a, middle]), ...this.piecesOf([middle, b])];
  }

  /** Flips the edges that tetrahedra do not have, where that keeps the shape and leads towards theirs. */
  flipTowards(edges: ReadonlySet<string>, weights: ReadonlyMap<number, number>): void {
    const queue = [...this.faces].flatMap(({ nodes }) => sidesOf(nodes));
    for (let i = 0; i < queue.length && i < 100 * this.faces.size; i++) {
      const [[a, b], key] = [queue[i], keyOf(queue[i])];
      const pair = this.around.get(key);
      if (pair?.length !== 2 || edges.has(key) || this.named.has(key)) continue;
      const [c, d] = pair.map(({ nodes }) => nodes.find((node) => node !== a && node !== b) ?? a);
      const [p, q, r, s] = [a, b, c, d].map((node) => this.points[node]);
      const isFlat =
        String(pair[0].block.groups) === String(pair[1].block.groups) &&
        Math.hypot(...cross(normalOf(p, q, r), normalOf(p, q, s))) < FLAT;
      const isConvex = dot(normalOf(r, s, p), normalOf(r, s, q)) < 0;
      const isBetter = edges.has(keyOf([c, d])) || (isFlat && this.encroaches([a, b, c, d], weights));
      if (!(isFlat || pair[0].cell === pair[1].cell) || !isConvex || !isBetter || this.around.has(keyOf([c, d])))
        continue;
      this.bulges.set(keyOf([c, d]), meanOf([this.bulgeTowards(a, b, c, d), this.bulgeTowards(a, b, d, c)]));
      this.replace(pair[0], [pair[0].nodes.map((node) => (node === a ? d : node))]);
      this.replace(pair[1], [pair[1].nodes.map((node) => (node === b ? c : node))]);
      queue.push(...sidesOf([a, c, b, d]));
    }
  }

  /** Halves the longest edge of a triangle among those that tetrahedra do not have, or else among all. */
  split(face: Face, edges: ReadonlySet<string>): void {
    if (!this.faces.has(face)) return;
    const rank = (ends: number[]): number => Number(edges.has(keyOf(ends)));
    const [[a, b]] = sidesOf(face.nodes).sort((p, q) => rank(p) - rank(q) || this.lengthOf(q) - this.lengthOf(p));
    const [key, ab] = [keyOf([a, b]), this.bulgeOf(a, b)];
    const middle = this.points.push(this.middleOf([a, b])) - 1;
    this.halved.set(key, middle);
    for (const end of [a, b]) {
      this.bulges.set(keyOf([end, middle]), ab.map((x) => x / 4)); // prettier-ignore
      if (this.named.has(key)) this.named.add(keyOf([end, middle]));
    }
    for (const own of this.around.get(key) ?? []) {
      const c = own.nodes.find((node) => node !== a && node !== b) ?? a;
      this.bulges.set(keyOf([c, middle]), between(this.bulgeOf(a, c), this.bulgeOf(b, c), 1 / 2).map((x, k) => x - ab[k] / 4)); // prettier-ignore
      this.replace(own, [a, b].map((end) => own.nodes.map((node) => (node === end ? middle : node)))); // prettier-ignore
    }
  }

  private lengthOf([a, b]: readonly number[]): number {
    return apart(this.points[a], this.points[b]);
  }

  private bulgeOf(a: number, b: number): Vector {
    return this.bulges.get(keyOf([a, b])) ?? STRAIGHT;
  }

  /** Of the line from c to d, if the triangle abc curves on as it does. A bulge is a quadratic form of the chord. */
  private bulgeTowards(a: number, b: number, c: number, d: number): Vector {
    const [u, v, w] = [a, b, d].map((node) => minus(this.points[node], this.points[c]));
    const normal = cross(u, v);
    const [alpha, beta] = [cross(w, v), cross(u, w)].map((own) => dot(own, normal) / dot(normal, normal));
    const [ca, cb, ab] = [this.bulgeOf(c, a), this.bulgeOf(c, b), this.bulgeOf(a, b)];
    return ab.map((x, k) => (alpha + beta) * (alpha * ca[k] + beta * cb[k]) - alpha * beta * x);
  }

  /** Whether the last of four points in a plane is within the weighted circle of the others. */
  private encroaches(nodes: readonly number[], weights: ReadonlyMap<number, number>): boolean {
    const [p, q, r, s] = nodes.map((node) => this.points[node]);
    const [first, second, third, last] = nodes.map((node) => weights.get(node) ?? 0);
    const above = normalOf(p, q, r).map((x, k) => p[k] + apart(p, q) * x);
    const arm = armOf([p, q, r, above], [first, second, third, first + apart(p, q) ** 2]);
    return apart(s, p) ** 2 - 2 * dot(minus(s, p), arm) + first < last;
  }

  private addElement(block: Block, cell: readonly number[]): void {
    const shape = SHAPE_OF[block.element];
    const positions = cell.map((node) => this.points[node]);
    const across = apart(positions[0], positions[2]) <= apart(positions[1], positions.at(3) ?? positions[1]);
    const triangles = shape.domain.corners === 3 ? [[0, 1, 2]] : across ? [[0, 1, 2], [0, 2, 3]] : [[0, 1, 3], [1, 2, 3]]; // prettier-ignore
    for (const corners of triangles) {
      const nodes = corners.map((a) => cell[a]);
      if (new Set(nodes).size === 3) this.add({ nodes, block, cell });
      for (const [a, b] of shape.order > 1 ? sidesOf(corners) : []) {
        const { values } = shape.evaluate(between(shape.nodes[a], shape.nodes[b], 1 / 2));
        const chord = between(positions[a], positions[b], 1 / 2);
        const bulge = chord.map((x, k) => positions.reduce((sum, at, i) => sum + values[i] * (at[k] - x), 0));
        this.bulges.set(keyOf([cell[a], cell[b]]), bulge);
      }
    }
  }

  private add(face: Face): void {
    this.faces.add(face);
    for (const key of sidesOf(face.nodes).map(keyOf)) this.around.set(key, [...(this.around.get(key) ?? []), face]);
  }

  private replace(face: Face, triangles: readonly number[][]): void {
    this.faces.delete(face);
    for (const key of sidesOf(face.nodes).map(keyOf)) {
      const left = this.around.get(key)?.filter((other) => other !== face) ?? [];
      if (left.length) this.around.set(key, left);
      else this.around.delete(key);
    }
    for (const nodes of triangles) this.add({ ...face, nodes });
  }

  /** Takes away what has a free edge, again and again. That may only be whole groups. */
  private peel(): void {
    const freeEdge = ({ nodes }: Face): number[] | undefined =>
      sidesOf(nodes).find((ends) => this.around.get(keyOf(ends))?.length === 1);
    const queue = [...this.faces].filter(freeEdge);
    const gaps = queue.map((face) => ({ block: face.block, at: this.middleOf(freeEdge(face) ?? []) }));
    for (const face of queue) {
      if (!this.faces.has(face) || !freeEdge(face)) continue;
      this.sheets.add(face.block);
      this.replace(face, []);
      queue.push(...sidesOf(face.nodes).flatMap((ends) => this.around.get(keyOf(ends)) ?? []));
    }
    const kept = new Set([...this.faces].map(({ block }) => block));
    const gap = gaps.find(({ block }) => !kept.size || kept.has(block) || !block.groups.length);
    if (!gap) return;
    const message = `has only surfaces, and they are open at ${formatPoint(gap.at)}. Close them, or mesh the volume. Gmsh saves only physical groups, if there are any.`;
    throw new InputError(['mesh'], message, gap.at);
  }
}

const normalOf = (a: Vector, b: Vector, c: Vector): Vector => unit(cross(minus(b, a), minus(c, a)));
