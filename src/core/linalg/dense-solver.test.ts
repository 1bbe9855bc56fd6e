import { expect, test } from 'vitest';
import { DenseSolver } from './dense-solver';
import { multiplyFlat } from './vector';

const noise = (i) => ((Math.sin(i * 12.9898) * 43758.5453) % 1) - 0.1;

test.each([1, 2, 5, 13, 130, 523])('solves a full matrix of order %i whose diagonal is empty', (n) => {
  const solver = new DenseSolver(n + 3);
  const A = Float64Array.from({ length: n * n }, (_, i) => (n > 1 && i % (n + 1) === 0 ? 0 : noise(i + 1)));
  solver.matrix(n).set(A);
  solver.factorise();
  const answers = Array.from({ length: 14 }, (_, c) => Float64Array.from({ length: n }, (_, i) => noise(i + 7 * c)));
  const sides = answers.map((x) => {
    const b = new Float64Array(n);
    multiplyFlat(A, x, b);
    return b;
  });
  solver.solve(...sides);
  expect(Math.max(...sides.flatMap((x, c) => [...x].map((value, i) => Math.abs(value - answers[c][i]))))).toBeLessThan(
    1e-8,
  );
});

test('gives the sign of the determinant', () => {
  const solver = new DenseSolver(2);
  const signOf = (entries) => (solver.matrix(2).set(entries), solver.factorise());
  expect([[0, 1, 1, 0], [1, 2, -3, 4], [-1, 0, 0, 2]].map(signOf)).toEqual([-1, 1, -1]); // prettier-ignore
});
