import { expect, test } from 'vitest';
import plate from '../../../public/examples/plate-with-hole.json';
import sizes from '../../../public/examples/size-effect.json';
import { differences } from '../differences';
import { toFormula } from '../formula';
import { parseModel } from '../parse';
import { checkLesson } from './check-lesson';
import { convertWithLesson } from './convert-lesson';
import { parametersOf, parseValues } from './parameters';
import { takeReading } from './readings';
import { isSameProblem, variantsOf, vary } from './vary';

const model = parseModel(plate);
const RADIUS = 'geometry.regions.plate.holes[0].circle[2]';

test('a variation changes what it names and what a slider ties to that, and shares the rest', () => {
  const varied = vary(model, { [RADIUS]: 10, 'materials["steel"].E': 7 });
  expect(differences([model, varied])).toEqual([
    { path: 'geometry.regions[0].holes[0].circle', values: [[0, 0, 20], [0, 0, 10]] },
    { path: 'materials.steel.E', values: [210000, 7] },
    { path: 'monitors[0].on.point', values: [[0, 20], [0, 10]] },
    { path: 'mesh.refine[0].box', values: [[[-22, -22], [22, 22]], [[-11, -11], [11, 11]]] },
  ]); // prettier-ignore
  expect(varied.loads).toBe(model.loads);
  expect(vary(model, { meshScale: 0.5 }).mesh).toMatchObject({ size: 6, refine: [{ size: 1 }] });
  expect(vary(model, { 'mesh.refine': null }).mesh).toEqual({ size: 12 });
  expect([isSameProblem(model, varied), isSameProblem(model, { ...model, lesson: undefined })]).toEqual([false, true]);
});

test.each([
  [{ 'materials.stel.E': 1 }, 'The model has no materials.stel. Did you mean "steel"?'],
  [{ 'materials.steel.Ee': 1 }, 'unknown key'],
  [{ 'materials.steel.E': -1 }, 'materials.steel.E'],
  [{ '__proto__.polluted': 1 }, 'The model has no'],
  [{ 'mesh..size': 1 }, 'is not the path of a parameter'],
])('%o is refused', (changes, message) => expect(() => vary(model, changes)).toThrow(message));

test('a lesson that does not fit its model says where', () => {
  const sliders = [{ label: 'E', parameter: 'materials.wood.E', min: 1, max: 2 }];
  const references = [{ label: 'Peak', value: 1, source: 'none', variant: 'fine' }];
  const problems = [...checkLesson(parseModel({ ...plate, lesson: { sliders, references } }))];
  expect(problems.map(({ path }) => path[1])).toEqual(['sliders', 'references']);
});

test('the parameters on offer have their labels and units', () => {
  expect(parametersOf(model)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ path: 'materials.steel.E', unit: 'MPa', value: 210000 }),
      expect.objectContaining({ path: 'method.type', choices: expect.arrayContaining(['fem']) }),
      expect.objectContaining({ path: RADIUS, value: 20 }),
    ]),
  );
});

test('values are read as people type them', () => {
  for (const text of ['0.5,1,1.5', '0.5, 1, 1.5', '0,5 1 1,5', '0,5;1;1,5', '0.5:1.5:3'])
    expect(parseValues(text)).toEqual([0.5, 1, 1.5]);
  expect(parseValues('tri3,quad4')).toEqual(['tri3', 'quad4']);
  for (const text of ['', '0,05', '1:2', '1x', '1:2:1000']) expect(() => parseValues(text)).toThrow();
});

test('readings are taken at the peak, at the end and between steps', () => {
  const steps = [[0, 0], [10, 1], [4, 3]].map(([load, w]) => ({ load, monitors: [w] })); // prettier-ignore
  const run = { header: { monitors: [{ label: 'w' }], unknowns: 9 }, steps, outcome: { frequencies: [5, 6] } };
  const read = (of, at) => takeReading(run, { of, at });
  expect([read('w', 'peak'), read('load', 'end'), read('w', 'max'), read('unknowns'), read('frequencies[1]')]).toEqual([1, 4, 3, 9, 6]); // prettier-ignore
  expect([read('load', { of: 'w', reaches: 2 }), read('load', { of: 'w', reaches: 4 })]).toEqual([7, NaN]);
});

test('in other units, a lesson gives the same models and references', () => {
  const before = parseModel(sizes);
  const after = convertWithLesson(before, 'kN-m');
  const [depth, , energy] = after.lesson.sliders;
  expect([depth.max, depth.unit, energy.max, after.lesson.references[0].value]).toEqual([1, 'm', 0.2, 3.209]);
  expect(vary(after, { [depth.parameter]: 0.4 }).supports[1].on).toEqual({ point: [0.5, 0] });
  expect(variantsOf(after)[0].geometry.regions[0].outline[6]).toEqual([0.0625, 0.04]);
  // 3.75 P / (b d) in MPa, as its label still says.
  expect(toFormula(after.lesson.plot.y.formula)(0.08, 3.2, 0)).toBeCloseTo(3, 12);
});

test('a measured curve is converted by its own columns, also where a monitor has the name of one', () => {
  const model = parseModel({
    ...{ format: 'fissura', version: 1 },
    monitors: [{ name: 'load', quantity: 'sxx', on: 'body' }],
    experiment: { curves: [{ name: 'test', columns: ['monitor load', 'load'], points: [[2, 3]] }] },
  });
  expect(convertWithLesson(model, 'kN-m').experiment.curves[0].points).toEqual([[2000, 0.003]]);
});
