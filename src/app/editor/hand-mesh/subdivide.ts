import { ELEMENTS } from '../../../model/elements';
import type { Model } from '../../../model/model';
import type { Path } from '../../../model/problem';
import { refuseEdit } from '../drawing/parts';
import { tidyPoint } from '../drawing/vectors';
import { cellsOf, cornersOf, isPlaneCell, meshOfModel, sideKey, sidesOf, withCells, type HeldCell } from './cells';

/** The corners of the cells that fill one whose sides have these new nodes in their middles. */
function children(corners: number[], middles: (number | undefined)[], centre: () => number): number[][] {
  const n = corners.length;
  const count = middles.filter((middle) => middle !== undefined).length;
  // Turned so that the first side is split and, unless all are, the last is not.
  const first = Math.max(0, middles.findIndex((middle, i) => middle !== undefined && middles.at(i - 1) === undefined)); // prettier-ignore
  const [a, b, c, d] = corners.map((_, i) => corners[(first + i) % n]);
  const [p, q, r, s] = corners.map((_, i) => middles[(first + i) % n] ?? -1);
  // prettier-ignore
  if (n === 3) return [[[a, p, c], [p, b, c]], [[p, b, q], [a, p, q], [a, q, c]], [[a, p, r], [p, b, q], [r, q, c], [p, q, r]]][count - 1];
  if (count === 1) return [[a, p, d], [p, b, c], [p, c, d]]; // prettier-ignore
  if (count === 2 && r >= 0) return [[a, p, r, d], [p, b, c, r]]; // prettier-ignore
  if (count === 3) return [[a, p, r, d], [p, b, q], [q, c, r], [p, q, r]]; // prettier-ignore
  const o = centre();
  if (count === 2) return [[a, p, o], [p, b, q, o], [q, c, o], [c, d, o], [d, a, o]]; // prettier-ignore
  return [[a, p, o, s], [p, b, q, o], [o, q, c, r], [s, o, r, d]]; // prettier-ignore
}

/** Splits cells in four, and their neighbours as far as is needed for all sides to match. No paths mean all cells. */
export function subdivide(model: Model, paths: readonly Path[]): Model {
  const mesh = meshOfModel(model);
  const all = cellsOf(mesh);
  const odd = all.find(({ element }) => ELEMENTS[element].dimension > 2 || /^tri1\d/.test(element));
  if (odd) refuseEdit(`A mesh of ${odd.element} cells cannot be subdivided.`);
  const keys = new Set(paths.map((path) => path.join()));
  const body = all.filter(isPlaneCell);
  const nodes = [...mesh.nodes];
  const blend = (from: readonly number[], weights: readonly number[]): number => {
    const [x, y] = tidyPoint(
      [0, 1].map((k) => from.reduce((sum, node, i) => sum + weights[i] * (nodes[node][k] ?? 0), 0)),
    );
    const z = nodes[from[0]][2];
    return nodes.push(z === undefined ? [x, y] : [x, y, z]) - 1;
  };

  /** The middle node of each quadratic side, and the node that splits each side that is split. */
  const middles = new Map(body.flatMap(sidesOf).map(([a, b, middle]) => [sideKey(a, b), middle]));
  const splits = new Map<number, number>();
  for (const [a, b, middle] of body.filter(({ path }) => !keys.size || keys.has(path.join())).flatMap(sidesOf)) {
    if (splits.has(sideKey(a, b))) continue;
    splits.set(sideKey(a, b), middle ?? blend([a, b], [0.5, 0.5]));
    if (middle === undefined) continue;
    // The halves stay on the side's parabola.
    middles.set(sideKey(a, middle), blend([a, middle, b], [3 / 8, 3 / 4, -1 / 8]));
    middles.set(sideKey(middle, b), blend([b, middle, a], [3 / 8, 3 / 4, -1 / 8]));
  }
  const middleOf = (a: number, b: number): number => {
    const middle = middles.get(sideKey(a, b)) ?? blend([a, b], [0.5, 0.5]);
    middles.set(sideKey(a, b), middle);
    return middle;
  };

  const cells = all.flatMap((cell): HeldCell[] => {
    const { groups, nodes: own } = cell;
    if (!isPlaneCell(cell)) {
      const split = own.length > 1 ? splits.get(sideKey(own[0], own[1])) : undefined;
      return split === undefined
        ? [cell]
        : [0, 1].map((end) => ({ element: 'line2', groups, nodes: [own[end], split] }));
    }
    const cut = sidesOf(cell).map(([a, b]) => splits.get(sideKey(a, b)));
    if (cut.every((node) => node === undefined)) return [cell];
    const isQuadratic = own.length > 4;
    const weights = isQuadratic ? [...Array(4).fill(-0.25), ...Array(4).fill(0.5)] : Array(4).fill(0.25);
    return children(cornersOf(cell), cut, () => own.at(8) ?? blend(own, weights)).map((corners) => ({
      element: corners.length === 3 ? (isQuadratic ? 'tri6' : 'tri3') : isQuadratic ? 'quad8' : 'quad4',
      groups,
      nodes: isQuadratic
        ? [...corners, ...corners.map((a, i) => middleOf(a, corners[(i + 1) % corners.length]))]
        : corners,
    }));
  });
  return withCells(model, nodes, cells);
}
