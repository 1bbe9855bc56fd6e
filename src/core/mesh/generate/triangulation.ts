import { incircle, orient2d } from 'robust-predicates';
import type { Box } from '../../../model/curve';
import { InputError } from '../../../model/problem';
import { formatPoint } from '../../../model/wording';

/** Half-edges 3t, 3t + 1 and 3t + 2 run anticlockwise round triangle t. */
export const next = (e: number): number => (e % 3 === 2 ? e - 2 : e + 1);
export const previous = (e: number): number => (e % 3 === 0 ? e + 2 : e - 1);
export const triangleOf = (e: number): number => (e / 3) | 0;

export const FREE = -1;
export const OUTSIDE = -1;

/** Triangles. The arrays by half-edge are replaced when they are full, so they must not be held across an insertion. */
const FIRST_ROOM = 1024;

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}

/** A constrained Delaunay triangulation on exact predicates. Its first three vertices enclose all the others. */
export class Triangulation {
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** By half-edge: the vertex that it leaves, its opposite (−1 on the hull), and the piece that it is fixed to or FREE. */
  origin = new Int32Array(3 * FIRST_ROOM);
  twin = new Int32Array(3 * FIRST_ROOM);
  piece = new Int32Array(3 * FIRST_ROOM);
  /** By triangle: its region, or OUTSIDE. */
  readonly region: number[] = [];
  /** By vertex: a half-edge that leaves it. */
  readonly leaving: number[] = [];
  private turn = 0;

  constructor([min, max]: Box) {
    const reach = 8 * Math.max(max[0] - min[0], max[1] - min[1]);
    this.x.push(min[0] - reach, min[0] + 2 * reach, min[0] - reach);
    this.y.push(min[1] - reach, min[1] - reach, min[1] + 2 * reach);
    this.write(0, 0, 1, 2, OUTSIDE);
    for (let e = 0; e < 3; e++) this.link(e, -1, FREE);
  }

  /** Positive if the position is to the left of the line from a to b. */
  side(a: number, b: number, px: number, py: number): number {
    return -orient2d(this.x[a], this.y[a], this.x[b], this.y[b], px, py);
  }

  sideOf(e: number, px: number, py: number): number {
    return this.side(this.origin[e], this.origin[next(e)], px, py);
  }

  inCircle(t: number, px: number, py: number): boolean {
    const { x, y, origin } = this;
    const a = origin[3 * t];
    const b = origin[3 * t + 1];
    const c = origin[3 * t + 2];
    return incircle(x[a], y[a], x[b], y[b], x[c], y[c], px, py) > 0;
  }

  squaredLength(e: number): number {
    const a = this.origin[e];
    const b = this.origin[next(e)];
    return (this.x[a] - this.x[b]) ** 2 + (this.y[a] - this.y[b]) ** 2;
  }

  /** The half-edges that leave a vertex, anticlockwise. */
  star(v: number): number[] {
    const edges = [this.leaving[v]];
    for (let e = this.twin[previous(edges[0])]; e !== edges[0]; e = this.twin[previous(e)]) edges.push(e);
    return edges;
  }

  edge(a: number, b: number): number | undefined {
    // The stars of the three enclosing vertices are open, so a side from one of them is found from its other end.
    if (a < 3)
      return this.star(b)
        .map((e) => this.twin[e])
        .find((e) => this.origin[e] === a);
    return this.star(a).find((e) => this.origin[next(e)] === b);
  }

  /** Adds a vertex, walking to it from a triangle nearby. On a fixed side, both halves stay fixed. */
  insert(px: number, py: number, near: number): number {
    const t = this.locate(px, py, near);
    let on = -1;
    for (let e = 3 * t; e < 3 * t + 3; e++) {
      if (this.sideOf(e, px, py) !== 0) continue;
      if (on >= 0) this.tooTight(this.origin[e]);
      on = e;
    }
    const v = this.x.push(px) - 1;
    this.y.push(py);
    if (on < 0) this.fan(v, [3 * t, 3 * t + 1, 3 * t + 2], FREE);
    else this.fan(v, [next(on), previous(on), next(this.twin[on]), previous(this.twin[on])], this.piece[on]);
    return v;
  }

