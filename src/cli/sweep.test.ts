import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CONCRETE, edge, rectangle, vertex } from '../core/analysis/testing';

const folder = mkdtempSync(join(tmpdir(), 'fissura-'));
afterAll(() => rmSync(folder, { recursive: true }));

// A bar of 20 × 10 in section, which breaks in the one element between its two elastic ends.
const parts = { left: rectangle(0, 0, 40, 20), weak: rectangle(40, 0, 50, 20), right: rectangle(50, 0, 90, 20) };
const BAR = {
  format: 'fissura',
  version: 1,
  geometry: { regions: Object.entries(parts).map(([name, outline]) => ({ name, outline })) },
  materials: { weak: { ...CONCRETE, nu: 0 }, sound: { law: 'elastic', E: 30000, nu: 0 } },
  sections: Object.keys(parts).map((on) => ({ on, material: on === 'weak' ? on : 'sound', thickness: 10 })),
  mesh: { size: 20, element: 'quad4', mapped: Object.keys(parts).map((region) => ({ region, divisions: [1, 1] })) },
  supports: [{ on: edge(3, 'left'), ux: 0 }, { on: vertex(0, 'left'), uy: 0 }], // prettier-ignore
  loads: [{ on: edge(1, 'right'), displacement: { ux: 0.01 } }],
  analysis: { type: 'static', control: { type: 'auto', until: { loadFallsTo: 0.7 } } },
};

function fissura(model, command, ...args) {
  writeFileSync(join(folder, 'model.json'), JSON.stringify(model));
  const program = resolve('dist/cli/fissura.js');
  return spawnSync(process.execPath, [program, command, 'model.json', ...args], { cwd: folder, encoding: 'utf8' });
}
const table = (name) => readFileSync(join(folder, name), 'utf8').trim().split('\n').map((row) => row.split(',')); // prettier-ignore

test('a sweep solves each value into its folder, and a refusal holds up no other', () => {
  const { status, stderr } = fissura(
    BAR,
    'sweep',
    '--vary',
    'materials.weak.ft',
    '--values',
    '2,300,3',
    '--out',
    'out',
  );
  expect([status, stderr]).toEqual([3, expect.stringContaining('3 of 3')]);
  const [heading, ...rows] = table('out/sweep.csv');
  expect(heading.slice(0, 4)).toEqual(['run', 'materials.weak.ft', 'status', 'peak']);
  expect(rows.map((row) => row[2])).toEqual(['finished', 'refused', 'finished']);
  for (const [, ft, , peak] of [rows[0], rows[2]]) expect(Number(peak) / (200 * Number(ft))).toBeCloseTo(1, 2);

  // The crack runs across the middle of the weak part, and at 70% of ft has opened by −ln(0.7) Gf / ft or a step more.
  const [, ...points] = table('out/3/cracks.csv').map((row) => row.map(Number));
  const last = points.filter(([step]) => step === points.at(-1)[0]);
  for (const [, , , x, , , opening] of last) {
    expect(x).toBeCloseTo(45, 3);
    expect(Math.exp((-3 * opening) / 0.1)).toBeCloseTo(0.68, 1);
  }
  expect(last.at(-1)[2]).toBeCloseTo(20, 3);
});

test('a sweep over something that the model lacks is refused before anything is solved', () => {
  const { status, stderr } = fissura(BAR, 'sweep', '--vary', 'materials.week.ft', '--values', '2', '--out', 'none');
  expect([status, stderr]).toEqual([2, 'The model has no materials.week. Did you mean "weak"?\n']);
});

test("check compares a run with its lesson's references", () => {
  const references = [600, 700].map((value) => ({ label: 'Peak', value, source: 'ft A' }));
  const { status, stderr } = fissura({ ...BAR, lesson: { references } }, 'check');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^ok {3}Peak.*\nMISS Peak/)]);
});
