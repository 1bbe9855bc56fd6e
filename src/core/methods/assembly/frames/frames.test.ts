import { describe, expect, it } from 'vitest';
import { solve } from '../../../analysis/testing';
import { at, FIXED, frame, PIN, rectangular, starDome, watch } from './testing';

/** EI = 1, EA = 12, and κGA = 5. */
const UNIT = { E: 12, nu: 0, density: 1 };
const SQUARE = rectangular(1, 1);
const ALL = { ux: 0, uy: 0, uz: 0, rx: 0, ry: 0, rz: 0 };

function expectValues(found: Record<string, number>, expected: Record<string, number>, share = 1e-8) {
  for (const [name, value] of Object.entries(expected))
    expect(Math.abs(found[name] - value), `${name} is ${found[name]}`).toBeLessThan(share * (Math.abs(value) || 1));
}

// prettier-ignore
const beam = (section: object, rest: object, material: object = UNIT) => ({
  ...frame(material, [[[[0, 0], [10, 0]], { ...SQUARE, ...section }]]),
  supports: [{ on: at(0, 0), ...FIXED }],
  ...rest,
});

// prettier-ignore
describe('a beam', () => {
  it.each([['euler-bernoulli', 0], ['timoshenko', 2]])('of %s is exact in one element', (theory, shear) => {
    const { last } = solve(beam({ theory, divisions: 1 }, {
      loads: [{ on: at(10, 0), force: [3, 1] }],
      ...watch({ u: ['ux', 10, 0], v: ['uy', 10, 0], turn: ['rz', 10, 0], half: ['uy', 5, 0], M: ['Mz', 4, 0], V: ['Vy', 4, 0], N: ['N', 4, 0], R: ['reactionMz', 0, 0] }),
    }));
    expectValues(last, { u: 2.5, v: 1000 / 3 + shear, turn: 50, half: 625 / 6 + shear / 2, M: 6, V: -1, N: 3, R: -10 });
  });

  it('has exact diagrams under loads along it', () => {
    const clamped = { supports: [0, 10].map((x) => ({ on: at(x, 0), ...FIXED })), ...watch({ end: ['Mz', 0, 0], middle: ['Mz', 5, 0], V: ['Vy', 0, 0], N: ['N', 2, 0] }) };
    expectValues(solve(beam({ divisions: 1 }, { ...clamped, loads: [{ on: '0', lineLoad: [1, -1.2] }] })).last, { end: -10, middle: 5, V: 6, N: 3 });
    expectValues(solve(beam({ divisions: 1 }, { ...clamped, loads: [{ on: '0', lineLoad: [0, '-x/10'] }] })).last, { end: -100 / 30, middle: 100 / 48, V: 1.5 });
    expectValues(solve(beam({}, { ...clamped, loads: [{ on: { segment: [[0, 0], [5, 0]] }, lineLoad: [0, -1] }] })).last, { end: -1100 / 192, V: 130 / 32 });
    expectValues(solve(beam({}, { ...clamped, loads: [{ on: '0', gravity: [0, -1.2] }] })).last, { end: -10 });
    expectValues(solve(beam({}, { ...clamped, loads: [{ on: '0', initialStrain: 0.01 }] })).last, { N: -0.12, end: 0 });
    expectValues(solve(beam({ hinges: 'end' }, { ...clamped, loads: [{ on: '0', lineLoad: [0, -1] }] })).last, { end: -12.5, V: 6.25 });
    expectValues(solve(beam({}, { ...clamped, supports: [clamped.supports[0], { on: at(10, 0), ...FIXED, rz: 0.1 }] })).last, { end: -0.02 });
  });

  it('keeps the loads of earlier stages in its diagrams', () => {
    const loads = ['first', 'second'].map((name, i) => ({ name, on: '0', lineLoad: [0, -1 - i] }));
    const stages = loads.map(({ name }) => ({ loads: [name], control: { type: 'load', steps: 1 } }));
    expectValues(solve(beam({ divisions: 1 }, { loads, analysis: { type: 'static', stages }, ...watch({ M: ['Mz', 6, 0] }) })).last, { M: -24 });
  });

  it('rests on springs', () => {
    const supports = [{ on: at(0, 0), ...PIN, rotationSpring: [0, 0, 2] }];
    expectValues(solve(beam({}, { supports, loads: [{ on: at(10, 0), force: [0, 1] }], ...watch({ v: ['uy', 10, 0] }) })).last, { v: 1000 / 3 + 50 });
  });

  it("buckles at Euler's loads", () => {
    const { modes = [] } = solve(beam({}, { loads: [{ on: at(10, 0), force: [-1, 0] }], analysis: { type: 'buckling', modes: 2 } })).header;
    expectValues({ first: modes[0].factor ?? 0, second: modes[1].factor ?? 0 }, { first: Math.PI ** 2 / 400, second: (9 * Math.PI ** 2) / 400 }, 1e-3);
  });

  it('follows the elastica from an imperfection', () => {
    const { last } = solve(beam({ shape: { type: 'general', A: 1e3, Iz: 1 / 12 } }, {
      loads: [{ on: at(10, 0), force: [-(Math.PI ** 2) / 400, 0] }],
      ...watch({ sway: ['uy', 10, 0], drop: ['ux', 10, 0] }),
      analysis: { type: 'static', geometry: 'nonlinear', imperfection: { amplitude: 0.01 }, control: { type: 'load', to: 1.8848, steps: 60 } },
    }));
    expectValues(last, { sway: 8.032, drop: -8.768 }, 3e-3);
  });

  it('rolls up twice, with quadratic convergence', () => {
    const { last, steps } = solve(beam({ divisions: 24 }, {
      loads: [{ on: at(10, 0), moment: (4 * Math.PI) / 10 }],
      ...watch({ u: ['ux', 10, 0], v: ['uy', 10, 0], turn: ['rz', 10, 0], M: ['Mz', 3, 0] }),
      analysis: { type: 'static', geometry: 'nonlinear', control: { type: 'load', steps: 40 }, iteration: { tolerance: 1e-10 } },
    }));
    expectValues(last, { u: -10, v: 0, turn: 4 * Math.PI, M: 0.4 * Math.PI }, 1e-6);
    const residuals = steps[20].convergence?.residuals ?? [];
    expect(residuals.some((residual, i) => residual < 1e-3 && residuals[i + 1] < residual ** 1.7)).toBe(true);
  });

  it('has no force after a rigid rotation', () => {
    const { last } = solve(beam({}, {
      supports: [{ on: at(0, 0), ...PIN }],
      loads: [{ on: at(0, 0), displacement: { rz: 7 } }],
      ...watch({ v: ['uy', 10, 0], N: ['N', 3, 0], M: ['Mz', 3, 0] }),
      analysis: { type: 'static', geometry: 'nonlinear' },
    }));
    expectValues(last, { v: 10 * Math.sin(7), N: 0, M: 0 }, 1e-6);
  });

  it.each(['consistent', 'lumped'])('vibrates with %s mass, and free of supports too', (mass) => {
    const slanted = { ...frame(UNIT, [[[[0, 0], [60, 80]], { ...SQUARE, divisions: 40 }]]), analysis: { type: 'modal', modes: 4, mass } };
    const { modes = [] } = solve(slanted).header;
    const rigid = modes.slice(0, 3).reduce((sum, { effectiveMasses }) => sum + (effectiveMasses?.x ?? 0), 0);
    expectValues({ rigid, omega: 2 * Math.PI * (modes[3].frequency ?? 0) }, { rigid: 1, omega: 22.373e-4 }, 4e-3);
  });

  it("vibrates as Timoshenko's equation says", () => {
    const supports = [{ on: '0', ux: 0 }, ...[0, 10].map((x) => ({ on: at(x, 0), uy: 0 }))];
    const { modes = [] } = solve(beam({ theory: 'timoshenko', divisions: 30 }, { supports, analysis: { type: 'modal', modes: 2 } })).header;
    const k = (2 * Math.PI) / 10;
    const [a, b] = [1 / 60, 1 + k * k * (1 / 12 + 1 / 5)];
    expectValues({ square: (2 * Math.PI * (modes[1].frequency ?? 0)) ** 2 }, { square: (b - Math.sqrt(b * b - 4 * a * k ** 4)) / (2 * a) }, 1e-3);
  });

  it('yields, collapses and springs back, with the work accounted for', () => {
    const control = { type: 'indirect', monitor: 'v', through: [3], to: 2.9, steps: 30 };
    const { steps, peak, frame: shown } = solve(beam({}, { loads: [{ on: at(10, 0), force: [0, 1] }], ...watch({ v: ['uy', 10, 0] }), analysis: { type: 'static', control } }, { law: 'von-mises', E: 12000, nu: 0, fy: 40 }));
    const { work, dissipation, stored = 0, load } = steps[steps.length - 1];
    expectValues({ peak, work, load }, { peak: 1, work: dissipation + stored, load: peak - 0.3 }, 0.01);
    expect(Math.max(...shown().fields.greatestPlasticStrain)).toBeGreaterThan(0.01);
  });

  it.each([
    [{ supports: [{ on: at(0, 0), ...PIN }] }, /mechanism: its point at \(10, 0\) is free to move along y/],
    [{ supports: [{ on: at(0, 1), ...FIXED }] }, /selects nothing.*nearest node is at \(0, 0\)/],
    [{ loads: [{ on: '0', pressure: 1 }] }, /Use a "lineLoad"/],
    [{ sections: [{ on: '0', material: 'main' }] }, /needs a "shape"/],
    [{ sections: [{ on: '0', material: 'main', area: 1 }] }, /mechanism/],
    [{ sections: [{ on: '0', material: 'main', shape: { type: 'tube', diameter: 1, wall: 2 } }] }, /too thick/],
    [{ geometry: { lines: [{ name: '0', path: [[0, 0], [10, 0], [5, 0]] }] } }, /runs along itself/],
    [{ monitors: [{ name: 'T', quantity: 'T', on: '0' }] }, /"frame-2d" has no T/],
    [{ analysis: { type: 'static', geometry: 'nonlinear', lagrangian: 'updated' } }, /corotational/],
  ])('refuses %j', (change, message) => expect(() => solve(beam({}, { loads: [{ on: at(10, 0), force: [0, 1] }], ...change }))).toThrow(message));
});

