import { describe, expect, test } from 'vitest';
import { materialSchema } from '../../model/material';
import { seededRandom } from '../linalg/random';
import { addScaled, dot, largestMagnitude } from '../linalg/vector';
import { CONTINUA } from './continuum';
import { createMaterial } from './index';
import { pointOf, sampleLaws } from './testing';

const gap = (a, b) => largestMagnitude(a.map((value, i) => value - b[i]));

/** Laws that are published without a potential, so that their work need not balance on a path that changes sign. */
const lacksPotential = (law) => law.law === 'bimodular-damage' || law.coupling === 'square-root';
/** A sum over a few planes is isotropic only as far as its quadrature is exact. */
const anisotropyOf = (law) => (law.law === 'microplane-damage' ? 0.1 * law.ft : 1e-8);

test('every law of the schema is sampled', () => {
  const laws = materialSchema.options.map((option) => option.shape.law.value);
  expect([...new Set(sampleLaws().map(([, { law }]) => law))]).toEqual(laws);
});

// The continuum tangent is no derivative of the update, and changes nothing else.
describe.each(sampleLaws().filter(([, law]) => law.tangent !== 'continuum'))('%s', (_, law) => {
  describe.each(Object.keys(CONTINUA))('%s', (continuum) => {
    const material = createMaterial(law, continuum);
    const n = material.components.length;
    const randomStrain = (random, size) => Array.from({ length: n }, () => size * (2 * random() - 0.7));

    test('the tangent and the gradient of the dissipation match finite differences', () => {
      const random = seededRandom(1);
      let [tangentError, gradientError] = [0, 0];
      for (let trial = 0; trial < 20; trial++) {
        const point = pointOf(material);
        point.at(randomStrain(random, 4e-4));
        if (trial % 2) point.commit();
        const strain = randomStrain(random, 8e-4);
        const { stiffness, dissipation, dissipationGradient } = point.at(strain, 'tangent');
        for (let j = 0; j < n; j++) {
          const [above, below] = [1e-9, -1e-9].map((step) => point.at(strain.with(j, strain[j] + step)));
          const column = above.stress.map((value, i) => (value - below.stress[i]) / 2e-9);
          tangentError = Math.max(tangentError, gap(column, stiffness.filter((_, k) => k % n === j))); // prettier-ignore
          const miss = Math.abs((above.dissipation - below.dissipation) / 2e-9 - dissipationGradient[j]);
          if (dissipation > 0)
            gradientError = Math.max(gradientError, miss / (largestMagnitude(dissipationGradient) + 1e-3));
        }
      }
      expect(tangentError).toBeLessThan(1e-5 * law.E);
      expect(gradientError).toBeLessThan(1e-5);
    });

    test('along a random path, work is stored or dissipated, and dissipation is never negative', () => {
      const random = seededRandom(2);
      const { point, commit } = pointOf(material);
      const { strain, stress } = point;
      let [work, dissipated] = [0, 0];
      for (let leg = 1; leg <= 4; leg++) {
        const end = randomStrain(random, 4e-4 * leg);
        const target = lacksPotential(law) ? end.map(Math.abs).with(0, 2e-3 * leg) : end;
        const step = strain.map((value, i) => (target[i] - value) / 2000);
        for (let i = 0; i < 2000; i++) {
          work += dot(stress, step) / 2;
          addScaled(strain, 1, step);
          material.update(point);
          commit();
          if (point.dissipation < 0) expect.fail(`the dissipation is ${point.dissipation}`);
          work += dot(stress, step) / 2;
          dissipated += point.dissipation;
        }
      }
      expect((dissipated + dot(stress, strain) / 2 + point.storedExcess) / work).toBeCloseTo(1, 3);
    });

    test('the secant is the stiffness of unloading, and an uncommitted strain leaves no trace', () => {
      const point = pointOf(material);
      const strain = randomStrain(seededRandom(3), 5e-4);
      const { stress, stiffness } = point.at(strain, 'secant');
      if (material.yields) expect(stiffness).toEqual([...material.elasticity]);
      else expect(gap(stress, stress.map((_, i) => dot(stiffness.slice(n * i, n * i + n), strain)))).toBeLessThan(1e-9); // prettier-ignore
      point.at(strain.map((value) => 10 * value));
      expect(point.at(strain).stress).toEqual(stress);
    });

    test('a small strain is elastic, and neither zero nor equal principal strains give NaN', () => {
      const strain = randomStrain(seededRandom(5), 1e-9);
      const elastic = strain.map((_, i) => dot(material.elasticity.subarray(n * i, n * i + n), strain));
      expect(gap(pointOf(material).at(strain).stress, elastic)).toBeLessThan(1e-13 * law.E);
      const point = pointOf(material);
      for (const size of [0, 5e-4, 0, -5e-3]) {
        const result = point.at(material.components.map(([i, j]) => (i === j ? size : 0)), 'tangent'); // prettier-ignore
        expect([...result.stress, ...result.stiffness, result.dissipation].every(Number.isFinite)).toBe(true);
        point.commit();
      }
    });

    if (n === 1) return;
    test('a rotated strain gives the rotated stress', () => {
      const xy = material.components.indexOf('xy');
      const [c, s] = [Math.cos(0.7), Math.sin(0.7)];
      const rotate = (t, shear) => {
        const [a, b, ab] = [t[0], t[1], t[xy] / shear];
        const turned = t
          .with(0, c * c * a + s * s * b + 2 * c * s * ab)
          .with(1, s * s * a + c * c * b - 2 * c * s * ab);
        turned[xy] = shear * (c * s * (b - a) + (c * c - s * s) * ab);
        return n === 6 ? turned.with(4, c * t[4] + s * t[5]).with(5, c * t[5] - s * t[4]) : turned;
      };
      const strain = randomStrain(seededRandom(4), 6e-4);
      expect(
        gap(pointOf(material).at(rotate(strain, 2)).stress, rotate(pointOf(material).at(strain).stress, 1)),
      ).toBeLessThan(anisotropyOf(law));
    });
  });
});
