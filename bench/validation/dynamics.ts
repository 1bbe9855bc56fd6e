import { clampedBeam, elastic, quad8Mesh, row, toggle } from '../../src/core/analysis/dynamics/testing';
import { solve } from '../../src/core/analysis/testing';
import { figure, type Suites } from '../figure';

const THESIS = 'Fonseca 2008';

/** The values at which a sequence turns back. */
const turns = (values: readonly number[]): number[] =>
  values.filter((value, i) => (value - values[i - 1]) * (values[i + 1] - value) < 0);

// prettier-ignore
const leeFrame = (control: object, lagrangian = 'total'): object => ({
  mesh: quad8Mesh([
    ...row([[1, 0], [1, 119]], [[-1, 0], [-1, 119]], 20),
    ...row([[-1, 119], [1, 119]], [[-1, 121], [1, 121]], 1),
    ...row([[1, 119], [24, 119]], [[1, 121], [24, 121]], 4),
    ...row([[24, 119], [120, 119]], [[24, 121], [120, 121]], 16),
  ]),
  ...elastic({ E: 720, nu: 0.3 }, 3),
  supports: [[0, 0], [120, 120]].map((point) => ({ on: { point }, ux: 0, uy: 0 })),
  loads: [{ on: { point: [24, 121] }, force: [0, -1] }],
  monitors: [{ name: 'u', quantity: 'ux', on: { point: [24, 121] } }, { name: 'v', quantity: 'uy', on: { point: [24, 121] }, scale: -1 }],
  analysis: { type: 'static', geometry: 'nonlinear', lagrangian, control },
});

export const suites: Suites = {
  *'Clamped beam of ten eight-node elements'() {
    const { modes = [] } = solve(clampedBeam({ type: 'modal', modes: 5 })).header;
    for (const [i, omega] of [699.42, 1976.06, 4004.91, 6911.38, 10884.64].entries())
      yield figure(`ω${i + 1}`, 2 * Math.PI * (modes[i].frequency ?? 0), omega, 1e-5, THESIS);
    yield figure('static deflection', solve(clampedBeam({ type: 'linear' })).last.w, 5.2528, 1e-3);
    yield figure(
      'with large displacements',
      solve(clampedBeam({ type: 'static', geometry: 'nonlinear' })).last.w,
      0.48564,
      1e-3,
    );
    for (const [dt, peak] of [
      [1e-5, 0.7529],
      [5e-5, 0.7514],
    ]) {
      // prettier-ignore
      for (const lagrangian of ['total', 'updated']) {
        const { rows } = solve(clampedBeam({ type: 'transient', geometry: 'nonlinear', lagrangian, integrator: { type: 'newmark' }, dt, duration: 1.5e-3 }));
        yield figure(`first peak, Δt = ${dt}, ${lagrangian}`, Math.max(...rows.map(({ w }) => w)), peak, 5e-3);
      }
    }
  },

  *"Lee's frame"() {
    const until = { monitor: 'u', reaches: 92 };
    for (const [type, lagrangian] of [['auto'], ['auto', 'updated'], ['arc-length'], ['generalised-displacement']]) {
      // prettier-ignore
      const { criticalPoints = [], rows } = solve(leeFrame({ type, until, ...(type === 'generalised-displacement' && { firstStep: 0.02 }) }, lagrangian));
      const [name, deflections] = [`${type}${lagrangian ? `, ${lagrangian}` : ''}`, turns(rows.map(({ v }) => v))];
      yield figure(`${name}: largest load`, criticalPoints[0]?.factor, 1.868, 0.01);
      yield figure(`${name}: least load`, criticalPoints[1]?.factor, -0.959, 0.01);
      yield figure(`${name}: snap-back starts`, deflections[0], 61.18, 0.01);
      yield figure(`${name}: snap-back ends`, deflections[1], 50.78, 0.01);
    }
    yield figure('load control stops at', solve(leeFrame({ type: 'load', to: 3, steps: 30 })).peak, 1.868, 0.01);
    yield figure(
      'control of the deflection stops at',
      solve(leeFrame({ type: 'indirect', monitor: 'v', to: 90, steps: 45 })).last.v,
      61.18,
      0.01,
    );
  },

  *"Williams's toggle"() {
    const { criticalPoints = [], peak } = solve(
      toggle(1, { type: 'static', control: { type: 'indirect', monitor: 'w', to: 0.65, steps: 200 } }),
    );
    yield figure('largest load', criticalPoints[0].factor, 34.6, 0.01);
    yield figure('least load', criticalPoints[1].factor, 32.57, 0.01);
    yield figure('load at 0.65', peak, 73.8, 0.01);
    for (const [force, largest] of [
      [20, 0.1499],
      [35, 0.643],
    ]) {
      // prettier-ignore
      const { rows } = solve(toggle(force, { type: 'transient', integrator: { type: 'newmark' }, dt: 1e-4, duration: 0.012 }));
      yield figure(`largest deflection under a sudden ${force}`, Math.max(...rows.map(({ w }) => w)), largest, 0.01);
    }
  },
};
