import { expect, test } from 'vitest';
import { materialSchema } from '../../../model/material';
import { POINT_PATHS } from '../../../model/point-paths';
import { drivePoint } from './drive';

const [E, nu, ft, Gf] = [30000, 0.2, 3, 0.1];
const elastic = materialSchema.parse({ law: 'elastic', E, nu });
const material = materialSchema.parse({ law: 'isotropic-damage', E, nu, ft, softening: { type: 'linear', Gf } });

test('tension peaks at ft with free sides, and dissipates Gf / h', () => {
  const { steps, stopped } = drivePoint({ material, path: POINT_PATHS.tension, width: 20 });
  expect(stopped).toBeUndefined();
  expect(Math.max(...steps.map(({ load }) => load))).toBeCloseTo(ft, 5);
  for (const { strain } of steps) expect(strain[1]).toBeCloseTo(-nu * strain[0], 10);
  expect(steps.at(-1).dissipation / (Gf / 20)).toBeGreaterThan(0.98);
});

test('a confined solid keeps its lateral stresses', () => {
  const path = { stress: { xx: -1 }, confinement: { yy: -5, zz: -5 } };
  const { amplitude, stress } = drivePoint({ material: elastic, path, continuum: 'solid' }).steps.at(-1);
  expect(stress.slice(0, 3)).toEqual([-E * amplitude, -5, -5].map((value) => expect.closeTo(value, 6)));
});

test('a path that never damages is reported as elastic', () => {
  expect(drivePoint({ material, path: POINT_PATHS.compression }).elastic).toBe(true);
});

test('too wide an element and an empty path are refused', () => {
  expect(() => drivePoint({ material, path: POINT_PATHS.tension, width: 700 })).toThrow('narrower than 667');
  expect(() => drivePoint({ material, path: { strain: { xz: 1 } } })).toThrow('loads none');
});
