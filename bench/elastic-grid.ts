import { cliquePattern, entryIndex, type Pattern } from '../src/core/linalg/sparse';

/** The stiffness of a unit square or cube with linear shape functions, for λ = μ = 1. */
function elementMatrix(dimension: number): (a: number, i: number, b: number, j: number) => number {
  const sign = (corner: number, axis: number): number => ((corner >> axis) & 1 ? 1 : -1);
  /** ∫ ∂Nₐ/∂xᵢ ∂N_b/∂xⱼ, which is a product over the axes. */
  const integral = (a: number, i: number, b: number, j: number): number => {
    let product = sign(a, i) * sign(b, j);
    for (let k = 0; k < dimension; k++) {
      if (k !== i && k !== j) product *= sign(a, k) === sign(b, k) ? 1 / 3 : 1 / 6;
      else if (i !== j) product /= 2;
    }
    return product;
  };
  return (a, i, b, j) => {
    let sum = integral(a, i, b, j) + integral(a, j, b, i);
    for (let k = 0; i === j && k < dimension; k++) sum += integral(a, k, b, k);
    return sum;
  };
}

/** The stiffness of a square or cubic grid with `side` nodes a side, on springs along one face. */
export function elasticGrid(dimension: number, side: number): { pattern: Pattern; values: Float64Array } {
  const width = dimension * 2 ** dimension;
  const count = (side - 1) ** dimension;
  const items = new Int32Array(width * count).map((_, at) => {
    const [cell, corner] = [Math.floor(at / width), Math.floor((at % width) / dimension)];
    let node = 0;
    for (let k = 0; k < dimension; k++)
      node += ((Math.floor(cell / (side - 1) ** k) % (side - 1)) + ((corner >> k) & 1)) * side ** k;
    return dimension * node + (at % dimension);
  });
  const pattern = cliquePattern(
    { starts: new Int32Array(count + 1).map((_, cell) => width * cell), items },
    dimension * side ** dimension,
  );
  const entry = elementMatrix(dimension);
  const element = new Float64Array(width * width).map((_, at) => {
    const [row, column] = [Math.floor(at / width), at % width];
    return entry(Math.floor(row / dimension), row % dimension, Math.floor(column / dimension), column % dimension);
  });
  const values = new Float64Array(pattern.items.length);
  for (let first = 0; first < items.length; first += width) {
    for (let a = 0; a < width; a++)
      for (let b = 0; b < width; b++)
        values[entryIndex(pattern, items[first + a], items[first + b])] += element[width * a + b];
  }
  for (let i = 0; i < dimension * side ** (dimension - 1); i++) values[entryIndex(pattern, i, i)] += 1;
  return { pattern, values };
}
