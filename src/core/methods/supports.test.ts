import { expect, test } from 'vitest';
import { body, edge, rectangle, solve, vertex } from '../analysis/testing';

const [E, t] = [1000, 10];
const bar = { ...body(rectangle(0, 0, 100, 20), { law: 'elastic', E, nu: 0 }), mesh: { size: 7 } };
const monitor = (name, quantity, on) => ({ name, quantity, on });

test('an inclined roller pushes at right angles to its slope, and slides along it', () => {
  const { last } = solve({
    ...bar,
    supports: [{ on: vertex(0), ux: 0, uy: 0 }, { on: vertex(1), uy: 0, angle: 30 }], // prettier-ignore
    loads: [{ on: { point: [40, 20] }, force: [0, -100] }],
    monitors: ['reactionX', 'reactionY', 'ux', 'uy'].map((quantity) => monitor(quantity, quantity, vertex(1))),
  });
  expect(last.reactionY).toBeCloseTo(40, 8);
  expect(last.reactionX).toBeCloseTo(-40 * Math.tan(Math.PI / 6), 8);
  expect(last.uy / last.ux).toBeCloseTo(Math.tan(Math.PI / 6), 10);
});

test.each([[{ spring: [500, 100] }], [{ spring: [100, 500], angle: 90 }]])(
  'springs %o alone hold a bar, in series with it',
  (spring) => {
    const { last, steps } = solve({
      ...bar,
      supports: [{ on: edge(3), ...spring }],
      loads: [{ on: edge(1), force: [200, 0] }],
      monitors: [monitor('end', 'ux', edge(1)), monitor('held', 'reactionX', edge(3))],
    });
    expect(last.end).toBeCloseTo(200 / 500 + (200 * 100) / (E * 20 * t), 9);
    expect(last.held).toBeCloseTo(-200, 7);
    expect(steps.at(-1).stored).toBeCloseTo((200 * last.end) / 2, 7);
  },
);

test('a spring along one axis leaves the others free', () => {
  const model = { ...bar, supports: [{ on: edge(3), spring: [500, 0] }], loads: [{ on: edge(1), force: [1, 0] }] };
  expect(() => solve(model)).toThrow(/free to move along y/);
});

test('a rigid plate stays straight and turns, as on two bars of different stiffness', () => {
  // Each half is in uniaxial stress that is linear across it, so the plate's motion follows from a composite section.
  const { last } = solve({
    geometry: { regions: [0, 1].map((i) => ({ name: `half ${i}`, outline: rectangle(0, 10 * i, 100, 10 * i + 10) })) },
    materials: { soft: { law: 'elastic', E, nu: 0 }, stiff: { law: 'elastic', E: 3 * E, nu: 0 } }, // prettier-ignore
    sections: ['soft', 'stiff'].map((material, i) => ({ on: `half ${i}`, material, thickness: t })),
    supports: [{ on: { edges: [edge(3, 'half 0'), edge(3, 'half 1')] }, ux: 0, uy: 0 }],
    loads: [{ on: { edges: [edge(1, 'half 0'), edge(1, 'half 1')] }, force: [400, 0], rigid: true }],
    monitors: [0, 7, 20].map((y) => monitor(`at ${y}`, 'ux', { point: [100, y] })),
    mesh: { size: 7, element: 'tri6' },
  });
  const [EA, centroid] = [4 * E * 10 * t, 12.5];
  const EI = E * t * (1000 / 12 + 10 * 7.5 ** 2) + 3 * E * t * (1000 / 12 + 10 * 2.5 ** 2);
  for (const y of [0, 7, 20])
    expect(last[`at ${y}`]).toBeCloseTo(100 * (400 / EA + (400 * (10 - centroid) * (y - centroid)) / EI), 9);
});

test('a lost place is refused', () => {
  const supports = [{ on: { point: [0, 0], lost: true }, ux: 0, uy: 0 }];
  expect(() => solve({ ...bar, supports, loads: [{ on: edge(1), force: [1, 0] }] })).toThrow(
    /supports\[0\].on: what it was put on has been deleted/,
  );
});
