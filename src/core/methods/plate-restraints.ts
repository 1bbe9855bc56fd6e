import { circleOf, distanceToCurve } from '../../model/curve';
import { drawnCurves } from '../../model/loops';
import { describePlace, type Place } from '../../model/place';
import { InputError, type Path } from '../../model/problem';
import { dot } from '../linalg/vector';
import { nodePosition } from '../mesh/mesh';
import { Selector } from '../mesh/places/selection';
import { minus, scaled, unit, type Vector } from '../mesh/vectors';
import type { Restraint } from './restraints';
import type { Specimen } from './specimen';

/** Sides that turn by more than this at a node make a corner, and otherwise stand for a curve. */
const CORNER = Math.cos((35 * Math.PI) / 180);

/** The slope of a plate along a direction of its plane, as coefficients of uz, rx and ry. */
export const slopeAlong = ([x, y]: Vector): number[] => [0, -y, x].map((value) => (Math.abs(value) < 1e-9 ? 0 : value));

/** The sides of a plate's cells that a place runs along or covers, each once, as their two nodes. */
export function sidesIn({ mesh, places }: Specimen, on: Place, path: Path): number[][] {
  const { dimension, nodes, sites } = places.selectNodes(on, path);
  if (!dimension) return [];
  const selector = new Selector(mesh);
  const sides = selector.edgesOn(nodes).map((edge) => selector.nodesOf(edge));
  if (dimension === 2) return sides;
  // A side that cuts across a corner has both its ends in the place too.
  const covered = new Set(
    sites().map(({ cell, xi }) => {
      const { shape, nodes: own } = mesh.cells[cell];
      const { values } = shape.evaluate(xi);
      return own
        .filter((_, a) => values[a] > 1e-4)
        .sort()
        .join();
    }),
  );
  return sides.filter((side) => covered.has(side.toSorted().join()));
}

/** The directions in which the drawing's curves run at a point, if it has a drawing there. */
function drawnTangents({ model, mesh }: Specimen, [x, y]: Vector): Vector[] {
  return drawnCurves(model.geometry)
    .filter((curve) => distanceToCurve(curve, [x, y]) <= mesh.tolerance)
    .map((curve) => {
      if (!curve.sweep) return unit(minus(curve.b, curve.a));
      const { centre } = circleOf(curve);
      return unit([centre[1] - y, x - centre[0]]);
    });
}

/** Holds the slope along an edge. Where the edge is curved that is the slope along the curve, not along each chord. */
export function hardRestraints(specimen: Specimen, on: Place, path: Path): Restraint[] {
  const { mesh, places } = specimen;
  if (places.select(on, [...path, 'on']).dimension !== 1)
    throw new InputError([...path, 'on'], `${describePlace(on)} is not an edge, and a hard support needs one.`);
  const chords = new Map<number, Vector[]>();
  for (const side of sidesIn(specimen, on, [...path, 'on'])) {
    const chord = unit(minus(nodePosition(mesh, side[1]), nodePosition(mesh, side[0])));
    for (const node of side) chords.set(node, [...(chords.get(node) ?? []), chord]);
  }
  const aligned = (a: Vector, b: Vector): number => Math.abs(dot(a, b));
  return [...chords].flatMap(([node, own]) => {
    const drawn = drawnTangents(specimen, nodePosition(mesh, node));
    const tangents = own.map(
      (chord) =>
        drawn
          .filter((t) => aligned(t, chord) > CORNER)
          .sort((s, t) => aligned(t, chord) - aligned(s, chord))
          .at(0) ?? chord,
    );
    const [first, second = first] = tangents;
    const isSmooth = tangents.length < 3 && aligned(first, second) > CORNER;
    const mean = unit(minus(first, scaled(second, -Math.sign(dot(first, second)))));
    return (isSmooth ? [mean] : tangents).map((tangent) => ({ node, direction: slopeAlong(tangent), value: 0, path }));
  });
}
