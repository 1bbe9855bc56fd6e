import { drawingArea, drawnCurves } from '../../../model/loops';
import {
  circleOf,
  closestParameter,
  distance,
  distanceToCurve,
  intersections,
  pointAt,
  type Curve,
} from '../../../model/curve';
import { parseModel } from '../../../model/parse';
import { drawingTolerance } from '../../../model/check-drawing';
import type { Model } from '../../../model/model';
import { seededRandom } from '../../linalg/random';
import { jacobianAt } from '../mapping';
import { cornersOf, nodeCount, nodePosition, type Mesh } from '../mesh';
import { generateMesh } from './generate';
import { meshRequest } from './request';

type P = number[];
type Loop = P[] | { circle: P };

const FEATURES = [
  'wedge',
  'near hole',
  'filled hole',
  'junction',
  'tiny notch',
  'crack',
  'arc',
  'cusp',
  'sizes',
] as const;

/**
 * A drawing with some awkward features, each in a cell of its own of a 4 × 2 body, turned, scaled and moved at random.
 * Its area and the length of its free boundary are summed from what was put in.
 */
export function randomDrawing(seed: number): { model: Model; features: string[]; area: number; boundary: number } {
  const random = seededRandom(seed);
  const between = (low: number, high: number) => low + (high - low) * random();
  const spread = (low: number, high: number) => Math.exp(between(Math.log(low), Math.log(high)));
  const features: string[] = FEATURES.filter(() => random() < 0.5);
  const has = (feature: string) => features.includes(feature);
  const [bottom, right, top]: P[][] = [[[0, 0]], [[4, 0]], [[4, 2]]]; // prettier-ignore
  const holes: Loop[] = [];
  const others: { name: string; outline: Loop }[] = [];
  const cracks: P[][] = [];
  let [area, boundary] = [8, 12];

  if (has('tiny notch')) {
    const [x, width] = [between(0.2, 0.7), spread(1e-4, 1e-2)];
    const depth = width * spread(0.5, 30);
    bottom.push([x, 0], [x, depth], [x + width, depth], [x + width, 0]);
    [area, boundary] = [area - width * depth, boundary + 2 * depth];
  }
  if (has('near hole')) {
    const r = between(0.05, 0.35);
    holes.push({ circle: [1.5, r + (has('cusp') ? 0 : spread(1e-4, 1e-1)), r] });
    [area, boundary] = [area - Math.PI * r * r, boundary + 2 * Math.PI * r];
  }
  if (has('wedge')) {
    // It points out of the body or into it.
    const [x, depth, lean] = [
      between(2.2, 2.6),
      random() < 0.5 ? between(0.3, 0.8) : -between(0.3, 2),
      between(-0.1, 0.1),
    ];
    const width = Math.min(0.3, Math.abs(depth) * spread(0.01, 0.5));
    const wedge = [[x, 0], [x + lean, depth], [x + width, 0]]; // prettier-ignore
    bottom.push(...wedge);
    area -= (width * depth) / 2;
    boundary += distance(wedge[0], wedge[1]) + distance(wedge[1], wedge[2]) - width;
  }
  if (has('filled hole')) {
    const [x, y, r] = [between(0.45, 0.55), between(1.4, 1.5), between(0.05, 0.4)];
    const phase = between(0, 6);
    const corners = 3 + Math.floor(between(0, 4));
    const polygon = Array.from({ length: corners }, (_, i) => phase + (2 * Math.PI * i) / corners);
    const hole =
      random() < 0.5 ? { circle: [x, y, r] } : polygon.map((a) => [x + r * Math.cos(a), y + r * Math.sin(a)]);
    holes.push(hole);
    others.push({ name: 'core', outline: Array.isArray(hole) ? hole.toReversed() : hole });
  }
  if (has('junction')) {
    const [x, width, height] = [between(1.1, 1.5), spread(0.01, 1.2), spread(0.01, 0.5)];
    others.push({ name: 'plate', outline: [[x, 2], [x + width, 2], [x + width, 2 + height], [x, 2 + height]] }); // prettier-ignore
    [area, boundary] = [area + width * height, boundary + 2 * height];
  }
  if (has('crack')) {
    const path = [[3.5, random() < 0.5 ? 2 : 1.9], [between(3.1, 3.9), between(1.4, 1.85)], [between(3.1, 3.9), between(0.6, 1.3)]]; // prettier-ignore
    cracks.push(path);
    boundary += 2 * (distance(path[0], path[1]) + distance(path[1], path[2]));
  }
  if (has('arc')) {
    const bulge = between(0.02, 1.2);
    const [sweep, radius] = [4 * Math.atan(bulge), (1 + bulge * bulge) / (2 * bulge)];
    right[0].push(bulge);
    [area, boundary] = [area + (radius ** 2 * (sweep - Math.sin(sweep))) / 2, boundary + radius * sweep - 2];
  }

  const [scale, angle] = [spread(1e-6, 1e6), random() < 0.3 ? 0 : between(0, 2 * Math.PI)];
  const origin = random() < 0.5 ? [0, 0] : [0, 1].map(() => scale * spread(10, 1e6) * Math.sign(random() - 0.5));
  const at = ([x, y, ...rest]: P): P => [
    origin[0] + scale * (x * Math.cos(angle) - y * Math.sin(angle)),
    origin[1] + scale * (x * Math.sin(angle) + y * Math.cos(angle)),
    ...rest,
  ];
  const placed = (loop: Loop): Loop =>
    Array.isArray(loop) ? loop.map(at) : { circle: [...at(loop.circle.slice(0, 2)), scale * loop.circle[2]] };
  const size = scale * spread(0.12, 1);
  const zones = [
    { point: at([between(0, 4), between(0, 2)]) },
    { region: 'body', edge: 0 },
    others.at(0)?.name ?? 'body',
  ];
  const model = parseModel({
    format: 'fissura',
    version: 1,
    geometry: {
      regions: [
        { name: 'body', outline: placed([...bottom, ...right, ...top, [0, 2]]), holes: holes.map(placed) },
        ...others.map(({ name, outline }) => ({ name, outline: placed(outline) })),
      ],
      cracks: cracks.map((path) => ({ name: 'crack', path: path.map(at) })),
    },
    mesh: {
      size,
      element: ['tri3', 'tri6', 'quad4', 'quad8'][seed % 4],
      refine: has('sizes') ? zones.map((on, i) => ({ on, size: size / spread(1, [30, 4, 2][i]) })) : [],
    },
  });
  return { model, features, area: area * scale ** 2, boundary: boundary * scale };
}

