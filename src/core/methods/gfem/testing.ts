import { body, edge, rectangle, solve, vertex } from '../../analysis/testing';

type Path = number[][];

/** An elastic rectangle of unit thickness and modulus, on a regular mesh. */
export const plate = (box: number[], divisions: number[], path: Path | undefined, gfem: object, element = 'quad4') => ({
  geometry: {
    regions: [{ name: 'body', outline: rectangle(box[0], box[1], box[2], box[3]) }],
    cracks: path ? [{ name: 'crack', path }] : [],
  },
  materials: { main: { law: 'elastic', E: 1, nu: 0.3 } },
  sections: [{ on: 'body', material: 'main', thickness: 1 }],
  mesh: { element, mapped: [{ region: 'body', divisions }] },
  method: { type: 'gfem', gfem },
});

/** The enrichment and the quadrature of Campos (2020). */
export const THESIS = {
  degree: 0,
  jump: 'plain',
  tipFunctions: 'modes',
  tipRadius: 0,
  integralRadius: 3.155,
  integration: { tipMap: 'polar', cellDegree: 2 },
};

/** The thesis's plate of 7 × 16, on rollers, with a traction on its top. A crack of length a enters from the right. */
export const thesisPlate = (a: number | Path, traction: number[], gfem: object, divisions = [5, 9]) => ({
  ...plate([0, 0, 7, 16], divisions, typeof a === 'number' ? [[7, 8], [7 - a, 8]] : a, gfem), // prettier-ignore
  supports: [
    { on: edge(0), uy: 0 },
    { on: vertex(0), ux: 0 },
  ],
  loads: [{ on: edge(2), traction }],
});

/** Unit tension along y, with only rigid motion held. */
export const PULLED = {
  supports: [
    { on: vertex(0), ux: 0, uy: 0 },
    { on: vertex(1), uy: 0 },
  ],
  loads: [
    { on: edge(0), traction: [0, -1] },
    { on: edge(2), traction: [0, 1] },
  ],
};

/** A square of side 10 with a crack of length 1 at 30° in its middle. */
export function slantedCrack(divisions: number, gfem: object) {
  const [x, y] = [Math.sqrt(3) / 4, 1 / 4];
  return { ...plate([-5, -5, 5, 5], [divisions, divisions], [[-x, -y], [x, y]], gfem), ...PULLED }; // prettier-ignore
}

/** The strain energy, and the stress intensity factors of the last tip. */
export function measure(document: object) {
  const result = solve(document);
  const { tips = [], overlays = [] } = result.frame();
  const points = (overlays.find(({ name }) => name === 'points')?.positions.length ?? 0) / 3;
  return { ...result, U: result.steps[result.steps.length - 1].stored, ...tips[tips.length - 1], tips, points };
}

/** A unit cube with ft = 1, whose top is pulled up to `to`. */
export const directTension = (softening: object, to: number, steps: number, element = 'quad4', gfem = {}) => ({
  ...body(rectangle(0, 0, 1, 1), { law: 'isotropic-damage', E: 100, nu: 0, ft: 1, softening }),
  sections: [{ on: 'body', material: 'main', thickness: 1 }],
  mesh: { element, mapped: [{ region: 'body', divisions: [4, 4] }] },
  method: { type: 'gfem', gfem },
  supports: [
    { on: edge(0), uy: 0 },
    { on: vertex(0), ux: 0 },
    { on: vertex(3), ux: 0 },
  ],
  loads: [{ on: edge(2), displacement: { uy: 1 } }],
  analysis: { type: 'static', control: { type: 'load', to, steps } },
});

/** Tada's K for an edge crack of length a in a strip of width b, under unit tension. It is good to 0.5%. */
export function edgeCrackK(a: number, b: number): number {
  const x = (Math.PI * a) / (2 * b);
  const shape = (Math.sqrt(Math.tan(x) / x) * (0.752 + (2.02 * a) / b + 0.37 * (1 - Math.sin(x)) ** 3)) / Math.cos(x);
  return shape * Math.sqrt(Math.PI * a);
}
