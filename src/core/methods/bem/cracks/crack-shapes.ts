import { dot } from '../../../linalg/vector';
import { apart, between, meanOf, minus, type Vector } from '../../../mesh/vectors';
import type { Crack } from '../../../results/frame';
import type { Body } from '../body';
import { inSpace } from '../integrals/mesh-panels';
import type { CellPoint, CrackCell } from './cell';
import type { Piece } from './tip';

/** The opening, the sliding, the two tractions and the displacement. Sliding has a sign only in the plane. */
function valuesAt({ problem: { medium } }: Body, { probe, state }: CellPoint): number[] {
  const { normal } = state;
  const parts = [state.opening(), medium.apply(medium.stress(state.elastic), normal)].flatMap((v) => {
    const across = dot(v, normal);
    return [
      across,
      medium.d === 2 ? v[0] * normal[1] - v[1] * normal[0] : Math.sqrt(Math.max(0, dot(v, v) - across * across)),
    ];
  });
  return [...parts, ...inSpace([...probe.read().subarray(0, medium.d)])];
}

function crackOf(positions: readonly Vector[], values: readonly Vector[]): Crack {
  const [openings, slidings, tractions, shears] = [0, 1, 2, 3].map((i) => Float32Array.from(values, (own) => own[i]));
  return {
    positions: Float64Array.from(positions.flat()),
    displacements: Float32Array.from(values.flatMap((own) => own.slice(4))),
    openings: openings.map((opening) => Math.max(0, opening)),
    slidings,
    tractions,
    shears,
  };
}

/** A line through the ends of its pieces, which each take the mean of the cells that meet there. */
export function crackLine(body: Body, pieces: readonly Piece[], hasTip: boolean): Crack {
  const ends = pieces.map(({ cell, from }) => {
    const [first, second = first] = cell.points.map((point) => valuesAt(body, point));
    const [near, far] = cell.points.map(({ probe }) => apart(probe.position, from));
    const beyond = far ? near / (far - near) : 0;
    return [between(first, second, -beyond), between(first, second, 1 + beyond)];
  });
  const values = [
    ends[0][0],
    ...ends.map(([, end], i) => (i + 1 < ends.length ? between(end, ends[i + 1][0], 1 / 2) : end)),
  ];
  if (hasTip) values[ends.length].fill(0, 0, 2);
  return crackOf([pieces[0].from, ...pieces.map(({ to }) => to)], values);
}

/** Where a surface cuts a cell: the corners of a polygon in order, each with a name that its neighbours share. */
export type Cut = readonly { readonly name: string; readonly position: Vector }[];

/** A surface of the polygons of some cells. Each is a fan about its middle, which has the cell's own values. */
export function crackSurface(body: Body, parts: readonly { cell: CrackCell; cut: Cut }[]): Crack {
  const points = new Map<string, { index: number; position: Vector; values: Vector[] }>();
  const indexOf = (name: string, position: Vector, values: Vector): number => {
    const point = points.get(name) ?? { index: points.size, position, values: [] };
    points.set(name, point);
    point.values.push(values);
    return point.index;
  };
  const triangles = parts.flatMap(({ cell, cut }, c) => {
    const centre = meanOf(cut.map(({ position }) => position));
    const gap = ({ probe }: CellPoint): number => apart(probe.position, centre);
    const values = valuesAt(body, cell.points.reduce((a, b) => (gap(b) < gap(a) ? b : a))); // prettier-ignore
    const middle = indexOf(`cell ${c}`, centre, values);
    const corners = cut.map(({ name, position }) => indexOf(name, position, values));
    return corners.length < 3
      ? []
      : corners.flatMap((corner, i) => [middle, corner, corners[(i + 1) % corners.length]]);
  });
  const all = [...points.values()];
  return {
    ...crackOf(
      all.map(({ position }) => position),
      all.map(({ values }) => meanOf(values)),
    ),
    triangles: Uint32Array.from(triangles),
  };
}

/** The lines that the cuts of some cells of a plane mesh join up to. */
export function crackLines(body: Body, parts: readonly { cell: CrackCell; cut: Cut }[]): Crack[] {
  const left = new Map(
    parts.flatMap(({ cell, cut }) => {
      if (cut.length < 2) return [];
      const { normal } = cell.points[0].state;
      const [from, to] =
        dot(minus(cut[1].position, cut[0].position), [normal[1], -normal[0], 0]) > 0 ? cut : cut.toReversed();
      return [[from.name, { cell, from: from.position, to: to.position, next: to.name }] as const];
    }),
  );
  const inner = new Set([...left.values()].map(({ next }) => next));
  const starts = [...left.keys()].sort((a, b) => Number(inner.has(a)) - Number(inner.has(b)));
  return starts.flatMap((start) => {
    const pieces: Piece[] = [];
    for (let name = start, piece = left.get(name); piece; piece = left.get((name = piece.next))) {
      pieces.push(piece);
      left.delete(name);
    }
    return pieces.length ? crackLine(body, pieces, false) : [];
  });
}
