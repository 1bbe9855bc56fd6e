import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { startRun } from '../core/analysis/run';
import { edge, rectangle, vertex } from '../core/analysis/testing';
import { meshWithPlaces, nodalModel } from '../core/methods/nodal-model';
import { convertUnits } from '../model/convert-units';
import { METHOD_LABELS } from '../model/model';
import { parseModel } from '../model/parse';
import { serialiseModel } from '../model/serialise';
import { cracksSvg } from './cracks';
import { historyHeading } from './csv';
import { exportModel } from './export';
import { fieldTable } from './field-tables';
import { openFile } from './import';
import { readLink, writeLink } from './link';
import { spectrumCsv } from './motion-tables';
import { vtuWriter } from './vtu';

const KEYS = ['__proto__', 'constructor', 'toString'];
const MARKUP = [
  '=1+1',
  '@SUM(A1);=2+2\t-3\n+4',
  '</title><script>alert(1)</script> ]]> &amp; "x\'',
  '*STEP\r\n*END STEP\n$EndPhysicalNames\n$Nodes',
  'Ł€😀 \u0000\u001b[2J\u2028',
];

/** A bar in which everything that can have a name has this one. */
const barNamed = (name, changes = {}) =>
  parseModel({
    ...{ format: 'fissura', version: 1, title: name, mesh: { size: 10 } },
    geometry: { regions: [{ name, outline: rectangle(0, 0, 40, 20) }] },
    materials: { [name]: { law: 'elastic', E: 30000, nu: 0.2 } },
    sections: [{ on: name, material: name, thickness: 10 }],
    supports: [{ name, on: edge(3, name), ux: 0 }, { on: vertex(0, name), uy: 0 }], // prettier-ignore
    loads: [{ name, on: edge(1, name), force: [200, 0] }],
    monitors: [{ name, quantity: 'ux', on: edge(1, name) }],
    analysis: { type: 'static', stages: [{ loads: [name], control: { type: 'load', steps: 1 } }] },
    ...changes,
  });

/** P L / E A. */
const STRETCH = (200 * 40) / (30000 * 200);
const lastStep = (model) => [...startRun(model).steps].at(-1);
const open = (name, bytes) => openFile({ name, bytes: Buffer.from(bytes) }, () => undefined).model;
const exported = (model, format) => exportModel(model, format, { meshWithPlaces, nodalModel }).text;

describe.each(KEYS)('%s is an ordinary name', (name) => {
  test.each(Object.keys(METHOD_LABELS))('by %s', (type) => {
    const analysis = { type: 'linear', combinations: [{ name, loads: [{ load: name, factor: 2 }] }] };
    expect(lastStep(barNamed(name, { method: { type } })).monitors[0] / STRETCH).toBeCloseTo(1, 3);
    if (type === 'fem') expect(lastStep(barNamed(name, { analysis })).monitors[0] / STRETCH).toBeCloseTo(2, 6);
  });

  test('of a line, and in other units', () => {
    const model = barNamed(name, {
      space: 'frame-2d',
      geometry: { lines: [{ name, path: [[0, 0], [40, 0]] }] }, // prettier-ignore
      sections: [{ on: name, material: name, shape: { type: 'general', A: 200, Iz: 1 } }],
      supports: [{ on: { point: [0, 0] }, ux: 0, uy: 0, rz: 0 }],
      loads: [{ name, on: { point: [40, 0] }, force: [200, 0] }],
      monitors: [{ name, quantity: 'ux', on: { point: [40, 0] } }],
    });
    expect(lastStep(convertUnits(model, 'N-m')).monitors[0] / STRETCH).toBeCloseTo(1e-3, 9);
  });

  test('that is unknown unless it is given', () => {
    const sections = [{ on: 'a', material: name }];
    expect(() => startRun(barNamed('a', { sections }))).toThrow(`there is no material "${name}"`);
  });
});

describe.each([...KEYS, ...MARKUP])('%j stays text', (name) => {
  const model = barNamed(name);

  test('in a model file and a link', async () => {
    expect(JSON.stringify(open('a.json', serialiseModel(model)))).toBe(JSON.stringify(model));
    const shared = await readLink(await writeLink({ model, view: {}, solve: false }));
    expect(JSON.stringify(shared.model)).toBe(JSON.stringify(model));
  });

  test('in tables, whatever parts their cells', () => {
    const { header } = startRun(model);
    for (const csv of [historyHeading(header), spectrumCsv(header, { spacing: 1, amplitudes: [[0]] })]) {
      const [heading] = Papa.parse(csv, { delimiter: ',', newline: '\n' }).data;
      expect(heading.map((cell) => cell.replaceAll("'", ''))).toContain(name.replaceAll("'", ''));
      for (const delimiter of ',;\t')
        for (const cell of Papa.parse(csv, { delimiter }).data.flat()) expect(cell).not.toMatch(/^[=+\-@]/);
    }
  });

  test('in SVG, and is not in VTU or the tables of fields at all', () => {
    const written = (run) => {
      run.steps.next();
      const { header } = run;
      const vtu = vtuWriter(header.display, header.fields)(run.frame());
      return [vtu, fieldTable(header, run.frame(), 'cells', 'N-mm')];
    };
    expect(written(startRun(model))).toEqual(written(startRun(barNamed('plain'))));
    const svg = cracksSvg(name, startRun(model).header.display, []);
    expect(svg.match(/<[^\s>]+/g)).toEqual(['<svg', '<title', '</title', '<g', '<path', '</g', '</svg']);
    expect(svg).not.toMatch(/&(?!#\d+;)|[^\P{Cc}\n]/u);
  });

  test('for Abaqus and Gmsh', () => {
    const keywords = (text) => text.match(/^(\*[A-Z ]+|\$\w+)/gm);
    for (const format of ['inp', 'msh'])
      expect(keywords(exported(model, format))).toEqual(keywords(exported(barNamed('plain'), format)));
    const { displacement } = lastStep(open('a.inp', exported(model, 'inp')));
    expect(displacement).toBeCloseTo(lastStep(open('a.inp', exported(barNamed('plain'), 'inp'))).displacement, 12);
    const groups = open('a.msh', exported(model, 'msh')).mesh.blocks.flatMap((block) => block.groups);
    expect(groups).toContain(name.replaceAll('"', "'").replace(/\p{Cc}/gu, ' '));
  });
});

test('a model reads the same with a byte order mark, in UTF-16, and with any ends of lines', () => {
  const model = barNamed('Béton €');
  for (const end of ['\n', '\r\n', '\r']) {
    for (const mark of ['', '\ufeff']) {
      const text = mark + serialiseModel(model).replaceAll('\n', end);
      for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()])
        expect(open('a.json', bytes)).toEqual(model);
    }
  }
});
