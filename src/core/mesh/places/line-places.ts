import { positionsOf, type Locus, type Place } from '../../../model/place';
import type { Path } from '../../../model/problem';
import { dot } from '../../linalg/vector';
import { nodeCount, nodePosition, type Mesh } from '../mesh';
import { apart, between, footOnSegment, minus, type Vector } from '../vectors';
import { distinct, type Candidates, type Selection, type Selector } from './selection';
import type { Site } from './sites';

/** From where to where along a straight piece, as shares of its length. */
export type Span = readonly [from: number, to: number];

export const shareAlong = (a: Vector, b: Vector, p: Vector): number => dot(minus(p, a), minus(b, a)) / apart(a, b) ** 2;

/** The positions of a place, with as many coordinates as the mesh. A box that has no z has no end along it. */
export function cornersOfPlace(place: Place, dimension: number): number[][] {
  const isBox = typeof place === 'object' && place.box;
  return positionsOf(place).map(([x, y, z], i) =>
    [x, y, z ?? (isBox ? (i ? Infinity : -Infinity) : 0)].slice(0, dimension),
  );
}

/** The part of the piece from a to b that lies on a segment or in a box, if that is more than a point. */
export function spanIn(place: Place, a: Vector, b: Vector, tolerance: number): Span | undefined {
  if (typeof place === 'string' || !(place.box ?? place.segment)) return undefined;
  const [p, q] = cornersOfPlace(place, a.length);
  let [from, to] = [0, 1];
  const keep = (s: number, t: number): void => {
    [from, to] = [Math.max(from, Math.min(s, t)), Math.min(to, Math.max(s, t))];
  };
  if (place.segment) {
    keep(shareAlong(a, b, p), shareAlong(a, b, q));
    const ends = [from, to].map((t) => between(a, b, t));
    if (ends.some((end) => apart(end, footOnSegment(p, q, end)) > tolerance)) return undefined;
  } else {
    for (let k = 0; k < a.length; k++) {
      const [low, high] = [Math.min(p[k], q[k]), Math.max(p[k], q[k])];
      if (Math.abs(b[k] - a[k]) > tolerance) keep((low - a[k]) / (b[k] - a[k]), (high - a[k]) / (b[k] - a[k]));
      else if (a[k] < low - tolerance || a[k] > high + tolerance) return undefined;
    }
  }
  return (to - from) * apart(a, b) > 2 * tolerance ? [from, to] : undefined;
}

const endsOf = (mesh: Mesh, cell: number): number[][] => mesh.cells[cell].nodes.map((node) => nodePosition(mesh, node));

function ofSpans(mesh: Mesh, spans: readonly (readonly [cell: number, span: Span])[]): Selection | undefined {
  if (!spans.length) return undefined;
  const held = spans.map(([cell, span]) => {
    const [a, b] = endsOf(mesh, cell);
    return mesh.cells[cell].nodes.filter((_, end) => Math.abs(span[end] - end) * apart(a, b) <= 2 * mesh.tolerance);
  });
  const sites = (): Site[] =>
    spans.flatMap(([cell, [from, to]]) => {
      const [a, b] = endsOf(mesh, cell);
      return mesh.cells[cell].shape.domain.sampling.map(({ xi: [r], weight }) => {
        const t = from + ((to - from) * (r + 1)) / 2;
        return { cell, xi: [2 * t - 1], position: between(a, b, t), weight: (weight * (to - from) * apart(a, b)) / 2 };
      });
    });
  return {
    dimension: 1,
    cells: spans.flatMap(([cell], i) => (held[i].length === 2 ? cell : [])),
    nodes: distinct(held.flat()),
    sites,
  };
}

/** What a place is on a mesh of lines. */
export function lineCandidates(selector: Selector, place: Place, locus: Locus, path: Path): Candidates {
  const { mesh } = selector;
  const { tolerance } = mesh;
  if (locus.kind === 'group') {
    const selection = ofSpans(
      mesh,
      selector.group(locus.name, path).cells.map((cell) => [cell, [0, 1]]),
    );
    return [() => selection, () => selector.ofNodes(selection?.nodes)];
  }
  const [p, q = p] = cornersOfPlace(place, mesh.dimension);
  if (!p) return [];
  const gap =
    typeof place === 'object' && place.box
      ? (at: Vector): number =>
          Math.max(...at.map((x, k) => Math.max(Math.min(p[k], q[k]) - x, x - Math.max(p[k], q[k]))))
      : (at: Vector): number => apart(at, footOnSegment(p, q, at));
  const spans = (): [number, Span][] =>
    mesh.cells.flatMap((_, cell): [number, Span][] => {
      const [a, b] = endsOf(mesh, cell);
      const span = spanIn(place, a, b, tolerance);
      return span ? [[cell, span]] : [];
    });
  const within = (): Site[] =>
    mesh.cells.flatMap((_, cell) => {
      const [a, b] = endsOf(mesh, cell);
      return apart(p, footOnSegment(a, b, p)) <= tolerance
        ? { cell, xi: [2 * shareAlong(a, b, p) - 1], position: p, weight: 1 }
        : [];
    });
  const nodes = Array.from({ length: nodeCount(mesh) }, (_, node) => node);
  return [
    () => ofSpans(mesh, spans()),
    () => selector.ofNodes(nodes.filter((node) => gap(nodePosition(mesh, node)) <= tolerance)),
    () => (p === q ? selector.ofSites(0, [], within().slice(0, 1)) : undefined),
  ];
}
