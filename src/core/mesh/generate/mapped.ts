import { distance, distanceToCurve, pointAt } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { InputError } from '../../../model/problem';
import { formatCount, formatPoint, quote } from '../../../model/wording';
import { arrange, PointSet, type Arrangement, type Piece } from './arrangement';
import { evenStops, fewestSides, type FixedStops } from './divide';
import { patchOf, type Patch } from './patch';
import { addVertex, meanOf, polygonQuality, sideKey, type PlaneMesh } from './plane-mesh';
import { MOST_TRIANGLES } from './refine';
import type { MeshRequest } from './request';
import type { SizeField } from './size-field';

/** A patch with the values of u, and of v, at which it has grid lines. */
export type Grid = Patch & { readonly lines: readonly (readonly number[])[] };

/** The position at s in direction k of a patch, and at `across` in the other. */
const place = (patch: Patch, k: number, s: number, across: number): Point =>
  k ? patch.at(across, s) : patch.at(s, across);

const MOST_ROUNDS = 20;

/**
 * Arranges a drawing so that a grid line runs through every vertex in or on a mapped region. Where a line leaves one
 * region it makes a vertex on the next, so this is repeated until nothing is added.
 */
export function arrangeWithPatches(
  request: MeshRequest,
  tolerance: number,
): { arrangement: Arrangement; patches: Grid[] } {
  const bare = request.mapped.map((mapping, i) => {
    const path = ['mesh', 'mapped', i];
    if (request.mapped.findIndex(({ region }) => region === mapping.region) < i)
      throw new InputError(path, `${quote(mapping.region)} is mapped twice. Remove one.`);
    return patchOf(request.geometry, mapping, path);
  });
  const points = [...request.points];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const arrangement = arrange({ ...request, points }, tolerance);
    const patches = bare.map((patch): Grid => {
      const inside = arrangement.vertices.map((p) => patch.inverse(p, tolerance)).filter((uv) => uv !== undefined);
      const lines = patch.lengths.map((length, k) => {
        const isApart = (s: number, t: number): boolean => (t - s) * length > 2 * tolerance;
        const stops = [0, ...inside.map((uv) => uv[k]).sort((s, t) => s - t)];
        return [0, ...stops.filter((s, i) => i && isApart(stops[i - 1], s) && isApart(s, 1)), 1];
      });
      return { ...patch, lines };
    });
    const ends = patches.flatMap((patch) =>
      patch.lines.flatMap((stops, k) => stops.flatMap((s) => [0, 1].map((across) => place(patch, k, s, across)))),
    );
    const missing = ends.filter((p) => arrangement.vertices.every((q) => distance(p, q) > 2 * tolerance));
    if (!missing.length) return { arrangement, patches };
    points.push(...missing);
  }
  throw new InputError(
    ['mesh', 'mapped'],
    'the lines of these grids never join up. Leave one of the regions unmapped.',
  );
}

/** What lies between two lines of a patch. It ends on a piece at either side. */
interface Strip {
  readonly patch: Grid;
  readonly k: number;
  readonly from: number;
  readonly to: number;
  readonly ends: readonly { piece: Piece; isReversed: boolean }[];
}

function stripsOf(patch: Grid, k: number, pieces: readonly Piece[]): Strip[] {
  const own = pieces.filter(({ loops }) => loops.some(({ region }) => region === patch.region));
  return patch.lines[k].slice(1).map((to, i) => {
    const from = patch.lines[k][i];
    const ends = [0, 1].map((across) => {
      const [start, middle] = [from, (from + to) / 2].map((s) => place(patch, k, s, across));
      const piece = own.reduce((p, q) =>
        distance(pointAt(q, 0.5), middle) < distance(pointAt(p, 0.5), middle) ? q : p,
      );
      return { piece, isReversed: distance(piece.a, start) > distance(piece.b, start) };
    });
    return { patch, k, from, to, ends };
  });
}

interface Spacing {
  readonly sizeAt: SizeField;
  /** How many times larger than those asked for the cells are to be. */
  readonly scale: number;
  /** The most that a side turns along an arc. */
  readonly turn: number;
}

/** At how many places across a strip the size is looked up. */
const SAMPLES = 24;

/** Where to divide strips that continue one another. A strip maps to whether it runs against the first. */
function divideRun(run: ReadonlyMap<Strip, boolean>, { sizeAt, scale, turn }: Spacing): number[] {
  const pieces = [...run.keys()].flatMap(({ ends }) => ends.map(({ piece }) => piece));
  const fewest = Math.max(...pieces.map(fewestSides));
  const asked = [...run.keys()].flatMap(({ patch, k, from, to }) =>
    patch.divisions ? (patch.divisions[k] * (to - from)) / scale : [],
  );
  if (asked.length) return evenStops(() => 1, Math.max(fewest, ...asked.map(Math.round)));
  const stepAt = (t: number): number => {
    let least = Math.min(...pieces.map(({ sweep }) => turn / Math.abs(sweep)));
    for (const [{ patch, k, from, to }, isReversed] of run) {
      const s = from + (isReversed ? 1 - t : t) * (to - from);
      const ds = (s < (from + to) / 2 ? 0.01 : -0.01) * (to - from);
      for (let i = 0; i <= SAMPLES; i++) {
        const p = place(patch, k, s, i / SAMPLES);
        least = Math.min(least, sizeAt(...p) / (100 * distance(p, place(patch, k, s + ds, i / SAMPLES))));
      }
    }
    return least;
  };
  return evenStops(stepAt, fewest);
}

