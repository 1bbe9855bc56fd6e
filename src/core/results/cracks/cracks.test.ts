import { describe, expect, test } from 'vitest';
import beam from '../../../../public/examples/notched-beam.json';
import { parseModel } from '../../../model/parse';
import { startRun } from '../../analysis/run';
import { body, rectangle } from '../../analysis/testing';
import { listAt } from '../../linalg/sparse';
import { cross, minus } from '../../mesh/vectors';
import { meshOf } from '../../methods/meshing';
import { displayMesh } from '../display-mesh';
import { CrackTracker } from './tracker';

const SIZE = 2.5;

function square(element) {
  const drawing = body(rectangle(0, 0, 100, 100), { law: 'elastic', E: 1, nu: 0 });
  const mesh = meshOf(parseModel({ format: 'fissura', version: 1, ...drawing, mesh: { size: SIZE, element } }));
  return displayMesh(mesh, new Int32Array(mesh.cells.length)).display;
}

const sampled = (at) => Array.from({ length: 81 }, (_, i) => at(i / 80));
const straight = ([ax, ay], [bx, by]) => sampled((t) => [ax + t * (bx - ax), ay + t * (by - ay)]);
const pointsOf = ({ positions, openings }) => Array.from(openings, (_, i) => [positions[3 * i], positions[3 * i + 1]]);

/** From a line, positive on its left, and whether the point lies beside the line rather than beyond an end. */
function offset(line, [x, y]) {
  let best = { distance: Infinity, side: 0, beside: false };
  for (let i = 1; i < line.length; i++) {
    const [[ax, ay], [bx, by]] = [line[i - 1], line[i]];
    const free = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
    const t = Math.min(1, Math.max(0, free));
    const distance = Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
    const side = Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
    if (distance < best.distance) best = { distance, side, beside: !(i === line.length - 1 && free > 1) };
  }
  return best;
}
const distance = (lines, point) => Math.min(...lines.map((line) => offset(line, point).distance));

const nodesOf = (display, cell) =>
  Array.from(listAt(display.cells, cell), (node) => [display.positions[3 * node], display.positions[3 * node + 1]]);
const centreOf = (nodes) => [0, 1].map((k) => nodes.reduce((sum, node) => sum + node[k], 0) / nodes.length);

const PROFILES = {
  /** As a crack band: just the cells that the path cuts. */
  'one cell wide': (path, nodes) => {
    const { distance, beside } = offset(path, centreOf(nodes));
    return beside && distance < 2 * SIZE && new Set(nodes.map((node) => offset(path, node).side > 0)).size > 1
      ? 0.99
      : 0;
  },
  /** As nonlocal damage: a bell about five cells wide. */
  wide: (path, nodes) => {
    const { distance, beside } = offset(path, centreOf(nodes));
    return beside ? 0.999 * Math.exp(-((distance / (2.7 * SIZE)) ** 4)) : 0;
  },
};

const PATHS = {
  straight: [straight([31, 0], [68, 80])],
  curved: [sampled((t) => [12 + 70 * (1 - Math.cos(1.4 * t)), 70 * Math.sin(1.4 * t)])],
  branched: [[...straight([50.3, 0], [50.3, 40]), ...straight([50.3, 40], [22, 88]).slice(1)], straight([50.3, 40], [82, 75])],
  'two apart': [straight([20.4, 0], [26, 60]), straight([100, 70.7], [50, 60])],
}; // prettier-ignore

function frameWith(display, paths, profile, displacement = new Float32Array((2 * display.positions.length) / 3)) {
  const damage = Float32Array.from(display.elements, (_, cell) =>
    Math.max(...paths.map((path) => profile(path, nodesOf(display, cell)))),
  );
  return { fields: { damage, displacement } };
}

