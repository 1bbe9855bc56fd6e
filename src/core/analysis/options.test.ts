// Rarer options, each against a closed form.
import { expect, test } from 'vitest';
import { at, frame, watch } from '../methods/assembly/frames/testing';
import { bar, PULL } from './controls/testing';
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
