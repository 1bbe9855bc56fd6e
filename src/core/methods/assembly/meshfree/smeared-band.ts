import { dot } from '../../../linalg/vector';
import type { Band } from '../../../materials/material';
import { nodePosition } from '../../../mesh/mesh';
import { supportRestraints } from '../../restraints';
import type { Specimen } from '../../specimen';
import type { Group } from './groups';

/**
 * The band of a group. A crack at a height s along its normal parts the nodes in two, and its opening w strains the
 * group by w·g(s). Since ∫ g ds = 1, the width that gives the right traction wherever the crack runs is 1/∫ g² ds.
 */
export function smearedBands(specimen: Specimen): (group: Group, normal: Float64Array) => Band {
  const { model, mesh } = specimen;
  const { dimension } = mesh;
  const mirrors = supportRestraints(specimen).filter((_, i) => model.supports[i].symmetry);
  const mirrorAt = new Map(mirrors.flat().map(({ node, direction }) => [node, direction]));
  return ({ nodes, points }, normal) => {
    const volume = points.reduce((sum, { weight }) => sum + weight, 0);
    const heights = nodes.map((node) => dot(nodePosition(mesh, node), normal));
    const order = [...nodes.keys()].sort((a, b) => heights[b] - heights[a]);
    let [g, squares] = [0, 0];
    for (let i = 0; i + 1 < order.length; i++) {
      for (const { weight, gradients } of points)
        for (let k = 0; k < dimension; k++) g += (weight / volume) * gradients[dimension * order[i] + k] * normal[k];
      squares += (heights[order[i]] - heights[order[i + 1]]) * g * g;
    }
    const mirrored = mirrorAt.size && nodes.some((node) => dot(mirrorAt.get(node) ?? [], normal) ** 2 > 0.5);
    return { width: (mirrored ? 2 : 1) / squares, slant: 0 };
  };
}
