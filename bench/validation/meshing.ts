import { auditMesh, meshModel, randomDrawing } from '../../src/core/mesh/generate/testing';
import type { Suites } from '../figure';

const DRAWINGS = 1000;

export const suites: Suites = {
  *'Meshing of awkward drawings'() {
    let [cells, faulty, smallestAngle] = [0, 0, 180];
    for (let seed = 0; seed < DRAWINGS; seed++) {
      const { model, area, boundary } = randomDrawing(seed);
      const mesh = meshModel(model);
      const audit = auditMesh(model, mesh, area, boundary);
      cells += mesh.cells.length;
      faulty += Number(audit.faults.length > 0);
      smallestAngle = Math.min(smallestAngle, audit.smallestAngle);
    }
    yield { name: `cells in ${DRAWINGS} meshes`, value: cells };
    yield { name: 'meshes with a fault', value: faulty, atMost: 0 };
    yield { name: 'smallest unforced angle', value: smallestAngle, unit: '°', atLeast: 20 };
  },
};
