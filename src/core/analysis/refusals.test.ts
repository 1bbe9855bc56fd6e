import { expect, test } from 'vitest';
import { body, CONCRETE, edge, rectangle, solve, vertex } from './testing';

const sound = {
  ...body(rectangle(0, 0, 100, 50), CONCRETE),
  mesh: { size: 20 },
  supports: [{ on: edge(3), ux: 0, uy: 0 }],
  loads: [{ on: edge(1), force: [1, 0] }],
};
const brittle = (Gf) => ({ main: { ...CONCRETE, softening: { type: 'exponential', Gf } } });

test.each([
  [{ materials: { main: { ...CONCRETE, nuu: 0.2 } } }, 'materials.main.nuu: unknown key. Did you mean "nu"?'],
  [{ materials: { main: { ...CONCRETE, E: -1 } } }, 'materials.main.E: must be greater than 0, but is -1.'],
  [{ materials: { main: { ...CONCRETE, law: 'elastc' } } }, /materials.main.law: .*Did you mean "elastic"/],
  [{ version: 2 }, /version: this model is of version 2/],
  [body([[0, 0], [100, 50], [100, 0], [0, 50]], CONCRETE), /regions\[0\].outline: .* crosses itself at \(50, 25\)/], // prettier-ignore
  [{ loads: [{ on: { point: [200, 0] }, force: [1, 0] }] }, /loads\[0\].on: point \(200, 0\) selects nothing/],
  [{ loads: [{ on: 'bdy', force: [1, 0] }] }, /loads\[0\].on: there is no region "bdy". Did you mean "body"/],
  [{ loads: [{ on: edge(1), pressure: 'alert(1)' }] }, /loads\[0\].pressure: the formula "alert\(1\)" cannot be read/],
  [{ loads: [{ on: edge(1), displacement: { ux: '1/y' } }] }, /has no finite value at \(100, 0\)/],
  [
    { loads: [{ on: edge(0), displacement: { uy: 1 } }] },
    /loads\[0\]: .* at \(0, 0\), and supports\[0\] prescribes a different one/,
  ],
  [{ loads: [{ on: 'body', gravity: [0, -1] }] }, /materials.main: .* has no "density"/],
  [{ supports: [{ on: edge(3), ux: 0 }] }, 'the body is free to move along y.'],
  [{ supports: [{ on: vertex(3), ux: 0, uy: 0 }] }, 'the body is free to rotate about (0, 50).'],
  [{ monitors: [{ name: 'work', quantity: 'ux', on: 'body' }] }, /monitors\[0\].name: "work" is reserved/],
  [
    { materials: brittle(0.001) },
    /materials.main: every element is too wide .* below 3.33 .* An element size of 1.6 would work/,
  ],
  [
    { supports: [{ on: edge(3), ux: 0, uy: -1e9 }], analysis: { type: 'static' } },
    /supports\[0\].uy: comes to .* only 112 across. Check its units/,
  ],
  [{ mesh: { size: 0.001 } }, /mesh.size: .* the limit is/],
])('%j is refused', (change, message) => {
  expect(() => solve({ ...sound, ...change })).toThrow(message);
});

test('a piece that hangs on a hinge is found', () => {
  const regions = [...sound.geometry.regions, { name: 'flap', outline: rectangle(100, 50, 150, 80) }];
  const sections = regions.map(({ name }) => ({ on: name, material: 'main' }));
  expect(() => solve({ ...sound, geometry: { regions }, sections })).toThrow(
    /part of the body .* free to rotate about \(100, 50\)/,
  );
});

test('elements that are too wide draw a warning, and stop the run when one of them cracks', () => {
  const mesh = { size: 20, refine: [{ box: [[90, 20], [100, 30]], size: 1.5 }] }; // prettier-ignore
  const { status, reason, warnings, steps } = solve({ ...sound, mesh, materials: brittle(0.001) });
  expect(warnings[0].message).toMatch(/^\d+ of its \d+ elements are too wide/);
  expect([status, reason.message]).toEqual(['stopped', expect.stringContaining('a crack has reached an element')]);
  expect(steps.length).toBeGreaterThan(1);
});

test('a linear analysis takes the initial stiffness of any law', () => {
  const { steps } = solve({
    ...sound,
    materials: brittle(0.001),
    loads: [{ on: edge(1), force: [1e6, 0] }],
    analysis: { type: 'linear' },
  });
  expect(steps).toMatchObject([
    { factor: 0 },
    { factor: 1, dissipation: 0, displacement: expect.closeTo(1e8 / 1.5e7, 1) },
  ]);
});
