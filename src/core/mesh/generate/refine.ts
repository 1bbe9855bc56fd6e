import { circleOf, closestPoint } from '../../../model/curve';
import { MOST_ELEMENTS } from '../../../model/limits';
import { InputError } from '../../../model/problem';
import { formatCount } from '../../../model/wording';
import type { Piece } from './arrangement';
import type { FixedStops } from './divide';
import { GRADING, type SizeField } from './size-field';
import { FREE, next, OUTSIDE, previous, triangleOf, type Triangulation } from './triangulation';

export const MOST_TRIANGLES = MOST_ELEMENTS;
/** What is aimed at, and what holds unless the drawing has a sharper wedge. */
const SMALLEST_ANGLE = (26 * Math.PI) / 180;
const PROMISED_ANGLE = (20.01 * Math.PI) / 180;
/** Circumradius over size, up to which a triangle is finished. An equilateral one has 0.58. */
const FINISHED = 0.7;
const OVERSIZED = 0.85;

export interface RefineOptions {
  readonly pieces: readonly Piece[];
  /** The triangulation's vertex at each vertex of the arrangement. */
  readonly corners: readonly number[];
  readonly sizeAt: SizeField;
  /** Also minds small features, and is too slow to ask everywhere. */
  readonly boundarySizeAt: SizeField;
  readonly tolerance: number;
  readonly fixed: FixedStops;
}

/** What inserting a point would replace. */
interface Cavity {
  /** The triangle that holds the point, or −1 if a fixed side hides it. */
  readonly holder: number;
  /** A fixed side whose diametral circle holds the point, or −1. */
  readonly encroached: number;
  readonly nearestSquared: number;
}

export class Refiner {
  /** The size wanted at each vertex. It passes from vertex to vertex, and so grades away from small features. */
  private readonly sizes: number[];
  private readonly isCorner: Set<number>;
  private queue: number[] = [];

  constructor(
    private readonly mesh: Triangulation,
    private readonly options: RefineOptions,
  ) {
    this.sizes = mesh.x.map((x, v) => options.boundarySizeAt(x, mesh.y[v]));
    this.isCorner = new Set(options.corners);
  }

  /** Fills the body with near-equilateral triangles, row by row from the fixed sides (Rebay's frontal method). */
  advanceFronts(): void {
    const { mesh, sizes } = this;
    this.drain((t) => {
      if (this.isFinished(t)) return;
      let base = -1;
      for (let e = 3 * t; e < 3 * t + 3; e++) {
        const isFront = mesh.piece[e] !== FREE || this.isFinished(triangleOf(mesh.twin[e]));
        if (isFront && (base < 0 || mesh.squaredLength(e) < mesh.squaredLength(base))) base = e;
      }
      if (base < 0) return;
      const half = Math.sqrt(mesh.squaredLength(base)) / 2;
      const size = (sizes[mesh.origin[base]] + sizes[mesh.origin[next(base)]]) / 2;
      const centre = this.circumcentreHeight(base);
      const radius = Math.min(
        Math.max(size / Math.sqrt(3), 1.05 * half),
        centre > 0 ? (half * half + centre * centre) / (2 * centre) : half,
      );
      const [x, y] = this.above(base, radius + Math.sqrt(Math.max(0, radius * radius - half * half)));
      const { holder, encroached, nearestSquared } = this.cavity(t, x, y);
      if (holder >= 0 && encroached < 0 && nearestSquared > 0.36 * size * size) this.add(mesh.insert(x, y, holder));
    });
  }

  /** Splits what is still thin or too large (Ruppert's refinement, with Üngör's off-centres). */
  enforceQuality(): void {
    const { mesh } = this;
    this.drain((t) => {
      for (let e = 3 * t; e < 3 * t + 3; e++) if (this.isPinched(e) && this.splitSide(e)) return;
      let base = 3 * t;
      for (let e = 3 * t + 1; e < 3 * t + 3; e++) if (mesh.squaredLength(e) < mesh.squaredLength(base)) base = e;
      const half = Math.sqrt(mesh.squaredLength(base)) / 2;
      const centre = this.circumcentreHeight(base);
      const radius = Math.sqrt(half * half + centre * centre);
      const sine = half / radius;
      const isThin =
        sine < Math.sin(SMALLEST_ANGLE) &&
        half > 4 * this.options.tolerance &&
        !this.spansWedge(base, sine < Math.sin(PROMISED_ANGLE) ? PROMISED_ANGLE : 1.05 * SMALLEST_ANGLE);
      if (!isThin && !this.isOversized(t)) return;
      const [x, y] = this.above(base, isThin ? Math.min(centre, (0.9 * half) / Math.tan(SMALLEST_ANGLE / 2)) : centre);
      const { holder, encroached } = this.cavity(t, x, y);
      if (encroached >= 0) {
        if (this.splitSide(encroached)) this.queue.push(t);
      } else if (holder >= 0) this.add(mesh.insert(x, y, holder));
    });
  }

