import { Vector3 } from 'three';
import type { Point } from '../../model/geometry';
import { formatNumber } from '../../model/wording';
import type { Label } from '../viewport/marks';
import { bodySize, isDiagram, type ResultView } from '../viewport/result-view';

/** The largest ordinate of a diagram, as a share of the frame's size. */
const HEIGHT = 0.085;
const MOST_LABELS = 16;
const Z = new Vector3(0, 0, 1);

/** A straight piece of a member as it is drawn, with the tips of the diagram's ordinates at its ends. */
export interface Piece {
  readonly ends: readonly Vector3[];
  readonly tips: readonly Vector3[];
  readonly values: readonly number[];
}

/** Seen `fromAbove`, every diagram is turned into the plane. Positions are measured from `origin`. */
export function piecesOf(view: ResultView, origin: ArrayLike<number>, fromAbove: boolean): Piece[] {
  const { run, display, frame, magnification, quantity, values, on, range } = view;
  const { positions, dimension, edges, across = [] } = display;
  const side = isDiagram(run, quantity) ? quantity.field.diagram : undefined;
  const largest = Math.max(-range[0], range[1]);
  const scale = side && largest ? ((side === '-y' ? -HEIGHT : HEIGHT) * bodySize(display)) / largest : 0;
  const moved = (node: number, k: number): number =>
    k < dimension ? frame.fields.displacement[dimension * node + k] : 0;
  const at = (node: number): Vector3 =>
    new Vector3(...[0, 1, 2].map((k) => positions[3 * node + k] - origin[k] + magnification * moved(node, k)));
  return Array.from({ length: edges.length / 2 }, (_, cell) => {
    const nodes = [edges[2 * cell], edges[2 * cell + 1]];
    const [ends, own] = [nodes.map(at), nodes.map((node) => values[on === 'nodes' ? node : cell])];
    const along = ends[1].clone().sub(ends[0]).normalize();
    const y = fromAbove ? Z.clone().cross(along) : new Vector3().fromArray(across, 3 * nodes[0]);
    const out = side === 'z' ? along.cross(y) : y;
    return { ends, values: own, tips: ends.map((end, i) => end.clone().addScaledVector(out, scale * own[i])) };
  });
}

/** Triangles with a value at each vertex. */
export interface Shaded {
  readonly positions: Float32Array;
  readonly values: Float32Array;
}

function shaded(quadrilaterals: readonly (readonly [Vector3, number])[][]): Shaded {
  const corners = quadrilaterals.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]);
  return {
    positions: Float32Array.from(corners.flatMap(([{ x, y, z }]) => [x, y, z])),
    values: Float32Array.from(corners, ([, value]) => value),
  };
}

/** The members as square rods, a little too long so that their corners close. */
export const rodsOf = (pieces: readonly Pick<Piece, 'ends' | 'values'>[], radius: number): Shaded =>
  shaded(
    pieces.flatMap(({ ends: [a, b], values: [from, to] }) => {
      const along = b.clone().sub(a).normalize();
      const first = (Math.abs(along.z) < 0.9 ? Z.clone() : new Vector3(1, 0, 0)).cross(along).setLength(radius);
      const second = along.clone().cross(first);
      const rim = [first, second, first.clone().negate(), second.clone().negate()];
      const corner = (end: Vector3, k: number): Vector3 =>
        end
          .clone()
          .add(rim[k % 4])
          .addScaledVector(along, (end === a ? -radius : radius) / 3);
      return rim.map((_, k): [Vector3, number][] => [[corner(a, k), from], [corner(a, k + 1), from], [corner(b, k + 1), to], [corner(b, k), to]]); // prettier-ignore
    }),
  );

/** The area between the members and the diagram's curve. */
export const areaOf = (pieces: readonly Piece[]): Shaded =>
  shaded(
    pieces
      .map(({ ends: [a, b], tips: [p, q], values: [from, to] }): [Vector3, number][] => {
        if (from * to >= 0) return [[a, from], [b, to], [q, to], [p, from]]; // prettier-ignore
        // Two triangles that meet where the curve crosses the member.
        const zero = a.clone().lerp(b, from / (from - to));
        return [[zero, 0], [p, from], [a, from], [b, to], [q, to]]; // prettier-ignore
      })
      .flatMap((corners) =>
        corners.length === 4
          ? [corners]
          : [
              [0, 1, 2, 2],
              [0, 3, 4, 4],
            ].map((picks) => picks.map((k) => corners[k])),
      ),
  );

/** Whether the diagram goes on smoothly from one piece into another. */
function carriesOn(before: Piece | undefined, after: Piece | undefined): boolean {
  if (!before || !after) return false;
  const length = before.ends[0].distanceTo(before.ends[1]) + after.ends[0].distanceTo(after.ends[1]);
  return (
    before.tips[1].distanceTo(after.tips[0]) < 0.02 * length && before.ends[1].distanceTo(after.ends[0]) < 1e-3 * length
  );
}

/** The diagram's curve and the ordinates that close it, as pairs of points. */
export const rimOf = (pieces: readonly Piece[]): Float32Array =>
  Float32Array.from(
    pieces
      .flatMap((piece, i) => [
        ...piece.tips,
        ...(carriesOn(pieces[i - 1], piece) ? [] : [piece.ends[0], piece.tips[0]]),
        ...(carriesOn(piece, pieces[i + 1]) ? [] : [piece.ends[1], piece.tips[1]]),
      ])
      .flatMap(({ x, y, z }) => [x, y, z]),
  );

/** The peaks of a diagram and its values at the ends of members, largest first, without those that would crowd others. */
export function peaksOf(view: ResultView, pieces: readonly Piece[]): { at: Vector3; text: string }[] {
  if (!view.quantity.field.diagram) return [];
  const largest = pieces.reduce((most, { values }) => Math.max(most, ...values.map(Math.abs)), 0);
  const runs: Piece[][] = [];
  pieces.forEach((piece, i) =>
    isDiagram(view.run, view.quantity) && carriesOn(pieces[i - 1], piece)
      ? runs[runs.length - 1].push(piece)
      : runs.push([piece]),
  );
  const candidates = runs.flatMap((run) => {
    const points = [
      { at: run[0].tips[0], value: run[0].values[0] },
      ...run.map(({ tips, values }) => ({ at: tips[1], value: values[1] })),
    ];
    const [first, last] = [points[0], points[points.length - 1]];
    if (points.every(({ value }) => Math.abs(value - first.value) < 2e-3 * largest))
      return { ...first, at: first.at.clone().lerp(last.at, 0.5) };
    return points.filter(
      ({ value }, i) =>
        !i ||
        i === points.length - 1 ||
        (Math.abs(value) > Math.abs(points[i - 1].value) && Math.abs(value) >= Math.abs(points[i + 1].value)),
    );
  });
  const [kept, room] = [[] as typeof candidates, 0.11 * bodySize(view.display)];
  for (const own of candidates.sort((p, q) => Math.abs(q.value) - Math.abs(p.value)))
    if (
      kept.length < MOST_LABELS &&
      Math.abs(own.value) > 0.02 * largest &&
      kept.every(({ at }) => at.distanceTo(own.at) > room)
    )
      kept.push(own);
  return kept.map(({ at, value }) => ({ at, text: formatNumber(value, 3) }));
}

/** Of a plane frame. */
export const diagramLabels = (view: ResultView): Label[] =>
  (view.quantity.field.diagram ? peaksOf(view, piecesOf(view, [0, 0, 0], true)) : []).map(({ at: { x, y }, text }) => ({
    at: [x, y] as Point,
    place: [x, y],
    text,
  }));