/** Fills in the lines of each grid, so that neighbours match along the pieces that they share. */
export function planGrids(
  patches: readonly Grid[],
  pieces: readonly Piece[],
  spacing: Spacing,
): { grids: Grid[]; fixed: FixedStops } {
  const byPatch = patches.map((patch) => [0, 1].map((k) => stripsOf(patch, k, pieces)));
  const all = byPatch.flat(2);
  const [stopsOf, fixed] = [new Map<Strip, number[]>(), new Map<Piece, number[]>()];
  const turned = (stops: number[], isReversed: boolean): number[] =>
    isReversed ? stops.map((t) => 1 - t).reverse() : stops;
  for (const first of all) {
    if (stopsOf.has(first)) continue;
    const run = new Map([[first, false]]);
    for (const [strip, isReversed] of run) {
      for (const end of strip.ends) {
        for (const other of all.filter((candidate) => !run.has(candidate))) {
          const shared = other.ends.find(({ piece }) => piece === end.piece);
          if (shared) run.set(other, isReversed !== (end.isReversed !== shared.isReversed));
        }
      }
    }
    const stops = divideRun(run, spacing);
    for (const [strip, isReversed] of run) {
      stopsOf.set(strip, turned(stops, isReversed));
      for (const end of strip.ends) fixed.set(end.piece, turned(stops, isReversed !== end.isReversed));
    }
  }
  const linesOf = (strips: Strip[]): number[] => [
    0,
    ...strips.flatMap((strip) => [
      ...(stopsOf.get(strip) ?? []).map((t) => strip.from + t * (strip.to - strip.from)),
      strip.to,
    ]),
  ];
  const grids = patches.map((patch, p) => ({ ...patch, lines: byPatch[p].map(linesOf) }));
  for (const { lines, path } of grids) {
    if (2 * spacing.scale ** 2 * (lines[0].length - 1) * (lines[1].length - 1) > MOST_TRIANGLES)
      throw new InputError(
        path,
        `this grid would have more than ${formatCount(MOST_TRIANGLES / 2)} cells. Make it coarser.`,
      );
  }
  return { grids, fixed };
}

/** Adds the cells of the grids to a mesh of the other regions. */
export function addGrids(mesh: PlaneMesh, grids: readonly Grid[], pieces: readonly Piece[], tolerance: number): void {
  if (!grids.length) return;
  const [rim, vertices] = [new PointSet(2 * tolerance), new Map<number, number>()];
  for (const v of mesh.pinned) vertices.set(rim.add([mesh.x[v], mesh.y[v]]), v);
  const shared = (p: Point): number => {
    const key = rim.add(p);
    const v = vertices.get(key) ?? addVertex(mesh, p);
    vertices.set(key, v);
    return v;
  };
  for (const grid of grids) {
    const [us, vs] = grid.lines;
    const nodes = us.map((u) =>
      vs.map((v) => (u % 1 && v % 1 ? addVertex(mesh, grid.at(u, v)) : shared(grid.at(u, v)))),
    );
    for (const v of nodes.flat()) mesh.pinned.add(v);
    for (let i = 1; i < us.length; i++) {
      for (let j = 1; j < vs.length; j++) {
        const cell = [nodes[i - 1][j - 1], nodes[i][j - 1], nodes[i][j], nodes[i - 1][j]];
        if (polygonQuality(mesh, cell) <= 0) refuse(grid, 'folds over', meanOf(mesh, cell));
        mesh.polygons.push(cell);
        mesh.regions.push(grid.region);
      }
    }
    for (const piece of pieces) follow(mesh, grid, nodes, piece, tolerance);
  }
}

function refuse({ path, name }: Grid, cause: string, at: Point): never {
  throw new InputError(
    path,
    `the grid of ${quote(name)} ${cause} at ${formatPoint(at)}. Split the region there, or leave it unmapped.`,
    at,
  );
}

/** Notes the sides of a grid that lie on a piece. A crack or a loaded line inside it has to run along a grid line. */
function follow(mesh: PlaneMesh, grid: Grid, nodes: number[][], piece: Piece, tolerance: number): void {
  const middle = pointAt(piece, 0.5);
  if (!grid.inverse(middle, tolerance)) return;
  const indexOf = (stops: readonly number[], s = 0): number =>
    stops.reduce((best, t, i) => (Math.abs(t - s) < Math.abs(stops[best] - s) ? i : best), 0);
  const [from, to] = [piece.a, piece.b].map((p) =>
    grid.lines.map((stops, k) => indexOf(stops, grid.inverse(p, tolerance)?.[k])),
  );
  const [di, dj] = [to[0] - from[0], to[1] - from[1]];
  const chain = Array.from({ length: Math.abs(di + dj) + 1 }, (_, n) => nodes[from[0] + n * Math.sign(di)]?.[from[1] + n * Math.sign(dj)]); // prettier-ignore
  if ((di && dj) || chain.some((v) => distanceToCurve(piece, [mesh.x[v], mesh.y[v]]) > 4 * tolerance))
    refuse(grid, 'cannot follow the line', middle);
  chain.slice(1).forEach((v, n) => mesh.pieces.set(sideKey(chain[n], v), piece));
}
