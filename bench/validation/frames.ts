import { solve } from '../../src/core/analysis/testing';
import { at, FIXED, frame, PIN, rectangular, starDome, watch } from '../../src/core/methods/assembly/frames/testing';
import { figure, PEER, type Figure, type Suites } from '../figure';

const THESIS = 'Fonseca 2008';

function* frequencies(
  model: object,
  expected: readonly number[],
  tolerance: number,
  source?: string,
): Generator<Figure> {
  const { modes = [] } = solve({ ...model, analysis: { type: 'modal', modes: expected.length } }).header;
  for (const [i, omega] of expected.entries())
    yield figure(`ω${i + 1}`, 2 * Math.PI * (modes[i].frequency ?? 0), omega, tolerance, source);
}

/** The largest difference of the monitor "u" from a table's values at some steps. */
function against(
  name: string,
  model: object,
  steps: readonly number[],
  table: readonly number[],
  atMost: number,
  source = THESIS,
): Figure {
  const { rows } = solve(model);
  return {
    name: `${name}: largest difference`,
    value: Math.max(...steps.map((step, i) => Math.abs(rows[step].u - table[i]))),
    atMost,
    source,
  };
}

const LINEAR_ACCELERATION = { type: 'newmark', beta: 1 / 6 };

// prettier-ignore
export const suites: Suites = {
  *'Chimney under a sudden force'() {
    const heights = [120, 240, 360, 480, 600];
    const chimney = {
      ...frame({ E: 5.469e10, nu: 0, density: 0 }, [[[[0, 0], [0, 600]], { shape: { type: 'general', A: 1, Iz: 1 }, divisions: 1 }]]),
      masses: heights.map((y) => ({ on: at(0, y), mass: y < 600 ? 208.6 : 104.3 })),
      supports: [{ on: at(0, 0), ...FIXED }, { on: '0', uy: 0 }],
      loads: [{ on: at(0, 600), force: [1000, 0], time: { type: 'ramp', duration: 0.1 } }],
      ...watch({ u: ['ux', 0, 600] }),
    };
    yield* frequencies(chimney, [1.70113, 10.2155, 27.5682, 51.4557, 75.3921], 1e-5);
    const steps = [1, 2, 5, 10, 15, 18, 20];
    const by = (integrator: object): object => ({ ...chimney, analysis: { type: 'transient', dt: 0.1, duration: 2, integrator } });
    yield against('average acceleration', by({ type: 'newmark' }), steps, [0.0172, 0.0753, 0.4043, 1.3919, 2.301, 2.5954, 2.5544], 2e-4);
    yield against('Wilson, incremental', by({ type: 'wilson', incremental: true }), steps, [0.0109, 0.0699, 0.3969, 1.3565, 2.2536, 2.5163, 2.5084], 2e-4);
    yield against('Wilson', by({ type: 'wilson' }), steps, [0.0109, 0.0705, 0.4039, 1.3764, 2.2908, 2.5928, 2.5802], 2e-4, PEER);
  },

  *'Three bars in free vibration'() {
    const [a, b, c] = [[0, 0], [150, 0], [150, 200]];
    const truss = {
      ...frame({ E: 30000, nu: 0, density: 7.35e-7 }, [[[a, c], { area: 10 }], [[b, c], { area: 8 }], [[a, b], { area: 6 }]]),
      supports: [{ on: at(...b), ...PIN }, { on: at(...a), uy: 0 }],
      ...watch({ u: ['ux', ...c] }),
    };
    yield* frequencies(truss, [419.951, 1167.71, 1861.795], 1e-5);
    const initial = [a, c].map((point) => ({ on: { point }, displacement: [0.1, 0.1] }));
    const by = (integrator: object): object => ({ ...truss, analysis: { type: 'transient', dt: 0.001, duration: 0.02, initial, integrator } });
    const steps = [1, 2, 5, 10, 15, 20];
    yield against('HHT', by({ type: 'hht' }), steps, [0.08873, 0.06847, -0.05237, -0.05263, 0.11326, -0.03987], 1e-5);
    yield against('three modes', by({ type: 'mode-displacement', modes: 3 }), steps, [0.08527, 0.07285, -0.08421, -0.05107, 0.08873, -0.03891], 1e-5);
  },

  *'Two bars under a reversing force'() {
    const [top, dt] = [[0.6, 0.8], 0.519393];
    const by = (integrator: object, reversal: number): object => ({
      ...frame({ E: 1, nu: 0, density: 1 }, [[[[0, 0], top], { area: 1 }], [[[0.6, 0], top], { area: 0.8 }]]),
      supports: [0, 0.6].map((x) => ({ on: at(x, 0), ...PIN })),
      loads: [{ on: at(...top), force: [1, 0], time: { type: 'table', points: [[(reversal - 1) * dt, 1], [reversal * dt, -1]] } }],
      ...watch({ u: ['ux', ...top] }),
      analysis: { type: 'transient', dt, duration: 20 * dt, integrator, mass: 'consistent' },
    });
    const steps = [1, 2, 5, 10, 11, 15, 20];
    yield against('central difference', by({ type: 'central-difference' }, 10), steps, [0.2467, 0.9431, 4.5742, 9.1066, 7.839, -6.0236, -18.1544], 1e-4);
    yield against('average acceleration', by({ type: 'newmark' }, 11), steps, [0.2369, 0.9121, 4.5151, 9.0994, 8.6893, -3.0052, -17.8627], 1e-4);
    yield against('linear acceleration', by(LINEAR_ACCELERATION, 11), steps, [0.24, 0.922, 4.5356, 9.108, 8.7405, -3.1037, -18.0118], 1e-4);
  },

  *'Clamped beam of ten beam elements'() {
    const beam = {
      ...frame({ E: 3e7, nu: 0, density: 2.6e-4 }, [[[[0, 0], [20, 0]], { ...rectangular(1, 0.125), divisions: 5 }]]),
      supports: [0, 20].map((x) => ({ on: at(x, 0), ...FIXED })),
      loads: [{ on: at(10, 0), force: [0, -640] }],
      ...watch({ w: ['uy', 10, 0] }),
    };
    yield* frequencies(beam, [685.61, 1890.34, 3708.51, 6140.48, 9201.01], 1e-5, THESIS);
    yield figure('static deflection', -solve(beam).last.w, 5.4613, 1e-4, 'beam theory');
    const sections = [{ ...beam.sections[0], divisions: 20 }];
    const { rows } = solve({ ...beam, sections, analysis: { type: 'transient', geometry: 'nonlinear', integrator: { type: 'newmark' }, dt: 1e-5, duration: 1.5e-3 } });
    yield figure('first peak with large displacements', -Math.min(...rows.map(({ w }) => w)), 0.7712, 0.015, 'a separate program, with eight-node elements');
  },

  *'Simply supported beam under a sudden force'() {
    const beam = (divisions: number): object => ({
      ...frame({ E: 3e7, nu: 0, density: 2750 }, [[[[0, 0], [3, 0]], { ...rectangular(0.4, 0.6), divisions }]]),
      supports: [{ on: '0', ux: 0 }, ...[0, 3].map((x) => ({ on: at(x, 0), uy: 0 }))],
      loads: [{ on: at(1.5, 0), force: [0, -1e5] }],
      ...watch({ w: ['uy', 1.5, 0] }),
    });
    yield* frequencies(beam(5), [19.84, 79.36, 178.64, 317.94, 497.92, 719.86, 985.88], 3e-4, THESIS);
    const { rows } = solve({ ...beam(1), analysis: { type: 'transient', dt: 0.01, duration: 0.3 } });
    yield figure('peak with two elements', -Math.min(...rows.map(({ w }) => w)), 0.52083, 0.02, 'closed form');
  },

  *'Star dome'() {
    const control = { type: 'indirect', monitor: 'w', to: -4, steps: 400 };
    const { steps, rows, criticalPoints = [] } = solve(starDome({ type: 'static', geometry: 'nonlinear', control }));
    for (const [w, load] of [[0.5, 2.8236], [1, 2.9503], [1.5, 1.5065], [2, -0.451]]) yield figure(`load at ${w}`, steps[100 * w].factor, load, 1e-3);
    yield figure('largest load', criticalPoints[0].factor, 3.1558, 1e-3);
    yield figure('least load', criticalPoints[1].factor, -2.7605, 1e-3);
    yield { name: 'load on the mirrored dome', value: Math.abs(steps[400].factor), atMost: 1e-4 };
    yield figure('the ring moves out', rows[200].out, 0.0399, 2e-3);
    yield figure('the ring moves up', rows[200].up, 0.1192, 1e-3);
    yield figure('largest load, updated form', solve(starDome({ type: 'static', geometry: 'nonlinear', lagrangian: 'updated', control })).criticalPoints?.[0].factor ?? 0, 3.1558, 0.01);
  },

  *"Lee's frame of corotational beams"() {
    const { criticalPoints = [], rows } = solve({
      ...frame({ E: 720, nu: 0.3 }, [[[[0, 0], [0, 120], [120, 120]], rectangular(3, 2)]]),
      supports: [at(0, 0), at(120, 120)].map((on) => ({ on, ...PIN })),
      loads: [{ on: at(24, 120), force: [0, -1] }],
      ...watch({ u: ['ux', 24, 120], v: ['uy', 24, 120] }),
      analysis: { type: 'static', geometry: 'nonlinear', control: { type: 'auto', until: { monitor: 'u', reaches: 92 } } },
    });
    const source = 'a separate program, with eight-node elements';
    const turns = rows.map(({ v }) => -v).filter((v, i, all) => (v - all[i - 1]) * (all[i + 1] - v) < 0);
    yield figure('largest load', criticalPoints[0].factor, 1.868, 0.02, source);
    yield figure('least load', criticalPoints[1].factor, -0.959, 0.02, source);
    yield figure('snap-back starts', turns[0], 61.18, 0.02, source);
    yield figure('snap-back ends', turns[1], 50.78, 0.02, source);
  },

  *'Collapse of frames'() {
    const [steel, section, Mp] = [{ law: 'von-mises', E: 200000, nu: 0.3, fy: 250 }, rectangular(50, 100), (250 * 50 * 100 ** 2) / 4];
    const collapse = (model: object, reaches: number): number =>
      Math.max(...solve({ ...model, analysis: { type: 'static', control: { type: 'auto', until: { monitor: 'w', reaches } } } }).steps.map(({ factor }) => factor));
    const beam = frame(steel, [[[[0, 0], [4000, 0]], section]]);
    const ends = (right: object): object[] => [{ on: at(0, 0), ...FIXED }, { on: at(4000, 0), ...right }];
    const uniform = { loads: [{ on: '0', lineLoad: [0, -1] }], ...watch({ w: ['uy', 2000, 0] }) };
    yield figure('clamped beam: q L² / Mp', (collapse({ ...beam, ...uniform, supports: ends({ uy: 0, rz: 0 }) }, -200) * 4000 ** 2) / Mp, 16, 0.02, 'limit analysis');
    yield figure('propped cantilever: q L² / Mp', (collapse({ ...beam, ...uniform, supports: ends({ uy: 0 }) }, -200) * 4000 ** 2) / Mp, 11.657, 0.02, 'limit analysis');
    const portal = {
      ...frame(steel, [[[[0, 0], [0, 3000], [6000, 3000], [6000, 0]], section]]),
      supports: [0, 6000].map((x) => ({ on: at(x, 0), ...FIXED })),
      loads: [{ on: at(0, 3000), force: [1, 0] }, { on: at(3000, 3000), force: [0, -1] }],
      ...watch({ w: ['ux', 0, 3000] }),
    };
    yield figure('portal: P h / Mp', (collapse(portal, 600) * 3000) / Mp, 3, 0.02, 'the combined mechanism');
  },

  *'Concrete cantilever of Timoshenko beams'() {
    const concrete = { law: 'isotropic-damage', E: 20000, nu: 0.2, ft: 2, softening: { type: 'exponential', Gf: 0.1 } };
    const [As, fy, d] = [400, 500, 260];
    const model = {
      ...frame(concrete, [[[[0, 0], [2000, 0]], { ...rectangular(150, 300), theory: 'timoshenko', divisions: 20, bars: [{ material: 'steel', area: As, y: d - 150 }] }]]),
      materials: { main: concrete, steel: { law: 'von-mises', E: 200000, nu: 0.3, fy } },
      supports: [{ on: at(0, 0), ...FIXED }],
      loads: [{ on: at(2000, 0), force: [0, -1] }],
      ...watch({ w: ['uy', 2000, 0] }),
      analysis: { type: 'static', control: { type: 'auto', until: { monitor: 'w', reaches: -40 } } },
    };
    const ratio = (10 * As) / (150 * d);
    const arm = 2000 - 100 * (0.5 - 0.5 / Math.sqrt(3));
    const neutral = d * (Math.sqrt(ratio ** 2 + 2 * ratio) - ratio);
    yield { name: 'moment at the first point', value: solve(model).peak * arm, atLeast: As * fy * (d - neutral / 3), atMost: As * fy * d, source: 'between first yield and the full lever arm' };
  },

  *'A bar that yields, and one that is damaged'() {
    const pulled = (law: object): ReturnType<typeof solve> => solve({
      ...frame({ E: 210000, nu: 0.3, ...law }, [[[[0, 0], [1000, 0]], { area: 1 }]]),
      supports: [{ on: at(0, 0), ...PIN }, { on: '0', uy: 0 }],
      loads: [{ on: at(1000, 0), displacement: { ux: 10 } }],
      analysis: { type: 'static', control: { type: 'load', steps: 10 } },
    });
    yield figure('stress of the plastic bar', pulled({ law: 'von-mises', fy: 500 }).peak, 500, 1e-6, 'closed form');
    const damaged = pulled({ law: 'isotropic-damage', ft: 500, softening: { type: 'exponential-strain', alpha: 0.1, beta: 30 } });
    yield figure('stress of the damaged bar', damaged.steps[damaged.steps.length - 1].load, 450 + 50 * Math.exp(-30 * (0.01 - 500 / 210000)), 1e-6, 'closed form');
  },
};
