import type { Boundary } from './boundary';

/**
 * The layout of a boundary's state: the displacement of each node, the tractions at the nodes of each element that has
 * any, so that they may jump between elements, and the reactions at the nodes of the mesh.
 */
export class Slots {
  size: number;
  /** Where each element's tractions start, or −1. */
  readonly tractions: Int32Array;
  readonly reactions = new Map<number, number>();

  constructor(
    private readonly boundary: Boundary,
    private readonly d: number,
  ) {
    this.size = d * boundary.positions.length;
    this.tractions = new Int32Array(boundary.elements.length).fill(-1);
  }

  /** These two make room for what they are asked for. */
  traction(element: number, local: number): number {
    if (this.tractions[element] < 0) this.tractions[element] = this.take(this.boundary.elements[element].nodes.length);
    return this.tractions[element] + this.d * local;
  }

  reaction(meshNode: number): number {
    const slot = this.reactions.get(meshNode) ?? this.take(1);
    this.reactions.set(meshNode, slot);
    return slot;
  }

  private take(vectors: number): number {
    return (this.size += this.d * vectors) - this.d * vectors;
  }
}

/** A sparse vector. */
export type Terms = Map<number, number>;

/** Adds a multiple of a direction to the entries from `first` on. */
export function addAlong(terms: Terms, first: number, direction: readonly number[], amount: number): void {
  direction.forEach((x, k) => x && amount && terms.set(first + k, (terms.get(first + k) ?? 0) + amount * x));
}
