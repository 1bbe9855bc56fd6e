import { gridLines, gridMesh } from './grid';

export const PETERSSON = {
  law: 'isotropic-damage',
  E: 30000,
  nu: 0.2,
  ft: 3.33,
  softening: { type: 'exponential', Gf: 0.124 },
};

/** The peak of a converged cohesive crack with the same ft, Gf and exponential softening, in newtons. */
export const COHESIVE_PEAK = 759;

/** Petersson's beam, 2000 × 200 × 50, about x = 0, with a notch to half its depth. */
function beam(material: object, notch: number, loaded: number): object {
  return {
    materials: { concrete: material, sound: { law: 'elastic', E: 30000, nu: 0.2 } },
    sections: [{ on: 'body', material: 'concrete', thickness: 50 }],
    supports: [
      { on: { point: [-1000, 0] }, ux: 0, uy: 0 },
      { on: { point: [1000, 0] }, uy: 0 },
    ],
    loads: [{ on: { segment: [[-loaded / 2, 200], [loaded / 2, 200]] }, force: [0, -1] }], // prettier-ignore
    monitors: [
      { name: 'cmod', quantity: 'ux', on: { point: [notch / 2, 0] }, minus: { point: [-notch / 2, 0] } },
      { name: 'deflection', quantity: 'uy', on: { point: [0, 200] }, scale: -1 },
    ],
    analysis: { type: 'static', control: { type: 'auto', until: { monitor: 'cmod', reaches: 0.6 } } },
  };
}

/** Meshed from its drawing, with elements of this size around the ligament. */
export function drawnBeam(size: number, material: object = PETERSSON, element?: string, reach = 16): object {
  const outline = [[-1020, 0], [-2, 0], [-2, 100], [2, 100], [2, 0], [1020, 0], [1020, 200], [-1020, 200]]; // prettier-ignore
  return {
    ...beam(material, 4, 20),
    geometry: { regions: [{ name: 'body', outline }] },
    mesh: { size: 25, element, refine: [{ box: [[-reach, 92], [reach, 200]], size }] }, // prettier-ignore
  };
}

/** The left half of the drawn beam, on a plane of symmetry. Its load and its opening are those of the whole. */
export function halfBeam(size: number, material: object = PETERSSON, element?: string): object {
  const outline = [[-1020, 0], [-2, 0], [-2, 100], [0, 100], [0, 200], [-1020, 200]]; // prettier-ignore
  return { ...drawnBeam(size, material, element), geometry: { regions: [{ name: 'body', outline }] }, ...halved(4) };
}

function halved(notch: number): object {
  return {
    supports: [
      { on: { point: [-1000, 0] }, uy: 0 },
      { on: { segment: [[0, 100], [0, 200]] }, symmetry: true }, // prettier-ignore
    ],
    loads: [{ on: { segment: [[-10, 200], [0, 200]] }, force: [0, -0.5] }], // prettier-ignore
    monitors: [{ name: 'cmod', quantity: 'ux', on: { point: [-notch / 2, 0] }, scale: -2 }],
  };
}

interface GridOptions {
  /** The angle in degrees by which the columns lean above the notch. */
  readonly skew?: number;
  readonly triangles?: boolean;
  /** The height of the rows over the ligament, where it is not the columns' width. */
  readonly rows?: number;
  /** Whether only the column above the notch may crack. */
  readonly confined?: boolean;
  /** Whether it is the left half alone. */
  readonly half?: boolean;
}

/** On a structured mesh, whose notch is one column wide. */
export function gridBeam(size: number, material: object = PETERSSON, options: GridOptions = {}): object {
  const { skew = 0, triangles, rows = size, confined, half } = options;
  const lean = Math.tan((skew * Math.PI) / 180);
  const fine = size / 2 + size * Math.ceil((20 + 100 * lean) / size);
  const coarse = Math.max(size, 20);
  const right = gridLines(size / 2, [fine, size], [fine + 40, Math.max(size, 10)], [1000, coarse]);
  const mesh = gridMesh({
    xs: [...right.map((x) => -x).reverse(), ...(half ? [0] : right)],
    ys: gridLines(0, [80, Math.max(rows, 10)], [100, rows], [200, rows]),
    group: (x, y) => (Math.abs(x) < size / 2 ? (y < 100 ? undefined : 'body') : confined ? 'sound' : 'body'),
    map: (x, y) => [x + lean * Math.max(0, y - 100) * Math.min(1, (1000 - Math.abs(x)) / 700), y],
    triangles,
  });
  const model = { ...beam(material, size, Math.max(size, 20)), mesh, ...(half && halved(size)) };
  const sections = ['body', 'sound'].map((on) => ({ on, material: on === 'body' ? 'concrete' : on, thickness: 50 }));
  return confined ? { ...model, sections } : model;
}
