import { describe, expect, test } from 'vitest';
import { checkModel } from '../../../model/check';
import { curveLength } from '../../../model/curve';
import { drawingArea, regionArea } from '../../../model/loops';
import { parseModel } from '../../../model/parse';
import { figureOf } from '../place-figure';
import { addRegion, cutOut, splitRegions, subtract, unite } from './booleans';
import { bendEdge, fillet, insertVertex, removeParts } from './corners';
import { dimensionsOf } from './dimensions';
import { copyParts, moveVertices, reflection, rotation, transformParts, translation } from './move';

const box = (x0, y0, x1, y1) => [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]; // prettier-ignore
const OUTLINE = ['geometry', 'regions', 0, 'outline'];
const REGION = ['geometry', 'regions', 0];

// prettier-ignore
const plate = parseModel({
  format: 'fissura',
  version: 1,
  geometry: { regions: [{ name: 'plate', outline: box(0, 0, 200, 100) }] },
  materials: { steel: { law: 'elastic', E: 1, nu: 0 } },
  sections: [{ on: 'plate', material: 'steel' }],
  supports: [{ on: { region: 'plate', edge: 0 }, uy: 0 }, { on: { point: [190, 0] }, ux: 0 }],
  loads: [{ on: { segment: [[90, 100], [110, 100]] }, force: [0, -1] }],
  monitors: [{ name: 'corner', quantity: 'uy', on: { region: 'plate', vertex: 2 } }],
});

const lengthOf = (model, place) => figureOf(model, place).curves.reduce((sum, curve) => sum + curveLength(curve), 0);
const setDimension = (model, at, value) =>
  dimensionsOf(model.geometry)
    .find((own) => String(own.at) === String(at))
    .set(model, value);
const flagged = (model) => checkModel(model).map(({ path }) => path.slice(0, 2).join(' '));
const notched = cutOut(plate, box(98, -5, 102, 40));

describe('shapes', () => {
  test('a cut is a hole inside, a bite on an edge, and two regions across', () => {
    expect(cutOut(plate, { circle: [50, 50, 10] }).geometry.regions[0].holes).toEqual([{ circle: [50, 50, 10] }]);
    expect(drawingArea(cutOut(plate, { circle: [0, 100, 30] }).geometry)).toBeCloseTo(20000 - 225 * Math.PI, 7);
    const halves = cutOut(plate, box(40, -10, 50, 110));
    expect(halves.geometry.regions.map(regionArea)).toEqual([15000, 4000]);
    expect(halves.sections.map(({ on }) => on)).toEqual(['plate', 'plate 2']);
    expect(() => cutOut(plate, box(300, 0, 400, 10))).toThrow('nothing to cut');
  });

  test('overlapping holes become one, and a hole may touch the edge', () => {
    const [{ holes }] = cutOut(cutOut(plate, { circle: [50, 50, 10] }), { circle: [60, 50, 10] }).geometry.regions;
    const lens = 200 * Math.acos(0.5) - 5 * Math.sqrt(300);
    expect(holes).toHaveLength(1);
    expect(regionArea({ outline: holes[0], holes: [] })).toBeCloseTo(200 * Math.PI - lens, 7);
    expect(cutOut(plate, { circle: [50, 10, 10] }).geometry.regions[0].holes).toEqual([{ circle: [50, 10, 10] }]);
  });

  test('a region of its own displaces what was there, and union and difference take it away again', () => {
    const both = addRegion(plate, { outline: box(150, 50, 250, 150), holes: [] });
    expect(both.geometry.regions.map(regionArea)).toEqual([17500, 10000]);
    const [united] = unite(both, both.geometry.regions).geometry.regions;
    expect([regionArea(united), united.outline.length]).toEqual([27500, 8]);
    const over = transformParts(both, [['geometry', 'regions', 1]], translation([-20, 0]));
    expect(subtract(over, over.geometry.regions).geometry.regions.map(regionArea)).toEqual([16500]);
  });

  test('a line splits a region through its hole, and union restores it', () => {
    const holed = cutOut(plate, { circle: [50, 50, 10] });
    const split = splitRegions(holed, [[50, -10], [50, 110]]); // prettier-ignore
    expect(split.geometry.regions.map((region) => regionArea(region) + 50 * Math.PI)).toEqual(
      [15000, 5000].map((area) => expect.closeTo(area, 7)),
    );
    expect(unite(split, split.geometry.regions).geometry.regions[0].holes).toEqual([{ circle: [50, 50, 10] }]);
    expect(() => splitRegions(holed, [[50, -10], [50, 50]])).toThrow('from edge to edge'); // prettier-ignore
  });

  test('a fillet takes (1 − π/4) r² off a corner, also when its radius is retyped', () => {
    const rounded = fillet(plate, [0, 100], 20);
    expect(drawingArea(rounded.geometry)).toBeCloseTo(20000 - 400 * (1 - Math.PI / 4), 7);
    const wider = dimensionsOf(rounded.geometry)
      .find(({ kind }) => kind === 'radius')
      .set(rounded, 50);
    expect(drawingArea(wider.geometry)).toBeCloseTo(20000 - 2500 * (1 - Math.PI / 4), 7);
    expect(() => fillet(plate, [0, 100], 101)).toThrow('does not fit');
  });

  test('an edge bends into an arc, which a mirror image keeps convex', () => {
    const bent = bendEdge(plate, { a: [0, 100], b: [0, 0], sweep: 0 }, [-50, 50]);
    const doubled = copyParts(bent, [REGION], reflection([200, 0], [200, 1]));
    expect(doubled.geometry.regions.map(regionArea)).toEqual(
      [0, 1].map(() => expect.closeTo(20000 + 1250 * Math.PI, 7)),
    );
    expect(doubled.sections).toHaveLength(2);
  });
});

