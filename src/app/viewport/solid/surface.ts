import type { DisplayMesh } from '../../../core/results/frame';

/** A point of the body as a blend of display nodes, so that it can follow any displacement and take any field. */
export interface Blend {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

export const nodeBlend = (node: number): Blend => ({ nodes: [node], weights: [1] });

/** The point at a share of the way from p to q. */
export const blendOf = (p: Blend, q: Blend, share: number): Blend => ({
  nodes: p.nodes.concat(q.nodes),
  weights: p.weights.map((weight) => weight * (1 - share)).concat(q.weights.map((weight) => weight * share)),
});

/** The vertices of triangles or of lines, three or two at a time. They are worked out once and drawn at every step. */
export class Vertices {
  private readonly ends: number[] = [];
  private readonly nodes: number[] = [];
  private readonly weights: number[] = [];
  private readonly cells: number[] = [];
  /** About the y axis, for a revolved body. */
  private readonly angles: number[] = [];
  /** The display's triangle that each vertex is on, or −1. */
  readonly sources: number[] = [];

  get count(): number {
    return this.ends.length;
  }

  add(at: Blend | number, cell = 0, source = -1, angle = 0): void {
    if (typeof at === 'number') {
      this.nodes.push(at);
      this.weights.push(1);
    } else {
      for (const node of at.nodes) this.nodes.push(node);
      for (const weight of at.weights) this.weights.push(weight);
    }
    this.ends.push(this.nodes.length);
    this.cells.push(cell);
    this.sources.push(source);
    this.angles.push(angle);
  }

  /** From `origin`, moved by `scale` times the displacements. */
  positions(
    { positions, dimension }: DisplayMesh,
    origin: readonly number[],
    displacements?: Float32Array,
    scale = 0,
  ): Float32Array {
    const { ends, nodes, weights, angles } = this;
    const result = new Float32Array(3 * ends.length);
    const p = new Float64Array(3);
    for (let v = 0, at = 0; v < ends.length; v++) {
      for (p.fill(0); at < ends[v]; at++) {
        for (let k = 0; k < 3; k++) {
          const moved = displacements && k < dimension ? scale * displacements[dimension * nodes[at] + k] : 0;
          p[k] += weights[at] * (positions[3 * nodes[at] + k] + moved);
        }
      }
      if (angles[v]) [p[0], p[2]] = [p[0] * Math.cos(angles[v]), -p[0] * Math.sin(angles[v])];
      for (let k = 0; k < 3; k++) result[3 * v + k] = p[k] - origin[k];
    }
    return result;
  }

  values(values: ArrayLike<number>, on: 'nodes' | 'cells'): Float32Array {
    const { ends, nodes, weights, cells } = this;
    if (on === 'cells') return Float32Array.from(cells, (cell) => values[cell]);
    const result = new Float32Array(ends.length);
    for (let v = 0, at = 0; v < ends.length; v++)
      for (; at < ends[v]; at++) result[v] += weights[at] * values[nodes[at]];
    return result;
  }
}

/** All that is drawn of a body. */
export interface Figure {
  readonly triangles: Vertices;
  readonly edges: Vertices;
  readonly outline: Vertices;
}

export const emptyFigure = (): Figure => ({
  triangles: new Vertices(),
  edges: new Vertices(),
  outline: new Vertices(),
});