// prettier-ignore
describe('frames', () => {
  it('a three-hinged arch is determinate', () => {
    const { last } = solve({
      ...frame(UNIT, [[[[0, 0], [0, 4], [3, 4]], { ...SQUARE, hinges: 'end' }], [[[3, 4], [6, 4], [6, 0]], { ...SQUARE, hinges: 'start' }]]),
      supports: [0, 6].map((x) => ({ on: at(x, 0), ...PIN })),
      loads: [{ on: { segment: [[0, 4], [6, 4]] }, lineLoad: [0, -2] }],
      ...watch({ H: ['reactionX', 0, 0], corner: ['Mz', 0, 4], crown: ['Mz', 3, 4] }),
    });
    expectValues(last, { H: 2.25, corner: -9, crown: 0 });
  });

  it("a load in a member's axes acts across it", () => {
    const { last } = solve({ ...frame(UNIT, [[[[0, 0], [3, 4]], SQUARE]]), supports: [{ on: at(0, 0), ...FIXED }], loads: [{ on: '0', lineLoad: [0, 1], local: true }], ...watch({ X: ['reactionX', 0, 0], M: ['Mz', 0, 0], N: ['N', 0, 0] }) });
    expectValues(last, { X: 4, M: 12.5, N: 0 });
  });

  it('the diagonals of a truss cross without a joint', () => {
    const corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
    const { last } = solve({
      ...frame(UNIT, [[[...corners, [0, 0], [1, 1]], { area: 1 }], [[[1, 0], [0, 1]], { area: 1 }]]),
      supports: [{ on: at(0, 0), ...PIN }, { on: at(1, 0), uy: 0 }],
      loads: [{ on: at(0, 1), force: [1, 0] }],
      ...watch({ diagonal: ['N', 0.25, 0.25], top: ['N', 0.5, 1] }),
    });
    expectValues(last, { diagonal: Math.SQRT1_2, top: -0.5 });
  });

  it.each(['grillage', 'frame-3d'])('a bent cantilever twists in a %s', (space) => {
    const { last } = solve({
      ...frame(UNIT, [[[[0, 0], [4, 0], [4, 3]], { shape: { type: 'general', A: 1, Iz: 1 / 12, J: 0.1 } }]], space),
      supports: [{ on: at(0, 0), ...(space === 'grillage' ? { uz: 0, rx: 0, ry: 0 } : ALL) }],
      loads: [{ on: at(4, 3), force: [0, 0, 1] }],
      ...watch({ w: ['uz', 4, 3], T: ['T', 1, 0], M: [space === 'grillage' ? 'Mz' : 'My', 1, 0] }),
    });
    expectValues(last, { w: (64 + 27) / 3 + 36 / 0.6, T: 3, M: space === 'grillage' ? 3 : -3 });
  });

  it.each([[0, 'uy', 'ux'], [90, 'ux', 'uy']])('a column rolled by %d° is deep along %s', (roll, stiff, soft) => {
    const { last } = solve({
      ...frame(UNIT, [[[[0, 0, 0], [0, 0, 3]], { ...rectangular(1, 2), roll }]], 'frame-3d'),
      supports: [{ on: at(0, 0, 0), ...ALL }],
      loads: [{ on: at(0, 0, 3), force: [1, 1, 0] }],
      ...watch({ stiff: [stiff, 0, 0, 3], soft: [soft, 0, 0, 3] }),
    });
    expectValues(last, { stiff: 9 / 8, soft: 9 / 2 });
  });

  it('crossing beams of a grillage share a load', () => {
    const { last } = solve({
      ...frame(UNIT, [[[[-2, 0], [2, 0]], SQUARE], [[[0, -2], [0, 2]], SQUARE]], 'grillage'),
      supports: [[-2, 0], [2, 0], [0, -2], [0, 2]].map((point) => ({ on: { point }, uz: 0 })),
      loads: [{ on: '0', lineLoad: [0, 0, 1] }],
      ...watch({ w: ['uz', 0, 0] }),
    });
    expectValues(last, { w: (5 * 256) / 384 / 2 });
  });

  it.each(['auto', 'arc-length', 'generalised-displacement'])('two bars snap through on their cubic, by %s', (type) => {
    const { rows, steps } = solve({
      ...frame(UNIT, [[[[-4, 0], [0, 3], [4, 0]], { area: 1 }]]),
      supports: [-4, 4].map((x) => ({ on: at(x, 0), ...PIN })),
      loads: [{ on: at(0, 3), force: [0, -1] }],
      ...watch({ v: ['uy', 0, 3] }),
      analysis: { type: 'static', geometry: 'nonlinear', control: { type, until: { monitor: 'v', reaches: -6.5 } } },
    });
    expect(rows.at(-1)?.v).toBeLessThanOrEqual(-6.5);
    rows.forEach(({ v }, i) => expect(steps[i].factor).toBeCloseTo((-12 / 125) * v * (3 + v) * (6 + v), 3));
  });

  it.each(['total', 'updated'])('the star dome snaps at the load of a separate program, in the %s form', (lagrangian) => {
    const { criticalPoints = [] } = solve(starDome({ type: 'static', geometry: 'nonlinear', lagrangian, control: { type: 'indirect', monitor: 'w', to: -1, steps: 50 } }));
    expectValues({ load: criticalPoints[0].factor }, { load: 3.1558 }, 1e-3);
  });
});
