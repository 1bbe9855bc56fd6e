import { describe, expect, test } from 'vitest';
import { SHAPE_OF } from '../../../mesh/shapes';
import { Inclusion, nodalVectors } from './inclusion';
import { Kelvin } from './kelvin';
import { Medium } from './medium';
import { Panel } from './panel';

// μ = 1 and ν = 0.2. The expected values are tensor components.
const PLANE = new Kelvin(new Medium('plane-strain', 2.4, 0.2));
const SPACE = new Kelvin(new Medium('solid', 2.4, 0.2));

const polygon = (corners) => corners.map((p, i) => new Panel(SHAPE_OF.line2, [[...p, 0], [...corners[(i + 1) % corners.length], 0]])); // prettier-ignore
const square = polygon([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]); // prettier-ignore
const solid = (shape, map) => shape.facets.map((face) => new Panel(face.shape, face.nodes.map((a) => map(shape.nodes[a])))); // prettier-ignore
const box = (...sizes) => solid(SHAPE_OF.hex8, (xi) => xi.map((x, k) => (x * sizes[k]) / 2));

/** The displacement and the total strain for a unit of each tensor component of an initial strain. */
function eshelby(kelvin, panels, position, isInside) {
  const { d, n } = kelvin.medium;
  const units = Array.from({ length: n }, (_, c) => Array.from({ length: n }, (_, i) => Number(i === c)));
  const displacements = (x) => units.map((strain) => kelvin.medium.apply(strain, x, 1 / 2));
  const faces = panels.map((panel) => ({ panel, displacements: nodalVectors(panel, d, displacements) }));
  const values = new Inclusion(kelvin, n, faces, { displacements }).influence(position, true);
  return {
    u: (i, c) => values[(d + n) * c + i],
    Q: (i, c) => (values[(d + n) * c + d + i] + Number(isInside && i === c)) / (i < d ? 1 : 2),
  };
}

function sumOfT(kelvin, panels, position) {
  const { d } = kelvin.medium;
  const sum = new Array(d * d).fill(0);
  for (const panel of panels) {
    kelvin.integrate(panel, position, false, false);
    for (let i = 0; i < panel.count * d * d; i++) sum[i % (d * d)] += kelvin.H[i];
  }
  return sum;
}

/** A rule of one point with a unit weight gives the kernels themselves. */
const evaluate = (kelvin, ...point) =>
  kelvin.sum({ points: Float64Array.of(...point, 1), end: 7 }, 1, [0, 0, 0], true, true);

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe('in the plane', () => {
  test('the kernels', () => {
    const { G: U, H: T } = PLANE;
    evaluate(PLANE, 3, 4, 0, 1, 0, 0);
    expect([U[0], U[1], T[0], T[1], T[2], U[8] / 2, T[8] / 2]).toEqual(
      near([-0.1581982, 0.02387324, -0.01575634, -0.02100845, -0.001909859, 0.01050423, -0.001680676], 7),
    );
    evaluate(PLANE, 3, 4, 0, 0, 1, 0);
    expect(T[5]).toBeCloseTo(-0.002909352, 8);
  });

  test('∮ T is −I inside, however near the boundary, 0 outside, and the free term at a corner', () => {
    for (const x of [0.1, 0.49999]) expect(sumOfT(PLANE, square, [x, 0.2, 0])).toEqual(near([-1, 0, 0, -1], 8));
    expect(sumOfT(PLANE, square, [0.5001, 0.2, 0])).toEqual(near([0, 0, 0, 0], 8));
    // The two sides that meet there cancel.
    expect(sumOfT(PLANE, square.slice(1, 3), [-0.5, -0.5, 0])).toEqual(near([-0.25, -0.0994718, -0.0994718, -0.25], 7));
  });

  test('a square cell, and a round one, whose strain is the free term', () => {
    const [own, beside] = [eshelby(PLANE, square, [0, 0, 0], true).Q, eshelby(PLANE, square, [1, 0, 0], false).Q];
    expect([own(0, 0), own(0, 1), own(2, 2)]).toEqual(near([0.6989437, -0.0739437, 0.3010563], 7));
    expect([beside(0, 0), beside(1, 0), beside(2, 2)]).toEqual(near([-0.1873724, 0.0766846, 0.0397887], 7));
    const round = polygon(
      Array.from({ length: 60 }, (_, i) => [Math.cos((i * Math.PI) / 30), Math.sin((i * Math.PI) / 30)]),
    );
    const { Q } = eshelby(PLANE, round, [0.2, 0.1, 0], true);
    expect([Q(0, 0), Q(0, 1), Q(2, 2)]).toEqual(near([0.65625, -0.03125, 0.34375], 7));
  });

  test('the dilatation of any cell is 1/(1 − ν) inside and 0 outside', () => {
    const sliver = polygon([[0, 0], [9, 1], [8, 1.2]]); // prettier-ignore
    const trace = ({ Q }) => Q(0, 0) + Q(0, 1) + Q(1, 0) + Q(1, 1);
    expect([
      trace(eshelby(PLANE, sliver, [6, 0.7, 0], true)),
      trace(eshelby(PLANE, sliver, [6, 0.6, 0], false)),
    ]).toEqual(near([1.25, 0], 7));
  });
});

