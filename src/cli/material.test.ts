import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const material = (...options) =>
  spawnSync(process.execPath, ['dist/cli/fissura.js', 'material', 'public/examples/notched-beam.json', ...options], {
    encoding: 'utf8',
  });

test('a material is measured and fitted, and a target that it cannot reach is a miss', () => {
  const { status, stdout, stderr } = material('--width', '25', '--fit', 'ft=2.5,fc=30,Gf=0.08');
  const { material: law, measured, curve } = JSON.parse(stdout);
  expect([status, stderr]).toEqual([1, expect.stringContaining('compressive strength is unbounded')]);
  expect([law.ft, law.softening.Gf, measured.fc]).toEqual([2.5, expect.closeTo(0.08, 3), null]);
  expect(Math.max(...curve.map(({ stress }) => stress))).toBeCloseTo(2.5, 5);
});

test.each([
  [['--path', 'tenson'], '"tension"'],
  [['--fit', 'ft=x'], '--fit ft needs a number'],
  [['--width', '1000'], 'narrower than 335'],
])('%j is refused', (options, reason) => {
  expect(material(...options)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});
