import { Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { meshOf } from '../../../core/methods/meshing';
import { solidOutline } from '../../../core/results/solid-outline';
import { parseModel } from '../../../model/parse';
import { clippedBody, clippedCells, heightsOf } from './clipping';
import { featureAt } from './hit';

const EXTENTS = [[0, 0, 0], [40, 20, 10]]; // prettier-ignore
const ORIGIN = [0, 0, 0];

function block(element, holes = []) {
  const regions = [{ name: 'block', outline: [[0, 0], [40, 0], [40, 20], [0, 20]], holes }]; // prettier-ignore
  const geometry = { regions, extrude: { depth: 10, layers: 2 } };
  return solidOutline(
    meshOf(parseModel({ format: 'fissura', version: 1, space: 'solid', geometry, mesh: { size: 5, element } })),
  );
}

function areaOf(positions) {
  let area = 0;
  for (let i = 0; i < positions.length; i += 9) {
    const [u, v] = [3, 6].map((at) => [0, 1, 2].map((k) => positions[i + at + k] - positions[i + k]));
    area += Math.hypot(...[0, 1, 2].map((k) => u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3])) / 2;
  }
  return area;
}

describe.each(['tet4', 'tet10', 'wedge6', 'hex20'])('a block of %s', (element) => {
  const { display } = block(element);

  test.each([
    [[], [40, 20, 10]],
    [[undefined, undefined, { share: 0.5, flipped: false }], [40, 20, 5]], // prettier-ignore
    [[{ share: 0.33, flipped: true }, { share: 0.6, flipped: false }, { share: 0.2, flipped: false }], [26.8, 12, 2]], // prettier-ignore
  ])('clipped by %j is a closed box with the field on its cuts', (clips, [a, b, c]) => {
    const { triangles } = clippedBody(display, heightsOf(display, EXTENTS, clips));
    const positions = triangles.positions(display, ORIGIN);
    expect(areaOf(positions)).toBeCloseTo(2 * (a * b + b * c + c * a), 1);
    const heights = triangles.values(display.positions.filter((_, i) => i % 3 === 1), 'nodes'); // prettier-ignore
    expect(Math.max(...heights.map((y, v) => Math.abs(y - positions[3 * v + 1])))).toBeLessThan(1e-5);
  });
});

test('a cracked cell is drawn with all its faces', () => {
  const { display } = block('wedge6');
  expect(clippedCells(display, [3], []).triangles.count).toBe(3 * (2 + 3 * 2));
});

test('a block with a bore has seven faces, fourteen edges and eight corners, and what is in front is picked', () => {
  const outline = block('wedge15', [{ circle: [20, 10, 5] }]);
  expect([new Set(outline.patches).size, new Set(outline.ridges).size, outline.corners.length]).toEqual([7, 14, 8]);
  const { triangles } = clippedBody(outline.display, []);
  const projection = { origin: ORIGIN, matrix: new Matrix4().makeScale(10, 10, 10) };
  const scene = {
    outline,
    projection,
    positions: triangles.positions(outline.display, ORIGIN),
    sources: triangles.sources,
    isKept: () => true,
  };
  const at = (pixel) => featureAt(scene, pixel, 'any');
  expect([at([80, 100]).kind, at([253, 100]).kind, at([200, 100])]).toEqual(['face', 'edge', undefined]);
  expect([...outline.display.positions.subarray(3 * at([397, 198]).index).slice(0, 3)]).toEqual([40, 20, 10]);
});
