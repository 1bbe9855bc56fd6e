import { describe, expect, it } from 'vitest';
import { convertUnits } from '../../../../model/convert-units';
import { parseModel } from '../../../../model/parse';
import { edge, rectangle, solve } from '../../../analysis/testing';
import { dot } from '../../../linalg/vector';
import { symmetricEigenpairs } from '../../../linalg/eigen/jacobi';
import { drm } from './drm';
import { ckz, mzc } from './kirchhoff';
import { mitc4 } from './mitc4';
import { CLAMPED, grid, MAPPA, PRINTED, quarterDisc, ringMesh, squarePlate } from './testing';

const SIMPLE = { uz: 0, hard: true };
const ELEMENTS = [['tri3'], ['quad4'], ['tri3', 'kirchhoff'], ['quad4', 'kirchhoff']].map(([element, theory]) => ({ element, theory })); // prettier-ignore
const expectWithin = (value: number, expected: number, share: number) =>
  expect(Math.abs(value / expected - 1)).toBeLessThan(share);

// prettier-ignore
describe.each([
  ['DRM', drm, [[0, 0], [2, 0.3], [0.5, 1.4]]],
  ['MITC4', mitc4, [[0, 0], [2, 0.3], [2.2, 1.9], [-0.4, 1.4]]],
  ['CKZ', ckz, [[0, 0], [2, 0.3], [0.5, 1.4]]],
  ['MZC', mzc, [[0, 0], [2, 0.3], [2.5, 1.7], [0.5, 1.4]]],
])('%s', (name, formulation, corners) => {
  const strains = (field: (x: number, y: number) => number[]) =>
    formulation.on(corners)?.strains([0.2, 0.3]).map((row) => dot(row, [...corners.flatMap(([x, y]) => field(x, y)), 0, 0, 0]));

  it('takes a quadratic deflection as constant bending, whatever rigid motion is added', () => {
    const found = strains((x, y) => [1 + 2 * x - y + x * x + 3 * x * y - 2 * y * y, -2 - 2 * x - 3 * y, 1 - 3 * x + 4 * y]);
    [-2, 4, -6, 0, 0].forEach((value, i) => expect(found?.[i]).toBeCloseTo(value, 10));
  });

  if (name === 'MZC' || name === 'CKZ') return;
  it('takes a constant shear', () => {
    const found = strains((x, y) => [2 * x - y, 0.5, 0.25]);
    [0, 0, 0, 2.5, -0.75].forEach((value, i) => expect(found?.[i]).toBeCloseTo(value, 10));
  });
});

it('the DRM triangle has three rigid motions, and the spectrum that a separate program finds', () => {
  const D = [[1, 0.3, 0, 0, 0], [0.3, 1, 0, 0, 0], [0, 0, 0.35, 0, 0], [0, 0, 0, 3.5, 0], [0, 0, 0, 0, 3.5]]; // prettier-ignore
  const element = drm.on([[0, 0], [1, 0], [0, 1]]); // prettier-ignore
  const twelve = [...Array(12).keys()];
  const points = drm.quadrature.map(({ xi }) => twelve.map((a) => element?.strains(xi).map((row) => row[a]) ?? []));
  const K = twelve.map((a) => twelve.map((b) => points.reduce((sum, B) => sum + dot(B[a], D.map((row) => dot(row, B[b]))) / 6, 0))); // prettier-ignore
  const values = symmetricEigenpairs(K.map((row) => Float64Array.from(row))).map(({ value }) => value).sort((a, b) => a - b); // prettier-ignore
  [0, 0, 0, 0.11486, 0.29405, 0.31164, 1.11763, 1.32304, 1.85795, 2.10257, 3.45161, 7.39886].forEach((value, i) =>
    expect(values[i]).toBeCloseTo(value, 4),
  );
});

it('the DRM triangle has the same shear all along a side, from that side alone', () => {
  const element = drm.on([[0, 0], [2, 0], [0.5, 1.4]]); // prettier-ignore
  for (const r of [0.1, 0.8])
    element
      ?.strains([r, 0])[3]
      .forEach((value, a) => expect(value).toBeCloseTo([-0.5, 0.5, 0, 0.5, 0.5, 0, 0, 0, 0, 2 / 3, 0, 0][a], 12));
});

