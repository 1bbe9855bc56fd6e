import { expect, test } from 'vitest';
import { contourOf, quantitiesOf } from './quantities';

const read = (name, components, values) =>
  Object.fromEntries(
    quantitiesOf({ name, label: '', unit: 'none', on: 'nodes', components }).map(({ id, read }) => [
      id.split('.')[1],
      Number(read(Float32Array.from(values), 0).toFixed(4)),
    ]),
  );

test('principal values are those of the whole tensor, with half of an engineering shear', () => {
  const solid = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'];
  // [[2, 0, 0], [0, 3, 4], [0, 4, 9]] has the eigenvalues 11, 2 and 1.
  expect(read('stress', solid, [2, 3, 9, 0, 4, 0])).toMatchObject({
    major: 11,
    middle: 2,
    minor: 1,
    'von-mises': 9.5394,
  });
  expect(read('strain', solid, [0, 0, 0, 2, 2, 2])).toMatchObject({ major: 2, middle: -1, minor: -1 });
  expect(read('strain', ['xx', 'yy', 'xy'], [3, -3, 8])).toMatchObject({ major: 5, minor: -5 });
});

test('smoothing keeps to the nodes of each section', () => {
  const [damage] = quantitiesOf({ name: 'damage', label: '', unit: 'none', on: 'cells', components: [''] });
  // Three bars in a row. The last is of another section, so it has its own copy, 3, of node 2.
  const display = { positions: new Float64Array(15), cells: { starts: [0, 2, 4, 6], items: [0, 1, 1, 2, 3, 4] } };
  const { values } = contourOf(damage, { fields: { damage: Float32Array.of(0, 1, 0) } }, display, true);
  expect([...values]).toEqual([0, 0.5, 1, 0, 0]);
});