  private drain(visit: (t: number) => void): void {
    const { region } = this.mesh;
    this.queue = [...region.keys()];
    while (this.queue.length) {
      const batch = this.queue;
      this.queue = [];
      for (const t of batch) if (region[t] !== OUTSIDE) visit(t);
    }
  }

  private add(v: number): void {
    const { mesh, sizes } = this;
    if (mesh.region.length > 1.5 * MOST_TRIANGLES) {
      throw new InputError(
        ['mesh'],
        `the drawing's thin parts need more than ${formatCount(MOST_TRIANGLES)} elements. Simplify it.`,
      );
    }
    let size = this.options.sizeAt(mesh.x[v], mesh.y[v]);
    for (const e of mesh.star(v)) {
      size = Math.min(size, sizes[mesh.origin[next(e)]] + GRADING * Math.sqrt(mesh.squaredLength(e)));
      this.queue.push(triangleOf(e));
      if (mesh.piece[next(e)] === FREE && mesh.twin[next(e)] >= 0) this.queue.push(triangleOf(mesh.twin[next(e)]));
    }
    sizes[v] = size;
  }

  /** Whether the arc that a side stands for would bulge through the opposite sides of its triangle. */
  private isPinched(e: number): boolean {
    const { mesh } = this;
    const piece = mesh.piece[e] === FREE ? undefined : this.options.pieces[mesh.piece[e]];
    if (!piece?.sweep) return false;
    const { centre, radius } = circleOf(piece);
    if (mesh.sideOf(e, ...centre) > 0) return false;
    const [a, b, apex] = [mesh.origin[e], mesh.origin[next(e)], mesh.origin[previous(e)]];
    const bulge = Math.asin(Math.min(1, Math.sqrt(mesh.squaredLength(e)) / 2 / radius));
    // In the tip of a cusp, no splitting would help.
    return [[a, b], [b, a]].some(([end, other]) => !this.isCorner.has(end) && this.angleAt(end, other, apex) < 1.5 * bulge); // prettier-ignore
  }

  private isFinished(t: number): boolean {
    const { sizes, mesh } = this;
    const size = (sizes[mesh.origin[3 * t]] + sizes[mesh.origin[3 * t + 1]] + sizes[mesh.origin[3 * t + 2]]) / 3;
    return mesh.squaredLength(3 * t) / 4 + this.circumcentreHeight(3 * t) ** 2 <= (FINISHED * size) ** 2;
  }

  private isOversized(t: number): boolean {
    const { mesh, sizes } = this;
    let [size, longest] = [0, 0];
    for (let e = 3 * t; e < 3 * t + 3; e++) {
      size += sizes[mesh.origin[e]] / 3;
      longest = Math.max(longest, mesh.squaredLength(e));
    }
    return longest > 3 * (OVERSIZED * size) ** 2;
  }

  /** How far the circumcentre is from a side, towards the opposite vertex. */
  private circumcentreHeight(e: number): number {
    const { x, y, origin } = this.mesh;
    const a = origin[e];
    const b = origin[next(e)];
    const c = origin[previous(e)];
    const cosine = (x[a] - x[c]) * (x[b] - x[c]) + (y[a] - y[c]) * (y[b] - y[c]);
    const sine = (x[a] - x[c]) * (y[b] - y[c]) - (y[a] - y[c]) * (x[b] - x[c]);
    return (Math.sqrt(this.mesh.squaredLength(e)) / 2) * (cosine / Math.max(sine, 1e-14 * Math.abs(cosine)));
  }

