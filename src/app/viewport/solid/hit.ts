import { Vector3 } from 'three';
import type { Feature, SolidOutline } from '../../../core/results/solid-outline';
import type { Projection } from './orbit';

/** A point on one of the triangles that are drawn. */
export interface Hit {
  /** The first of its three vertices. */
  readonly vertex: number;
  readonly shares: readonly number[];
  /** Towards the viewer, in pixels. */
  readonly depth: number;
}

/** The nearest triangle at a pixel. Looking at every one takes a millisecond or two, even for a large skin. */
export function hitAt(
  positions: Float32Array,
  { matrix: { elements: m } }: Projection,
  [x, y]: readonly number[],
): Hit | undefined {
  const along = (row: number, at: number): number =>
    m[row] * positions[at] + m[4 + row] * positions[at + 1] + m[8 + row] * positions[at + 2] + m[12 + row];
  let hit: Hit | undefined;
  for (let at = 0; at < positions.length; at += 9) {
    const ax = along(0, at) - x;
    const bx = along(0, at + 3) - x;
    const cx = along(0, at + 6) - x;
    if (Math.min(ax, bx, cx) > 0 || Math.max(ax, bx, cx) < 0) continue;
    const [ay, by, cy] = [along(1, at) - y, along(1, at + 3) - y, along(1, at + 6) - y];
    const areas = [bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx];
    const shares = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
    if (!shares.every((share) => share >= -1e-6)) continue;
    const depth = shares.reduce((sum, share, k) => sum + share * along(2, at + 3 * k), 0);
    if (!hit || depth > hit.depth) hit = { vertex: at / 3, shares, depth };
  }
  return hit;
}

/** How near a corner and an edge must be to the pointer, in pixels. */
const REACH = { point: 9, edge: 6 };

export interface Scene {
  readonly outline: SolidOutline;
  readonly projection: Projection;
  /** Of the triangles that are drawn, and the skin's triangle that each vertex is on. */
  readonly positions: Float32Array;
  readonly sources: readonly number[];
  isKept(node: number): boolean;
}

/** The corner, else the sharp edge, else the face at a pixel, or only one kind of them. A point may be any node. */
export function featureAt(
  scene: Scene,
  pixel: readonly number[],
  wanted: 'any' | Feature['kind'],
): Feature | undefined {
  const { outline, projection, positions, sources } = scene;
  const { display, creases, corners } = outline;
  const onScreen = (node: number): Vector3 =>
    new Vector3().fromArray(display.positions, 3 * node).sub(new Vector3(...projection.origin)).applyMatrix4(projection.matrix); // prettier-ignore
  const gap = ({ x, y }: Vector3): number => Math.hypot(x - pixel[0], y - pixel[1]);
  const nearestVisible = (points: readonly { index: number; at: Vector3 }[], reach: number): number | undefined =>
    points
      .filter(({ at }) => gap(at) <= reach)
      .sort((p, q) => gap(p.at) - gap(q.at))
      .slice(0, 8)
      .find(({ at }) => at.z > (hitAt(positions, projection, [at.x, at.y])?.depth ?? -Infinity) - 2)?.index;

  if (wanted === 'any' || wanted === 'point') {
    const index = nearestVisible(corners.filter(scene.isKept).map((index) => ({ index, at: onScreen(index) })), REACH.point); // prettier-ignore
    if (index !== undefined) return { kind: 'point', index };
  }
  if (wanted === 'any' || wanted === 'edge') {
    const feet = [...outline.ridges.keys()].filter((index) => scene.isKept(creases[2 * index])).map((index) => {
      const [a, b] = [onScreen(creases[2 * index]), onScreen(creases[2 * index + 1])];
      const t = ((pixel[0] - a.x) * (b.x - a.x) + (pixel[1] - a.y) * (b.y - a.y)) / ((b.x - a.x) ** 2 + (b.y - a.y) ** 2 || 1);
      return { index, at: a.lerp(b, Math.min(1, Math.max(0, t))) };
    }); // prettier-ignore
    const index = nearestVisible(feet, wanted === 'edge' ? 4 * REACH.edge : REACH.edge);
    if (index !== undefined) return { kind: 'edge', index };
  }
  const index = sources[hitAt(positions, projection, pixel)?.vertex ?? -1] ?? -1;
  if (index < 0 || wanted === 'edge') return undefined;
  if (wanted !== 'point') return { kind: wanted === 'body' ? 'body' : 'face', index };
  const nodes = [...display.triangles.subarray(3 * index, 3 * index + 3)];
  return {
    kind: 'point',
    index: nodes.reduce((best, node) => (gap(onScreen(node)) < gap(onScreen(best)) ? node : best)),
  };
}
