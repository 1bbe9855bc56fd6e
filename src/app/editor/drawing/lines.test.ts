import { expect, it } from 'vitest';
import { solve } from '../../../core/analysis/testing';
import { changeSpace } from '../../../model/change-space';
import { checkModel } from '../../../model/check';
import { loadSchema } from '../../../model/conditions';
import { describeSchema, initialValue } from '../../../model/fields';
import { fieldInSpace } from '../../../model/fields-in-space';
import { parseModel } from '../../../model/parse';
import { SPACES } from '../../../model/spaces';
import { removeParts } from './corners';
import { dimensionsOf } from './dimensions';
import { moveJoint } from './lines';
import { copyParts, moveVertices, transformParts, translation } from './move';

// prettier-ignore
const portal = parseModel({
  format: 'fissura', version: 1, space: 'frame-2d',
  geometry: { lines: [{ name: 'portal', path: [[0, 0], [0, 30], [60, 30], [60, 0]] }, { name: 'post', path: [[30, 0], [30, 30]] }] },
  materials: { main: { law: 'elastic', E: 1000, nu: 0.3 } },
  sections: ['portal', 'post'].map((on) => ({ on, material: 'main', shape: { type: 'rectangle', width: 1, depth: 2 } })),
  supports: [0, 30, 60].map((x) => ({ on: { point: [x, 0] }, ux: 0, uy: 0, rz: 0 })),
  loads: [{ on: { segment: [[0, 30], [60, 30]] }, lineLoad: [0, -1] }],
  monitors: [{ name: 'w', quantity: 'uy', on: { point: [15, 30] } }],
});

it('a joint takes along what is on its members, and the lines that end on them', () => {
  const moved = moveVertices(portal, [[60, 30]], () => [60, 50]);
  expect(moved.geometry.lines?.[1].path).toEqual([[30, 0], [30, 40]]); // prettier-ignore
  expect(moved.loads[0].on).toEqual({ segment: [[0, 30], [60, 50]] }); // prettier-ignore
  expect(moved.monitors[0].on).toEqual({ point: [15, 35] });
});

it('a joint does so in space too', () => {
  const moved = moveJoint(changeSpace(portal, 'frame-3d'), [0, 30, 0], [0, 30, 8]);
  expect(moved.geometry.lines?.[1].path[1]).toEqual([30, 30, 4]);
  expect(moved.monitors[0].on).toEqual({ point: [15, 30, 6] });
  expect(solve(moved).status).toBe('finished');
});

it('a frame that is moved whole, or made higher, keeps its shape', () => {
  const paths = [0, 1].map((l) => ['geometry', 'lines', l]);
  expect(solve(transformParts(portal, paths, translation([7, 9]))).last.w).toBeCloseTo(solve(portal).last.w, 9);
  const higher = dimensionsOf(portal.geometry)[0].set(portal, 40);
  expect(higher.geometry.lines?.flatMap(({ path }) => path.map(([, y]) => y))).toEqual([0, 40, 40, 0, 0, 40]);
  expect(solve(higher).status).toBe('finished');
});

it('a line is copied and removed with its section', () => {
  const post = [['geometry', 'lines', 1]];
  expect(copyParts(portal, post, translation([10, 0])).sections.map(({ on }) => on)).toEqual([
    'portal',
    'post',
    'post 2',
  ]);
  expect(removeParts(portal, post).sections.map(({ on }) => on)).toEqual(['portal']);
});

it('a plane frame is the same in space, and comes back', () => {
  const spatial = changeSpace(portal, 'frame-3d');
  expect(solve(spatial).last.w).toBeCloseTo(solve(portal).last.w, 9);
  expect(changeSpace(spatial, 'frame-2d')).toEqual(portal);
});

it('as a grillage, it is still held, and still loaded downwards', () => {
  const grillage = changeSpace(portal, 'grillage');
  expect(checkModel(grillage)).toEqual([]);
  expect(solve(grillage).last.w).toBeLessThan(0);
});

it.each(['plate', 'grillage', 'frame-2d', 'frame-3d'] as const)(
  'every kind of load that a form offers in a %s fits it',
  (space) => {
    const form = fieldInSpace(describeSchema(loadSchema), SPACES[space]);
    const kinds =
      form.kind === 'object' ? (form.oneOf ?? []).map((key) => [key, initialValue(form.fields[key], 'N-mm')]) : [];
    expect(kinds.length).toBeGreaterThan(4);
    const loads = kinds.map(([key, value]) => loadSchema.parse({ on: 'portal', [String(key)]: value }));
    expect(checkModel({ ...portal, space, loads }).filter(({ path }) => path[0] === 'loads')).toEqual([]);
  },
);
