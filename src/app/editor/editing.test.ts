import { describe, expect, test } from 'vitest';
import { solve } from '../../core/analysis/testing';
import { seededRandom } from '../../core/linalg/random';
import { withEditableMesh } from '../../core/methods/editable-mesh';
import { checkModel } from '../../model/check';
import { convertUnits } from '../../model/convert-units';
import { describeSchema, initialValue } from '../../model/fields';
import { emptyModel, parseModel } from '../../model/parse';
import { serialiseModel } from '../../model/serialise';
import { convert, UNIT_SYSTEMS } from '../../model/units';
import { currentModel, redo, replaceModel, undo, useDocument } from '../store/document';
import { attempt } from '../store/edits';
import { dimensionsOf } from './drawing/dimensions';
import { featuresOf } from './features';
import { addPointers, beginDrag, cancelGesture, chooseTool, dropDrag, finishGesture, movePointer } from './gesture';
import { cellsOf, isPlaneCell, meshOfModel } from './hand-mesh/cells';
import { addCell, assignCells, moveNodes, removeFromMesh } from './hand-mesh/edits';
import { subdivide } from './hand-mesh/subdivide';
import { concrete, inUnits } from './library';
import { removeSelected, selectedPaths } from './selection';
import { snap } from './snap';
import { TEMPLATES } from './templates';
import { TOOLS } from './tools';

const built = (title, units = 'N-mm') => {
  const template = TEMPLATES.find((each) => each.title === title);
  return template.build(initialValue(describeSchema(template.dimensions), units), units);
};
const at = (x, y, drawn = []) => snap(currentModel(), [x, y], 5, 10, drawn);
const linear = (model) => solve({ ...model, analysis: { type: 'linear' } });

test.each([...Array(25).keys()])('random edits %i undo to the very first model, and redo to the last', (seed) => {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const drawn = built('L-panel');
  const first = seed % 5 ? drawn : withEditableMesh({ ...drawn, mesh: { size: 125 } });
  const text = serialiseModel(first);
  replaceModel(first);
  useDocument.setState({ past: [] });
  const somewhere = () => {
    const { vertices, edges } = featuresOf(currentModel());
    const { a, b } = pick(edges)?.curve ?? { a: [0, 0], b: [9, 9] };
    return at(
      ...pick([pick(vertices)?.point ?? a, a.map((x, k) => x + 0.4 * (b[k] - x)), [600 * random(), 600 * random()]]),
    );
  };
  for (let i = 0; i < 40 || (useDocument.getState().past.length <= 3 && i < 200); i++) {
    const kind = random();
    chooseTool(kind < 0.6 ? pick(TOOLS).id : 'select');
    if (kind < 0.6) {
      for (let clicks = 1 + 4 * random(); clicks >= 1; clicks--) addPointers([somewhere()]);
      finishGesture();
    } else if (kind < 0.8) {
      const steps = useDocument.getState().past.length;
      beginDrag(somewhere());
      for (let move = 0; move < 3; move++) movePointer(somewhere());
      dropDrag(somewhere());
      expect(useDocument.getState().past.length - steps).toBeLessThanOrEqual(1);
    } else if (kind < 0.88) {
      addPointers([somewhere()]);
      if (selectedPaths()[0]?.[0] !== 'supports') removeSelected();
    } else if (kind < 0.96)
      attempt((model) => pick(dimensionsOf(model.geometry))?.set(model, 20 + 300 * random()) ?? model);
    else undo();
    // Whatever it has become, it can be saved and opened again, and nothing that was assigned is gone.
    const reopened = parseModel(JSON.parse(serialiseModel(currentModel())));
    expect(reopened.supports[0].name).toBe('base');
    checkModel(reopened);
  }
  const [last, steps] = [currentModel(), useDocument.getState().past.length];
  expect(steps).toBeGreaterThan(3);
  for (let i = 0; i < steps; i++) undo();
  expect(currentModel()).toBe(first);
  expect(serialiseModel(first)).toBe(text);
  for (let i = 0; i < steps; i++) redo();
  expect(currentModel()).toBe(last);
});

