import { describe, expect, test, vi } from 'vitest';
import { SparseSolver } from '../../linalg/sparse-solver';
import { beam } from '../controls/testing';
import { body, CONCRETE, edge, rectangle, solve } from '../testing';
import { clampedBeam, oscillator } from './testing';

const T = 2 * Math.PI;
const DIRECT = [
  { type: 'newmark' },
  { type: 'newmark', beta: 1 / 6 },
  { type: 'hht' },
  { type: 'central-difference' },
  { type: 'wilson' },
];
const MODAL = [
  { type: 'mode-displacement', modes: 1 },
  { type: 'mode-acceleration', modes: 1 },
];

function errorOf(exact, analysis, load?) {
  const { steps, rows, reason } = solve(oscillator({ dt: 0.016 * T, duration: 3 * T, ...analysis }, load));
  expect(reason).toBeUndefined();
  return Math.max(...steps.map(({ time }, i) => Math.abs(rows[i].ux - exact(time))));
}
const stepped = (zeta) => (t) => {
  const root = Math.sqrt(1 - zeta ** 2);
  return 1 - Math.exp(-zeta * t) * (Math.cos(root * t) + (zeta / root) * Math.sin(root * t));
};
const history = (analysis) => solve(oscillator({ dt: 0.4, duration: 8, ...analysis })).rows.map(({ ux }) => ux);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const imbalance = ({ work, stored, dissipation, kinetic, damped }) =>
  Math.abs((stored + dissipation + kinetic + damped) / work - 1);

describe.each(DIRECT)('an oscillator under %j', (integrator) => {
  test('is of second order, damped and driven', () => {
    const r = 0.2;
    const cases = [
      [stepped(0.1), { damping: { type: 'proportional', stiffness: 0.2 } }],
      [
        (t) => (1 - r / (1 - r * r)) * Math.sin(t) + Math.sin(r * t) / (1 - r * r),
        { initial: [{ on: 'body', velocity: [1, 0] }] },
        { time: { type: 'harmonic', frequency: r / T } },
      ],
    ];
    for (const [exact, options, load] of cases) {
      const [coarse, fine] = [0.05, 0.025].map((dt) => errorOf(exact, { ...options, integrator, dt }, load));
      expect(coarse / fine).toBeCloseTo(4, 0);
    }
  });
});

test.each([
  [DIRECT[0], 0.0145],
  [DIRECT[1], 0.0073],
  [DIRECT[2], 0.0182],
])('%j has its known error after three periods', (integrator, error) => {
  expect(errorOf(stepped(0), { integrator })).toBeCloseTo(error, 3);
});

test.each(MODAL)('%j is exact for a ramp, and for any damping', (integrator) => {
  const ramp = { time: { type: 'ramp', duration: 4 * T } };
  expect(errorOf((t) => (t - Math.sin(t)) / (4 * T), { integrator, dt: 2 }, ramp)).toBeLessThan(1e-8);
  expect(errorOf(stepped(0.1), { integrator, dt: 2, damping: { type: 'modal', ratios: [0.1] } })).toBeLessThan(1e-8);
  expect(
    errorOf((t) => 1 - Math.exp(-t) * (1 + t), { integrator, damping: { type: 'proportional', mass: 2 } }),
  ).toBeLessThan(1e-8);
});

test('Rayleigh damping has its ratio at both frequencies, and that of a material is c / 2ρω', () => {
  const integrator = MODAL[0];
  for (const frequencies of [
    [1 / T, 5],
    [0.01, 1 / T],
  ])
    // prettier-ignore
    expect(errorOf(stepped(0.1), { integrator, damping: { type: 'rayleigh', frequencies, ratios: [0.1, 0.1] } })).toBeLessThan(1e-8);
  // The free corner has a sixth of the triangle's consistent mass.
  const model = { ...oscillator({ integrator, dt: 1, duration: 5 }), masses: [] };
  model.materials.main = { ...model.materials.main, density: 6, damping: 1.2 };
  expect(solve(model).last.ux).toBeCloseTo(stepped(0.1)(5), 8);
});

test('the schemes have their discrete frequencies, and reduce to one another', () => {
  const wave = (omega) => Array.from({ length: 21 }, (_, n) => 1 - Math.cos(omega * n));
  expect(history({})).toEqual(near(wave(2 * Math.atan(0.2)), 9));
  expect(history({ integrator: DIRECT[3] })).toEqual(near(wave(2 * Math.asin(0.2)), 9));
  expect(history({ integrator: { type: 'hht', alpha: 0 } })).toEqual(near(history({}), 9));
  expect(history({ integrator: { type: 'wilson', theta: 1 } })).toEqual(near(history({ integrator: DIRECT[1] }), 9));
});

test('HHT damps an unresolved mode by (1 + α) / (1 − α) a step', () => {
  const [a, b] = history({ integrator: { type: 'hht', alpha: -0.1 }, dt: 1e7, duration: 1e9 })
    .slice(-21)
    .filter((_, n) => n % 20 === 0);
  // The root is double, so the amplitude also grows with the step's number.
  expect((Math.abs((b - 1) / (a - 1)) / (100 / 80)) ** (1 / 20)).toBeCloseTo(0.9 / 1.1, 2);
});

test("Wilson's method loses its amplitude if it never restores equilibrium", () => {
  const fifthPeak = (incremental) =>
    Math.max(...history({ integrator: { type: 'wilson', incremental }, dt: 0.016 * T, duration: 5 * T }).slice(-62));
  expect([fifthPeak(true), fifthPeak(false)]).toEqual(near([1.743, 1.997], 2));
});

