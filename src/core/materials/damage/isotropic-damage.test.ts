import { expect, test } from 'vitest';
import { materialSchema } from '../../../model/material';
import { createMaterial } from '../index';
import { pointOf } from '../testing';

const [E, nu, ft, Gf, h] = [30000, 0.2, 3, 0.1, 25];
const pointWith = (options, type = 'exponential') =>
  pointOf(
    createMaterial(
      materialSchema.parse({ law: 'isotropic-damage', E, nu, ft, softening: { type, Gf }, ...options }),
      'plane-stress',
    ),
    h,
  );
const uniaxial = (strain) => [strain, -nu * strain, 0];

test.each([
  ['exponential', (w) => ft * Math.exp((-ft * w) / Gf)],
  ['linear', (w) => ft * (1 - (ft * w) / (2 * Gf))],
])('%s softening follows its curve and dissipates Gf / h', (type, traction) => {
  for (const equivalentStrain of ['rankine', 'mazars', 'modified-von-mises']) {
    const point = pointWith({ equivalentStrain }, type);
    for (const w of [0.001, 0.02, 0.06])
      expect(point.at(uniaxial(traction(w) / E + w / h)).stress[0]).toBeCloseTo(traction(w), 9);
    expect(point.at(uniaxial(0.1)).dissipation).toBeCloseTo(Gf / h, 9);
  }
});

test.each([
  [{ equivalentStrain: 'modified-von-mises', k: 8 }, 8],
  [{ equivalentStrain: 'mazars' }, 1 / (Math.SQRT2 * nu)],
  [{ equivalentStrain: 'mazars', thicknessStrain: 'left-out' }, 1 / nu],
  [{ equivalentStrain: 'mazars-lemaitre', thicknessStrain: 'left-out' }, 1],
])('compression starts to damage %o at %d times ft', (options, ratio) => {
  expect(pointWith(options).at(uniaxial((-0.999 * ratio * ft) / E)).dissipation).toBe(0);
  expect(pointWith(options).at(uniaxial((-1.001 * ratio * ft) / E)).dissipation).toBeGreaterThan(0);
});

test('without the strain through the thickness, biaxial compression has no extension to damage it', () => {
  const squeezed = (options) => pointWith({ equivalentStrain: 'mazars', ...options }).at([-1e-3, -1e-3, 0]).dissipation;
  expect([squeezed({}) > 0, squeezed({ thicknessStrain: 'left-out' })]).toEqual([true, 0]);
});

test('unloading aims at the origin', () => {
  const point = pointWith({});
  const [stress] = point.at(uniaxial(1e-3)).stress;
  point.commit();
  expect(point.at(uniaxial(2.5e-4))).toMatchObject({ dissipation: 0, stress: { 0: expect.closeTo(stress / 4, 12) } });
});
