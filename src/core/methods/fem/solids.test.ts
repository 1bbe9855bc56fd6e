import { describe, expect, test } from 'vitest';
import { parseModel } from '../../../model/parse';
import { body, CONCRETE, edge, rectangle, solve, vertex } from '../../analysis/testing';
import { SHAPE_OF, SHAPES } from '../../mesh/shapes';
import { withQuadrature } from '../../mesh/shapes/shape';
import { SMALL_STRAIN } from '../assembly/kinematics';
import { meshOf } from '../meshing';
import { strainFreeModes } from './quadrature';

const [E, nu] = [1000, 0.25];
const ELASTIC = { law: 'elastic', E, nu, density: 1e-9 };

function extruded(outline, depth, layers, material = ELASTIC, holes = []) {
  const model = body(outline, material, holes);
  return { ...model, space: 'solid', geometry: { ...model.geometry, extrude: { depth, layers } } };
}

/** A unit cube of one shape, sheared and with every other cell inside out, as a file would hold it. */
function cube(element, n, shear = 0) {
  const squares = Array.from({ length: n * n }, (_, k) =>
    rectangle(k % n, Math.floor(k / n), (k % n) + 1, Math.floor(k / n) + 1),
  );
  const regions = squares.map((outline, k) => ({ name: `r${k}`, outline: outline.map(([x, y]) => [x / n, y / n]) }));
  const mesh = meshOf(parseModel({ format: 'fissura', version: 1, space: 'solid', geometry: { regions, extrude: { depth: 1, layers: n } }, mesh: { size: 2, element } })); // prettier-ignore
  const nodes = Array.from({ length: mesh.coordinates.length / 3 }, (_, node) => {
    const [x, y, z] = mesh.coordinates.subarray(3 * node);
    return [x + shear * z, y - shear * z, z + shear * x];
  });
  const cells = mesh.cells.map(({ shape, nodes }, i) => (i % 2 ? shape.mirrored.map((a) => nodes[a]) : nodes));
  return { nodes, blocks: [{ element, groups: ['body'], cells }] };
}

const prescribed = (mesh, [ux, uy, uz]) =>
  solve({ ...body([], ELASTIC), geometry: {}, space: 'solid', mesh, supports: [{ on: { group: 'body', of: 'face' }, ux, uy, uz }] }); // prettier-ignore

describe.each([...SHAPES.values()].filter(({ domain }) => domain.dimension === 3))('$name', (shape) => {
  test('passes the patch test', () => {
    const field = ['0.003*x + 0.001*y', '0.002*x - 0.002*y + 0.004*z', '0.005*x + 0.001*z'];
    const { stress } = prescribed(cube(shape.name, 2, 0.2), field).frame().fields;
    stress.forEach((value, i) => expect(value).toBeCloseTo([3.2, -0.8, 1.6, 1.2, 2, 1.6][i % 6], 5));
  });

  test('converges in energy at twice its order', () => {
    // This field has no divergence and no curl, so it is in equilibrium. Its energy density is 2μ exp(2z).
    const exact = (E / (1 + nu)) * ((Math.E ** 2 - 1) / 2);
    const [c, s] = ['cos', 'sin'].map((wave) => `${E / (1 + nu)}*exp(z)*${wave}(x)`);
    const face = (k, at) => ({ box: [[0, 0, 0].with(k, at), [1, 1, 1].with(k, at)] }); // prettier-ignore
    const loads = [
      { on: face(2, 0), traction: [s, 0, `-${c}`] },
      { on: face(2, 1), traction: [`-${s}`, 0, c] },
      { on: face(0, 1), traction: [`-${c}`, 0, `-${s}`] },
    ];
    const supports = [{ on: face(0, 0), ux: 0 }, { on: face(1, 0), uy: 0 }, { on: { point: [0, 0, 0] }, uz: 0 }]; // prettier-ignore
    const model = { ...body([], ELASTIC), geometry: {}, space: 'solid', supports, loads };
    const sizes = shape.order === 1 ? [4, 8] : shape.domain.corners === 4 ? [3, 6] : [2, 4];
    const [coarse, fine] = sizes.map((n) => exact - solve({ ...model, mesh: cube(shape.name, n) }).steps[1].stored);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(2 * shape.order - 0.35);
  });

  test('has no zero-energy mode', () => expect(strainFreeModes(shape, SMALL_STRAIN.solid)).toBe(6));
});