describe('in space', () => {
  test('the kernels', () => {
    const { G: U, H: T } = SPACE;
    evaluate(SPACE, 1, 2, 2, 1, 0, 0);
    expect([U[0], U[1], T[0], T[1], T[3], U[18] / 2, T[18] / 2]).toEqual(
      near([0.01915754, 0.001842071, -0.001719266, -0.003438533, 0.0009824379, 0.001719266, 0.0005457988], 8),
    );
    evaluate(SPACE, 1, 2, 2, 0, 1, 0);
    expect(T[10]).toBeCloseTo(0.0003547692, 9);
  });

  test('a cube and a flat box', () => {
    const [cube, flat] = [box(1, 1, 1), box(1, 5, 5)].map((panels) => eshelby(SPACE, panels, [0, 0, 0], true).Q);
    expect([cube(0, 0), cube(0, 1), cube(1, 0), cube(3, 3)]).toEqual(
      near([0.563054, -0.031527, -0.031527, 0.218473], 5),
    );
    expect([flat(0, 0), flat(0, 1), flat(1, 0), flat(3, 3)]).toEqual(near([0.93001, 0.15214, -0.03143, 0.40214], 4));
    const { Q, u } = eshelby(SPACE, box(1, 1, 1), [1, 0, 0], false);
    expect([Q(0, 0), Q(1, 0), Q(3, 3), u(0, 0)]).toEqual(near([-0.213652, 0.056283, 0.005739, 0.144134], 5));
  });

  test.each(['hex20', 'wedge15', 'tet10'])(
    'a curved %s encloses its inside, and dilates by (1 + ν)/(1 − ν)',
    (name) => {
      const panels = solid(SHAPE_OF[name], ([r, s, t]) => [3 * r + 0.2 * s * s, s + 0.1 * r * t, t + 0.3 * r]);
      expect(sumOfT(SPACE, panels, [0.3, 0.2, 0.2])).toEqual(near([-1, 0, 0, 0, -1, 0, 0, 0, -1], 5));
      const trace = ({ Q }) => [0, 1, 2].reduce((sum, i) => sum + Q(i, 0) + Q(i, 1) + Q(i, 2), 0);
      expect([
        trace(eshelby(SPACE, panels, [0.3, 0.2, 0.2], true)),
        trace(eshelby(SPACE, panels, [0, 0, 1.2], false)),
      ]).toEqual(near([1.5, 0], 5));
    },
  );

  test('the free terms of a face, an edge and a corner', () => {
    const free = (panels, position) => sumOfT(SPACE, panels.filter((panel) => !SPACE.integrate(panel, position, false, false)), position).map((x) => -x); // prettier-ignore
    const [edge, corner] = [1 / (4 * Math.PI * 0.8), 1 / (8 * Math.PI * 0.8)];
    expect(free(box(1, 1, 1), [0, 0, 0.5])).toEqual(near([0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.5], 5));
    expect(free(box(1, 1, 1), [-0.5, -0.5, 0])).toEqual(near([0.25, edge, 0, edge, 0.25, 0, 0, 0, 0.25], 5));
    expect(free(box(1, 1, 1), [-0.5, -0.5, -0.5])).toEqual(near([0, 1, 2, 3, 4, 5, 6, 7, 8].map((i) => (i % 4 ? corner : 1 / 8)), 5)); // prettier-ignore
  });

  test('1/r over a long panel from its own corner', () => {
    SPACE.integrate(new Panel(SHAPE_OF.quad4, [[0, 0, 0], [8, 0, 0], [8, 1, 0], [0, 1, 0]]), [0, 0, 0], false, true); // prettier-ignore
    const integral = [0, 1, 2, 3].reduce((sum, a) => sum + SPACE.G[9 * a + 8], 0) / (2.2 / (16 * Math.PI * 0.8));
    expect(integral).toBeCloseTo(8 * Math.asinh(1 / 8) + Math.asinh(8), 6);
  });
});
