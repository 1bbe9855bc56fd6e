import type { DisplayMesh } from '../../../core/results/frame';
import type { Extents } from './orbit';
import type { Clip } from './settings';
import { blendOf, emptyFigure, nodeBlend, Vertices, type Blend, type Figure } from './surface';

/** How far each node is beyond a clipping plane. The planes are fixed in the undeformed body, and move with it. */
export type Heights = Float64Array;

export function heightsOf(
  { positions }: DisplayMesh,
  [min, max]: Extents,
  clips: readonly (Clip | undefined)[],
): Heights[] {
  return clips.flatMap((clip, k) => {
    if (!clip) return [];
    const sign = clip.flipped ? -1 : 1;
    // A plane on the sides of cells is taken a hair into those that are kept.
    const level = min[k] + (clip.share - sign * 1.7e-6) * (max[k] - min[k]);
    return Float64Array.from({ length: positions.length / 3 }, (_, node) => sign * (positions[3 * node + k] - level));
  });
}

const heightAt = (heights: Heights, { nodes, weights }: Blend): number =>
  nodes.reduce((sum, node, i) => sum + weights[i] * heights[node], 0);

const crossing = (p: Blend, q: Blend, s: number, t: number): Blend => blendOf(p, q, s / (s - t));

/** What the planes leave of a triangle, or of a line. */
function kept(corners: readonly Blend[], planes: readonly Heights[]): readonly Blend[] {
  const isLine = corners.length === 2;
  return planes.reduce((rest, heights) => {
    const levels = rest.map((corner) => heightAt(heights, corner));
    return rest.flatMap((p, i) => {
      const next = (i + 1) % rest.length;
      const [s, t] = [levels[i], levels[next]];
      const crosses = s > 0 !== t > 0 && !(isLine && i);
      return [...(s > 0 ? [] : [p]), ...(crosses ? [crossing(p, rest[next], s, t)] : [])];
    });
  }, corners);
}

function addClipped(
  into: Vertices,
  corners: readonly Blend[],
  planes: readonly Heights[],
  cell = 0,
  source = -1,
): void {
  const rest = kept(corners, planes);
  if (rest.length === corners.length) for (const corner of rest) into.add(corner, cell, source);
  else for (let i = 2; i < rest.length; i++) for (const k of [0, i - 1, i]) into.add(rest[k], cell, source);
}

/** A triangle or a line on nodes. Most are wholly kept or wholly gone. */
function addOnNodes(into: Vertices, nodes: readonly number[], planes: readonly Heights[], cell = 0, source = -1): void {
  if (planes.some((heights) => nodes.every((node) => heights[node] > 0))) return;
  if (planes.some((heights) => nodes.some((node) => heights[node] > 0)))
    addClipped(into, nodes.map(nodeBlend), planes, cell, source);
  else for (const node of nodes) into.add(node, cell, source);
}

function clippedLines(pairs: Uint32Array, planes: readonly Heights[], into = new Vertices()): Vertices {
  for (let i = 0; i < pairs.length; i += 2) addOnNodes(into, [pairs[i], pairs[i + 1]], planes);
  return into;
}

export function clippedSkin(
  { triangles, triangleCells }: DisplayMesh,
  chosen: Iterable<number>,
  planes: readonly Heights[],
  into = new Vertices(),
): Vertices {
  for (const i of chosen)
    addOnNodes(into, [triangles[3 * i], triangles[3 * i + 1], triangles[3 * i + 2]], planes, triangleCells[i], i);
  return into;
}

/** The triangles around a solid cell. */
const hullOf = ({ hulls, elements, cells }: DisplayMesh, cell: number): number[][] =>
  hulls?.[elements[cell]]?.map((triangle) => triangle.map((a) => cells.items[cells.starts[cell] + a])) ?? [];

/** Where a plane passes through a triangle. */
function trace(nodes: readonly number[], heights: Heights): Blend[] {
  const ends: Blend[] = [];
  for (let i = 0; i < 3; i++) {
    const [a, b] = [nodes[i], nodes[(i + 1) % 3]];
    const share = heights[a] / (heights[a] - heights[b]);
    if (heights[a] > 0 !== heights[b] > 0) ends.push({ nodes: [a, b], weights: [1 - share, share] });
  }
  return ends;
}

/** Closes the cut through each cell with a fan of triangles, whose rim is the mesh on the cut. */
function addCuts(figure: Figure, display: DisplayMesh, cells: Iterable<number>, planes: readonly Heights[]): void {
  const { starts, items } = display.cells;
  for (const cell of planes.length ? cells : []) {
    for (const heights of planes) {
      let beyond = 0;
      for (let k = starts[cell]; k < starts[cell + 1]; k++) if (heights[items[k]] > 0) beyond++;
      if (!beyond || beyond === starts[cell + 1] - starts[cell]) continue;
      const others = planes.filter((other) => other !== heights);
      const rim = hullOf(display, cell).map((triangle) => trace(triangle, heights)).filter((ends) => ends.length); // prettier-ignore
      const shares = new Map<number, number>();
      for (const { nodes, weights } of ([] as Blend[]).concat(...rim))
        nodes.forEach((node, i) => shares.set(node, (shares.get(node) ?? 0) + weights[i] / (2 * rim.length)));
      const centre = { nodes: [...shares.keys()], weights: [...shares.values()] };
      for (const ends of rim) {
        addClipped(figure.triangles, [centre, ...ends], others, cell);
        addClipped(figure.edges, ends, others);
      }
    }
  }
}

/** The visible surface of any display mesh, and the cuts through it if it is a solid. */
export function clippedBody(display: DisplayMesh, planes: readonly Heights[]): Figure {
  const figure = emptyFigure();
  const { triangles, triangleCells } = display;
  clippedSkin(display, triangleCells.keys(), planes, figure.triangles);
  clippedLines(display.edges, planes, figure.edges);
  clippedLines(display.outline, planes, figure.outline);
  addCuts(figure, display, display.elements.keys(), planes);
  for (const heights of planes) {
    const others = planes.filter((other) => other !== heights);
    for (let i = 0; i < triangles.length; i += 3) {
      const ends = trace([triangles[i], triangles[i + 1], triangles[i + 2]], heights);
      if (ends.length) addClipped(figure.outline, ends, others);
    }
  }
  return figure;
}

/** Some cells of a solid, as a body of their own. */
export function clippedCells(display: DisplayMesh, cells: readonly number[], planes: readonly Heights[]): Figure {
  const figure = emptyFigure();
  for (const cell of cells)
    for (const triangle of hullOf(display, cell)) addOnNodes(figure.triangles, triangle, planes, cell);
  addCuts(figure, display, cells, planes);
  return figure;
}
