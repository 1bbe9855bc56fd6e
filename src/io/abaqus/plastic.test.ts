import { expect, test } from 'vitest';
import { materialSchema } from '../../model/material';
import { openFile } from '../import';
import { plasticCard, unwrittenPart } from './plastic';

const HEAD = `*NODE\n1,0,0\n2,1,0\n3,0,1\n*ELEMENT,TYPE=CPS3,ELSET=E\n1,1,2,3\n*SOLID SECTION,ELSET=E,MATERIAL=M
*MATERIAL,NAME=M\n*ELASTIC\n2e5,.3\n`;
const steel = (options) => materialSchema.parse({ law: 'von-mises', E: 2e5, nu: 0.3, fy: 250, ...options });

function read(text) {
  const { model, notes } = openFile({ name: 'job.inp', bytes: Buffer.from(HEAD + text) }, () => new Uint8Array());
  return { material: model.materials.M, skipped: notes.filter((note) => note.startsWith('Skipped')) };
}

function written(material) {
  const { keyword, rows } = plasticCard(material);
  return [keyword, ...rows.map((row) => row.join(', ')), ''].join('\n');
}

test('a table is read as it stands, at its first temperature', () => {
  const { material, skipped } = read('*Plastic\n 250.,,20\n300., 2.D-2,20\n 375,0.1,20,\n100,0,600\n');
  expect(material).toEqual(steel({ hardening: { type: 'table', points: [[0.02, 1.2], [0.1, 1.5]] } })); // prettier-ignore
  expect(skipped).toEqual(['Skipped all but the first temperature of *PLASTIC (job.inp, line 11).']);
});

test.each([
  {},
  { H: 1500 },
  { H: -1000 },
  { kinematic: 2000 },
  { hardening: { type: 'table', points: [[0.05, 1.3]] } },
])('%j comes back as it was written', (options) => {
  expect(read(written(steel(options)))).toEqual({ material: steel(options), skipped: [] });
});

test('a curve is written as a table that follows it', () => {
  const { rows } = plasticCard(steel({ H: 100, hardening: { type: 'exponential', gain: 150, rate: 20 } }));
  const [[a, from], [b, to]] = rows.slice(rows.findIndex(([, strain]) => strain > 0.047) - 1);
  expect((a + ((b - a) * (0.047 - from)) / (to - from)) / (254.7 + 150 * (1 - Math.exp(-0.94)))).toBeCloseTo(1, 3);
});

test('what cannot cross is named', () => {
  expect(unwrittenPart(steel({ H: 1, kinematic: 1 }))).toBe('mixed hardening');
  expect(read('*PLASTIC, HARDENING=JOHNSON COOK\n1,2,3\n').skipped[0]).toContain('johnson cook hardening');
  expect(() => read('*PLASTIC\n250, 0.01\n')).toThrow('job.inp, line 12: *PLASTIC must start');
  expect(() => read('*PLASTIC\n250, 0\n260, 0.1\n270, 0.1\n')).toThrow('line 14: the plastic strains');
});