test('central differences are bounded below the critical step, and refused above it', () => {
  const integrator = DIRECT[3];
  expect(Math.max(...history({ integrator, dt: 1.98, duration: 500 }))).toBeLessThanOrEqual(2);
  expect(() => history({ integrator, dt: 2.02 })).toThrow(/^analysis\.dt: .* above 2 s\. Use 1\.8 /);
  expect(solve(oscillator({ integrator: DIRECT[1], dt: 3.5, duration: 7 })).warnings[0].message).toContain(
    'above 3.46 s',
  );
});

test('a mass at the tip of a massless rod moves as one oscillator under every integrator', () => {
  for (const integrator of [...DIRECT, ...MODAL]) {
    const { last } = solve({
      ...body(rectangle(0, 0, 10, 1), { law: 'elastic', E: 1, nu: 0, density: 0 }),
      mesh: { size: 2, element: 'quad4', mapped: [{ region: 'body' }] },
      supports: [{ on: edge(3), ux: 0 }, { on: 'body', uy: 0 }], // prettier-ignore
      masses: [{ on: edge(1), mass: 1 }],
      loads: [{ on: 'body', gravity: [1, 0] }],
      monitors: [{ name: 'u', quantity: 'ux', on: { point: [5, 0.5] } }],
      analysis: { type: 'transient', integrator, dt: 0.02, duration: 20 },
    });
    expect(last.u).toBeCloseTo((1 - Math.cos(20)) / 2, 2);
  }
});

test('mode acceleration tends to the static deflection, however few the modes', () => {
  const analysis = { type: 'transient', dt: 0.01, duration: 0.2, damping: { type: 'modal', ratios: [0.5] } };
  const [plain, corrected] = MODAL.map((integrator) => solve(clampedBeam({ ...analysis, integrator })).last.w);
  expect(corrected).toBeCloseTo(5.2528, 3);
  expect(plain).toBeLessThan(5.2);
});

test('a shaken support moves the body, with reactions and energies that include its inertia', () => {
  const shaken = (integrator) =>
    solve({
      ...body(rectangle(0, 0, 10, 1), { law: 'elastic', E: 1e6, nu: 0, density: 0.01 }),
      mesh: { size: 2 },
      supports: [{ on: 'body', uy: 0 }],
      loads: [{ on: edge(3), displacement: { ux: 1 }, time: { type: 'harmonic', frequency: 1 } }],
      monitors: [{ name: 'R', quantity: 'reactionX', on: edge(3) }, { name: 'a', quantity: 'ax', on: edge(1) }], // prettier-ignore
      analysis: {
        type: 'transient',
        dt: 0.005,
        duration: 4.25,
        frames: 10,
        integrator,
        initial: [{ on: 'body', velocity: [T, 0] }],
      },
    });
  const { steps, rows, spectra } = shaken({ type: 'hht', alpha: -0.3 });
  expect(rows.at(-1)).toEqual({ R: expect.closeTo(-T * T, 1), a: expect.closeTo(-T * T, 1) });
  expect(imbalance(shaken({ type: 'newmark' }).steps.at(-25))).toBeLessThan(1e-3);
  expect(steps.filter(({ skipsFrame }) => !skipsFrame)).toHaveLength(11);
  const top = Math.max(...spectra.amplitudes[1]);
  expect([spectra.amplitudes[1].indexOf(top) * spectra.spacing, top / (T * T)]).toEqual(near([1, 1], 1.3));
});

test('average acceleration keeps the balance of energy to rounding, at any step', () => {
  const { steps } = solve(
    clampedBeam({
      type: 'transient',
      dt: 1e-3,
      duration: 0.02,
      damping: { type: 'proportional', mass: 30, stiffness: 1e-5 },
    }),
  );
  for (const step of steps.slice(1)) expect(imbalance(step)).toBeLessThan(1e-6);
});

test('a beam cracks under a blow, and its energies balance', () => {
  const model = beam('tri3');
  const { steps, reason } = solve({
    ...model,
    materials: { main: { ...CONCRETE, density: 2.4e-9 } },
    loads: [{ ...model.loads[0], force: [0, -900], time: { type: 'pulse', duration: 1e-3 } }],
    analysis: { type: 'transient', dt: 1e-5, duration: 1.2e-3 },
  });
  expect(reason).toBeUndefined();
  expect(steps.at(-1).dissipation).toBeGreaterThan(0.5 * 0.1 * 600);
  expect(imbalance(steps.at(-1))).toBeLessThan(0.01);
});

test.each([
  [{ materials: { main: { law: 'elastic', E: 1, nu: 0 } } }, {}, /^materials\.main: .*needs its "density"/],
  [{ masses: [] }, {}, /has any mass/],
  [
    { materials: { main: { ...CONCRETE, density: 1 } } },
    { integrator: MODAL[0] },
    /is for linear models.*nonlinear material/,
  ],
  [{}, { damping: { type: 'modal', ratios: [0.1] } }, /need a sum of modes/],
  [{}, { damping: { type: 'rayleigh', frequencies: [1, 2], ratios: [0.3, 0.01] } }, /negative at high/],
  [{}, { dt: 1e-9 }, /^analysis\.dt: makes more than 200,000 steps/],
])('%j with %j is refused', (change, analysis, message) => {
  expect(() => solve({ ...oscillator({ dt: 0.1, duration: 1, ...analysis }), ...change })).toThrow(message);
});

test('a linear history factorises its matrix once, and its mass once to start', () => {
  const factorise = vi.spyOn(SparseSolver.prototype, 'factorise');
  solve(clampedBeam({ type: 'transient', dt: 1e-4, duration: 1e-2 }));
  expect(factorise).toHaveBeenCalledTimes(2);
  factorise.mockRestore();
});