describe('dimensions', () => {
  test('an overall length keeps the notch and the load in the middle, and the overhang', () => {
    const longer = setDimension(notched, [100, 100], 300);
    expect(longer.geometry.regions[0].outline.map(([x]) => x).sort((a, b) => a - b)).toEqual([
      0, 0, 148, 148, 152, 152, 300, 300,
    ]);
    expect(longer.loads[0].on).toEqual({ segment: [[140, 100], [160, 100]] }); // prettier-ignore
    expect(longer.supports[1].on).toEqual({ point: [290, 0] });
  });

  test("a notch's depth and width change nothing else", () => {
    expect(drawingArea(setDimension(notched, [98, 20], 60).geometry)).toBe(20000 - 4 * 60);
    const wider = setDimension(notched, [100, 40], 10).geometry.regions[0].outline;
    expect(wider).toEqual(expect.arrayContaining([[95, 40], [105, 0], [200, 100]])); // prettier-ignore
  });
});

describe('supports, loads and monitors', () => {
  test('follow a dragged edge and a turned region', () => {
    const taller = moveVertices(plate, [[0, 100], [200, 100]], ([x]) => [x, 130]); // prettier-ignore
    expect(taller.loads[0].on).toEqual({ segment: [[90, 130], [110, 130]] }); // prettier-ignore
    const turned = transformParts(plate, [REGION], rotation([0, 0], Math.PI / 2));
    expect(turned.supports[1].on).toEqual({ point: [0, 190] });
    expect(figureOf(turned, turned.monitors[0].on).points).toEqual([[-100, 200]]);
  });

  test.each([
    ['a vertex', insertVertex(plate, [70, 0]), 200],
    ['a notch', notched, 196],
    ['a line', splitRegions(plate, [[70, -1], [70, 101]]), 200], // prettier-ignore
  ])('cover all of an edge that %s has split', (_, model, length) => {
    expect(lengthOf(model, model.supports[0].on)).toBe(length);
    expect(figureOf(model, model.monitors[0].on).points).toEqual([[200, 100]]);
    expect(flagged(model)).toEqual([]);
  });

  test('keep to their part of an edge that has grown', () => {
    const grown = unite(plate, plate.geometry.regions, box(-50, 0, 10, 100));
    expect(figureOf(grown, grown.supports[0].on).curves).toMatchObject([{ a: [0, 0], b: [200, 0] }]);
  });

  test('are flagged where they were when their vertex or edge goes', () => {
    const cut = removeParts(plate, [[...OUTLINE, 2]]);
    expect(flagged(cut)).toEqual(['loads 0', 'monitors 0']);
    expect(cut.monitors[0].on).toEqual({ point: [200, 100], lost: true });
    expect(flagged(fillet(plate, [200, 100], 5))).toEqual(['monitors 0']);
    expect(flagged(bendEdge(plate, { a: [200, 100], b: [0, 100], sweep: 0 }, [100, 120]))).toEqual(['loads 0']);
    expect(removeParts(plate, [REGION]).supports[0].on).toEqual({ segment: [[0, 0], [200, 0]], lost: true }); // prettier-ignore
  });

  test('do not pass to the next hole when theirs is deleted', () => {
    const holed = [40, 80].reduce((model, x) => cutOut(model, { circle: [x, 50, 10] }), plate);
    const loads = [0, 1].map((hole) => ({ on: { region: 'plate', hole, edge: 0 }, pressure: 1 }));
    const [first, second] = removeParts({ ...holed, loads }, [[...REGION, 'holes', 0]]).loads;
    expect([first.on.lost, second.on]).toEqual([true, { region: 'plate', hole: 0, edge: 0 }]);
  });
});
