import { expect, test } from 'vitest';
import { materialSchema } from '../../../model/material';
import { fitLaw } from './fit';
import { propertiesOf, strengthEnvelope } from './properties';

const [E, nu, ft] = [30000, 0.2, 3];
const lawOf = (options) =>
  materialSchema.parse({ law: 'isotropic-damage', E, nu, ft, softening: { type: 'exponential', Gf: 0.1 }, ...options });
const near = (value, share = 0.01) => expect.toSatisfy((found) => Math.abs(found / value - 1) < share);

test('a curve in strain has the fracture energy of its area times the width, unless it keeps a stress', () => {
  const softening = { type: 'exponential-strain', beta: 2000 };
  const Gf = 40 * (ft ** 2 / (2 * E) + ft / 2000);
  expect(propertiesOf({ material: lawOf({ softening }), width: 40 })).toEqual({ ft: near(ft, 1e-5), Gf: near(Gf) });
  expect(propertiesOf({ material: lawOf({ softening: { ...softening, alpha: 0.9 } }), width: 40 }).Gf).toBeUndefined();
});

test("Rankine's envelope is a square corner that is open towards compression", () => {
  const points = strengthEnvelope({ material: lawOf({}) });
  const bounded = points.filter(([x]) => !Number.isNaN(x));
  expect([bounded.length > 40, bounded.length < points.length]).toEqual([true, true]);
  for (const point of bounded) expect(Math.max(...point)).toBeCloseTo(ft, 3);
});

test('the fit finds the closed form of an exponential curve, and the ratio of the strengths', () => {
  const material = lawOf({
    equivalentStrain: 'modified-von-mises',
    softening: { type: 'exponential-strain', beta: 9e3 },
  });
  expect(fitLaw({ material, width: 25 }, { ft: 2.5, fc: 35, Gf: 0.08 })).toMatchObject({
    material: { ft: near(2.5), k: near(14), softening: { beta: near(2.5 / (0.08 / 25 - 2.5 ** 2 / (2 * E))) } },
    misses: [],
  });
});

test.each([
  { law: 'mazars' },
  { law: 'smeared-crack', softening: { type: 'carreira-chu', peakStrain: 2e-4 } },
  { law: 'volumetric-damage', softening: { type: 'linear-strain', ultimateStrain: 1e-3 } },
  { law: 'bimodular-damage', softening: { type: 'table', points: [[0.01, 0.3], [0.05, 0]] } }, // prettier-ignore
  { law: 'microplane-damage' },
])('the fit reaches its targets from %j', (options) => {
  const { reached, misses } = fitLaw({ material: lawOf(options), width: 20 }, { ft: 3.5, fc: 40, Gf: 0.09 });
  expect([misses, reached]).toEqual([[], { ft: near(3.5), fc: near(40), Gf: near(0.09) }]);
});

test("the fit finds Carol's exponent from the area ft²/E (1/2 + 1/(β − 2))", () => {
  const material = lawOf({ softening: { type: 'carol', exponent: 2.5 } });
  const Gf = (20 * ft ** 2 * (1 / 2 + 1 / 3)) / E;
  expect(fitLaw({ material, width: 20 }, { Gf }).material.softening.exponent).toEqual(near(5));
});

test.each([
  { type: 'pituba', shape: 1, beta: 9000 },
  { type: 'la-borderie', factor: 1e10, exponent: 2.5 },
  { type: 'pijaudier-cabot-huerta', linear: 2000, quadratic: 5e7 },
])('%j keeps its shape when it is fitted to twice its strength', (softening) => {
  const sample = { material: lawOf({ softening }), width: 20 };
  expect(fitLaw(sample, { ft: 2 * propertiesOf(sample).ft }).material.ft).toEqual(near(2 * ft));
});

test('a target that the law cannot reach is reported, and a senseless one refused', () => {
  const { material, misses } = fitLaw({ material: lawOf({}), width: 20 }, { ft: 4, fc: 40 });
  expect([material.ft, misses]).toEqual([4, [expect.stringContaining('compressive strength is unbounded')]]);
  expect(() => fitLaw({ material, width: 20 }, { Gf: -1 })).toThrow('Gf: must be a number greater than 0');
});