test('Escape takes a drag back, and a selection does not outlive what it pointed at', () => {
  const first = built('L-panel');
  replaceModel(first);
  chooseTool('select');
  beginDrag(at(500, 500));
  movePointer(at(540, 530));
  expect(currentModel().geometry.regions[0].outline[4]).toEqual([540, 530]);
  cancelGesture();
  expect(currentModel()).toBe(first);
  chooseTool('vertex');
  addPointers([at(100, 0)]);
  chooseTool('select');
  addPointers([at(250, 250)]);
  expect(selectedPaths()).toEqual([['geometry', 'regions', 0, 'outline', 3]]);
  undo();
  expect(selectedPaths()).toEqual([]);
});

test('the pointer snaps', () => {
  const model = built('L-panel');
  replaceModel({ ...model, geometry: { ...model.geometry, cracks: [{ name: 'crack', path: [[-10, 27], [90, 127]] }] } }); // prettier-ignore
  const found = (...given) => [at(...given).to, ...at(...given).snapped];
  expect(found(143, 388)).toEqual(['grid', 140, 390]);
  expect(found(252, 248)).toEqual(['vertex', 250, 250]);
  expect(found(372, 252)).toEqual(['midpoint', 375, 250]);
  expect(found(1, 35)).toEqual(['intersection', 0, 37]);
  expect(found(332, 498)).toEqual(['edge', 330, 500]);
  expect(found(335, 498, [[333, 401]])).toEqual(['right angle', 333, 500]);
  expect(found(680, 92, [[600, 0], [720, 50]])).toEqual(['grid', 680, 90]); // prettier-ignore
  const [, x, y] = found(696, 111, [[600, 0], [720, 50]]); // prettier-ignore
  expect((x - 720) * 120 + (y - 50) * 50).toBeCloseTo(0, 6);
});

test.each(TEMPLATES.map(({ title }) => title))('the template "%s" is ready to solve in any units', (title) => {
  for (const units of UNIT_SYSTEMS) expect(checkModel(built(title, units))).toEqual([]);
  expect(linear(built(title)).last[built(title).monitors[0].name]).toBeGreaterThan(0);
});

test('concrete has the values that the Model Code tabulates', () => {
  // Tables 5.1-5 and 5.1-7 give ft to 0.1 MPa and Eci to 0.1 GPa.
  for (const [fck, ft, E] of [
    [20, 2.2, 30.3],
    [30, 2.9, 33.6],
    [50, 4.1, 38.6],
    [80, 4.8, 44.4],
  ]) {
    // prettier-ignore
    const { material } = concrete(fck);
    expect([material.ft, material.E / 1000]).toEqual([expect.closeTo(ft, 1), expect.closeTo(E, 1)]);
  }
  expect(inUnits(concrete(30), 'N-m')).toMatchObject({ E: 33.6e9, density: 2400, softening: { Gf: 141 } });
});

test('other units give the same solution, and converting back the same model', () => {
  const beam = built('Three-point bending');
  const drawn = parseModel({
    ...beam,
    supports: [beam.supports[0], { on: beam.supports[1].on, spring: [0, 5e4], angle: 10 }],
    loads: [
      ...beam.loads,
      { on: { region: 'beam', edge: 6 }, pressure: '0.001*(1 + (x/400)^2)' },
      { on: 'beam', gravity: [0, -9810] },
    ],
    mesh: { size: 50, element: 'quad4' },
    analysis: { type: 'static', control: { type: 'indirect', monitor: 'opening', to: 0.03, steps: 4 } },
  });
  // Rounding can tip the mesher's choices, so both are solved on one mesh.
  const model = withEditableMesh(drawn);
  const there = convertUnits(model, 'lbf-in');
  const [ours, theirs] = [model, there].map((each) => solve(each).steps.at(-1));
  expect(convert(theirs.dissipation, 'energy', 'lbf-in', 'N-mm') / ours.dissipation).toBeCloseTo(1, 4);
  expect(theirs.factor / ours.factor).toBeCloseTo(1, 4);
  expect(convertUnits(convertUnits(beam, 'lbf-in'), 'N-mm')).toEqual(beam);
});

