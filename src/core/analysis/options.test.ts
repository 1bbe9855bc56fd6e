// Rarer options, each against a closed form.
import { expect, test } from 'vitest';
import { formatPath } from '../../model/problem';
import { at, frame, watch } from '../methods/assembly/frames/testing';
import { grid, squarePlate } from '../methods/fem/plates/testing';
import { bar, PULL } from './controls/testing';
import { oscillator } from './dynamics/testing';
import { body, CONCRETE, edge, rectangle, solve, vertex } from './testing';

const CLAMP = { ux: 0, uy: 0, uz: 0, rx: 0, ry: 0, rz: 0 };
const shape = { type: 'general', A: 10, Iz: 50, Iy: 20, J: 8 };
const member = (section) => frame({ E: 1000, nu: 0.25, density: 1e-6 }, [[[[0, 0, 0], [100, 0, 0]], section]], 'frame-3d'); // prettier-ignore

test('a beam in space has its own second moments, and a hinge frees only its axis', () => {
  const { last } = solve({
    ...member({ shape, hinges: 'end', hingeAxis: 'z' }),
    supports: [0, 100].map((x) => ({ on: at(x, 0, 0), ...CLAMP })),
    loads: [{ on: at(50, 0, 0), force: [0, 1, 1] }],
    ...watch({ v: ['uy', 50, 0, 0], w: ['uz', 50, 0, 0] }),
  });
  // A propped cantilever about z, and a clamped beam about y.
  expect(last.v / ((7 * 100 ** 3) / (768 * 1000 * 50))).toBeCloseTo(1, 6);
  expect(last.w / (100 ** 3 / (192 * 1000 * 20))).toBeCloseTo(1, 6);
});

test('the polar moment is the inertia of twisting', () => {
  const { header } = solve({
    ...member({ shape: { ...shape, Ip: 1e6 }, divisions: 20 }),
    supports: [{ on: at(0, 0, 0), ...CLAMP }],
    analysis: { type: 'modal', modes: 1 },
  });
  expect((400 * header.modes[0].frequency) / Math.sqrt((400 * 8) / (1e-6 * 1e6))).toBeCloseTo(1, 2);
});

test('a trilinear curve passes through its second kink', () => {
  const [opening, stress] = [(1.2 * 0.1) / 3, 0.25 * 3];
  const model = bar(200, PULL, { type: 'load', to: opening + (200 * stress) / 30000, steps: 10 });
  model.materials.weak.softening = { type: 'trilinear', Gf: 0.1, secondOpening: 1.2, secondStress: 0.25 };
  expect(solve(model).steps.at(-1).load / 400).toBeCloseTo(stress, 4);
});

test('a flaw of 1% draws all the softening to itself', () => {
  const model = body(rectangle(0, 0, 100, 20), { ...CONCRETE, nu: 0 });
  const { steps } = solve({
    ...model,
    materials: { ...model.materials, weak: { ...model.materials.main, ft: 2.97 } },
    sections: [...model.sections, { on: { box: [[40, 0], [60, 20]] }, material: 'weak', thickness: 10 }], // prettier-ignore
    mesh: { element: 'quad4', mapped: [{ region: 'body', divisions: [5, 1] }] },
    supports: [{ on: edge(3), ux: 0 }, { on: vertex(0), uy: 0 }], // prettier-ignore
    loads: [{ on: edge(1), displacement: { ux: 1 } }],
  });
  const { load, displacement } = steps.at(-1);
  expect(displacement).toBeCloseTo(load / 200 / 300 - (0.1 / 2.97) * Math.log(load / 200 / 2.97), 4);
});

test('a force across a cantilever in space gives its shear force and the moments of its support', () => {
  const { last } = solve({
    ...member({ shape }),
    supports: [{ on: at(0, 0, 0), ...CLAMP }],
    loads: [{ on: at(100, 0, 0), force: [0, 0, 2] }, { on: at(100, 0, 0), moment: [7, 0, 0] }], // prettier-ignore
    ...watch({ Vz: ['Vz', 50, 0, 0], Mx: ['reactionMx', 0, 0, 0], My: ['reactionMy', 0, 0, 0] }),
  });
  expect([Math.abs(last.Vz), last.Mx, last.My]).toEqual([2, -7, 200].map((value) => expect.closeTo(value, 6)));
});

test('a free body falls along z', () => {
  const { last } = solve({
    ...member({ shape }),
    loads: [{ on: '0', gravity: [0, 0, -10] }],
    ...watch({ v: ['vz', 50, 0, 0], a: ['az', 50, 0, 0] }),
    analysis: { type: 'transient', dt: 0.1, duration: 0.3 },
  });
  expect(last).toEqual({ v: expect.closeTo(-3, 4), a: expect.closeTo(-10, 3) });
});

test("a square plate has Navier's moments and shear force about y as about x", () => {
  const { last } = solve({
    ...squarePlate(1, { thickness: 0.01, theory: 'kirchhoff' }, { uz: 0, hard: true }, grid('quad4', 16)),
    ...watch({ myy: ['myy', 0.5, 0.5], mxy: ['mxy', 0, 0], qy: ['qy', 0.5, 0.25] }),
  });
  for (const [name, value] of Object.entries({ myy: 0.0479, mxy: 0.0325, qy: 0.1364 }))
    expect(Math.abs(last[name]) / value).toBeCloseTo(1, 1);
});

