import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { body, edge, rectangle, solve } from '../core/analysis/testing';
import { meshWithPlaces, nodalModel } from '../core/methods/nodal-model';
import { exportModel } from '../io/export';
import { fieldTable } from '../io/field-tables';
import { openFile } from '../io/import';
import { ResultsArchive } from '../io/results-archive';
import { parseModel } from '../model/parse';

const plain = body(rectangle(0, 0, 30, 10), { law: 'elastic', E: 1000, nu: 0.25, density: 1e-6 });
const documentOf = (element) => {
  const isSolid = /^(tet|hex|wedge)/.test(element);
  return {
    ...plain,
    space: isSolid ? 'solid' : 'plane-strain',
    geometry: { ...plain.geometry, extrude: { depth: 10, layers: 1 } },
    mesh: { size: 10, element },
    supports: [{ name: 'wall', on: edge(3), ux: 0, uy: '0.001*y', ...(isSolid && { uz: 0 }) }],
    loads: [
      { name: 'top', on: edge(2), pressure: 2 },
      { name: 'tip', on: edge(1), traction: [1, 'y/10'] },
      { on: 'body', gravity: [1e4, 0] },
    ],
  };
};
const exported = (document, format) =>
  exportModel(parseModel({ format: 'fissura', version: 1, ...document }), format, { meshWithPlaces, nodalModel });
const reopened = (document, format) =>
  openFile({ name: `a.${format}`, bytes: Buffer.from(exported(document, format).text) }).model;
const expectSame = (found, wanted) => {
  const [u, v] = [found, wanted].map((document) => solve(document).frame().fields.displacement);
  expect([...u]).toEqual([...v].map((value) => expect.closeTo(value, 5)));
};

describe.each(['tri6', 'quad4', 'tet10', 'hex20', 'wedge15'])('a model of %s', (element) => {
  const document = documentOf(element);

  test('solves to the same displacements from its .inp', () => expectSame(reopened(document, 'inp'), document));

  test('solves to the same displacements on the groups of its .msh', () => {
    const named = (items) => items.map((item) => ({ ...item, on: item.name ?? item.on }));
    const { mesh } = reopened(document, 'msh');
    expectSame(
      { ...document, geometry: {}, mesh, supports: named(document.supports), loads: named(document.loads) },
      document,
    );
  });
});

test("a tet10 is written with Gmsh's last two nodes exchanged", () => {
  const nodes = [[0, 0, 0], [2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1]]; // prettier-ignore
  const mesh = { nodes, blocks: [{ element: 'tet10', cells: [[...nodes.keys()]] }] };
  expect(exported({ space: 'solid', mesh }, 'msh').text).toContain('\n1 1 2 3 4 5 6 7 8 10 9\n');
});

test('an export says what it leaves out', () => {
  const { notes } = exported({ ...documentOf('tri3'), loads: [{ on: 'body', initialStrain: 0.001 }] }, 'inp');
  expect(notes).toEqual(['The "initialStrain" of loads[0] is not written.']);
  expect(() => exported(documentOf('tri10'), 'inp')).toThrow('Abaqus has no element like tri10');
});

test('results go into a zip for ParaView, and into tables', () => {
  const { header, frame } = solve(documentOf('tri3'));
  const archive = new ResultsArchive(header);
  archive.addStep(frame());
  const files = unzipSync(Buffer.concat(archive.finish()));
  expect(Object.keys(files)).toEqual(['results-0000.vtu', 'results.pvd']);
  expect(Buffer.from(files['results-0000.vtu']).toString()).toMatch(/Name="stress"[^]*<\/VTKFile>\n$/);

  const [heading, ...rows] = fieldTable(header, frame(), 'nodes', 'N-mm').trim().split('\n').map((row) => row.split(',')); // prettier-ignore
  const [x, y, uy] = ['x [mm]', 'y [mm]', 'displacement.y [mm]'].map((name) => heading.indexOf(name));
  expect(rows.find((row) => row[x] === '0' && row[y] === '10')[uy]).toBe('0.01');
});
