// AssemblyScript. Pointers are byte addresses in a memory that the caller lays out.
//
// A front of order m is held as packed lower triangles: one for its lower part and, unless it is symmetric, one for
// its upper part transposed. Kernels reach a triangle through a table of column addresses, such that entry (i, j),
// i ≥ j, is at table[j] + 8i. Factorising A = L D U leaves L and Uᵀ below the diagonals, and D on them.
export { addEntries, compareEntries, extendAdd, tabulateColumns } from './assemble';
export { factoriseDense, multiplyDense, substituteDense, subtractProduct } from './dense';
export { eliminate } from './eliminate';
export { integrateKelvin } from './kelvin';
export { substituteBackward, substituteForward } from './substitute';
