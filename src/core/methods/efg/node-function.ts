import { nodePosition } from '../../mesh/mesh';
import { nodeSite } from '../../mesh/places/sites';
import type { NodeFunction } from '../../results/node-function';
import { sidesOfCells } from '../assembly/meshfree/overlays';
import { surfaceOver } from '../assembly/meshfree/surface';
import type { Specimen } from '../specimen';
import { Approximation } from './approximation';

const BOX = [[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]; // prettier-ignore
const CIRCLE = Array.from({ length: 65 }, (_, i) => [Math.cos((i * Math.PI) / 32), Math.sin((i * Math.PI) / 32)]);

export function elementFreeFunction(specimen: Specimen, node: number): NodeFunction {
  const { model, mesh } = specimen;
  const approximation = new Approximation(specimen);
  const { groups, radii, active } = approximation;
  const cells = [...groups.keys()].filter((cell) => groups[cell].nodes.includes(node));
  const valueAt = (cell: number, xi: readonly number[]): number =>
    approximation.valuesAt({ cell, xi })[groups[cell].nodes.indexOf(node)];
  const { cell, xi, position } = nodeSite(mesh, node);
  const coupled = new Set(cells.flatMap((own) => groups[own].nodes));
  return {
    position,
    triangles: surfaceOver(mesh, cells, (own, _side, at) => valueAt(own, at)),
    rim: (model.method.efg?.support === 'box' ? BOX : CIRCLE).map((p) =>
      p.map((x, k) => position[k] + x * radii[3 * node + k]),
    ),
    neighbours: [...coupled].flatMap((other) => (other === node ? [] : [nodePosition(mesh, other)])),
    atNode: valueAt(cell, xi),
    lines: sidesOfCells(
      mesh,
      cells.filter((own) => mesh.cells[own].nodes.some((other) => active[other])),
    ),
  };
}
