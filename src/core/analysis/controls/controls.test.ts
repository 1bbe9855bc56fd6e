import { describe, expect, test } from 'vitest';
import { solve } from '../testing';
import { bar, beam, FORCE, PULL, softened } from './testing';

const ARC_LENGTHS = ['cylinder', 'updated-plane', 'fixed-plane'].map((surface) => ({ type: 'arc-length', surface }));
const THROUGH_SNAP_BACK = [...ARC_LENGTHS, { type: 'generalised-displacement' }, { type: 'dissipation' }];
const THROUGH_PEAK = [...THROUGH_SNAP_BACK, { type: 'work' }, { type: 'orthogonal-residual' }];

const beamUnder = (control, iteration) => solve({ ...beam('tri3'), analysis: { type: 'static', control, iteration } });
const byOpening = { type: 'indirect', monitor: 'opening', to: 0.2, steps: 40 };
const reference = beamUnder({ ...byOpening, to: 0.25, steps: 500 });

/** The largest gap to the reference curve at the same opening, over the peak. */
function gapOf({ steps }) {
  const gaps = steps.map(({ load, monitors: [opening] }) => {
    const k = Math.max(1, reference.steps.findIndex(({ monitors }) => monitors[0] >= opening)); // prettier-ignore
    const [a, b] = reference.steps.slice(k - 1);
    return Math.abs(a.load + ((b.load - a.load) * (opening - a.monitors[0])) / (b.monitors[0] - a.monitors[0]) - load);
  });
  return Math.max(...gaps) / reference.peak;
}

describe('a notched beam has one curve', () => {
  const until = { monitor: 'opening', reaches: 0.2 };
  test.each([
    byOpening,
    { type: 'displacement', on: { point: [200, 100] }, quantity: 'uy', to: -0.22, steps: 40 },
    ...[{ type: 'auto' }, ...THROUGH_PEAK].map((control) => ({ ...control, until })),
  ])('under %j', (control) => {
    const run = beamUnder(control);
    expect(run.reason).toBeUndefined();
    expect(run.last.opening).toBeGreaterThan(0.17);
    expect(run.peak / reference.peak).toBeCloseTo(1, 1.7);
    expect(gapOf(run)).toBeLessThan(0.01);
    expect(run.header.monitors).toHaveLength(1);
  });

  test.each([
    { stiffness: 'tangent' },
    { stiffness: 'tangent', newton: 'modified' },
    { stiffness: 'secant' },
    { stiffness: 'secant', newton: 'modified' },
    { stiffness: 'initial' },
    { criterion: 'displacement' },
    { criterion: 'force-and-displacement' },
    { criterion: 'energy' },
  ])('when iterated by %j', (iteration) => {
    const run = beamUnder({ ...byOpening, to: 0.08, steps: 16 }, iteration);
    expect([run.reason, run.last.opening]).toEqual([undefined, expect.closeTo(0.08, 7)]);
    expect(gapOf(run)).toBeLessThan(0.01);
  });
});

test('the tangent takes fewer iterations than the secant, and that fewer than the initial stiffness', () => {
  const [tangent, secant, initial] = ['tangent', 'secant', 'initial'].map(
    (stiffness) => beamUnder({ ...byOpening, to: 0.08, steps: 16 }, { stiffness }).iterations,
  );
  expect([2 * tangent < secant, secant < initial]).toEqual([true, true]);
});

test('steps report their residuals, and a negative pivot only beyond the peak', () => {
  const { steps, peak } = beamUnder(byOpening);
  const top = steps.findIndex(({ load }) => load === peak);
  for (const { convergence } of steps.slice(1)) expect(convergence.residuals.at(-1)).toBeLessThanOrEqual(1e-5);
  expect([steps[top - 2], steps[top + 3]].map(({ convergence }) => convergence.negativePivots)).toEqual([0, 1]);
  const { lastAttempt } = beamUnder({ type: 'load', to: 2 * peak, steps: 7 });
  expect(lastAttempt.cutBacks).toBeGreaterThan(0);
  expect(lastAttempt.residuals.length).toBeGreaterThan(3);
});