export const meshModel = (model: Model): Mesh =>
  generateMesh(meshRequest(model, model.mesh.size ?? 1, (model.mesh.element ?? 'tri3') as 'tri3'));

/** What is wrong with a mesh of a drawing, as found without the mesher's own tools. `boundary` counts both lips of a crack. */
export function auditMesh(model: Model, mesh: Mesh, area = drawingArea(model.geometry), boundary?: number) {
  const faults: string[] = [];
  const { geometry } = model;
  const [curves, tolerance] = [drawnCurves(geometry), 4 * drawingTolerance(geometry)];
  const at = (node: number) => nodePosition(mesh, node);

  const sides = new Map<string, readonly number[]>();
  for (const { shape, nodes } of mesh.cells) {
    for (const facet of shape.facets) {
      const [a, b, middle] = facet.nodes.map((i) => nodes[i]);
      if (sides.has(`${a} ${b} ${middle}`)) faults.push('two cells overlap');
      if (!sides.delete(`${b} ${a} ${middle}`)) sides.set(`${a} ${b} ${middle}`, facet.nodes.map((i) => nodes[i])); // prettier-ignore
    }
  }
  // A side that is not shared lies on the drawing. What a chord cuts off an arc is added back to the area and the length.
  let [covered, free] = [0, 0];
  for (const [a, b] of sides.values()) {
    const curve = curves.find((c) => [a, b].every((node) => distanceToCurve(c, at(node)) <= tolerance));
    const chord = distance(at(a), at(b));
    if (!curve) faults.push(`a free side at ${at(a)} is not on the drawing`);
    if (!curve?.sweep) {
      free += chord;
      continue;
    }
    const { centre, radius } = circleOf(curve);
    const sweep = 2 * Math.asin(chord / 2 / radius);
    const [p, q] = [at(a), at(b)];
    const sense = Math.sign((p[0] - centre[0]) * (q[1] - p[1]) - (p[1] - centre[1]) * (q[0] - p[0]));
    free += radius * sweep;
    covered += (sense * radius ** 2 * (sweep - Math.sin(sweep))) / 2;
  }
  if (boundary !== undefined && Math.abs(free / boundary - 1) > 1e-6)
    faults.push(`the free boundary is ${free}, not ${boundary}`);

  // The patch test: a constant stress leaves no force at an inner node, so ∫ ∇N vanishes there.
  const forces = new Float64Array(2 * nodeCount(mesh));
  const gross = new Float64Array(nodeCount(mesh));
  const inverse = new Float64Array(4);
  let smallestAngle = 180;
  const isForced = forcedBy(model);
  // A mapped grid has the proportions that are asked of it.
  const mapped = new Set(model.mesh.mapped?.flatMap(({ region }) => mesh.groups.get(region)?.cells ?? []));
  for (const [c, cell] of mesh.cells.entries()) {
    const { shape, nodes } = cell;
    shape.atQuadrature.forEach((values, q) => {
      const weight = shape.quadrature[q].weight * jacobianAt(mesh, cell, values, inverse);
      if (!(weight > 0)) faults.push(`the cell at ${at(nodes[0])} is folded`);
      nodes.forEach((node, a) => {
        for (const k of [0, 1]) {
          const force =
            weight * (values.derivatives[0][a] * inverse[2 * k] + values.derivatives[1][a] * inverse[2 * k + 1]);
          forces[2 * node + k] += force;
          gross[node] += Math.abs(force);
        }
      });
    });
    if (shape.nodes.some((xi) => !(jacobianAt(mesh, cell, shape.evaluate(xi)) > 0)))
      faults.push(`the cell at ${at(nodes[0])} is folded at a node`);
    const corners = cornersOf(cell).map(at);
    corners.forEach((p, i) => {
      const [q, r] = [corners[(i + 1) % corners.length], corners[(i + corners.length - 1) % corners.length]];
      const [ux, uy, vx, vy] = [q[0] - p[0], q[1] - p[1], r[0] - p[0], r[1] - p[1]];
      covered += ((p[0] - corners[0][0]) * uy - (p[1] - corners[0][1]) * ux) / 2;
      const angle = (Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy) * 180) / Math.PI;
      if (corners.length === 3 && angle < smallestAngle && !mapped.has(c) && !isForced(corners)) smallestAngle = angle;
    });
  }
  const outer = new Set([...sides.values()].flat());
  const unbalanced = gross.findIndex((size, node) => !outer.has(node) && !(Math.hypot(forces[2 * node], forces[2 * node + 1]) <= 1e-8 * size && size > 0)); // prettier-ignore
  if (unbalanced >= 0) faults.push(`the patch test fails at ${at(unbalanced)}`);
  if (Math.abs(covered / area - 1) > 1e-7) faults.push(`the area is ${covered}, not ${area}`);
  if (smallestAngle < 20) faults.push(`a triangle has an angle of ${smallestAngle}°`);
  return { faults, smallestAngle };
}

