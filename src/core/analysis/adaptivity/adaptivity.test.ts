import { expect, test } from 'vitest';
import { edge, solve, vertex } from '../testing';
import { cantilever, CANTILEVER_ENERGY, elastic, lShape } from './testing';

test.each([
  ['dual', 1, undefined, 0.1, 543],
  ['dual', 2, undefined, 0.01, 419],
  [undefined, 1, 2, 0.01, 192],
  ['recovery', 2, undefined, 0.01, 419],
])('by %s of degree %d (%s), the cantilever reaches %d', (estimator, p, equilibrium, tolerance, cells) => {
  const { steps, accuracy, status } = solve(cantilever(2, p, { estimator, adapt: { tolerance } }, equilibrium));
  expect([status, steps.length <= 8, accuracy.cells < 2 * cells]).toEqual(['finished', true, true]);
  const truth = Math.sqrt(Math.abs(steps.at(-1).stored / CANTILEVER_ENERGY - 1));
  expect(truth).toBeLessThan((accuracy.caveat ? 1.5 : 1) * tolerance);
  // The meshes are nested, so each energy moves only towards the truth.
  const energies = steps.slice(1).flatMap((step) => step.accuracy.energies ?? []);
  energies.slice(1).forEach(({ compatible, equilibrated }, i) => {
    const chain = [energies[i].compatible, compatible, CANTILEVER_ENERGY, equilibrated, energies[i].equilibrated];
    expect(chain).toEqual(chain.toSorted((a, b) => a - b));
  });
});

test.each(['tri3', 'tri6', 'tri10'])(
  'refined %s follow the arcs of a ring, and keep its regions and its load',
  (element) => {
    const bulge = Math.tan(Math.PI / 8);
    const band = (name, a, b) => ({ name, outline: [[a, 0], [b, 0, bulge], [0, b], [0, a, -bulge]] }); // prettier-ignore
    const { last, frame, steps } = solve({
      geometry: { regions: [band('inner', 1, 1.5), band('outer', 1.5, 2)] },
      materials: { main: elastic() },
      sections: ['inner', 'outer'].map((on) => ({ on, material: 'main' })),
      mesh: { size: 0.5, element },
      supports: [[1, 0], [0, 1]].map((axis) => ({ on: { segment: [axis, axis.map((x) => 2 * x)] }, symmetry: true })), // prettier-ignore
      loads: [{ on: edge(3, 'inner'), pressure: 3 }],
      monitors: [{ name: 'u', quantity: 'ux', on: vertex(0, 'inner') }, { name: 'R', quantity: 'reactionY', on: { segment: [[1, 0], [2, 0]] } }], // prettier-ignore
      analysis: { type: 'linear', adapt: { tolerance: { tri3: 0.03, tri6: 0.002, tri10: 0.0003 }[element] } },
    });
    expect(steps.length).toBeGreaterThan(2);
    expect(last).toEqual({ u: expect.closeTo(5.9, element === 'tri3' ? 1.5 : 3), R: expect.closeTo(-3, 9) });
    const { outline, positions } = frame().display;
    // A hanging node would be on the outline, away from the arcs.
    for (const node of outline) {
      const [x, y] = positions.subarray(3 * node);
      expect(
        Math.min(Math.abs(x), Math.abs(y), ...[1, 1.5, 2].map((r) => Math.abs(Math.hypot(x, y) - r))),
      ).toBeLessThan(1e-4);
    }
  },
);

test('a point load is explained, and not refined for ever', () => {
  const { status, warnings, accuracy } = solve({
    ...lShape({ adapt: { tolerance: 0.02 } }),
    loads: [{ on: vertex(2), force: [0, -1] }],
  });
  expect([status, accuracy.unknowns < 10_000]).toEqual(['finished', true]);
  expect(warnings[0].message).toContain('point (100, 50), where the true stress and energy are infinite');
});

test('it stops at its limit of size and says so, and refuses quadrilaterals', () => {
  const { status, reason, accuracy } = solve(lShape({ adapt: { tolerance: 1e-4, maxUnknowns: 1500 } }));
  expect([status, accuracy.unknowns <= 1500]).toEqual(['stopped', true]);
  expect(reason.message).toContain('more than 1,500 unknowns');
  expect(() => solve(lShape({ adapt: { tolerance: 0.01 } }, 'quad8'))).toThrow('meshes of triangles');
});

test('the named sides of an imported mesh are refined with it', () => {
  const { mesh, ...rest } = cantilever(1, 1, { adapt: { tolerance: 0.2 } });
  const sides = Object.entries({ wall: [0, 2], top: [2, 3] }).map(([name, ends]) => ({
    element: 'line2',
    groups: [name],
    cells: [ends],
  }));
  const named = solve({
    ...rest,
    mesh: { ...mesh, blocks: [...mesh.blocks, ...sides] },
    supports: [{ on: 'wall', ux: 0, uy: 0 }],
    loads: [{ on: 'top', pressure: 1 }],
  });
  expect(named.steps.at(-1).stored).toBeCloseTo(solve({ ...rest, mesh }).steps.at(-1).stored, 9);
  expect(named.accuracy.cells).toBeGreaterThan(20);
});
