import { describe, expect, test } from 'vitest';
import { body, edge, rectangle, solve } from '../../analysis/testing';
import { SHAPES } from '../../mesh/shapes';

const [E, nu] = [1000, 0.25];

/** A distorted n × n grid of one shape on the unit square. */
function grid(shape, n) {
  const nodes = new Map();
  const nodeAt = (x, y) => {
    const key = [x, y].map((value) => Math.round(12 * n * value)).join();
    const wave = 0.05 * Math.sin(Math.PI * x) * Math.sin(2 * Math.PI * y);
    return { key, position: [x + wave, y - wave] };
  };
  const corners = shape.domain.corners === 4 ? [rectangle(0, 0, 1, 1)] : [[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 1], [0, 1]]]; // prettier-ignore
  const linear = SHAPES.get(shape.domain.corners === 4 ? 'quad4' : 'tri3');
  const cells = Array.from({ length: n * n }, (_, k) => [k % n, Math.floor(k / n)]).flatMap(([i, j]) =>
    corners.map((cell) =>
      shape.nodes.map((xi) => {
        const blend = (points) =>
          [0, 1].map((k) => linear.evaluate(xi).values.reduce((sum, N, a) => sum + N * points[a][k], 0));
        const plain = cell.map(([x, y]) => [(i + x) / n, (j + y) / n]);
        const { key } = nodeAt(...blend(plain));
        if (!nodes.has(key))
          nodes.set(key, { index: nodes.size, position: blend(plain.map((p) => nodeAt(...p).position)) });
        return nodes.get(key).index;
      }),
    ),
  );
  return {
    nodes: [...nodes.values()].map(({ position }) => position),
    blocks: [{ element: shape.name, groups: ['body'], cells }],
  };
}

const prescribed = (mesh, space, ux, uy) =>
  solve({
    ...body([], { law: 'elastic', E, nu }),
    geometry: {},
    space,
    mesh,
    supports: [{ on: { group: 'body', of: 'edge' }, ux, uy }],
  });

describe.each([...SHAPES.values()].filter(({ domain }) => domain.dimension === 2))('$name', (shape) => {
  test.each([
    ['plane-stress', [8 / 3, -4 / 3, 1.2]],
    ['plane-strain', [2.8, -1.2, 0.4, 1.2]],
  ])('passes the patch test in %s', (space, exact) => {
    const { stress } = prescribed(grid(shape, 3), space, '0.003*x + 0.001*y', '0.002*x - 0.002*y').frame().fields;
    stress.forEach((value, i) => expect(value).toBeCloseTo(exact[i % exact.length], 5));
  });

  test('passes the patch test as a ring', () => {
    const mesh = grid(shape, 3);
    const { stress } = prescribed(mesh, 'axisymmetric', '0.003*x', '-0.002*y').frame().fields;
    stress.forEach((value, i) => expect(value).toBeCloseTo([4, 0, 4, 0][i % 4], 5));
  });

  test('converges in energy at twice its order', () => {
    // This field has no divergence and no curl, so it is in equilibrium. Its energy density is 2μ exp(2x).
    const exact = 10 * (E / (1 + nu)) * ((Math.E ** 2 - 1) / 2);
    // Under tractions, the error of the energy is the square of the error in the energy norm.
    const [c, s] = ['cos', 'sin'].map((wave) => `${E / (1 + nu)}*exp(x)*${wave}(y)`);
    const loads = [
      { on: { segment: [[0, 0], [0, 1]] }, traction: [`-${c}`, s] },
      { on: { segment: [[1, 0], [1, 1]] }, traction: [c, `-${s}`] },
      { on: { segment: [[0, 1], [1, 1]] }, traction: [`-${s}`, `-${c}`] },
    ]; // prettier-ignore
    const supports = [{ on: { segment: [[0, 0], [1, 0]] }, uy: 0 }, { on: { point: [0, 0] }, ux: 0 }]; // prettier-ignore
    const model = { ...body([], { law: 'elastic', E, nu }), geometry: {}, space: 'plane-strain', supports, loads };
    // On finer grids, the error of the fourth order is lost in rounding.
    const [coarse, fine] = (shape.order < 4 ? [9, 18] : [3, 6]).map(
      (n) => exact - solve({ ...model, mesh: grid(shape, n) }).steps[1].stored,
    );
    expect(Math.log2(coarse / fine)).toBeGreaterThan(2 * shape.order - 0.25);
  });
});

test.each(['tri6', 'tri10', 'quad8', 'quad9'])("%s follows the arcs of Lamé's ring", (element) => {
  const bulge = Math.tan(Math.PI / 8);
  const { last } = solve({
    ...body([[100, 0], [200, 0, bulge], [0, 200], [0, 100, -bulge]], { law: 'elastic', E, nu }), // prettier-ignore
    mesh: { size: 10, element },
    supports: [edge(0), edge(2)].map((on) => ({ on, symmetry: true })),
    loads: [{ on: { circle: [0, 0, 100] }, pressure: 3 }],
    monitors: [
      { name: 'u', quantity: 'ux', on: { point: [100, 0] } },
      { name: 'hoop', quantity: 'syy', on: { point: [150, 0] } },
    ],
  });
  expect(last.u).toBeCloseTo((100 * (1 - nu + 4 * (1 + nu))) / E, 4);
  expect(last.hoop).toBeCloseTo(1 + (200 / 150) ** 2, 2);
});
