import { expect, test } from 'vitest';
import { body, CONCRETE, edge, rectangle, solve } from '../../analysis/testing';
import { seededRandom } from '../../linalg/random';
import { dot } from '../../linalg/vector';
import {
  denseStiffness,
  grid,
  meshed,
  nullity,
  segment,
  sidesOf,
  specimenOf,
  strainsAtPoints,
  worstGap,
} from '../assembly/meshfree/testing';
import { finiteElements } from '../fem/finite-elements';
import { interpolantOf } from './point-interpolation';
import { smoothedPoints } from './smoothed-points';

const ELASTIC = { law: 'elastic', E: 1000, nu: 0.3 };
const square = (spim: object, triangles = true, more: object = {}) => ({
  ...meshed(grid(8, 8, 4, 4, { triangles, scatter: 0.25 }), ELASTIC),
  method: { type: 'spim', spim },
  ...more,
});
const stiffnessOf = (spim: object) => denseStiffness(smoothedPoints(specimenOf(square(spim))));
const SCHEMES = ['node', 'edge', 'cell'].flatMap((domains) =>
  ['corners', 'neighbours', 'two-layers', 'circles', ...(domains === 'cell' ? ['across-edge'] : [])].flatMap(
    (selection) => [true, false].map((triangles) => [domains, selection, triangles] as const),
  ),
);

test.each(['polynomial', 'cubic', 'multiquadric', 'gaussian'] as const)(
  '%s functions interpolate, and reproduce planes',
  (interpolation) => {
    const nodes = [[0, 0], [2, 0.1], [1, 1.7], [1, -1.5], [2.9, 1.8], [-1, 1.6]].map(([x, y]) => [x + 1e4, y]); // prettier-ignore
    const found = interpolantOf(nodes, { interpolation });
    const valuesAt = (position: number[]) => found?.valuesAt(position) ?? [];
    expect(found?.standsIn).toBe(false);
    expect(
      worstGap(
        nodes.flatMap(valuesAt),
        nodes.flatMap((_, i) => nodes.map((_, j) => Number(i === j))),
      ),
    ).toBeLessThan(1e-10);
    const f = ([x, y]: number[]) => 1 + x - 3 * y + (interpolation === 'polynomial' ? y * (y + x - 1e4) : 0);
    expect(dot(valuesAt([1e4 + 0.7, 0.4]), nodes.map(f))).toBeCloseTo(f([1e4 + 0.7, 0.4]), 8);
  },
);

test('six nodes on two lines take the cubic kernel, and nodes on one line have no functions', () => {
  const rows = [0, 1].flatMap((y) => [0, 1, 2].map((x) => [x, y]));
  expect(interpolantOf(rows, { interpolation: 'polynomial' })?.standsIn).toBe(true);
  expect(interpolantOf([0, 1, 2, 3].map((x) => [x, x]), {})).toBeUndefined(); // prettier-ignore
});

