import binary from './binary.js';

type Range = [from: number, to: number];

/** The functions of assembly/index.ts, which describes them. */
export interface Kernels {
  tabulateColumns(table: number, panel: number, remainder: number, order: number, pivots: number): void;
  addEntries(panel: number, values: number, sources: number, targets: number, from: number, to: number): void;
  compareEntries(a: number, first: number, b: number, second: number, from: number, to: number): number;
  extendAdd(table: number, remainder: number, rows: number, order: number): void;
  eliminate(lower: number, upper: number, order: number, pivots: number, tiny: number, work: number): number;
  factoriseDense(matrix: number, order: number, from: number, to: number, pivots: number, work: number): void;
  substituteDense(matrix: number, order: number, pivots: number, vectors: number, count: number): void;
  multiplyDense(matrix: number, rows: number, columns: number, x: number, y: number): void;
  subtractProduct(matrix: number, stride: number, ...ranges: [...Range, ...Range, ...Range, work: number]): void;
  integrateKelvin(
    points: number,
    count: number,
    nodes: number,
    d: number,
    rows: number,
    setting: number,
    G: number,
    H: number,
    isFirst: boolean,
    work: number,
  ): void;
  substituteForward(panel: number, rows: number, order: number, pivots: number, x: number, work: number): void;
  substituteBackward(panel: number, rows: number, order: number, pivots: number, x: number, work: number): void;
}

/** Bytes of scratch space that `eliminate` needs for a front of this order. */
export const workBytes = (order: number): number => 8 * 128 * (256 + order + 4);

const PAGE = 65536;
/** WebAssembly addresses are 32 bits wide. */
export const MEMORY_LIMIT = 2 ** 32 - PAGE;

let compiled: WebAssembly.Module | undefined;

/** Kernels with a memory of their own, which is freed with them. */
export function createKernels(bytes: number): { kernels: Kernels; buffer: ArrayBuffer } {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) + 1 });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { kernels: exports as unknown as Kernels, buffer: memory.buffer };
}
