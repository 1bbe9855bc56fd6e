import { expect, test } from 'vitest';
import { CONCRETE, solve } from '../../core/analysis/testing';
import { cubeSkin } from '../../core/mesh/fill/testing';
import { openFile } from '../import';
import { writeGmsh } from './write';

const bytesOf = (text: string) => new TextEncoder().encode(text);
/** 30 × 10 × 10, with a sheet that slants through it and shares no node with it. */
const skin = cubeSkin(2, 'quad4', ([x, y, z]) => [15 + 15 * x, 5 + 5 * y, 5 + 5 * z]);
const sheet = [[9, -1, -1], [9, 11, -1], [9.2, 11, 11], [9.2, -1, 11]]; // prettier-ignore
const file = bytesOf(
  writeGmsh({
    nodes: [...skin.nodes, ...sheet],
    blocks: [
      ...skin.blocks,
      { element: 'quad4', groups: ['crack'], cells: [sheet.map((_, a) => skin.nodes.length + a)] },
    ],
  }),
);

test('a file of surfaces opens as a solid, and says what has been made of it', () => {
  const { model, notes } = openFile({ name: 'bar.msh', bytes: file }, () => file);
  expect([model.space, ...notes]).toEqual([
    'solid',
    expect.stringMatching(/^bar.msh has only surfaces. They are filled with \d+ tetrahedra, as the group "body"/),
    'Surfaces that enclose nothing are no part of the body: "crack".',
  ]);
});

test('boundary elements solve it, and crack it on the surface of a group as the closed form does', () => {
  const given = {
    format: 'fissura',
    version: 1,
    space: 'solid',
    mesh: { file: 'bar.msh' },
    materials: { main: CONCRETE },
    sections: [{ on: 'body', material: 'main' }],
    supports: [{ on: '-x', ux: 0 }, { on: '-y', uy: 0 }, { on: '-z', uz: 0 }], // prettier-ignore
    loads: [{ on: '+x', displacement: { ux: 1 } }],
    method: { type: 'bem', bem: { surface: { group: 'crack' } } },
    analysis: { type: 'static', control: { type: 'load', to: 0.02, steps: 10 } },
    monitors: [{ name: 'inside', quantity: 'ux', on: { point: [20, 4, 6] } }],
  };
  const run = solve(openFile({ name: 'bar.json', bytes: bytesOf(JSON.stringify(given)) }, () => file).model);
  let stress = 0;
  for (let i = 0; i < 100; i++) stress = 3 * Math.exp(-30 * (0.02 - stress / 1000));
  expect([run.steps[1].load, run.rows[1].inside]).toEqual([expect.closeTo(200, 1), expect.closeTo(0.004 / 3, 6)]);
  expect(run.steps.at(-1).load / 100 / stress).toBeCloseTo(1, 2);
  const [{ positions }] = run.frame(true).cracks;
  for (let i = 0; i < positions.length; i += 3) expect(positions[i]).toBeCloseTo(9 + (positions[i + 2] + 1) / 60, 6);
});
