import { listCount } from '../../linalg/sparse';
import { nodeCount } from '../../mesh/mesh';
import { displayMesh } from '../../results/display-mesh';
import type { DisplayMesh } from '../../results/frame';
import { withBars } from '../assembly/bars/bar-blocks';
import type { Discretisation, PointBlock } from '../assembly/discretisation';
import { smallStrain } from '../assembly/kinematics';
import type { Specimen } from '../specimen';
import { freeOfLocking } from './b-bar';
import { elementBlocks } from './element-blocks';
import { applyQuadrature } from './quadrature';

/** Isoparametric elements, with the displacements of each node as its unknowns. */
export function finiteElements(given: Specimen): Discretisation {
  const { specimen, warnings } = applyQuadrature(given);
  const { model, mesh, cellSections } = specimen;
  const kinematics = smallStrain(model.space);
  const { fields } = kinematics;
  const { blocks, warnings: locking } = freeOfLocking(specimen, elementBlocks(specimen, kinematics));
  const { display, sources } = displayMesh(mesh, cellSections);
  return withBars({
    specimen,
    size: fields * nodeCount(mesh),
    blocks,
    display,
    warnings: [...warnings, ...locking],
    unknownAt: (node) => fields * node,
    interpolate({ cell, xi }) {
      const { shape, nodes } = mesh.cells[cell];
      return { unknowns: nodes.map((node) => fields * node), values: shape.evaluate(xi).values };
    },
    displacements(u) {
      const values = new Float32Array(fields * sources.length);
      for (let node = 0; node < sources.length; node++)
        for (let f = 0; f < fields; f++) values[fields * node + f] = u[fields * sources[node] + f];
      return values;
    },
    smooth: (values, width) => averageAtNodes(specimen, blocks, display, values, width),
  });
}

/** Each element extrapolates from its points to its nodes, and each node takes the mean of its elements. */
function averageAtNodes(
  { mesh }: Specimen,
  blocks: readonly PointBlock[],
  display: DisplayMesh,
  values: readonly Float64Array[],
  width: number,
): Float64Array {
  const { starts, items } = display.cells;
  const counts = new Int32Array(display.positions.length / 3);
  for (let k = 0; k < items.length; k++) counts[items[k]]++;
  const nodal = new Float64Array(width * counts.length);
  blocks.forEach(({ cells, pointStarts, unknowns }, b) => {
    const atPoints = values[b];
    for (let group = 0; group < listCount(unknowns); group++) {
      const { extrapolation } = mesh.cells[cells[group]].shape;
      for (let a = 0; a < extrapolation.length; a++) {
        const node = items[starts[cells[group]] + a];
        const row = extrapolation[a];
        for (let p = 0; p < row.length; p++) {
          const weight = row[p] / counts[node];
          for (let i = 0; i < width; i++)
            nodal[width * node + i] += weight * atPoints[width * (pointStarts[group] + p) + i];
        }
      }
    }
  });
  return nodal;
}
