import { expect, test } from 'vitest';
import { body, edge, rectangle, solve, vertex } from '../analysis/testing';

const plate = {
  ...body(rectangle(0, 0, 100, 20), { law: 'elastic', E: 1000, nu: 0.25, density: 1e-9 }),
  mesh: { size: 5 },
};
const reactions = (on) => ['X', 'Y'].map((axis) => ({ name: axis, quantity: `reaction${axis}`, on }));

test.each([
  [{ on: { point: [37, 11] }, force: [3, -4] }, [3, -4]],
  [{ on: { box: [[20, 3], [41, 9]] }, force: [3, -4] }, [3, -4]], // prettier-ignore
  [{ on: edge(2), pressure: 'x/100' }, [0, -500]],
  [{ on: edge(1), traction: [2, 'y'] }, [400, 2000]],
  [{ on: { segment: [[10, 10], [40, 10]] }, lineLoad: [0, 2] }, [0, 60]], // prettier-ignore
  [{ on: 'body', gravity: [0, -1e4] }, [0, -0.2]],
  [{ on: edge(1), moment: 500 }, [0, 0]],
])('reactions balance %j', (load, [x, y]) => {
  const { last } = solve({
    ...plate,
    supports: [{ on: edge(3), ux: 0, uy: 0 }],
    loads: [load],
    monitors: reactions(edge(3)),
  });
  expect([last.X, last.Y]).toEqual([expect.closeTo(-x, 6), expect.closeTo(-y, 6)]);
});

test('an end moment bends a beam as M L² / 2EI', () => {
  const { last } = solve({
    ...plate,
    supports: [{ on: edge(3), ux: 0 }, { on: { point: [0, 10] }, uy: 0 }], // prettier-ignore
    loads: [{ on: edge(1), moment: 500 }],
    monitors: [{ name: 'v', quantity: 'uy', on: { point: [100, 10] } }],
  });
  expect(last.v).toBeCloseTo((500 * 100 ** 2) / (2 * 1000 * ((10 * 20 ** 3) / 12)), 8);
});

test.each([
  ['plane-stress', 1],
  ['plane-strain', 1 / (1 - 0.25)],
])('restrained shrinkage stresses a bar in %s', (space, stress) => {
  const { last } = solve({
    ...plate,
    space,
    supports: [{ on: edge(3), ux: 0 }, { on: edge(1), ux: 0 }, { on: vertex(0), uy: 0 }], // prettier-ignore
    loads: [{ on: 'body', initialStrain: -0.001 }],
    monitors: [{ name: 's', quantity: 'sxx', on: { point: [33, 7] } }],
  });
  expect(last.s).toBeCloseTo(stress, 8);
});

test('a slanting plane of symmetry holds only across itself', () => {
  const { last } = solve({
    ...body([[0, 0], [50, 0], [30, 40]], { law: 'elastic', E: 1000, nu: 0.25 }), // prettier-ignore
    supports: [edge(0), edge(2)].map((on) => ({ on, symmetry: true })),
    loads: [{ on: edge(1), pressure: 4 }],
    monitors: ['ux', 'uy'].map((quantity) => ({ name: quantity, quantity, on: vertex(2) })),
  });
  expect([last.ux, last.uy]).toEqual([expect.closeTo(-0.003 * 30, 9), expect.closeTo(-0.003 * 40, 9)]);
});

test('regions of two materials are bonded where a vertex of one lies in an edge of the other', () => {
  const { last } = solve({
    geometry: { regions: [{ name: 'body', outline: rectangle(0, 0, 50, 20) }, { name: 'low', outline: rectangle(50, 0, 80, 7) }, { name: 'high', outline: rectangle(50, 7, 80, 20) }] }, // prettier-ignore
    materials: { stiff: { law: 'elastic', E: 1000, nu: 0 }, soft: { law: 'elastic', E: 100, nu: 0 } },
    sections: ['body', 'low', 'high'].map((on) => ({ on, material: on === 'body' ? 'stiff' : 'soft' })),
    supports: [{ on: edge(3), ux: 0, uy: 0 }],
    loads: [{ on: { segment: [[80, 0], [80, 20]] }, traction: [1, 0] }], // prettier-ignore
    monitors: [{ name: 'u', quantity: 'ux', on: { point: [80, 3] } }],
  });
  expect(last.u).toBeCloseTo(50 / 1000 + 30 / 100, 9);
});

test.each([{ type: 'fem' }, { fem: { equilibriumDegree: 2 } }, { type: 'gfem' }, { type: 'hybrid' }, { type: 'bem' }])(
  'a couple is charted as a moment against its rotation, by %j',
  (method) => {
    const { header, peak, steps } = solve({
      ...plate,
      method,
      materials: { main: { law: 'elastic', E: 1000, nu: 0 } },
      supports: [{ on: edge(3), ux: 0, uy: 0 }],
      loads: [{ on: edge(1), moment: -700 }],
    });
    expect([header.axes.load.label, peak]).toEqual(['Moment', expect.closeTo(700, 8)]);
    expect(steps[1].displacement / ((700 * 100) / ((1000 * 10 * 20 ** 3) / 12))).toBeCloseTo(1, 2);
  },
);
