import { expect, test } from 'vitest';
import { bytesOf, packFrame, unpackFrame } from './packed-frame';

const waves = (size) => Float32Array.from({ length: 1000 }, (_, i) => size * Math.sin(i) * 10 ** -(i % 6));
const damage = Float32Array.from({ length: 1000 }, (_, i) => (i % 20 ? 0 : 1 - i * 1e-7));

test.each([1e-9, 1, 4e11])('stresses of size %d keep three digits, and displacements and damage all', (size) => {
  const fields = { stress: waves(size), displacement: waves(1), damage };
  const packed = packFrame({ fields }, false);
  const back = unpackFrame(packed).fields;
  expect([back.displacement, back.damage]).toEqual([fields.displacement, damage]);
  fields.stress.forEach((value, i) =>
    expect(Math.abs(back.stress[i] - value)).toBeLessThanOrEqual(5e-4 * Math.abs(value) + 1e-12 * size),
  );
  expect(bytesOf(packed)).toBe(2000 + 4000 + 400);
});

test('an exact frame comes back as it was', () => {
  const frame = { fields: { stress: waves(3), damage }, cracks: [] };
  expect(unpackFrame(packFrame(frame, true))).toEqual(frame);
});
