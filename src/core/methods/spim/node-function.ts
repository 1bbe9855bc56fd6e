import { nodePosition } from '../../mesh/mesh';
import type { NodeFunction } from '../../results/node-function';
import { surfaceOver } from '../assembly/meshfree/surface';
import type { Specimen } from '../specimen';
import { layoutOf } from './rules';
import { Smoothing } from './smoothing';
import { Supports } from './supports';

export function smoothedFunction(specimen: Specimen, node: number): NodeFunction {
  const { mesh } = specimen;
  const layout = layoutOf(specimen);
  const supports = new Supports(specimen, layout);
  const groups = new Smoothing(specimen, layout, supports).groups.filter(({ nodes }) => nodes.includes(node));
  const cells = [...new Set(groups.flatMap((group) => group.cells))];
  const triangles = surfaceOver(mesh, cells, (cell, side, xi, position) => {
    const { shape, nodes } = mesh.cells[cell];
    const { domains, selection } = layout.rules[layout.parts[cell]];
    const element = shape.evaluate(xi).values[nodes.indexOf(node)] ?? 0;
    if (domains === 'elements') return element;
    // Cell-based domains interpolate only along the sides. Each side's function is shown as far as the cell's middle.
    const isBySide = domains === 'cell' && selection !== 'corners' && supports.beyond(cell, side) >= 0;
    let sum = 0;
    (isBySide ? supports.onSide(cell, side) : supports.inCell(cell))(position, (other, value) => {
      if (other === node) sum += value;
    });
    return sum;
  });
  const coupled = new Set(groups.flatMap(({ nodes }) => nodes));
  return {
    position: nodePosition(mesh, node),
    triangles,
    neighbours: [...coupled].flatMap((other) => (other === node ? [] : [nodePosition(mesh, other)])),
    atNode: 1,
    lines: groups.flatMap(({ contour }) => contour),
  };
}
