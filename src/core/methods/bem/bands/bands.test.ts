import { expect, test } from 'vitest';
import { Medium } from '../integrals/medium';
import { bifurcates, PointState } from './point-state';
import { bifurcationUnder, LAW, narrowingBand, skewCell } from './testing';

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const SKEW = { normal: [0.8, 0.6, 0], gradient: [0.1, 0.05, 0], area: 7 };
const STRAIN = { 'plane-stress': [6, 3, 11], solid: [6, 3, -1, 11, 1, 2] };

test('the published band in a skew cell', () => {
  const { w, stress, tangent } = skewCell();
  expect(w).toEqual(near([0.00912, 0.00202, 0.00093], 4.7));
  expect(stress).toEqual(near([2.33107, -1.36738, -0.10726, 0.19354, 0.08898, -0.2322], 3.7));
  expect(tangent).toBeCloseTo(-631.48, 0.7);
});

test.each([
  ['plane-stress', {}],
  ['plane-stress', { band: 'plasticity' }],
  ['plane-stress', { band: 'discrete' }],
  ['solid', {}],
  ['solid', { damageBand: 'published' }],
  ['solid', { transition: 'none' }],
  ['solid', { transition: 'variable' }],
])('the tangent of a cell is its finite difference: %s, %o', (space, options) => {
  const medium = new Medium(space, 30000, 0.2);
  const point = new PointState(medium, SKEW, LAW, options);
  const strainOf = (scale, j = -1, step = 0) =>
    Float64Array.from(STRAIN[space], (x, i) => scale * x + (i === j ? step : 0));
  for (const scale of [2e-5, 6e-5]) {
    point.update(strainOf(scale));
    point.commit();
  }
  expect(point.hasBifurcated).toBe(options.transition !== 'none');
  point.update(strainOf(1e-4));
  expect(point.dissipation).toBeGreaterThan(0);
  const S = point.linearise('tangent');
  const size = Math.max(...S.map(Math.abs));
  for (let j = 0; j < medium.n; j++) {
    const [ahead, behind] = [1e-8, -1e-8].map((step) => (point.update(strainOf(1e-4, j, step)), [...point.amplitudes]));
    ahead.forEach((value, k) => expect((value - behind[k]) / 2e-8 / size).toBeCloseTo(S[medium.n * k + j] / size, 5));
  }
});

test.each([
  {},
  { band: 'discrete' },
  { band: 'plasticity' },
  { transition: 'none' },
  { transition: 'variable' },
  { bandWidth: 1 },
])('a cell that is pulled apart takes Gf times its area: %o', (options) => {
  const medium = new Medium('plane-stress', 30000, 0);
  const point = new PointState(medium, { normal: [1, 0, 0], gradient: [0.1, 0, 0], area: 7 }, LAW, options);
  let [work, dissipation, before, last] = [0, 0, 0, 0];
  for (let strain = 2e-5; strain < 0.024; strain *= 1.02) {
    point.update(Float64Array.of(strain, 0, 0));
    const stress = 30000 * point.elastic[0];
    work += (70 * (stress + before) * (strain - last)) / 2;
    dissipation += point.dissipation;
    dissipation += point.commit();
    [before, last] = [stress, strain];
  }
  expect(work / 0.7).toBeCloseTo(1, 2);
  expect(dissipation / 0.7).toBeCloseTo(1, 1.7);
});

test.each([{}, { band: 'discrete' }])('a broken crack is stiff again when it closes: %o', (options) => {
  const point = new PointState(
    new Medium('plane-stress', 30000, 0),
    { normal: [1, 0, 0], gradient: [0.1, 0, 0], area: 1 },
    LAW,
    options,
  );
  point.update(Float64Array.of(0.1, 0, 0));
  point.commit();
  point.update(Float64Array.of(-1e-3, 0, 0));
  expect(point.elastic[0] / -1e-3).toBeCloseTo(1, 2);
});

test.each([
  [[1, 0, 0], 0.98284, 23.15, 1],
  [[1, 0, -1], 1.1, 33.21, 1],
  [[1, 0.5, 0], 0.91837, 22.21, 2.9185],
])('the search finds the closed form of the bifurcation under %j', (stress, Z, angle, ratio) => {
  expect(bifurcationUnder(stress)).toEqual({
    Z: expect.closeTo(Z, 4),
    angle: expect.closeTo(angle, 1.7),
    ratio: expect.closeTo(ratio, 3.5),
  });
});

test('an elastic tangent never bifurcates', () => {
  const medium = new Medium('solid', 30000, 0.45);
  expect(bifurcates(medium, medium.C)).toBe(false);
});

test('a variable band keeps its energy by increments, and loses it as published', () => {
  const [increments, total] = [false, true].map((isTotal) => narrowingBand(0.9, isTotal));
  expect([increments.energy, total.energy, increments.stress, total.stress]).toEqual(
    near([1.001, 0.903, 2.226, 2.002], 2),
  );
  expect(total.ratio / 25.8985).toBeCloseTo(1, 3.7);
});