test('a mesh of bricks and wedges passes the patch test', () => {
  const plan = [[0, 0], [1.2, 0], [2, 0], [0, 1], [0.9, 1.1], [2, 1], [0, 2], [1, 2], [2, 2]]; // prettier-ignore
  const nodes = [0, 0.8, 2].flatMap((z) => plan.map(([x, y]) => [x, y, z]));
  const swept = (bases) =>
    [0, 9].flatMap((at) => bases.map((base) => [at, at + 9].flatMap((k) => base.map((a) => a + k))));
  const blocks = [
    { element: 'hex8', groups: ['body'], cells: swept([[0, 1, 4, 3], [4, 5, 8, 7]]) },
    { element: 'wedge6', groups: ['body'], cells: swept([[1, 2, 4], [2, 5, 4], [3, 4, 6], [4, 7, 6]]) },
  ]; // prettier-ignore
  const { header, frame } = prescribed({ nodes, blocks }, ['0.001*x', 0, '0.005*x']);
  expect(header.unknowns).toBe(3);
  frame().fields.stress.forEach((value, i) => expect(value).toBeCloseTo([1.2, 0.4, 0.4, 0, 2, 0][i % 6], 5));
});

describe('quadrature', () => {
  test.each([
    ['quad4', 1, 'plane-stress', 3 + 2],
    ['quad8', 3, 'plane-stress', 3 + 1],
    ['quad9', 3, 'plane-strain', 3 + 3],
    ['hex8', 1, 'solid', 6 + 12],
    ['hex20', 3, 'solid', 6 + 6],
  ])('%s at degree %i in %s has the modes of the textbooks', (name, degree, space, modes) => {
    const shape = SHAPE_OF[name];
    expect(strainFreeModes(withQuadrature(shape, shape.domain.rule(degree)), SMALL_STRAIN[space])).toBe(modes);
  });

  test.each([
    [{ quadrature: 'reduced' }, [expect.stringContaining('quad8 with 4 integration points has 1 zero-energy mode')]],
    [{ quadratureDegree: 7 }, []],
  ])('%j bends a beam exactly, and warns where it must', (fem, messages) => {
    const { last, warnings } = solve({
      ...body(rectangle(0, 0, 100, 20), { ...ELASTIC, nu: 0 }),
      method: { fem },
      mesh: { size: 5, element: 'quad8' },
      supports: [{ on: edge(3), ux: 0, uy: 0 }],
      loads: [{ on: edge(1), moment: 500 }],
      monitors: [{ name: 'v', quantity: 'uy', on: { point: [100, 10] } }],
    });
    expect(last.v).toBeCloseTo(0.375, 3);
    expect(warnings.map(({ message }) => message)).toEqual(messages);
  });
});

