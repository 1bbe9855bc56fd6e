/** A binary heap of vertices, largest gain first, in which a vertex's gain can change. */
export class GainQueue {
  size = 0;
  private readonly heap: Int32Array;
  private readonly slots: Int32Array;
  private readonly gains: Int32Array;

  constructor(capacity: number) {
    this.heap = new Int32Array(capacity);
    this.slots = new Int32Array(capacity).fill(-1);
    this.gains = new Int32Array(capacity);
  }

  push(v: number, gain: number): void {
    this.gains[v] = gain;
    this.rise(v, this.size++);
  }

  raise(v: number, by: number): void {
    if (this.slots[v] < 0) return;
    this.gains[v] += by;
    this.rise(v, this.slots[v]);
  }

  pop(): number {
    const { heap, slots, gains } = this;
    const top = heap[0];
    const last = heap[--this.size];
    let slot = 0;
    for (let child = 1; child < this.size; child = 2 * slot + 1) {
      if (child + 1 < this.size && gains[heap[child + 1]] > gains[heap[child]]) child++;
      if (gains[heap[child]] <= gains[last]) break;
      slots[(heap[slot] = heap[child])] = slot;
      slot = child;
    }
    slots[(heap[slot] = last)] = slot;
    slots[top] = -1;
    return top;
  }

  clear(): void {
    while (this.size > 0) this.slots[this.heap[--this.size]] = -1;
  }

  private rise(v: number, slot: number): void {
    const { heap, slots, gains } = this;
    for (let up = (slot - 1) >> 1; slot > 0 && gains[heap[up]] <= gains[v]; up = (slot - 1) >> 1) {
      slots[(heap[slot] = heap[up])] = slot;
      slot = up;
    }
    slots[(heap[slot] = v)] = slot;
  }
}
