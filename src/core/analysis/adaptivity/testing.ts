import { seededRandom } from '../../linalg/random';
import { body, edge, rectangle, solve, vertex } from '../testing';

export const elastic = (E = 1, nu = 0.3) => ({ law: 'elastic', E, nu });

/** The exact strain energy of the square cantilever, from bounds that agree to eight digits. */
export const CANTILEVER_ENERGY = 0.98572245;

/** A unit square of n × n pairs of triangles of a degree, each cut along its rising diagonal. */
export function squareMesh(n: number, degree: number) {
  const side = n * degree + 1;
  const lattice = [
    [[0, 0], [1, 0], [0, 1]],
    [[0, 0], [2, 0], [0, 2], [1, 0], [1, 1], [0, 1]],
    [[0, 0], [3, 0], [0, 3], [1, 0], [2, 0], [2, 1], [1, 2], [0, 2], [0, 1], [1, 1]],
  ][degree - 1];
  const cells = Array.from({ length: n * n }, (_, k) => degree * (side * Math.floor(k / n) + (k % n))).flatMap((first) =>
    [[1, side + 1], [side + 1, side]].map(([a, b]) => lattice.map(([r, s]) => first + r * a + s * b)),
  );
  const nodes = Array.from({ length: side * side }, (_, k) => [(k % side) / (side - 1), Math.floor(k / side) / (side - 1)]);
  return { nodes, blocks: [{ element: `tri${lattice.length}`, groups: ['body'], cells }] };
} // prettier-ignore

/** Clamped on its left, under a unit pressure on its top. */
export const cantilever = (n: number, degree: number, analysis: object, equilibriumDegree?: number) => ({
  mesh: squareMesh(n, degree),
  materials: { main: elastic() },
  sections: [{ on: 'body', material: 'main' }],
  supports: [{ on: { segment: [[0, 0], [0, 1]] }, ux: 0, uy: 0 }],
  loads: [{ on: { segment: [[0, 1], [1, 1]] }, pressure: 1 }],
  method: { fem: { equilibriumDegree } },
  analysis: { type: 'linear', ...analysis },
}); // prettier-ignore

export const lShape = (analysis: object, element = 'tri6') => ({
  ...body([[0, 0], [100, 0], [100, 50], [50, 50], [50, 100], [0, 100]], elastic(1000)),
  mesh: { size: 25, element },
  supports: [0, 5].map((side) => ({ on: edge(side), symmetry: true })),
  loads: [{ on: edge(1), traction: [1, 0] }],
  analysis: { type: 'linear', ...analysis },
}); // prettier-ignore

/**
 * The estimate over the true error for σxx = −σyy = exp(x) cos(y), σxy = −exp(x) sin(y), which is in equilibrium. Under
 * forces alone, the square of the true error is twice the energy that is missing.
 */
export function smoothEffectivity(element: string, size: number, estimator?: string): number {
  const [c, s] = ['exp(x)*cos(y)', 'exp(x)*sin(y)'];
  const { steps, estimatedError = 0 } = solve({
    ...body(rectangle(0, 0, 1, 1), elastic(1, 0.25)),
    mesh: { size, element },
    supports: [{ on: edge(0), uy: 0 }, { on: vertex(0), ux: 0 }],
    loads: [[c, `-${s}`], [`-${s}`, `-${c}`], [`-${c}`, s]].map((traction, i) => ({ on: edge(i + 1), traction })),
    analysis: { type: 'linear', estimator },
  }); // prettier-ignore
  const exact = (10 * 1.25 * (Math.E ** 2 - 1)) / 2;
  return estimatedError / Math.sqrt(exact / steps[1].stored - 1);
}

/** A seeded polygon with one side clamped, another pushed or moved, and perhaps its own weight. */
export function randomProblem(seed: number, mesh: object, analysis: object) {
  const random = seededRandom(7919 * seed + 1);
  const between = (low: number, high: number) => low + (high - low) * random();
  for (let i = 0; i < 5; i++) random();
  const count = Math.floor(between(4, 9));
  const outline = Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * (i + between(-0.3, 0.3))) / count, between(0.4, 1)];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const vector = () => [between(-1, 1), between(-1, 1)];
  const loads = seed % 3
    ? [{ on: edge(2), traction: vector() }, { on: edge(1), pressure: `${between(0, 1)}*x` }, { on: 'body', gravity: vector() }]
    : [{ on: edge(2), displacement: { ux: between(-1, 1), uy: between(-1, 1) } }]; // prettier-ignore
  return {
    ...body(outline, { ...elastic(1, between(0, 0.45)), density: 1 }),
    space: seed % 2 ? 'plane-stress' : 'plane-strain',
    mesh,
    supports: [{ on: edge(0), ux: 0, uy: 0 }],
    loads,
    analysis: { type: 'linear', ...analysis },
  };
}