describe('a block', () => {
  const block = {
    ...extruded(rectangle(0, 0, 100, 20), 10, 2),
    mesh: { size: 10 },
    supports: [{ on: edge(3), ux: 0, uy: 0, uz: 0 }],
  };
  const reactions = [...'XYZ'].map((axis) => ({ name: axis, quantity: `reaction${axis}`, on: edge(3) }));

  // prettier-ignore
  test.each([
    [{ on: { point: [37, 11, 3] }, force: [3, -4, 5] }, [3, -4, 5]],
    [{ on: { point: [37, 11] }, lineLoad: [0, 2] }, [0, 20, 0]],
    [{ on: { segment: [[10, 3, 1], [40, 9, 9]] }, lineLoad: [0, 0, 1] }, [0, 0, Math.hypot(30, 6, 8)]],
    [{ on: { ...edge(2), end: 'front' }, lineLoad: ['z', 0] }, [1000, 0, 0]],
    [{ on: { ...vertex(2), end: 'back' }, force: [1, 2, 3] }, [1, 2, 3]],
    [{ on: edge(2), pressure: 'x/100' }, [0, -500, 0]],
    [{ on: { group: 'body', end: 'front' }, pressure: 2 }, [0, 0, -4000]],
    [{ on: { box: [[21, 3, 0], [43, 9, 0]] }, pressure: 1 }, [0, 0, 132]],
    [{ on: { box: [[21, 20, 2], [43, 20, 9]] }, pressure: 1 }, [0, -154, 0]],
    [{ on: { box: [[99, -1, -1], [101, 21, 11]] }, traction: [1, 'y', 'z'] }, [200, 2000, 1000]],
    [{ on: { segment: [[50, 0], [50, 20]] }, traction: [1, 0] }, [200, 0, 0]],
    [{ on: { through: [100, 7, 3] }, pressure: 1 }, [-200, 0, 0]],
    [{ on: { through: [31, 20, 10], of: 'edge' }, lineLoad: [0, 0, 1] }, [0, 0, 100]],
    [{ on: 'body', gravity: [0, 0, -1e4] }, [0, 0, -0.2]],
  ])('has reactions that balance %j', (load, force) => {
    const { last } = solve({ ...block, loads: [load], monitors: reactions });
    expect([last.X, last.Y, last.Z]).toEqual(force.map((value) => expect.closeTo(-value, 5)));
  });

  // prettier-ignore
  test.each([
    [{ box: [[21, 3, 1], [43, 9, 8]] }, 32],
    [{ box: [[21, 3, 1], [23, 4, 2]] }, 22],
    [{ segment: [[13, 2], [48, 17]] }, 30.5],
    [{ box: [[21, 3, 3.3], [43, 9, 3.3]] }, 32],
    [{ segment: [[13, 2, 1], [48, 17, 9]] }, 30.5],
    [{ point: [33, 7, 2] }, 33],
  ])('gives the mean over %j, which follows no cell', (on, x) => {
    const { last } = solve({
      ...block,
      supports: [{ on: { group: 'body', of: 'face' }, ux: '0.001*x', uy: 0, uz: 0 }],
      monitors: [{ name: 'u', quantity: 'ux', on }],
    });
    expect(last.u).toBeCloseTo(0.001 * x, 9);
  });

  test('bends about y under an end moment as M L² / 2EI', () => {
    const { last } = solve({
      ...block,
      materials: { main: { ...ELASTIC, nu: 0 } },
      loads: [{ on: edge(1), moment: [0, 500, 0] }],
      monitors: [{ name: 'w', quantity: 'uz', on: edge(1) }],
    });
    expect(last.w).toBeCloseTo(-(500 * 100 ** 2) / (2 * E * ((20 * 10 ** 3) / 12)), 7);
  });

  test('is held by three planes of symmetry, and shrinks freely', () => {
    const { last } = solve({
      ...block,
      supports: [edge(0), edge(3), { group: 'body', end: 'back' }].map((on) => ({ on, symmetry: true })),
      loads: [{ on: 'body', initialStrain: [0, 0, -0.001, 0, 0, 0] }],
      monitors: [{ name: 'w', quantity: 'uz', on: { point: [50, 5, 10] } }],
    });
    expect(last.w).toBeCloseTo(-0.01, 9);
  });

  // prettier-ignore
  test.each([
    [{ supports: [{ on: edge(3), ux: 0, uy: 0 }] }, /free to move along z/],
    [{ supports: [{ on: vertex(3), ux: 0, uy: 0, uz: 0 }] }, /free to rotate about the line through \(0, 20, [\d.]+\) along z/],
    [{ geometry: body(rectangle(0, 0, 100, 20), ELASTIC).geometry }, /geometry.extrude: is missing/],
    [{ space: 'plane-stress' }, /supports\[0\].uz: a model in "plane-stress" has no uz/],
    [{ loads: [{ on: edge(1), lineLoad: [1, 0] }] }, /is a face, and a line load acts on edges/],
    [{ loads: [{ on: vertex(1), moment: 5 }] }, /takes no moment about itself/],
    [{ loads: [{ on: { point: [5, 5, 12] }, force: [1, 0] }] }, /point \(5, 5, 12\) selects nothing/],
    [{ loads: [{ on: { box: [[0, 0], [5, 5, 5]] }, force: [1, 0] }] }, /needs a z in every position or in none/],
  ])('refuses %j', (change, message) => {
    expect(() => solve({ ...block, loads: [{ on: edge(1), force: [1, 0] }], ...change })).toThrow(message);
  });
});