test('a criterion that accepts a state far out of balance is warned of', () => {
  const { warnings } = beamUnder(
    { ...byOpening, steps: 4 },
    { stiffness: 'initial', criterion: 'displacement', tolerance: 0.01 },
  );
  expect(warnings.map(({ message }) => message)).toContainEqual(expect.stringContaining('out of balance'));
});

describe.each([FORCE, PULL])('a long bar under %j', (load) => {
  test.each(THROUGH_SNAP_BACK)('snaps back under %j', (control) => {
    const { reason, steps, peak } = solve(bar(2000, load, control));
    expect([reason, peak]).toEqual([undefined, expect.closeTo(1200, 1)]);
    const falling = steps.filter(({ dissipation }) => dissipation > 0);
    expect(falling.length).toBeGreaterThan(3);
    for (const step of falling) expect(step.monitors[0]).toBeCloseTo(softened(2000, step.load), 5);
    expect(falling.at(-1).monitors[0]).toBeLessThan(0.09);
  });
});

test('steps that the user has sized dissipate that energy, or have that length', () => {
  const { steps } = solve(bar(2000, FORCE, { type: 'dissipation', energy: 3 }));
  const energies = steps.slice(1).map(({ dissipation }, i) => dissipation - steps[i].dissipation);
  for (const energy of energies.slice(-11)) expect(energy).toBeCloseTo(3, 3);
  const factors = solve(bar(2000, FORCE, { type: 'arc-length', firstStep: 250 })).steps.map(({ factor }) => factor);
  expect(factors.slice(0, 5)).toEqual([0, 250, 500, 750, 1000].map((value) => expect.closeTo(value, 6)));
});

test.each([
  [PULL, { type: 'load' }],
  [FORCE, { type: 'indirect', monitor: 'u' }],
  [FORCE, { type: 'displacement', on: { point: [200, 0] }, quantity: 'ux' }],
])('a cycle under %j by %j unloads along the secant and rejoins the curve', (load, control) => {
  const { steps, reason } = solve(bar(200, load, { ...control, through: [0.04, 0.01], to: 0.06, steps: 5 }));
  expect(reason).toBeUndefined();
  const turn = steps.find(({ monitors }) => Math.abs(monitors[0] - 0.04) < 1e-7);
  const back = steps.find(({ step, monitors }) => step > turn.step && Math.abs(monitors[0] - 0.01) < 1e-7);
  expect(back).toMatchObject({ load: expect.closeTo(turn.load / 4, 2), dissipation: turn.dissipation });
  expect(softened(200, steps.at(-1).load)).toBeCloseTo(0.06, 6);
});

test('a displacement that cannot control the load is named', () => {
  const control = { type: 'displacement', on: { point: [200, 0] }, quantity: 'uy', to: 1 };
  expect(solve(bar(200, FORCE, control)).reason.message).toContain('uy does not change with the load');
  expect(() => solve(bar(200, FORCE, { ...control, on: { point: [900, 0] } }))).toThrow(/^analysis\.control\.on/);
});

test.each([3, 7, 10])('load control in %d long steps stops at the peak, and on no branch above it', (steps) => {
  const { peak, status } = beamUnder({ type: 'load', to: 1.3 * reference.peak, steps });
  expect(status).toBe('stopped');
  // Damage depends on the path, so long steps may find a slightly lower peak.
  expect(peak / reference.peak).toBeGreaterThan(0.97);
  expect(peak / reference.peak).toBeLessThan(1.002);
});

test('the automatic control spends no steps on the faint start of a law with no elastic range', () => {
  const model = bar(100, FORCE, { type: 'auto' });
  const weak = { ...model.materials.weak, softening: { type: 'carreira-chu', peakStrain: 2e-4 } };
  const { steps, peak } = solve({ ...model, materials: { ...model.materials, weak } });
  expect(peak / (3 * 400)).toBeCloseTo(1, 2);
  expect(steps.filter(({ load }, i) => i < steps.length / 2 && load < peak / 1000)).toHaveLength(1);
});
