import { expect, test } from 'vitest';
import { body, edge, solve, vertex } from './testing';

const STEEL = { law: 'von-mises', E: 210000, nu: 0.3, fy: 240 };
const BEND = Math.tan(Math.PI / 8);
const LIMIT = (480 / Math.sqrt(3)) * Math.LN2;

/** A quarter of a thick tube under pressure. */
const tube = (material, analysis, rest = {}) =>
  solve({
    ...body([[100, 0], [200, 0, BEND], [0, 200], [0, 100, -BEND]], material), // prettier-ignore
    space: 'plane-strain',
    mesh: { size: 45 },
    supports: [{ on: edge(0), uy: 0 }, { on: edge(2), ux: 0 }], // prettier-ignore
    loads: [{ on: edge(3), pressure: 1 }],
    monitors: [{ name: 'u', quantity: 'ux', on: vertex(1) }],
    analysis: analysis && { type: 'static', ...analysis },
    ...rest,
  });
const opened = (to, steps) => ({ control: { type: 'indirect', monitor: 'u', to, steps } });
const factorOf = ({ steps }) => steps.at(-1).factor;

test('left to itself, a perfectly plastic body ends on its limit load, and says why', () => {
  const run = tube(STEEL);
  expect([run.status, run.steps.length < 100]).toEqual(['finished', true]);
  expect(factorOf(run) / LIMIT).toBeCloseTo(1, 2);
  expect(run.warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/the load does not fall/)]);
  const { work, stored, dissipation } = run.steps.at(-1);
  expect((stored + dissipation) / work).toBeCloseTo(1, 2);
});

test('and so does one that hardens for ever', () => {
  const { status, steps } = tube({ ...STEEL, H: 20000, kinematic: 20000 });
  expect([status, steps.length < 100]).toEqual(['finished', true]);
  const { work, stored, dissipation } = steps.at(-1);
  expect((stored + dissipation) / work).toBeCloseTo(1, 2);
});

test('the limit load depends on neither the elasticity nor the steps, and Tresca bounds it', () => {
  const limit = factorOf(tube(STEEL, opened(2, 12)));
  expect(factorOf(tube({ ...STEEL, E: 100000, nu: 0.45 }, opened(4, 4))) / limit).toBeCloseTo(1, 3);
  const ratio = limit / factorOf(tube({ ...STEEL, law: 'tresca' }, opened(2, 12)));
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(1.1555);
});

test.each([
  STEEL,
  { law: 'mohr-coulomb', E: 210000, nu: 0.3, c: 150, phi: 15, psi: 5 },
  { law: 'ottosen', E: 210000, nu: 0.3, fc: 2400 },
])('Newton converges quadratically for $law, and the continuum tangent to the same state', (law) => {
  const analysis = { control: { type: 'load', to: 170, steps: 1 }, iteration: { tolerance: 1e-11, stiffness: 'tangent', maxIterations: 200 } }; // prettier-ignore
  const [consistent, continuum] = ['consistent', 'continuum'].map((tangent) => tube({ ...law, tangent }, analysis));
  const { residuals } = consistent.steps.at(-1).convergence;
  const near = residuals.findIndex((error) => error < 2e-3);
  expect(consistent.steps.at(-1).dissipation).toBeGreaterThan(0);
  for (let i = near + 1; i < residuals.length; i++)
    expect(residuals[i]).toBeLessThan(Math.max(10 * residuals[i - 1] ** 2, 1e-12));
  expect(continuum.last.u / consistent.last.u).toBeCloseTo(1, 8);
  expect(continuum.iterations).toBeGreaterThan(consistent.iterations);
});

test('unloading is elastic, and leaves a stress behind', () => {
  const { rows, steps, frame } = tube(STEEL, { control: { type: 'load', through: [160], to: 0, steps: 4 } });
  expect((rows[4].u - rows[8].u) / (4 * rows[1].u)).toBeCloseTo(1, 4);
  expect(steps[8].dissipation).toBe(steps[4].dissipation);
  expect(steps[8].stored).toBeGreaterThan(0);
  expect(Math.max(...frame().fields.yielded)).toBeCloseTo(1, 5);
});
