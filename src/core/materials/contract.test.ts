import { describe, expect, test } from 'vitest';
import { seededRandom } from '../linalg/random';
import { dot, largestMagnitude } from '../linalg/vector';
import { CONTINUA } from './continuum';
import { createMaterial } from './index';
import { pointOf, sampleLaws } from './testing';

const gap = (a, b) => largestMagnitude(a.map((value, i) => value - b[i]));

describe.each(sampleLaws())('%s', (_, law) => {
  describe.each(Object.keys(CONTINUA))('%s', (continuum) => {
    const material = createMaterial(law, continuum);
    const n = material.components.length;
    const randomStrain = (random, size) => Array.from({ length: n }, () => size * (2 * random() - 0.7));

    test('the tangent and the gradient of the dissipation match finite differences', () => {
      const random = seededRandom(1);
      for (let trial = 0; trial < 20; trial++) {
        const point = pointOf(material);
        point.at(randomStrain(random, 4e-4));
        if (trial % 2) point.commit();
        const strain = randomStrain(random, 8e-4);
        const { stiffness, dissipation, dissipationGradient } = point.at(strain, 'tangent');
        for (let j = 0; j < n; j++) {
          const [above, below] = [1e-9, -1e-9].map((step) => point.at(strain.with(j, strain[j] + step)));
          const column = above.stress.map((value, i) => (value - below.stress[i]) / 2e-9);
          expect(gap(column, stiffness.filter((_, k) => k % n === j))).toBeLessThan(1e-5 * law.E); // prettier-ignore
          const slope = (above.dissipation - below.dissipation) / 2e-9;
          if (dissipation > 0)
            expect(Math.abs(slope - dissipationGradient[j])).toBeLessThan(
              1e-5 * largestMagnitude(dissipationGradient) + 1e-8,
            );
        }
      }
    });

    test('along a random path, work is stored or dissipated, and dissipation is never negative', () => {
      const random = seededRandom(2);
      const point = pointOf(material);
      let [strain, stress, work, dissipated] = [new Array(n).fill(0), new Array(n).fill(0), 0, 0];
      for (let leg = 1; leg <= 4; leg++) {
        const step = randomStrain(random, 4e-4 * leg).map((value, i) => (value - strain[i]) / 2000);
        for (let i = 0; i < 2000; i++) {
          strain = strain.map((value, k) => value + step[k]);
          const next = point.at(strain);
          point.commit();
          if (next.dissipation < 0) expect.fail(`the dissipation is ${next.dissipation}`);
          work += (dot(stress, step) + dot(next.stress, step)) / 2;
          [stress, dissipated] = [next.stress, dissipated + next.dissipation];
        }
      }
      expect((dissipated + dot(stress, strain) / 2) / work).toBeCloseTo(1, 3);
    });

    test('the secant gives the stress, and an uncommitted strain leaves no trace', () => {
      const point = pointOf(material);
      const strain = randomStrain(seededRandom(3), 5e-4);
      const { stress, stiffness } = point.at(strain, 'secant');
      expect(gap(stress, stress.map((_, i) => dot(stiffness.slice(n * i, n * i + n), strain)))).toBeLessThan(1e-9); // prettier-ignore
      point.at(strain.map((value) => 10 * value));
      expect(point.at(strain).stress).toEqual(stress);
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
      ).toBeLessThan(1e-8);
    });
  });
});
