import { meshWithPlaces, nodalModel } from '../../src/core/methods/nodal-model';
import { ASSEMBLY } from '../../src/io/abaqus/testing';
import { exportModel } from '../../src/io/export';
import { sampleMesh } from '../../src/io/gmsh/testing';
import { PLATE_FILES } from '../../src/io/plate-program/testing';
import type { SourceFile } from '../../src/io/source';
import { parseModel } from '../../src/model/parse';
import { coarsened, GALLERY } from './models';

const file = (name: string, content: string | Uint8Array): SourceFile => ({ name, bytes: Buffer.from(content) });

function exported(example: string, format: 'msh' | 'inp'): SourceFile {
  const model = parseModel(coarsened(GALLERY[example]));
  return file(`a.${format}`, exportModel(model, format, { meshWithPlaces, nodalModel }).text);
}

/** Codes and values are parted by spaces. */
const DRAWING = `999 comment 0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC
0 SECTION 2 TABLES 0 LAYER 2 axes 62 1 70 0 6 CENTER 0 ENDSEC
0 SECTION 2 BLOCKS 0 BLOCK 2 bolt 10 0 20 0 0 CIRCLE 10 0 20 0 40 2 0 ENDBLK 0 ENDSEC
0 SECTION 2 ENTITIES 0 LINE 10 0 20 0 11 100 21 0 0 ARC 10 100 20 25 40 25 50 270 51 90
0 LWPOLYLINE 90 3 70 0 10 100 20 50 10 0 20 50 42 0.1 10 0 20 0 0 LINE 8 axes 10 -5 20 25 11 130 21 25
0 INSERT 2 bolt 10 20 20 10 41 1 42 1.5 50 0 70 2 71 1 44 12 45 9
0 ELLIPSE 8 core 10 60 20 12 11 8 21 0 40 0.5 41 0 42 6.283185307
0 POLYLINE 66 1 70 1 0 VERTEX 10 90 20 30 0 VERTEX 10 99 20 30 42 1 0 SEQEND
0 SPLINE 70 1 11 20 21 30 11 30 21 30 11 25 21 40
0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7 41 1 10 50 20 30 10 60 20 45 10 70 20 30
0 LINE 10 50 20 30 11 70 21 30 0 ENDSEC 0 EOF `;

const TABLES = [
  'time,force\n0,0\n0.5,1250.5\n1,900\n1.5,-3e2\n',
  'Test 7\n\nZeit;Kraft;Weg\n[ms];[kN];[mm]\n0;0,0;0\n10;1,25;0,1\n20;"2,5";n/a\n30;1.250,5;0,3\nMean;1;2\n',
  '# t (s)  P (N)\n 0.0  0.0\n 1.0D-1  2.5 # peak\n 0.2  1.5\n',
];

/** Small sound files that between them use most of what each reader knows. */
export const SAMPLES = {
  gmsh: (): SourceFile[] => [
    ...['2.2', '4.1'].flatMap((version) =>
      [false, true].map((binary) => file('a.msh', sampleMesh(version, { binary }))),
    ),
    exported('torsion', 'msh'),
  ],
  abaqus: (): SourceFile[] => [file('a.inp', ASSEMBLY), file('a.inp', ASSEMBLY), exported('thick-cylinder', 'inp')],
  dxf: (): SourceFile[] => [file('a.dxf', DRAWING.replaceAll(' ', '\n'))],
  plate: (): SourceFile[] => [file('a.dat', PLATE_FILES.dat), file('a.los', PLATE_FILES.los)],
  table: (): SourceFile[] => TABLES.map((text) => file('a.csv', text)),
  model: (): SourceFile[] => Object.values(GALLERY).map((model) => file('a.json', JSON.stringify(model, undefined, 1))),
};
