import { expect, test } from 'vitest';
import { importMesh } from '../import-mesh';
import { cellSites, totalWeight } from '../places/sites';
import { topologyOf } from '../topology';
import { fillSurfaces } from './fill';
import { cubeSkin } from './testing';

const sphere = (radius) => (point) => point.map((x) => (radius * x) / Math.hypot(...point));
const bent = (angle) => ([x, y, z]) => [(3 + x) * Math.cos(angle * y), (3 + x) * Math.sin(angle * y), z]; // prettier-ignore
const joined = (a, b) => ({ nodes: [...a.nodes, ...b.nodes], blocks: [...a.blocks, ...b.blocks] });

/** Its volume, once its skin has been seen to be the faces of its groups. */
function volumeOf(surfaces) {
  const mesh = importMesh(fillSurfaces(surfaces).mesh, 3);
  const keyOf = ({ nodes }) => nodes.toSorted().join();
  const skin = topologyOf(mesh).boundary().map((facet) => topologyOf(mesh).facetCell(facet)); // prettier-ignore
  const faces = [...mesh.groups.values()].flatMap(({ parts }) => parts.filter(({ nodes }) => nodes.length > 2));
  expect(faces.map(keyOf).sort()).toEqual(skin.map(keyOf).sort());
  return mesh.cells.reduce((sum, _, cell) => sum + totalWeight(cellSites(mesh, cell)), 0);
}

test.each([
  ['a cube of one square a side', cubeSkin(1, 'quad4'), 8],
  ['a turned grid far away', cubeSkin(4, 'quad4', ([x, y, z]) => [1e4 + 0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, z]), 8],
  ['a sheared plate of long triangles', cubeSkin(3, 'tri3', ([x, y, z]) => [5 * x + 4 * y, y, 0.1 * z + x]), 4],
  ['a ring bent from a bar', cubeSkin(3, 'quad8', bent(1.2)), 28.8],
  ['a hollow ball', joined(cubeSkin(4, 'quad8', sphere(2)), cubeSkin(4, 'quad8', sphere(1), 290)), (28 * Math.PI) / 3],
])('%s is filled to its volume', (_, surfaces, volume) => expect(volumeOf(surfaces) / volume).toBeCloseTo(1, 2));

test('a named line stays along edges, whichever way it cuts a square', () => {
  const cube = cubeSkin(1, 'tri3', ([x, y, z]) => [x + 2 * y, y + z, z]);
  const cells = cube.blocks.map(({ cells: [[a, , c]] }) => [a, c]);
  const { mesh } = fillSurfaces({ ...cube, blocks: [...cube.blocks, { element: 'line2', groups: ['line'], cells }] });
  const lengthOf = (nodes, lines) =>
    lines.reduce((sum, [a, b]) => sum + Math.hypot(...nodes[a].map((x, k) => x - nodes[b][k])), 0);
  const pieces = mesh.blocks.at(-1).cells;
  expect(lengthOf(mesh.nodes, pieces)).toBeCloseTo(lengthOf(cube.nodes, cells), 9);
  for (const ends of pieces)
    expect(mesh.blocks[0].cells.some((cell) => ends.every((n) => cell.includes(n)))).toBe(true);
});

test('surfaces that are open, cross or would fold their tetrahedra are refused, with the place', () => {
  const cube = cubeSkin(2, 'quad4');
  expect(() => fillSurfaces({ ...cube, blocks: cube.blocks.slice(1) })).toThrow(/are open at \(-1, /);
  const other = cubeSkin(2, 'quad4', (point) => point.map((x) => x + 0.7), cube.nodes.length); // prettier-ignore
  expect(() => fillSurfaces(joined(cube, other))).toThrow(/cannot be filled near .* they cross/);
  expect(() => fillSurfaces(cubeSkin(4, 'quad8', bent(2)))).toThrow(/too long there for how they curve/);
});