describe.each(['tri3', 'quad4'])('on %s', (element) => {
  const display = square(element);
  const cases = Object.keys(PATHS).flatMap((path) => Object.keys(PROFILES).map((profile) => [path, profile]));

  test.each(cases)('a %s path is recovered from a band that is %s', (name, profile) => {
    const paths = PATHS[name];
    const { cracks } = new CrackTracker(display).complete(frameWith(display, paths, PROFILES[profile]), 1);
    const lines = cracks.map(pointsOf);
    expect(lines).toHaveLength(paths.length);
    // A band ends on the side of a cell, so a tip is known only to within one.
    const tips = paths.map((path) => path.at(-1));
    const inner = (points) => points.filter(([x, y]) => tips.every((tip) => Math.hypot(tip[0] - x, tip[1] - y) > SIZE));
    expect(Math.max(...inner(lines.flat()).map((point) => distance(paths, point))) / SIZE).toBeLessThan(0.5);
    expect(Math.max(...inner(paths.flat()).map((point) => distance(lines, point))) / SIZE).toBeLessThan(0.5);
    for (const [x, y] of tips)
      expect(Math.min(...lines.map((line) => Math.hypot(line.at(-1)[0] - x, line.at(-1)[1] - y)))).toBeLessThan(SIZE);
  });

  test('opening and sliding are those of the two pieces, whatever they turn by together', () => {
    const path = straight([41, -1], [41, 101]);
    const [opening, sliding, spin] = [0.3, 0.1, 0.02];
    const displacement = new Float32Array((2 * display.positions.length) / 3).map((_, i) => {
      const [x, y] = display.positions.subarray(3 * (i >> 1));
      return i % 2 ? spin * x + (x > 41 ? sliding : 0) : -spin * y + (x > 41 ? opening : 0);
    });
    const frame = frameWith(display, [path], PROFILES['one cell wide'], displacement);
    const [crack] = new CrackTracker(display).complete(frame, 1).cracks;
    const mean = (values) => values.reduce((a, b) => a + b) / values.length;
    expect(mean(crack.openings) / opening).toBeCloseTo(1, 1);
    expect(Math.abs(mean(crack.slidings)) / sliding).toBeCloseTo(1, 1);
  });

  test('uniform damage is no crack, but a band that forms in it is', () => {
    const count = (profile) =>
      new CrackTracker(display).complete(frameWith(display, PATHS.straight, profile), 1).cracks.length;
    expect(count(() => 0.8)).toBe(0);
    expect(count((path, nodes) => Math.max(0.8, PROFILES['one cell wide'](path, nodes)))).toBe(1);
  });

  test('a crack keeps its number as it grows, and each part the step that formed it', () => {
    const tracker = new CrackTracker(display);
    const grown = [[20], [40, 10], [60, 90]].map((lengths, i) => {
      const paths = lengths.map((length, c) => straight([30.5 + 40 * c, 0], [30.5 + 40 * c, length]));
      return tracker.complete(frameWith(display, paths, PROFILES['one cell wide']), i + 1).cracks;
    }); // prettier-ignore
    const [first, second] = grown[2];
    expect([first.id, second.id]).toEqual([1, 2]);
    expect(first.positions[0]).toBeLessThan(40);
    for (const [i, [, y]] of pointsOf(first).entries())
      if (Math.abs(y - 20) > 5 && Math.abs(y - 40) > 5) expect(first.formed[i]).toBe(y < 20 ? 1 : y < 40 ? 2 : 3);
  });
});

test("the notched beam's crack opens at the notch as much as a gauge across the band says", () => {
  const gauge = { name: 'gauge', quantity: 'ux', on: { point: [8, 100] }, minus: { point: [-8, 100] } };
  const run = startRun(parseModel({ ...beam, monitors: [gauge] }));
  const tracker = new CrackTracker(run.header.display);
  let compared = 0;
  for (const { step, monitors } of run.steps) {
    const { cracks } = tracker.complete({ fields: run.frame().fields }, step);
    // The gauge also stretches elastically, by up to 16 mm × ft / E = 0.002 mm.
    if (monitors[0] < 0.02) continue;
    const [{ positions, openings }] = cracks;
    expect(Math.hypot(positions[0], positions[1] - 100)).toBeLessThan(5);
    expect(Math.abs(openings[0] / monitors[0] - 1)).toBeLessThan(0.1);
    compared++;
  }
  expect(compared).toBeGreaterThan(20);
});

test.each(['hex8', 'tet4'])('a slanted surface is recovered in a solid of %s, with its area and opening', (element) => {
  const drawing = body(rectangle(0, 0, 60, 40), { law: 'elastic', E: 1, nu: 0 });
  const geometry = { ...drawing.geometry, extrude: { depth: 30, layers: 6 } };
  const mesh = meshOf(parseModel({ format: 'fissura', version: 1, ...drawing, space: 'solid', geometry, mesh: { size: 5, element } })); // prettier-ignore
  const { display } = displayMesh(mesh, new Int32Array(mesh.cells.length));
  const normal = [6, 2, 3].map((x) => x / 7);
  const height = (points, i) => normal.reduce((sum, n, k) => sum + n * (points[3 * i + k] - [30.3, 20, 15][k]), 0);
  const isAbove = (node) => height(display.positions, node) > 0;
  const damage = Float32Array.from(display.elements, (_, cell) =>
    new Set(Array.from(listAt(display.cells, cell), isAbove)).size > 1 ? 0.99 : 0,
  );
  const displacement = Float32Array.from(display.positions, (_, i) =>
    isAbove(Math.floor(i / 3)) ? 0.2 * normal[i % 3] : 0,
  );
  const { cracks } = new CrackTracker(display).complete({ fields: { damage, displacement } }, 1);
  expect(cracks).toHaveLength(1);
  const [{ positions, openings, triangles }] = cracks;
  expect(Math.max(...openings.map((_, i) => Math.abs(height(positions, i))))).toBeLessThan(5 / 2);
  expect(openings.reduce((a, b) => a + b) / openings.length).toBeCloseTo(0.2, 2);
  let area = 0;
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => [...positions.subarray(3 * triangles[t + k], 3 * triangles[t + k] + 3)]);
    area += Math.hypot(...cross(minus(b, a), minus(c, a))) / 2;
  }
  expect(area / ((40 * 30) / normal[0])).toBeCloseTo(1, 1);
});