describe.each(ELEMENTS)('a square of $element $theory', ({ element, theory }) => {
  it('has the deflections and moments of the series, however thin it is', () => {
    const [simple, clamped] = [SIMPLE, CLAMPED].map(
      (support) => solve(squarePlate(1, { thickness: 1e-3, theory }, support, grid(element, 24))).last,
    );
    expectWithin(simple.w, 0.004062e9, 0.004);
    expectWithin(simple.middle, 0.0479, 0.01);
    expectWithin(simple.reaction, 1, 1e-6);
    expectWithin(clamped.w, 0.001265e9, 0.01);
    expectWithin(clamped.edge, 0.0513, 0.03);
  });

  it('has the shear force of the series', () =>
    expectWithin(
      solve(squarePlate(1, { thickness: 0.1, theory }, SIMPLE, grid(element, 16))).last.shear,
      -0.1364,
      0.03,
    ));

  it.each(['consistent', 'lumped'])('vibrates as the series says, with %s mass', (mass) => {
    const model = squarePlate(1, { thickness: 0.01, theory }, SIMPLE, grid(element, 16), { ...MAPPA, density: 1 });
    const [first] = solve({ ...model, analysis: { type: 'modal', modes: 1, mass } }).header.modes ?? [];
    expectWithin(first.frequency ?? 0, Math.PI * 0.01, 0.01);
    expectWithin(first.effectiveMasses?.z ?? 0, 64 / Math.PI ** 4, 0.02);
  });

  // CKZ passes it only where the sides of its triangles run in three directions.
  it('passes the patch test', () => {
    const model = squarePlate(
      2,
      { thickness: 1, theory },
      { uz: 'x^2 + x*y', rx: 'x', ry: '-2*x - y' },
      theory ? grid(element, 3) : { element, size: 0.6 },
    );
    const { last } = solve({ ...model, loads: [] });
    expectWithin(last.middle, 2, 1e-8);
    expectWithin(last.w, -2, theory || element === 'tri3' ? 1e-8 : 0.01);
  });
});

it.each(ELEMENTS.toSpliced(2, 1))(
  '$element $theory bends evenly under moments along its edges',
  ({ element, theory }) => {
    const { last, header } = solve({
      ...squarePlate(2, { thickness: 0.1, theory }, SIMPLE, grid(element, 3)),
      supports: [{ on: { point: [0, 0] }, ...CLAMPED }],
      loads: [1, -1].map((sign) => ({ on: edge(2 - sign), moment: [0, 2 * sign, 0] })),
    });
    expect(header.axes.load.label).toBe('Moment');
    expectWithin(last.middle, -1, 1e-8);
  },
);

it.each([2, 0.1, 0.01])('a clamped disc %d thick does not lock', (h) => {
  const { last } = solve(quarterDisc(ringMesh(4), { thickness: h }));
  expect(last.w / (1e4 / (64 * h ** 3) + 100 / (14 * h))).toBeCloseTo(h === 2 ? 1.0009 : 1.0031, 3);
});

it('renumbering the nodes changes nothing', () => {
  const { nodes, blocks } = ringMesh(5);
  const moved = (node: number) => (8 * node) % nodes.length;
  const mesh = {
    nodes: nodes.map((_, at) => nodes[nodes.findIndex((_, node) => moved(node) === at)]),
    blocks: blocks.map((block) => ({ ...block, cells: block.cells.map((cell) => cell.map(moved)) })),
  };
  const [first, second] = [{ nodes, blocks }, mesh].map(
    (own) => solve(quarterDisc(own, { thickness: 2 }, SIMPLE)).last.w,
  );
  expectWithin(second, first, 1e-10);
});

describe('a drawn disc', () => {
  const disc = (support: object, loads: object[], section = {}) => ({
    ...squarePlate(0, { thickness: 0.1, ...section }, {}, { size: 0.8 }),
    geometry: { regions: [{ name: 'body', outline: { circle: [0, 0, 10] } }] },
    supports: [{ on: edge(0), ...support }],
    loads,
  });

  it.each([{ uz: 0 }, SIMPLE])('is simply supported, not clamped, by %j', (support) => {
    const { last } = solve(disc(support, [{ on: 'body', pressure: 1 }]));
    expectWithin(last.w, ((5.3 / 1.3) * 1e7) / 64, 0.005);
    expectWithin(last.middle, (3.3 * 100) / 16, 0.01);
  });

  it('takes a force, and its weight', () => {
    expectWithin(
      solve(disc(CLAMPED, [{ on: { point: [0, 0] }, force: [0, 0, -1] }])).last.w,
      1e5 / (16 * Math.PI),
      0.01,
    );
    const heavy = {
      ...disc(CLAMPED, [{ on: 'body', gravity: [0, 0, -10] }]),
      materials: { main: { ...MAPPA, density: 1 } },
    };
    expectWithin(solve(heavy).last.w, 1e7 / 64, 0.01);
  });

  it('is partly clamped by springs', () => {
    const stiffness = 2 * Math.PI * 10 * (1.3e-3 / 10);
    const { last } = solve(disc({ uz: 0, rotationSpring: [stiffness, stiffness, 0] }, [{ on: 'body', pressure: 1 }]));
    expectWithin(last.w, (((5.3 / 1.3 + 1) / 2) * 1e7) / 64, 0.005);
  });
});

