import { body, CONCRETE, vertex } from '../testing';

/** A bar of 20 × 20 with one weak element, 10 long. It snaps back if longer than 2 E Gf / ft² = 667. */
export function bar(length: number, load: object, control: { stages?: object }, Gf = 0.1) {
  const xs = [0, length / 2, length / 2 + 10, length];
  const cell = (i: number) => [2 * i, 2 * i + 2, 2 * i + 3, 2 * i + 1];
  const end = { segment: [[length, 0], [length, 20]] }; // prettier-ignore
  return {
    mesh: {
      nodes: xs.flatMap((x) => [[x, 0], [x, 20]]), // prettier-ignore
      blocks: [{ element: 'quad4', groups: ['sound'], cells: [cell(0), cell(2)] }, { element: 'quad4', groups: ['weak'], cells: [cell(1)] }], // prettier-ignore
    },
    materials: {
      sound: { law: 'elastic', E: 30000, nu: 0 },
      weak: { ...CONCRETE, nu: 0, softening: { type: 'linear', Gf } },
    },
    sections: ['sound', 'weak'].map((name) => ({ on: name, material: name, thickness: 20 })),
    supports: [{ on: { segment: [[0, 0], [0, 20]] }, ux: 0 }, { on: 'sound', uy: 0 }], // prettier-ignore
    loads: [{ name: 'pull', on: end, ...load }],
    monitors: [{ name: 'u', quantity: 'ux', on: end }],
    analysis: { type: 'static', ...(control.stages ? control : { control }) },
  };
}

/** The end's displacement once the bar has cracked. */
export const softened = (length: number, load: number) => (load / 400 / 30000) * length + (0.2 / 3) * (1 - load / 1200);
export const [FORCE, PULL] = [{ force: [1, 0] }, { displacement: { ux: 1 } }];

const PLAIN_BAND = { ...CONCRETE, softening: { ...CONCRETE.softening, bandWidth: 'projection' } };

/** A small notched beam under a force, with a gauge across its notch. */
export const beam = (element: string) => ({
  ...body([[0, 0], [196, 0], [196, 40], [204, 40], [204, 0], [400, 0], [400, 100], [0, 100]], PLAIN_BAND), // prettier-ignore
  mesh: { size: 25, element, refine: [{ box: [[190, 40], [210, 100]], size: 8 }] }, // prettier-ignore
  supports: [{ on: vertex(0), ux: 0, uy: 0 }, { on: vertex(5), uy: 0 }], // prettier-ignore
  loads: [{ on: { segment: [[190, 100], [210, 100]] }, force: [0, -1] }], // prettier-ignore
  monitors: [{ name: 'opening', quantity: 'ux', on: vertex(4), minus: vertex(1) }],
});