test('an orthotropic solid has its own constants along z', () => {
  const orthotropic = { E2: 50, E3: 20, G12: 30, G13: 8, G23: 5, nu13: 0.2, nu23: 0.1 };
  const cube = body(rectangle(0, 0, 1, 1), { law: 'elastic', E: 100, nu: 0.3, orthotropic });
  const face = (end) => ({ group: 'body', end });
  const moved = (tractions) =>
    solve({
      ...cube,
      space: 'solid',
      geometry: { ...cube.geometry, extrude: { depth: 1 } },
      mesh: { size: 1, element: 'hex8' },
      supports: [{ on: face('back'), uz: 0 }, { on: at(0, 0, 0), ux: 0, uy: 0 }, { on: at(1, 0, 0), uy: 0 }], // prettier-ignore
      loads: tractions.map(([on, traction]) => ({ on, traction })),
      ...watch({ x: ['ux', 1, 1, 1], y: ['uy', 1, 1, 1], z: ['uz', 1, 1, 1] }),
    }).last;
  const near = (x, y, z) => ({ x: expect.closeTo(x, 9), y: expect.closeTo(y, 9), z: expect.closeTo(z, 9) });
  expect(moved([[face('front'), [0, 0, 1]]])).toEqual(near(-0.2 / 100, -0.1 / 50, 1 / 20));
  const shear = [[face('front'), [1, 0, 0]], [face('back'), [-1, 0, 0]], [edge(1), [0, 0, 1]], [edge(3), [0, 0, -1]]]; // prettier-ignore
  expect(moved(shear)).toEqual(near(1 / 8, 0, 0));
});

test('a half-sine pulse at resonance leaves an amplitude of π/2', () => {
  const time = { type: 'pulse', shape: 'half-sine', duration: Math.PI };
  const { last } = solve(oscillator({ dt: Math.PI / 100, duration: 4 }, { time }));
  expect(Math.hypot(last.ux, last.vx)).toBeCloseTo(Math.PI / 2, 3);
});

test("Newmark's γ damps by the ratio (γ − ½) ω Δt/2", () => {
  const { last } = solve(
    oscillator({ dt: 0.05, duration: 20, integrator: { type: 'newmark', gamma: 0.7, beta: 0.36 } }),
  );
  expect(Math.hypot(last.ux - 1, last.vx)).toBeCloseTo(Math.exp(-0.005 * 20), 2);
});

test('B-bar frees an elastic beam of nearly constant volume from locking', () => {
  const deflection = (bBar) =>
    solve({
      ...body(rectangle(0, 0, 10, 1), { law: 'elastic', E: 1000, nu: 0.4999 }),
      space: 'plane-strain',
      method: { fem: { bBar } },
      mesh: { element: 'quad4', mapped: [{ region: 'body', divisions: [60, 6] }] },
      supports: [{ on: edge(3), ux: 0 }, { on: vertex(0), uy: 0 }], // prettier-ignore
      loads: [{ on: edge(1), moment: 1 }],
      ...watch({ v: ['uy', 10, 0.5] }),
    }).last.v /
    ((12 * (1 - 0.4999 ** 2) * 10 ** 2) / (2 * 1000 * 10));
  expect([deflection('on'), deflection('off') < 0.2]).toEqual([expect.closeTo(1, 1), true]);
});

const BLOCK = {
  ...body(rectangle(0, 0, 10, 10), { ...CONCRETE, density: 1e-9 }),
  space: 'plane-strain',
  mesh: { size: 5, element: 'tri3' },
  supports: [{ on: edge(0), ux: 0, uy: 0 }],
  loads: [{ on: 'body', gravity: [0, -1] }],
  analysis: { type: 'linear' },
};
const method = (type, options) => ({ method: { type, [type]: options } });
const LOADED = { type: 'static', control: { type: 'load', steps: 1 } };

test.each([
  ['method.fem.quadrature', method('fem', { quadrature: 'reduced' })],
  ['method.fem.bBar', { ...method('fem', { bBar: 'on' }), mesh: { size: 5, element: 'tri6' } }],
  ['method.spim.interpolation', method('spim', { interpolation: 'gaussian' })],
  ['method.efg.control', method('efg', { control: 'parameters' })],
  ['method.gfem.cohesive', method('gfem', { cohesive: { spacing: 1 } })],
  ['method.gfem.tipRadius', method('gfem', { tipRadius: 1 })],
  ['materials.main.equivalentStrain', { ...method('gfem'), materials: { main: { ...BLOCK.materials.main, equivalentStrain: 'mazars' } }, analysis: LOADED }],
  ['analysis.iteration', { materials: { main: { law: 'elastic', E: 1, nu: 0, density: 1 } }, analysis: { type: 'transient', dt: 1, duration: 1, iteration: {} } }],
])('%s is warned of where this mesh or analysis has no use for it', (path, parts) => {
  expect(solve({ ...BLOCK, ...parts }).warnings.map((warning) => formatPath(warning.path))).toEqual([path]);
}); // prettier-ignore

test('equilibrium elements do not pass over the weight of a point mass', () => {
  const weighed = { ...BLOCK, masses: [{ on: vertex(2), mass: 1 }] };
  expect(() => solve({ ...weighed, ...method('fem', { equilibriumDegree: 1 }) })).toThrow(/point mass/);
  expect(solve({ ...weighed, analysis: { type: 'linear', estimator: 'dual' } }).accuracy.caveat).toMatch(/point mass/);
});