describe('a strip', () => {
  const strip = (rest: object) => ({
    ...squarePlate(0, { thickness: 1 }, {}, { size: 0.5 }, { law: 'elastic', E: 12, nu: 0, density: 1 }),
    geometry: { regions: [{ name: 'body', outline: rectangle(0, 0, 10, 2) }] },
    supports: [{ on: edge(3), ...CLAMPED }],
    monitors: [
      { name: 'w', quantity: 'uz', on: edge(1) },
      { name: 'turn', quantity: 'ry', on: edge(1) },
      { name: 'moment', quantity: 'reactionMy', on: edge(3) },
    ],
    ...rest,
  });

  it("bends under a line load as Timoshenko's beam does", () => {
    const { last, frame } = solve(strip({ loads: [{ on: edge(1), lineLoad: [0, 0, 1] }] }));
    expectWithin(last.w, 1000 / 3 + 10 / 5, 1e-3);
    expectWithin(last.turn, -50, 1e-3);
    expectWithin(last.moment, 20, 1e-8);
    expectWithin(frame().reactions?.[0].force[2] ?? 0, -2, 1e-8);
  });

  it('floats on a bed of springs', () =>
    expectWithin(
      solve(strip({ supports: [{ on: 'body', spring: [0, 0, 40] }], loads: [{ on: 'body', pressure: 1 }] })).last.w,
      -0.5,
      1e-8,
    ));

  it('is released from a shape without a kink', () => {
    const analysis = {
      type: 'transient',
      dt: 1,
      duration: 1,
      initial: [{ on: 'body', displacement: [0, 0, 'x^2/100'] }],
    };
    expectWithin(solve(strip({ loads: [], analysis })).rows[0].turn, -0.2, 0.1);
  });

  it.each([
    [{ supports: [{ on: edge(3), uz: 0 }] }, /free to rotate about the line through .* along y/],
    [{ supports: [{ on: edge(3), ux: 0 }] }, /"plate" has no ux/],
    [{ loads: [{ on: edge(1), force: [0, -1] }] }, /no component along y/],
    [{ loads: [{ on: edge(1), moment: 1 }] }, /no moment about z/],
    [{ loads: [{ on: edge(1), pressure: 1 }] }, /not an area of the plate/],
    [{ monitors: [{ name: 's', quantity: 'sxx', on: 'body' }] }, /such as "mxx"/],
    [{ analysis: { type: 'buckling' } }, /no force in its plane/],
    [{ analysis: { type: 'linear', adapt: { tolerance: 0.1 } } }, /estimate of the error/],
    [{ mesh: { element: 'tri6' } }, /"tri3" or "quad4"/],
    [{ sections: [{ on: 'body', material: 'main', theory: 'truss' }] }, /no theory of plates/],
    [
      { sections: [{ on: 'body', material: 'main', plies: [{ material: 'mian', thickness: 0.1 }] }] },
      /Did you mean "main"/,
    ],
  ])('refuses %j', (change, message) =>
    expect(() => solve(strip({ loads: [{ on: 'body', pressure: 1 }], ...change }))).toThrow(message),
  );
});

it('a disc collapses as a separate program finds, in any units, with the work accounted for', () => {
  const control = { type: 'indirect', monitor: 'w', to: 1000, steps: 50 };
  const model = (plasticity: object) => quarterDisc(ringMesh(8), { thickness: 2, plasticity }, CLAMPED, control);
  const end = solve(model(PRINTED)).steps[50];
  expectWithin(end.factor, 7.442, 0.005);
  expectWithin(end.dissipation + (end.stored ?? 0), end.work, 0.01);
  const own = parseModel({ format: 'fissura', version: 1, ...model({ type: 'generalised', fy: 60, Hkin: 0.5 }) });
  const [first, second] = [own, convertUnits(own, 'kN-m')].map((each) => solve(each).steps.at(-1)?.factor ?? 0);
  expectWithin(second, first, 1e-4);
});

it('layers show their own stresses', () => {
  const model = squarePlate(1, { thickness: 0.1, layers: 2 }, SIMPLE, grid('quad4', 9));
  const { fields } = solve(model).frame();
  const [bottom, top] = [fields.layer1Stress, fields.layer2Stress].map((values) => values[3 * 40]);
  expectWithin(bottom, (6 * 0.0479) / 0.01 / Math.sqrt(3), 0.02);
  expectWithin(top, -bottom, 1e-6);
});