/** A triangle is forced to be thin if it spans a wedge of the drawing that is sharper than 20°, from edge to edge. A circle is one edge. */
function forcedBy({ geometry }: Model): (corners: number[][]) => boolean {
  const tolerance = 4 * drawingTolerance(geometry);
  const curves = drawnCurves(geometry);
  /** The directions in which a curve leaves a point on it. */
  const leaving = (curve: Curve, p: number[]) => {
    const t = closestParameter(curve, p);
    const angle = Math.atan2(curve.b[1] - curve.a[1], curve.b[0] - curve.a[0]) + (t - 0.5) * curve.sweep;
    return [curve.b, curve.a].flatMap((end, back) => (distance(end, p) > tolerance ? angle + back * Math.PI : []));
  };
  const gapTo = (curve: Curve, p: number[]) =>
    curve.sweep ? Math.abs(distance(p, circleOf(curve).centre) - circleOf(curve).radius) : distanceToCurve(curve, p);
  const isSharp = (first: Curve, second: Curve) => {
    const tips = intersections(first, second, tolerance);
    const runAlong = tips.length > 1 && (first.sweep ? gapTo(first, pointAt(second, 0.5)) <= tolerance : !second.sweep);
    const opens = (tip: number[]) =>
      leaving(first, tip).some((a) => leaving(second, tip).some((b) => Math.cos(a - b) > Math.cos(Math.PI / 9)));
    return !runAlong && tips.some(opens);
  };
  const wedges = curves.flatMap((first, i) =>
    curves.slice(0, i).flatMap((second) => (isSharp(first, second) ? [[first, second]] : [])),
  );
  return (corners) => wedges.some((wedge) => wedge.every((curve) => corners.some((p) => gapTo(curve, p) <= tolerance)));
}
