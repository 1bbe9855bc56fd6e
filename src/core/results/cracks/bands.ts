import type { DisplayMesh } from '../frame';

/** Material counts as cracked from this damage on. Diffuse damage beside a band mostly stays below it. */
export const CRACKED = 0.5;

/** A band is a crack once its damage has somewhere reached this. */
const OPENED = 0.75;

/** Damage that most of the body has is no crack, so it is measured from there. */
export function aboveBackground(damage: Float32Array): Float32Array {
  let sound = 0;
  for (let cell = 0; cell < damage.length; cell++) if (!damage[cell]) sound++;
  const background = 4 * sound > damage.length ? 0 : damage.toSorted()[damage.length >> 2];
  return background ? damage.map((value) => Math.max(0, (value - background) / (1 - background) || 0)) : damage;
}

/** Tells apart the cells of a band, in which damage itself is always nearly 1. */
export const ridgeWeight = (damage: number): number => Math.log(Math.max(1e-4, 1 - damage)) ** 2;

/** Cracked cells that hang together, numbered from 0. */
export interface Band {
  readonly cells: readonly number[];
  readonly centres: readonly (readonly number[])[];
  /** About the length of each one's sides. */
  readonly sizes: readonly number[];
  /** Those that share a node with each. */
  readonly neighbours: readonly (readonly number[])[];
  /** Whether each touches uncracked material. */
  readonly isRim: readonly boolean[];
  readonly rimNodes: ReadonlySet<number>;
  /** Whether each touches the outline of a plane body. */
  readonly isOuter: readonly boolean[];
}

/** Finds the bands of one display mesh. */
export class Bands {
  /** One node for all the copies that sections have of it, so that a band runs on from one material into the next. */
  private readonly welded: Int32Array;
  private readonly cellCounts: Int32Array;
  private readonly outer: Set<number>;

  constructor(private readonly display: DisplayMesh) {
    const { positions, cells, cellSections } = display;
    const welded = (this.welded = Int32Array.from({ length: positions.length / 3 }, (_, node) => node));
    if (cellSections.some((section) => section !== cellSections[0])) {
      const firsts = new Map<string, number>();
      for (const node of display.dimension === 2 ? display.outline : welded.keys()) {
        const key = positions.subarray(3 * node, 3 * node + 3).join();
        firsts.set(key, (welded[node] = firsts.get(key) ?? node));
      }
    }
    this.cellCounts = new Int32Array(welded.length);
    for (const node of cells.items) this.cellCounts[welded[node]]++;
    this.outer = new Set(display.outline.filter((node) => welded[node] === node));
    for (const node of display.outline) if (welded[node] !== node) this.outer.delete(welded[node]);
  }

  weldOf(node: number): number {
    return this.welded[node];
  }

  nodesOf(cell: number): number[] {
    const { starts, items } = this.display.cells;
    const nodes: number[] = [];
    for (let i = starts[cell]; i < starts[cell + 1]; i++) nodes.push(this.welded[items[i]]);
    return nodes;
  }

  find(damage: Float32Array): Band[] {
    const nodes = new Map<number, number[]>();
    const around = new Map<number, number[]>();
    for (let cell = 0; cell < damage.length; cell++) {
      if (!(damage[cell] >= CRACKED)) continue;
      const own = this.nodesOf(cell);
      nodes.set(cell, own);
      for (const node of own) if (!around.get(node)?.push(cell)) around.set(node, [cell]);
    }
    const numbers = new Map<number, number>();
    const bands: Band[] = [];
    for (const seed of nodes.keys()) {
      if (numbers.has(seed) || damage[seed] < OPENED) continue;
      numbers.set(seed, 0);
      const cells = [seed];
      const rimNodes = new Set<number>();
      const [neighbours, isRim]: [number[][], boolean[]] = [[], []];
      for (const cell of cells) {
        const own: number[] = [];
        for (const node of nodes.get(cell) ?? []) {
          const others = around.get(node) ?? [];
          if (others.length < this.cellCounts[node]) rimNodes.add(node);
          for (const other of others) {
            const number = numbers.get(other) ?? cells.push(other) - 1;
            numbers.set(other, number);
            if (other !== cell && !own.includes(number)) own.push(number);
          }
        }
        neighbours.push(own);
        isRim.push(nodes.get(cell)?.some((node) => rimNodes.has(node)) ?? false);
      }
      const extents = cells.map((cell) => this.extentOf(nodes.get(cell) ?? []));
      const isOuter = cells.map((cell) => nodes.get(cell)?.some((node) => this.outer.has(node)) ?? false);
      bands.push({ cells, neighbours, isRim, rimNodes, isOuter, centres: extents.map(([centre]) => centre), sizes: extents.map(([, size]) => size) }); // prettier-ignore
    }
    return bands;
  }

  private extentOf(nodes: readonly number[]): [centre: number[], size: number] {
    const { positions } = this.display;
    const centre = [0, 0, 0];
    for (const node of nodes) for (let k = 0; k < 3; k++) centre[k] += positions[3 * node + k] / nodes.length;
    let squares = 0;
    for (const node of nodes) for (let k = 0; k < 3; k++) squares += (positions[3 * node + k] - centre[k]) ** 2;
    return [centre, 1.6 * Math.sqrt(squares / nodes.length)];
  }
}
