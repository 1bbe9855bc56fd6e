import { describe, expect, test } from 'vitest';
import { body, edge, rectangle, solve } from '../testing';
import { clampedBeam, oscillator } from './testing';

const STEEL = { law: 'elastic', E: 200000, nu: 0.3, density: 8e-9 };
const omegas = ({ header }) => header.modes.map(({ frequency }) => 2 * Math.PI * frequency);

describe.each(['lanczos', 'subspace', 'inverse-iteration'])('%s', (solver) => {
  test("finds the frequencies of Fonseca's clamped beam", () => {
    const found = omegas(solve(clampedBeam({ type: 'modal', modes: 5, solver })));
    [699.42, 1976.06, 4004.91, 6911.38, 10884.64].forEach((omega, i) =>
      expect(Math.abs(found[i] / omega - 1)).toBeLessThan(1e-5),
    );
  });

  test('finds the rigid modes of a free square, and both of its repeated ones', () => {
    const mesh = { size: 25, element: 'quad8', mapped: [{ region: 'body' }] };
    const found = omegas(
      solve({ ...body(rectangle(0, 0, 100, 100), STEEL), mesh, analysis: { type: 'modal', modes: 7, solver } }),
    );
    expect(found.slice(0, 3)).toEqual([0, 0, 0]);
    // Lamé's mode has ω = √2 π c / a, with c the speed of shear waves.
    const lame = (Math.SQRT2 * Math.PI * Math.sqrt(200000 / 2.6 / 8e-9)) / 100;
    expect(found[6] / lame).toBeCloseTo(1, 2);
    expect(found[5] / found[4]).toBeCloseTo(1, 7);
  });
});

test.each([
  ['axisymmetric', {}, 1],
  ['solid', { extrude: { depth: 30, layers: 1 } }, 6],
])('a free %s body has its rigid modes and no more', (space, extra, count) => {
  const model = body(rectangle(10, 0, 50, 60), STEEL);
  const found = omegas(
    solve({
      ...model,
      space,
      geometry: { ...model.geometry, ...extra },
      mesh: { size: 30 },
      analysis: { type: 'modal', modes: 8 },
    }),
  );
  expect(found.filter((omega) => omega === 0)).toHaveLength(count);
});

describe.each(['tri3', 'tri6', 'quad4', 'quad8'])('a rod of %s', (element) => {
  test.each(['consistent', 'lumped'])(
    'with %s mass has the frequency and the effective mass of the closed form',
    (mass) => {
      const { header } = solve({
        ...body(rectangle(0, 0, 400, 10), { ...STEEL, nu: 0 }),
        mesh: { size: 10, element },
        supports: [{ on: edge(3), ux: 0 }, { on: 'body', uy: 0 }], // prettier-ignore
        analysis: { type: 'modal', modes: 1, mass },
      });
      const [{ frequency, effectiveMasses }] = header.modes;
      expect(frequency / (5e6 / 1600)).toBeCloseTo(1, 2.5);
      if (mass === 'consistent') expect(frequency).toBeGreaterThan(5e6 / 1600 - 1e-6);
      expect(effectiveMasses.x).toBeCloseTo(8 / Math.PI ** 2, 2);
    },
  );
});

test('a point mass on a massless body has one mode, and more are not made up', () => {
  const run = solve({ ...oscillator({}), analysis: { type: 'modal', modes: 3 } });
  expect(omegas(run)).toEqual([expect.closeTo(1, 9)]);
  expect(run.warnings[0].message).toContain('only 1 of the 3');
});

describe('a column', () => {
  const euler = (Math.PI ** 2 * 200000 * (10 * 4 ** 3)) / 12 / (4 * 400 ** 2);
  const column = (force, analysis) => ({
    ...body(rectangle(0, 0, 400, 4), { ...STEEL, nu: 0 }),
    mesh: { size: 4, element: 'quad8', mapped: [{ region: 'body' }] },
    supports: [{ on: edge(3), ux: 0, uy: 0 }],
    loads: [{ on: edge(1), force: [force, 0] }],
    monitors: [{ name: 'sway', quantity: 'uy', on: edge(1) }],
    analysis,
  });

  test("buckles at Euler's loads, and not under tension", () => {
    const { header } = solve(column(-euler, { type: 'buckling' }));
    expect(header.modes.map(({ factor }, i) => factor / (2 * i + 1) ** 2)).toEqual(
      [1, 1, 1].map((one) => expect.closeTo(one, 2)),
    );
    expect(() => solve(column(euler, { type: 'buckling' }))).toThrow('compress nothing');
  });

  test('passes a bifurcation if it is perfect', () => {
    const { criticalPoints, last } = solve(
      column(-euler, { type: 'static', geometry: 'nonlinear', control: { type: 'load', to: 1.3, steps: 10 } }),
    );
    expect([criticalPoints, last.sway]).toEqual([
      [{ kind: 'bifurcation', step: 8, factor: 1.04 }],
      expect.closeTo(0, 3),
    ]);
  });

  test('follows the elastica if it has an imperfection', () => {
    const control = { type: 'auto', until: { monitor: 'sway', reaches: 0.5932 * 400 } };
    const { steps } = solve(
      column(-euler, { type: 'static', geometry: 'nonlinear', imperfection: { amplitude: 0.1 }, control }),
    );
    expect(steps.at(-1).factor).toBeCloseTo(1.1517, 2);
  });
});