describe('a mesh by hand', () => {
  const assigned = (mesh) => ({
    ...mesh,
    materials: { main: { law: 'elastic', E: 1000, nu: 0.25 }, weak: { law: 'elastic', E: 500, nu: 0.125 } }, // prettier-ignore
    sections: [{ on: 'body', material: 'main', thickness: 1 }],
    supports: [{ on: { segment: [[0, 0], [0, 10]] }, ux: 0 }, { on: { point: [0, 0] }, uy: 0 }], // prettier-ignore
    loads: [{ on: { segment: [[30, 0], [30, 10]] }, traction: [2, 0] }], // prettier-ignore
    monitors: [{ name: 'end', quantity: 'ux', on: { point: [30, 10], of: 'point' }, scale: 1 }],
  });
  // prettier-ignore
  const strip = assigned([
    [[0, 0], [10, 0], [10, 10], [0, 10]], [[10, 0], [10, 10], [20, 10], [20, 0]], [[20, 0], [30, 0], [30, 10]], [[20, 0], [30, 10], [20, 10]],
  ].reduce(addCell, emptyModel()));
  const paths = (model) => cellsOf(meshOfModel(model)).filter(isPlaneCell).map(({ path }) => path); // prettier-ignore

  test('shares its nodes, and refuses overlaps, hanging nodes and folds', () => {
    expect(strip.mesh.nodes).toHaveLength(8);
    expect(() => addCell(strip, [[0, 0], [10, 0], [10, 10]])).toThrow('overlap'); // prettier-ignore
    expect(() => addCell(strip, [[0, 10], [20, 10], [10, 20]])).toThrow('whole sides'); // prettier-ignore
    expect(() => moveNodes(strip, new Set([1]), () => [25, 0])).toThrow('fold');
  });

  test.each(['hand-drawn', 'quad8', 'tri6'])('passes the patch test however a %s one is subdivided', (element) => {
    const regions = [{ name: 'body', outline: [[0, 0], [30, 0], [30, 10], [0, 10]] }]; // prettier-ignore
    let model =
      element === 'hand-drawn'
        ? strip
        : withEditableMesh(parseModel({ ...strip, geometry: { regions }, mesh: { element, size: 8 } }));
    const random = seededRandom(3);
    for (let round = 0; round < 3; round++) model = subdivide(model, paths(model).filter((_, i) => !i || random() < 0.25)); // prettier-ignore
    expect(paths(model).length).toBeGreaterThan(30);
    expect(linear(model).last.end).toBeCloseTo(0.06, 10);
  });

  test('takes a weak band, keeps it when subdivided, and its load follows its nodes', () => {
    const banded = subdivide(assignCells(strip, [paths(strip)[1]], 'weak', 1), []);
    expect(linear(banded).last.end).toBeCloseTo(0.08, 10);
    const ends = banded.mesh.nodes.flatMap(([x], node) => (x === 30 ? node : []));
    expect(linear(moveNodes(banded, new Set(ends), ([, y]) => [40, y])).last.end).toBeCloseTo(0.1, 10);
    expect(removeFromMesh(strip, paths(strip).slice(2)).monitors[0].on.lost).toBe(true);
  });

  test('made from a drawing, it solves as the drawing does', () => {
    const drawn = built('Compact tension');
    const editable = parseModel(JSON.parse(serialiseModel(withEditableMesh(drawn))));
    expect(editable.geometry.regions).toEqual([]);
    expect(linear(editable).last.opening).toBeCloseTo(linear(drawn).last.opening, 10);
  });
});