test.each(SCHEMES)(
  '%s domains on %s (triangles: %s) fill the body, pass the patch test and have three free modes',
  (domains, selection, triangles) => {
    const supports = sidesOf(8, 8).map((on) => ({ on, ux: 'x + 3*y', uy: '2*x - y' }));
    const discretisation = smoothedPoints(specimenOf(square({ domains, selection }, triangles)));
    expect(discretisation.blocks[0].weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(64, 10);
    expect(nullity(denseStiffness(discretisation))).toBe(3);
    for (const regions of [[], [{ on: { box: [[0, 0], [4.6, 8]] }, domains: 'elements' }]]) {
    const strains = strainsAtPoints(square({ domains, selection, regions }, triangles, { supports }), smoothedPoints);
    expect(worstGap(strains, [1, -1, 5])).toBeLessThan(1e-11);
  } // prettier-ignore
  },
);

test('cells with linear sides are the triangles, and on three nodes every kernel is the same', () => {
  const triangles = denseStiffness(finiteElements(specimenOf(square({})))).flat();
  expect(worstGap(stiffnessOf({ domains: 'cell', selection: 'corners' }).flat(), triangles)).toBeLessThan(1e-10);
  expect(stiffnessOf({ interpolation: 'gaussian' })).toEqual(stiffnessOf({ interpolation: 'polynomial' }));
});

test.each(['node', 'edge'])('smoothing round each %s adds no energy', (domains) => {
  const random = seededRandom(1);
  const [smoothed, plain] = [stiffnessOf({ domains }), stiffnessOf({ domains: 'cell', selection: 'corners' })];
  for (let trial = 0; trial < 20; trial++) {
    const u = plain.map(random);
    const energy = (K: number[][]) => dot(K.map((row) => dot(row, u)), u); // prettier-ignore
    expect(energy(smoothed)).toBeLessThan(energy(plain));
  }
});

test('a kernel in the wrong units is replaced, with a warning', () => {
  const spim = { selection: 'neighbours', interpolation: 'gaussian', kernelLength: 2e4 };
  expect(smoothedPoints(specimenOf(square(spim))).warnings?.[0].message).toMatch(/singular. They take the cubic/);
});

test('a region is cut out of the drawing and takes its own rule', () => {
  const { frame } = solve({
    ...body(rectangle(0, 0, 40, 10), ELASTIC),
    mesh: { size: 3, element: 'tri6' },
    supports: [{ on: edge(3), ux: 0, uy: 0 }],
    loads: [{ on: edge(1), force: [0, 1] }],
    method: { type: 'spim', spim: { regions: [{ on: { box: [[17, -1], [41, 11]] }, domains: 'elements' }] } }, // prettier-ignore
  });
  const [domains, elements] = (frame().overlays ?? []).map(({ positions }) => positions.filter((_, i) => i % 3 === 0));
  expect([Math.max(...domains), Math.min(...elements)]).toEqual([expect.closeTo(17, 9), expect.closeTo(17, 9)]);
});

test('a crack across rows of triangles dissipates Gf', () => {
  const { steps, status } = solve({
    ...meshed(grid(70, 20, 7, 4, { triangles: true }), { ...CONCRETE, nu: 0 }),
    // The grips are the two sides of one row of cells, so that the crack is there.
    supports: [{ on: { box: [[0, 0], [30, 20]] }, ux: 0, uy: 0 }], // prettier-ignore
    loads: [{ on: { box: [[40, 0], [70, 20]] }, displacement: { ux: 1, uy: 0 } }], // prettier-ignore
    method: { type: 'spim' },
    analysis: { type: 'static', control: { type: 'load', to: 0.4, steps: 4 } },
  });
  expect(status).toBe('finished');
  expect(steps[4].dissipation / (0.1 * 20)).toBeCloseTo(1, 2);
});

test.each([
  [{ selection: 'across-edge' }, /selection: "across-edge" belongs to the domains "cell"/],
  [{ radius: 3 }, /radius: only the selection "circles"/],
  [{ kernelLength: 3 }, /kernelLength: only the "multiquadric"/],
  [{ regions: [{ on: segment(0, 0, 8, 0) }] }, /regions\[0\].on: .* holds no whole cell/],
])('%j is refused', (spim, message) => {
  const held = { supports: [{ on: segment(0, 0, 0, 8), ux: 0, uy: 0.1 }] };
  expect(() => solve(square(spim, true, held))).toThrow(message);
});

test('the relative length of a kernel is over the radius of its support', () => {
  const corners = [[1, 1], [-1, 1], [-1, -1], [1, -1]]; // prettier-ignore
  // On a square, the kernels add one mode to the plane, with the signs of xy. Its radius is √2, so ℓ² is 8.
  const mode = ([x, y]) =>
    corners.reduce((sum, [a, b]) => sum + a * b * Math.exp(-((x - a) ** 2 + (y - b) ** 2) / 8), 0);
  const [first] = interpolantOf(corners, { interpolation: 'gaussian', kernelScale: 2 }).valuesAt([0.5, 0.3]);
  expect(first).toBeCloseTo((1.8 + mode([0.5, 0.3]) / mode([1, 1])) / 4, 10);
});