  /** Makes a side from a to b by flipping those that cross it (Sloan), and fixes it to a piece. */
  constrain(a: number, b: number, piece: number): void {
    const { x, y, origin, twin } = this;
    const crossing = this.edge(a, b) === undefined ? this.sidesAcross(a, b) : [];
    const touched: number[] = [];
    for (const [u, v] of crossing) {
      const e = this.edge(u, v) ?? this.tooTight(u);
      const [c, d] = [origin[previous(e)], origin[previous(twin[e])]];
      if (this.side(c, d, x[u], y[u]) < 0 && this.side(c, d, x[v], y[v]) > 0) {
        touched.push(triangleOf(e), triangleOf(twin[e]));
        this.flip(e);
        if (this.side(a, b, x[c], y[c]) * this.side(a, b, x[d], y[d]) < 0) crossing.push([c, d]);
      } else crossing.push([u, v]);
    }
    const e = this.edge(a, b) ?? this.tooTight(a);
    this.link(e, twin[e], piece);
    this.legalise(touched.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]));
  }

  /** Replaces a fixed side by two through a new vertex, which may lie off it, as on an arc. */
  splitFixed(e: number, px: number, py: number): number {
    const [a, b, piece] = [this.origin[e], this.origin[next(e)], this.piece[e]];
    const v = this.insert(px, py, triangleOf(e));
    const chord = this.edge(a, b);
    if (chord === undefined) return v;
    this.constrain(a, v, piece);
    this.constrain(v, b, piece);
    const inner = (this.side(a, b, px, py) > 0 ? this.edge(a, b) : this.edge(b, a)) ?? this.tooTight(a);
    if (this.origin[previous(inner)] !== v) this.tooTight(v);
    this.region[triangleOf(inner)] = this.region[triangleOf(this.twin[inner])];
    this.link(inner, this.twin[inner], FREE);
    this.legalise([inner]);
    return v;
  }

  /** Flips free sides until they are all locally Delaunay (Lawson). It empties the list that it is given. */
  legalise(pending: number[]): void {
    for (let e = pending.pop(); e !== undefined; e = pending.pop()) {
      const f = this.twin[e];
      if (f < 0 || this.piece[e] !== FREE) continue;
      const d = this.origin[previous(f)];
      if (!this.inCircle(triangleOf(e), this.x[d], this.y[d])) continue;
      this.flip(e);
      pending.push(3 * triangleOf(e), 3 * triangleOf(e) + 1, 3 * triangleOf(f), 3 * triangleOf(f) + 1);
    }
  }

  private tooTight(v: number): never {
    const at = [this.x[v], this.y[v]];
    throw new InputError(
      ['geometry'],
      `edges come too close to mesh near ${formatPoint(at)}. Join them there, or move them apart.`,
      at,
    );
  }

  private locate(px: number, py: number, t: number): number {
    for (;;) {
      // A varying first side keeps the walk from circling where the triangles are not Delaunay.
      let e = 3 * t + ((this.turn = (this.turn * 75 + 74) % 65537) % 3);
      let tried = 0;
      for (; tried < 3 && this.sideOf(e, px, py) >= 0; tried++) e = next(e);
      if (tried === 3) return t;
      t = triangleOf(this.twin[e]);
    }
  }

  private sidesAcross(a: number, b: number): [number, number][] {
    const { x, y, origin } = this;
    const offset = (v: number): number => this.side(a, b, x[v], y[v]);
    let e = next(
      this.star(a).find((e) => offset(origin[next(e)]) < 0 && offset(origin[previous(e)]) > 0) ?? this.tooTight(a),
    );
    const sides: [number, number][] = [];
    for (;;) {
      sides.push([origin[e], origin[next(e)]]);
      const apex = origin[previous(this.twin[e])];
      if (this.piece[e] !== FREE || (apex !== b && offset(apex) === 0)) this.tooTight(origin[e]);
      if (apex === b) return sides;
      e = offset(apex) > 0 ? next(this.twin[e]) : previous(this.twin[e]);
    }
  }

  /** Joins v to a ring of three or four half-edges. A ring of four surrounds a side that was fixed to `piece`. */
  private fan(v: number, ring: number[], piece: number): void {
    const rim = ring.map((e) => ({
      a: this.origin[e],
      twin: this.twin[e],
      piece: this.piece[e],
      region: this.region[triangleOf(e)],
    }));
    const n = ring.length;
    const fresh = this.region.length;
    const slots =
      n === 3 ? [triangleOf(ring[0]), fresh, fresh + 1] : [triangleOf(ring[0]), triangleOf(ring[2]), fresh, fresh + 1];
    for (let i = 0; i < n; i++) this.write(slots[i], rim[i].a, rim[(i + 1) % n].a, v, rim[i].region);
    for (let i = 0; i < n; i++) {
      this.link(3 * slots[i], rim[i].twin, rim[i].piece);
      this.link(3 * slots[i] + 1, 3 * slots[(i + 1) % n] + 2, i % 2 ? piece : FREE);
    }
    this.legalise(slots.map((t) => 3 * t));
  }

  /** Afterwards the new diagonal is the third side of both triangles. */
  private flip(e: number): void {
    const { origin, twin, piece } = this;
    const f = twin[e];
    const [s, t] = [triangleOf(e), triangleOf(f)];
    const [ca, ad, db, bc] = [previous(e), next(f), previous(f), next(e)];
    const [c, a, d, b] = [origin[ca], origin[ad], origin[db], origin[bc]];
    const outer = [twin[ca], piece[ca], twin[ad], piece[ad], twin[db], piece[db], twin[bc], piece[bc]];
    this.write(s, c, a, d, this.region[s]);
    this.write(t, d, b, c, this.region[s]);
    this.link(3 * s, outer[0], outer[1]);
    this.link(3 * s + 1, outer[2], outer[3]);
    this.link(3 * t, outer[4], outer[5]);
    this.link(3 * t + 1, outer[6], outer[7]);
    this.link(3 * s + 2, 3 * t + 2, FREE);
  }

  private write(t: number, a: number, b: number, c: number, region: number): void {
    if (3 * t === this.origin.length)
      [this.origin, this.twin, this.piece] = [this.origin, this.twin, this.piece].map(doubled);
    this.region[t] = region;
    this.leaving[(this.origin[3 * t] = a)] = 3 * t;
    this.leaving[(this.origin[3 * t + 1] = b)] = 3 * t + 1;
    this.leaving[(this.origin[3 * t + 2] = c)] = 3 * t + 2;
  }

  private link(e: number, f: number, piece: number): void {
    this.twin[e] = f;
    this.piece[e] = piece;
    if (f < 0) return;
    this.twin[f] = e;
    this.piece[f] = piece;
  }
}
