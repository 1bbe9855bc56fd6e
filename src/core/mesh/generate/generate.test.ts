import { describe, expect, test } from 'vitest';
import { parseModel } from '../../../model/parse';
import { rectangle } from '../../analysis/testing';
import { cornersOf, nodeCount, nodePosition } from '../mesh';
import { cellSites, totalWeight } from '../places/sites';
import { topologyOf } from '../topology';
import { generateMesh } from './generate';
import { meshRequest } from './request';
import { Triangulation } from './triangulation';

function meshed(document, size, element = 'tri3') {
  const mesh = generateMesh(meshRequest(parseModel({ format: 'fissura', version: 1, ...document }), size, element));
  const corners = (cell) => cornersOf(cell).map((node) => nodePosition(mesh, node));
  const topology = topologyOf(mesh);
  const boundary = topology.facetsOf(mesh.cells.keys()).filter((facet) => topology.isBoundary(facet));
  return {
    mesh,
    polygons: mesh.cells.map(corners),
    nodes: Array.from({ length: nodeCount(mesh) }, (_, node) => nodePosition(mesh, node)),
    area: totalWeight(mesh.cells.flatMap((_, cell) => cellSites(mesh, cell))),
    boundary: boundary.map((facet) => topology.facetCell(facet).nodes.map((node) => nodePosition(mesh, node))),
  };
}

const length = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const angles = (polygon) =>
  polygon.map((p, i) => {
    const [a, b, c] = [
      length(p, polygon.at(i - 1)),
      length(p, polygon[(i + 1) % 3]),
      length(polygon.at(i - 1), polygon[(i + 1) % 3]),
    ];
    return (Math.acos((a * a + b * b - c * c) / (2 * a * b)) * 180) / Math.PI;
  });
const holed = {
  geometry: { regions: [{ name: 'plate', outline: rectangle(0, 0, 100, 60), holes: [{ circle: [40, 30, 15] }] }] },
};

describe.each(['tri6', 'quad8'])('%s', (element) => {
  test('puts every node of a hole on its circle, and covers the area', () => {
    const { boundary, area } = meshed(holed, 6, element);
    const onHole = boundary.flat().filter((p) => length(p, [40, 30]) < 20);
    expect(onHole.length).toBeGreaterThan(30);
    for (const p of onHole) expect(length(p, [40, 30])).toBeCloseTo(15, 9);
    expect(area).toBeCloseTo(6000 - 225 * Math.PI, 0);
  });
});

test('grades from a refinement box with no angle under 20°', () => {
  const { polygons } = meshed({ ...holed, mesh: { refine: [{ box: [[70, 10], [80, 20]], size: 0.5 }] } }, 10); // prettier-ignore
  expect(Math.min(...polygons.flatMap(angles))).toBeGreaterThan(20);
  const meanSide = (within) => {
    const sides = polygons.filter(([p]) => within(...p)).map(([a, b]) => length(a, b));
    return sides.reduce((sum, side) => sum + side) / sides.length;
  };
  expect(meanSide((x, y) => x > 70 && x < 80 && y > 10 && y < 20) / 0.5).toBeCloseTo(1, 0);
  expect(meanSide((x) => x < 15)).toBeGreaterThan(6);
});

test('fixes a side that crosses one from the triangle around everything', () => {
  const mesh = new Triangulation([[0, -1], [100, 1]]); // prettier-ignore
  const [a, b] = [[0, 0], [100, 0], [50, 0.01]].map(([x, y]) => mesh.insert(x, y, 0)); // prettier-ignore
  expect(mesh.edge(a, b)).toBeUndefined();
  mesh.constrain(a, b, 7);
  expect(mesh.piece[mesh.edge(a, b)]).toBe(7);
});

test('has nodes at supports and at the ends of loads, and none for monitors', () => {
  const supports = [{ on: { point: [13.7, 41.1] }, ux: 0 }];
  const loads = [{ on: { segment: [[61.3, 60], [64.9, 60]] }, force: [0, 1] }]; // prettier-ignore
  const { nodes } = meshed({ ...holed, supports, loads }, 10);
  for (const p of [supports[0].on.point, ...loads[0].on.segment])
    expect(Math.min(...nodes.map((node) => length(node, p)))).toBeLessThan(1e-12);
  expect(
    meshed({ ...holed, supports, loads, monitors: [{ name: 'u', quantity: 'ux', on: { point: [7, 7] } }] }, 10).nodes,
  ).toEqual(nodes);
});

test('bonds a region that fills the hole of another, and opens a crack as a slit', () => {
  const regions = [...holed.geometry.regions, { name: 'core', outline: { circle: [40, 30, 15] } }];
  const { boundary, area } = meshed({ geometry: { regions, cracks: [{ name: 'crack', path: [[100, 30], [80, 30]] }] } }, 5); // prettier-ignore
  expect(boundary.reduce((sum, [a, b]) => sum + length(a, b), 0)).toBeCloseTo(320 + 2 * 20, 9);
  expect(area).toBeCloseTo(6000, 8);
});
