import { expect, test } from 'vitest';
import { layerListing } from '../../core/analysis/hybrid-studies';
import { run } from '../../core/methods/hybrid/testing';
import { openFile } from '../import';
import { PLATE_FILES } from './testing';
import { writeListing } from './write';

const { dat, los } = PLATE_FILES;
const bytesOf = (text) => new TextEncoder().encode(text);
function open(files, first = 'dat') {
  return openFile({ name: `plate.${first}`, bytes: bytesOf(files[first]) }, (name) => bytesOf(files[name.slice(-3)]));
}
const near = (row, published) =>
  published.forEach((value, c) => expect(Math.abs(row[c] - value)).toBeLessThan(1e-4 + 1e-3 * Math.abs(value)));

test("the program's example gives its published listing, and weights that rebuild it", () => {
  const listing = layerListing(open({ dat, los }).model, 3);
  near(listing.displacements[0][0][22], [8, 2.5, 0, 1.836, 0, 2.826]);
  near(listing.stresses[0][0][12], [4, 2.5, 1, 2.761, -0.03942, -0.4388, 0, 0.01062, 0]);
  near(listing.resultants[0][0][1], [0, 2.5, 8.717, 2.945, 0, -1.785, -0.6128, 0, 0.7591, 0]);
  near(listing.sideDisplacements[0][0][4], [0, 0, 0.8919, 0.1393, 0.6628]);
  expect(listing.sides).toEqual([1, 2, 3]);
  expect(new TextDecoder().decode(writeListing(listing, 'fif'))).toMatch(
    /8\.000 +2\.500 +0\.000 +1\.836e\+00 +\S+ +2\.826e\+00/,
  );

  const weights = new Float64Array(writeListing(listing, 'sol').buffer);
  expect(weights.length).toBe(2 * 14 * 36 + 2 * 8 * 25 + 3 * 25 + 3 * 2 * 8 * 5);
  // The constant function is ½, and the mean axial forces of the layers carry the 10 that is applied.
  expect((weights[0] + weights[14 * 36]) / 2).toBeCloseTo(10, 8);
  const atEnd = [1, 0, -0.5, 0, 0.375].flatMap((L, j) =>
    [0, 1, 2, 3, 4].map((i) => [5 * i + j, L * Math.sqrt((i + 0.5) * (j + 0.5))]),
  );
  expect(atEnd.reduce((sum, [a, value]) => sum + value * weights[2 * 14 * 36 + 8 * a], 0)).toBeCloseTo(1.836, 3);
});

test('either file opens, however it was saved', () => {
  const saved = (text) => `\ufeff${text.replaceAll(' ', '\t ').replaceAll('\n', ' \r\n\r\n').replaceAll('.0', ',0')}`;
  expect({ ...open({ dat: saved(dat), los: saved(los) }, 'los').model, title: 'Two layers' }).toEqual(
    open({ dat, los }).model,
  );
});

test('the title may be blank', () => {
  expect(open({ dat: dat.replace('Two layers', ''), los }).model.geometry).toEqual(open({ dat, los }).model.geometry);
});

test('a load on one layer of a slanted or a curved side has its resultant', () => {
  const slanted = dat.replace('3 8 5 2', '3 6 5 2');
  const curved = dat.replace('4 0 5 4\n', '4 0 5 4\n5 9 2.5 2\n').replace('2 2 2 3 1 0', '2 3 2 5 3 1 0');
  for (const [plan, reaction] of [
    [slanted, [-50, -20]],
    [curved, [-50, 0]],
  ]) {
    // prettier-ignore
    const monitors = ['X', 'Y'].map((axis) => ({ name: axis, quantity: `reaction${axis}`, on: { region: 'element 1', edge: 3 } }));
    const { last } = run({ ...open({ dat: plan, los }).model, monitors });
    [last.X, last.Y].forEach((value, k) => expect(value).toBeCloseTo(reaction[k], 1));
  }
});

test.each([
  [{ dat: dat.replace('1 2 1 2', '1 2 1 9') }, 'plate.dat, line 7: side 1 names node 9'],
  [{ dat: dat.replace('3 2 3 4 1 0', '3 2 3 4 0 0') }, 'not a loop of four'],
  [{ los: los.slice(0, 40) }, 'plate.los, line'],
  [{ los: los.replace('-1 -1 -1\n5 5 5', '-1 -1 -1\n-1 5 5') }, 'line 14: layers that slide'],
  [{ los: los.replace('E 2 1', 'E 2 3') }, 'there is no layer 3'],
  [{ los: los.replace('.25', '.75') }, 'plate.los gives materials'],
])('a fault is refused with its line: %#', (files, message) => {
  expect(() => open({ dat, los, ...files })).toThrow(message);
});
