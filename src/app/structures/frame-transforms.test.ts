import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { solve } from '../../core/analysis/testing';
import { parseModel } from '../../model/parse';
import { FRAME_TRANSFORMS, transformFrame } from './frame-transforms';

// prettier-ignore
const gallows = parseModel({
  format: 'fissura', version: 1, space: 'frame-3d',
  geometry: { lines: [{ name: 'post', path: [[0, 0, 0], [0, 30, 0]] }, { name: 'arm', path: [[0, 30, 0], [20, 30, 0]] }] },
  materials: { main: { law: 'elastic', E: 1000, nu: 0.3 } },
  sections: ['post', 'arm'].map((on) => ({ on, material: 'main', shape: { type: 'circle', diameter: 2 } })),
  supports: [{ on: { box: [[-1, -1, -1], [1, 1, 1]] }, ux: 0, uy: 0, uz: 0, rx: 0, ry: 0, rz: 0 }],
  loads: [{ on: { point: [20, 30, 0] }, force: [0, -1, 0] }],
  monitors: [{ name: 'v', quantity: 'uy', on: { point: [10, 30, 0] } }],
});
const ARM = [['geometry', 'lines', 1]];
const by = (tool, selection, first, numbers) =>
  transformFrame(gallows, selection, FRAME_TRANSFORMS[tool], new Vector3(...first), new Vector3(...numbers));
const paths = ({ geometry }) => geometry.lines.map(({ path }) => path.join(' '));

test('a frame that is turned about the vertical takes its supports and loads along, and sags the same', () => {
  const turned = by('rotate', [], [5, 0, 0], [0, 90, 0]);
  expect(paths(turned)).toEqual(['5,0,5 5,30,5', '5,30,5 5,30,-15']);
  expect(solve(turned).last.v).toBeCloseTo(solve(gallows).last.v, 6);
});

test('a moved line stays joined to the others', () => {
  const moved = by('move', ARM, [0, 0, 0], [0, 5, 2]);
  expect(paths(moved)).toEqual(['0,0,0 0,35,2', '0,35,2 20,35,2']);
  expect([moved.monitors[0].on, moved.supports]).toEqual([{ point: [10, 35, 2] }, gallows.supports]);
});

test('copies get their sections, and none is laid on a line', () => {
  expect(by('copy', ARM, [0, 0, 0], [0, -10, 0]).sections.map(({ on }) => on)).toEqual(['post', 'arm', 'arm 2']);
  expect(paths(by('mirror', [], [0, 0, 0], [1, 0, 1])).slice(2)).toEqual(['0,30,0 0,30,-20']);
  expect(() => by('copy', [], [0, 0, 0], [0, 0, 0])).toThrow('there already');
});
