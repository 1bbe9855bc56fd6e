import Flatbush from 'flatbush';
import { dot } from '../../../linalg/vector';
import { nodePosition, type Mesh } from '../../../mesh/mesh';
import { topologyOf } from '../../../mesh/topology';
import { cross, minus, scaled, unit, type Vector } from '../../../mesh/vectors';
import { boundsOfNodes } from './node-cloud';

/** A piece of the boundary: a segment or a triangle. */
interface Wall {
  /** Of the whole side that it is a piece of. */
  readonly nodes: readonly number[];
  readonly corners: readonly Vector[];
  /** Outward. */
  readonly normal: Vector;
  readonly size: number;
}

const GRAZING = 1e-9;
/** A point on the boundary is tested from this share of the way to the middle of its cell. */
const NUDGE = 1e-4;

export const nudged = (position: Vector, centre: Vector): number[] =>
  position.map((x, k) => x + NUDGE * (centre[k] - x));

/** Whether a node, given by its place in a list, is hidden from a point inside the body. */
export type Shadow = (index: number, point: Vector) => boolean;

/** The visibility criterion (Belytschko, Lu and Gu 1994): a line of sight must not leave the body and come back in. */
export class Visibility {
  private readonly walls: Wall[];
  private readonly index: Flatbush;

  constructor(private readonly mesh: Mesh) {
    const topology = topologyOf(mesh);
    const pieces = topology.boundary().flatMap((facet) => {
      const { shape, nodes } = topology.facetCell(facet);
      const chain = [0, ...[...nodes.keys()].slice(2), 1];
      const local = shape.triangles ?? chain.slice(1).map((a, i) => [chain[i], a]);
      return local.map((piece) => ({ nodes, piece: piece.map((a) => nodes[a]) }));
    });
    this.index = new Flatbush(pieces.length);
    this.walls = pieces.map(({ nodes, piece }) => {
      const [low, high] = boundsOfNodes(mesh, piece);
      this.index.add(low[0], low[1], high[0], high[1]);
      const corners = piece.map((node) => nodePosition(mesh, node));
      const along = minus(corners[1], corners[0]);
      const normal = corners[2] ? cross(along, minus(corners[2], corners[0])) : [along[1], -along[0]];
      return { nodes, corners, normal: unit(normal), size: Math.hypot(...along) };
    });
    this.index.finish();
  }

  /** For some nodes and the points of a cell. There is none where nothing can come between them. */
  shadow(nodes: readonly number[], cellNodes: readonly number[]): Shadow | undefined {
    const { mesh } = this;
    const [low, high] = boundsOfNodes(mesh, [...nodes, ...cellNodes]);
    const near = this.index.search(low[0], low[1], high[0], high[1]).map((wall) => this.walls[wall]);
    if (!near.length) return undefined;
    const sources = nodes.map((node) => this.sourceOf(node, near));
    const facing = nodes.map((node, i) =>
      near.filter((wall) => heightAbove(wall, sources[i]) > GRAZING * wall.size && !wall.nodes.includes(node)),
    );
    if (!facing.some(({ length }) => length)) return undefined;
    return (i, point) => facing[i].length > 0 && this.hides(facing[i], sources[i], point);
  }

  /** A node on one face of a slit touches the other too, and so looks from just inside its own. */
  private sourceOf(node: number, near: readonly Wall[]): Vector {
    const position = nodePosition(this.mesh, node);
    const touches = (wall: Wall): boolean =>
      Math.abs(heightAbove(wall, position)) <= this.mesh.tolerance && margin(wall, position) > -NUDGE;
    if (!near.some((wall) => touches(wall) && !wall.nodes.includes(node))) return position;
    const own = near.filter((wall) => wall.nodes.includes(node));
    const step = NUDGE * Math.min(...own.map(({ size }) => size));
    return own.reduce((at, { normal }) => minus(at, scaled(normal, step)), position);
  }

  private hides(walls: readonly Wall[], source: Vector, point: Vector): boolean {
    let grazed = 0;
    for (const wall of walls) {
      const depth = -heightAbove(wall, point);
      if (depth <= 0) continue;
      const height = heightAbove(wall, source);
      const inside = margin(wall, source.map((x, k) => x + (height / (height + depth)) * (point[k] - x))); // prettier-ignore
      if (inside < -GRAZING) continue;
      // A line past a corner touches one wall. One through the joint of two walls touches both.
      if (inside > GRAZING || ++grazed > 1) return true;
    }
    return false;
  }
}

function heightAbove({ corners: [origin], normal }: Wall, point: Vector): number {
  let height = 0;
  for (let k = 0; k < normal.length; k++) height += normal[k] * (point[k] - origin[k]);
  return height;
}

/** The least barycentric coordinate of a point on the plane of a wall. */
function margin({ corners: [a, b, c], normal }: Wall, point: Vector): number {
  const [side, arm] = [minus(b, a), minus(point, a)];
  if (!c) {
    const t = dot(arm, side) / dot(side, side);
    return Math.min(t, 1 - t);
  }
  const other = minus(c, a);
  const area = dot(cross(side, other), normal);
  const [s, t] = [dot(cross(arm, other), normal) / area, dot(cross(side, arm), normal) / area];
  return Math.min(s, t, 1 - s - t);
}
