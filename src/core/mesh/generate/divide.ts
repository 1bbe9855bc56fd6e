import {
  circleOf,
  curveLength,
  distance,
  distanceToCurve,
  intersections,
  line,
  pointAt,
  sagitta,
  subCurve,
  type Curve,
} from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import type { Arrangement, Piece } from './arrangement';
import { forNearbyPairs } from '../../../model/check-drawing';
import { GRADING, type SizeField } from './size-field';

/** A side of the future mesh on a piece. */
export interface Span extends Curve {
  readonly from: number;
  readonly to: number;
  readonly piece: number;
}

/** The size field, made smaller near short pieces and tight arcs. `turn` is the most that a side may turn along an arc. */
export function featureSizes(pieces: readonly Piece[], sizeAt: SizeField, turn: number): SizeField {
  const features = pieces
    .map((piece) => ({
      piece,
      middle: pointAt(piece, 0.5),
      reach: curveLength(piece) / 2,
      size: Math.min(1.2 * curveLength(piece), piece.sweep ? turn * circleOf(piece).radius : Infinity),
    }))
    .filter(({ piece, size }) => size < Math.max(sizeAt(...piece.a), sizeAt(...piece.b)));
  return (x, y) => {
    const p = [x, y];
    let least = sizeAt(x, y);
    for (const { piece, middle, reach, size } of features) {
      if (size + GRADING * (distance(middle, p) - reach) < least)
        least = Math.min(least, size + GRADING * distanceToCurve(piece, p));
    }
    return least;
  };
}

/** Divides each piece into sides of the wanted size. New vertices are appended to the arrangement's. */
export function dividePieces({ vertices, pieces }: Arrangement, sizeAt: SizeField, tolerance: number): Span[] {
  const split = (curve: Omit<Span, 'piece'>, piece: number, ts: number[]): Span[] => {
    const stops = [0, ...ts, 1];
    const ends = [curve.from, ...ts.map((t) => vertices.push(pointAt(curve, t)) - 1), curve.to];
    return stops.slice(1).map((t, i) => ({ ...subCurve(curve, stops[i], t), from: ends[i], to: ends[i + 1], piece }));
  };
  const lone = new Set(vertices.keys());
  for (const { from, to } of pieces) for (const v of [from, to]) lone.delete(v);
  let spans = pieces.flatMap((piece, i) => split(piece, i, evenStops(piece, sizeAt)));

  // An arc is meshed by its chords, so nothing else may come between the two.
  for (;;) {
    const curves = [...spans, ...[...lone].map((v) => line(vertices[v], vertices[v]))];
    const crowded = new Set<Curve>();
    forNearbyPairs(
      curves,
      (curve) => 4 * sagitta(curve),
      (i, j) => {
        // prettier-ignore
        const [arc, other] = sagitta(curves[i]) > sagitta(curves[j]) ? [curves[i], curves[j]] : [curves[j], curves[i]];
        if (sagitta(arc) > tolerance / 8 && crowds(arc, other)) crowded.add(arc);
      },
    );
    if (!crowded.size) return spans;
    spans = spans.flatMap((span) => (crowded.has(span) ? split(span, span.piece, [0.5]) : span));
  }
}

function crowds(arc: Curve, other: Curve): boolean {
  const [chord, otherChord] = [line(arc.a, arc.b), line(other.a, other.b)];
  const isShared = (p: Point): boolean =>
    [arc.a, arc.b].some((q) => distance(p, q) === 0) && [other.a, other.b].some((q) => distance(p, q) === 0);
  const clearance = 2 * (sagitta(arc) + sagitta(other));
  const near = (ends: Curve, target: Curve): boolean =>
    [ends.a, ends.b].some((p) => !isShared(p) && distanceToCurve(target, p) < clearance);
  const shared = [arc.a, arc.b].filter(isShared).length;
  if (shared === 2 || near(otherChord, chord) || near(chord, otherChord)) return true;
  return shared === 0 && intersections(chord, otherChord, 1e-6 * clearance).length > 0;
}

/** Parameters that split ∫ ds / size along a piece into equal parts of about 1. */
function evenStops(piece: Piece, sizeAt: SizeField): number[] {
  const length = curveLength(piece);
  const [ts, counts] = [[0], [0]];
  let size = sizeAt(...piece.a);
  for (let t = 0; t < 1;) {
    const dt = Math.min(1 - t, size / 4 / length);
    size = sizeAt(...pointAt(piece, t + dt / 2));
    ts.push((t = dt === 1 - t ? 1 : t + dt));
    counts.push(counts[counts.length - 1] + (dt * length) / size);
  }
  const total = counts[counts.length - 1];
  // A slit needs a node between its ends to open at.
  const parts = Math.max(piece.isCrack ? 2 : 1, Math.ceil(total - 0.2));
  let k = 1;
  return Array.from({ length: parts - 1 }, (_, i) => {
    const count = ((i + 1) * total) / parts;
    while (counts[k] < count) k++;
    return ts[k - 1] + ((ts[k] - ts[k - 1]) * (count - counts[k - 1])) / (counts[k] - counts[k - 1]);
  });
}