  private above(e: number, height: number): [number, number] {
    const { x, y, origin } = this.mesh;
    const [a, b] = [origin[e], origin[next(e)]];
    const scale = height / Math.sqrt(this.mesh.squaredLength(e));
    return [(x[a] + x[b]) / 2 - scale * (y[b] - y[a]), (y[a] + y[b]) / 2 + scale * (x[b] - x[a])];
  }

  private cavity(start: number, px: number, py: number): Cavity {
    const { mesh } = this;
    const { x, y, origin } = mesh;
    const triangles = [start];
    let [holder, encroached, hiding, nearestSquared] = [-1, -1, -1, Infinity];
    for (const t of triangles) {
      let holds = true;
      for (let e = 3 * t; e < 3 * t + 3; e++) {
        const a = origin[e];
        const b = origin[next(e)];
        const isBeyond = mesh.sideOf(e, px, py) < 0;
        holds &&= !isBeyond;
        nearestSquared = Math.min(nearestSquared, (x[a] - px) ** 2 + (y[a] - py) ** 2);
        if (mesh.piece[e] === FREE) {
          const other = triangleOf(mesh.twin[e]);
          if (!triangles.includes(other) && mesh.inCircle(other, px, py)) triangles.push(other);
        } else if ((x[a] - px) * (x[b] - px) + (y[a] - py) * (y[b] - py) < 0) encroached = e;
        else if (isBeyond && (hiding < 0 || mesh.squaredLength(e) > mesh.squaredLength(hiding))) hiding = e;
      }
      if (holds) holder = t;
    }
    return { holder, encroached: holder < 0 && hiding >= 0 && encroached < 0 ? hiding : encroached, nearestSquared };
  }

  /** Next to a corner the split is at a power of two from it, so that the two sides of a wedge come to match. */
  private splitSide(e: number): boolean {
    const { mesh } = this;
    const length = Math.sqrt(mesh.squaredLength(e));
    if (length < 8 * this.options.tolerance || this.options.fixed.has(this.options.pieces[mesh.piece[e]])) return false;
    let [a, b] = [mesh.origin[e], mesh.origin[next(e)]];
    if (this.isCorner.has(b)) [a, b] = [b, a];
    const t =
      this.isCorner.has(a) && !this.isCorner.has(b) && this.isSharp(a)
        ? 2 ** Math.round(Math.log2(length / 2)) / length
        : 0.5;
    const onChord = [mesh.x[a] + t * (mesh.x[b] - mesh.x[a]), mesh.y[a] + t * (mesh.y[b] - mesh.y[a])];
    this.add(mesh.splitFixed(e, ...closestPoint(this.options.pieces[mesh.piece[e]], onChord)));
    return true;
  }

  private fixedSides(v: number): number[] {
    return this.mesh.star(v).filter((e) => this.mesh.piece[e] !== FREE);
  }

  private isSharp(corner: number): boolean {
    const ends = this.fixedSides(corner).map((e) => this.mesh.origin[next(e)]);
    return ends.some((a) => ends.some((b) => a < b && this.angleAt(corner, a, b) < Math.PI / 3));
  }

  private angleAt(apex: number, a: number, b: number): number {
    const { x, y } = this.mesh;
    const [ax, ay, bx, by] = [x[a] - x[apex], y[a] - y[apex], x[b] - x[apex], y[b] - y[apex]];
    return Math.abs(Math.atan2(ax * by - ay * bx, ax * bx + ay * by));
  }

  /**
   * Whether a side runs across a wedge that is too sharp for a good triangle, and is near enough its tip that the
   * wedge forces it. Splitting there would only make smaller triangles that are as thin.
   */
  private spansWedge(e: number, sharpest: number): boolean {
    const { mesh, options } = this;
    const [a, b] = [mesh.origin[e], mesh.origin[next(e)]];
    if (mesh.piece[e] !== FREE && !this.isCorner.has(a) && !this.isCorner.has(b)) return false;
    const piecesAt = (v: number): Piece[] => this.fixedSides(v).map((side) => options.pieces[mesh.piece[side]]);
    const tips = piecesAt(a).flatMap((p) =>
      piecesAt(b).flatMap((q) => (p === q ? [] : [p.from, p.to].filter((v) => v === q.from || v === q.to))),
    );
    return tips
      .map((v) => options.corners[v])
      .some((tip) => tip !== a && tip !== b && this.angleAt(tip, a, b) < sharpest);
  }
}