test('a place through a bore takes its whole wall', () => {
  const { last } = solve({
    ...extruded(rectangle(0, 0, 40, 40), 10, 1, ELASTIC, [{ circle: [20, 20, 8] }]),
    mesh: { size: 5 },
    supports: [{ on: edge(0), ux: 0, uy: 0, uz: 0 }],
    loads: [{ on: { through: [20 + 8 * Math.cos(1), 20 + 8 * Math.sin(1), 4] }, traction: [0, 1] }],
    monitors: [{ name: 'R', quantity: 'reactionY', on: edge(0) }],
  });
  expect(last.R / (2 * Math.PI * 8 * 10)).toBeCloseTo(-1, 3);
});

test('with ν = 0, an extruded bar cracks as its plane twin does', () => {
  const outline = [[0, 0], [28, 0], [30, 3], [32, 0], [60, 0], [60, 15], [0, 15]]; // prettier-ignore
  const curve = (model, held) =>
    solve({
      ...model,
      mesh: { size: 5 },
      supports: [{ on: edge(6), ux: 0, uy: 0, ...held }],
      loads: [{ on: edge(4), displacement: { ux: 0.03, uy: 0 } }],
      analysis: { type: 'static', control: { type: 'load', steps: 15 } },
    }).steps.at(-1);
  const material = { ...CONCRETE, nu: 0 };
  const [plane, solid] = [curve(body(outline, material), {}), curve(extruded(outline, 10, 1, material), { uz: 0 })];
  expect(plane.dissipation).toBeGreaterThan(1);
  expect(solid.load / plane.load).toBeCloseTo(1, 2);
  expect(solid.dissipation / plane.dissipation).toBeCloseTo(1, 2);
});

describe('an axisymmetric body', () => {
  const ring = (outline, size = 10) => ({ ...body(outline, ELASTIC), space: 'axisymmetric', mesh: { size } });

  test("gives Lamé's thick sphere", () => {
    const bulge = Math.tan(Math.PI / 8);
    const { last } = solve({
      ...ring([[100, 0], [200, 0, bulge], [0, 200], [0, 100, -bulge]]), // prettier-ignore
      supports: [{ on: edge(0), symmetry: true }],
      loads: [{ on: edge(3), pressure: 7 }],
      monitors: [
        { name: 'u', quantity: 'uy', on: vertex(3) },
        { name: 'hoop', quantity: 'szz', on: { point: [150, 0] } },
        { name: 'R', quantity: 'reactionY', on: edge(0) },
      ],
    });
    expect(last.u).toBeCloseTo((100 * (1 - 2 * nu + 4 * (1 + nu))) / E, 3);
    expect(last.hoop).toBeCloseTo(1 + (200 / 150) ** 3 / 2, 1);
    expect(last.R / (7 * Math.PI * 100 ** 2)).toBeCloseTo(-1, 5);
  });

  test.each([
    [{ on: edge(2), force: [0, 50] }, 50],
    [{ on: vertex(2), lineLoad: [0, 1] }, 2 * Math.PI * 20],
    [{ on: 'body', gravity: [0, 1e5] }, 1e-4 * Math.PI * 400 * 50],
  ])('takes %j on the whole ring', (load, total) => {
    const { last } = solve({
      ...ring(rectangle(0, 0, 20, 50)),
      supports: [{ on: edge(0), uy: 0 }],
      loads: [load],
      monitors: [{ name: 'R', quantity: 'reactionY', on: edge(0) }, { name: 's', quantity: 'syy', on: { point: [3, 45] } }], // prettier-ignore
    });
    expect(last.R).toBeCloseTo(-total, 7);
    if (load.force) expect(last.s).toBeCloseTo(50 / (Math.PI * 400), 9);
  });

  test('may not cross its axis', () => {
    const model = { ...ring(rectangle(-5, 0, 20, 50)), supports: [{ on: edge(0), uy: 1 }] };
    expect(() => solve(model)).toThrow('reaches x = -5, but x is the radius');
  });
});
