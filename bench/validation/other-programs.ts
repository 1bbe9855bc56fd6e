import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { solve } from '../../src/core/analysis/testing';
import { nodeCount } from '../../src/core/mesh/mesh';
import { cellSites, totalWeight } from '../../src/core/mesh/places/sites';
import { meshOf } from '../../src/core/methods/meshing';
import { meshWithPlaces, nodalModel } from '../../src/core/methods/nodal-model';
import { exportModel, type ExportFormat } from '../../src/io/export';
import { openFile } from '../../src/io/import';
import { bytesOf } from '../../src/io/chunks';
import { vtuWriter } from '../../src/io/vtu';
import type { Model } from '../../src/model/model';
import { parseModel } from '../../src/model/parse';
import { NotInstalled, type Figure, type Suites } from '../figure';

const SOLIDS = ['tet4', 'tet10', 'wedge6', 'wedge15', 'hex8', 'hex20'];

/** A bracket with a slanting plane of symmetry, and loads of each kind that is written in its own way. */
const bracket = (element: string): object => ({
  space: 'solid',
  geometry: {
    regions: [{ name: 'bracket', outline: [[0, 0], [60, 0], [50, 30], [0, 30]], holes: [{ circle: [25, 15, 7] }] }], // prettier-ignore
    extrude: { depth: 12, layers: 2 },
  },
  mesh: { size: 6, element },
  materials: { steel: { law: 'elastic', E: 210000, nu: 0.3, density: 7.85e-9 } },
  sections: [{ on: 'bracket', material: 'steel' }],
  supports: [
    { name: 'wall', on: { region: 'bracket', edge: 3 }, ux: '1e-5*z', uy: 0, uz: 0 },
    { name: 'mirror', on: { region: 'bracket', edge: 1 }, symmetry: true },
  ],
  loads: [
    { name: 'bore', on: { circle: [25, 15, 7] }, pressure: 20 },
    { name: 'top', on: { region: 'bracket', edge: 2 }, traction: [0, '-x/10', 1] },
    { on: 'bracket', gravity: [0, -1e7, 0] },
  ],
});

const modelOf = (document: object): Model => parseModel({ format: 'fissura', version: 1, ...document });
const exported = (model: Model, format: ExportFormat): string =>
  exportModel(model, format, { meshWithPlaces, nodalModel }).text;

/** Runs a program in a folder of its own, and gives its output or a file that it writes. */
function run(command: string, args: string[], files: Record<string, string | Buffer>, result?: string): Buffer {
  const cwd = mkdtempSync(join(tmpdir(), 'fissura-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, maxBuffer: 2 ** 28 });
    if (error || String(stderr).includes('ModuleNotFoundError'))
      throw new NotInstalled(`This needs Debian's calculix-ccx, gmsh and python3-meshio.`);
    if (status !== 0 || /error/i.test(`${stdout}${stderr}`)) throw new Error(`${command} failed:\n${stdout}${stderr}`);
    return result ? readFileSync(join(cwd, result)) : stdout;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function againstCalculix(name: string, document: object, atMost?: number): Figure {
  const model = modelOf(document);
  const printed = String(run('ccx', ['job'], { 'job.inp': exported(model, 'inp') }, 'job.dat'));
  const theirs = [...printed.matchAll(/^ +\d+((?: +\S+E\S+){3})$/gm)].map(([, values]) =>
    values.trim().split(/ +/).map(Number),
  );
  const { header, frame } = solve(document);
  const [ours, n] = [frame().fields.displacement, header.display.dimension];
  if (theirs.length * n !== ours.length) throw new Error(`CalculiX printed ${theirs.length} nodes.`);
  const gap = Math.max(
    ...theirs.map((u, node) => Math.hypot(...u.slice(0, n).map((value, k) => value - ours[n * node + k]))),
  );
  const largest = Math.max(...theirs.map((u) => Math.hypot(...u)));
  return {
    name: `largest gap in displacement, ${name}`,
    value: (100 * gap) / largest,
    unit: '%',
    atMost,
    source: 'CalculiX',
  };
}

const volumeOf = (model: Model): number => {
  const mesh = meshOf(model);
  return totalWeight(mesh.cells.flatMap((_, cell) => cellSites(mesh, cell)));
};

/** meshio has no entry for the 15-node wedge in one of its own tables. */
const MESHIO = `
import sys, meshio
meshio._mesh.topological_dimension["wedge15"] = 3
mesh = meshio.read(sys.argv[1], file_format=sys.argv[2])
blocks = [block for block in mesh.cells if block.dim == 3]
print(len(mesh.points), abs(mesh.point_data["displacement"]).max() if "displacement" in mesh.point_data else 0)
print(*[x for block in blocks for cell in block.data for x in mesh.points[cell].flatten()])
`;

export const suites: Suites = {
  *'Exports: CalculiX solves the .inp'() {
    // Its C3D6 has two integration points, and ours has six, so that gap is only reported.
    for (const element of SOLIDS)
      yield againstCalculix(element, bracket(element), element === 'wedge6' ? undefined : 0.1);
  },

  *'Exports: Gmsh reads the .msh'() {
    for (const element of SOLIDS) {
      const model = modelOf(bracket(element));
      // Gmsh puts the nodes in Abaqus's order by tables of its own, so a wrong order of ours would fold the cells.
      const bytes = run('gmsh', ['a.msh', '-0', '-o', 'b.inp'], { 'a.msh': exported(model, 'msh') }, 'b.inp');
      const back = openFile({ name: 'b.inp', bytes }, () => new Uint8Array()).model;
      yield {
        name: `volume, ${element}`,
        value: volumeOf(back),
        unit: 'mm³',
        expected: volumeOf(model),
        tolerance: 1e-9,
        source: 'before the export',
      };
    }
  },

  *'Exports: meshio reads the .msh and the .vtu'() {
    for (const element of SOLIDS) {
      const model = modelOf(bracket(element));
      const mesh = meshOf(model);
      const { header, frame } = solve(bracket(element));
      const vtu = Buffer.concat(vtuWriter(header.display, header.fields)(frame()).map(bytesOf));
      for (const [format, file, content] of [
        ['gmsh', 'a.msh', exported(model, 'msh')],
        ['vtu', 'a.vtu', vtu],
      ] as const) {
        // prettier-ignore
        const lines = String(run('/usr/bin/python3', ['-c', MESHIO, file, format], { [file]: content })).trim().split('\n');
        const [[nodes, largest], theirs] = lines.map((line) => line.split(' ').map(Number));
        // meshio turns VTK's linear wedges back, and leaves the quadratic ones as VTK has them.
        const isMirrored = format === 'vtu' && element === 'wedge15';
        const ours = mesh.cells.flatMap(({ shape, nodes }) =>
          (isMirrored ? shape.mirrored.map((a) => nodes[a]) : nodes).flatMap((node) => [
            ...mesh.coordinates.subarray(3 * node, 3 * node + 3),
          ]),
        );
        const misplaced = ours.filter((x, i) => x !== theirs[i]).length + Math.abs(nodes - nodeCount(mesh));
        yield {
          name: `misplaced coordinates, ${element}, ${file.slice(1)}`,
          value: misplaced,
          atMost: 0,
          source: 'meshio',
        };
        const expected = Math.max(...frame().fields.displacement.map(Math.abs));
        if (format === 'vtu')
          yield {
            name: `largest displacement, ${element}`,
            value: largest,
            unit: 'mm',
            expected,
            tolerance: 1e-6,
            source: 'the run',
          };
      }
    }
  },
};
