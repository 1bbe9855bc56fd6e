import { seededRandom } from '../src/core/linalg/random';
import { convert, UNIT_SYSTEMS, type Dimension } from '../src/model/units';

type Point = number[];

/** A kind of test, drawn with a depth of 1. Its crack is expected in `zone`. */
interface Layout {
  readonly outline: Point[];
  readonly holes?: Point[];
  readonly zone: Point[];
  readonly supports: { on: Point[]; ux?: 0; uy?: 0 }[];
  /** Each is a point or a segment, with the direction in which it is pushed. */
  readonly loads: { on: Point[]; along: Point }[];
}

type Between = (low: number, high: number) => number;

const notch = (x: number, depth: number, width: number): Point[] =>
  depth ? [[x - width, 0], [x - width, depth], [x + width, depth], [x + width, 0]] : []; // prettier-ignore

function beam(between: Between, depth: number, offset: number, loadsAt: number[]): Layout {
  const span = between(2.5, 6);
  const x = span * (0.5 - offset);
  const plate = between(0, 1) < 0.3 ? [0] : [-0.04, 0.04];
  const reach = depth ? 0.2 : 0.2 * span;
  return {
    outline: [[-0.15, 0], ...notch(x, depth, between(0.005, 0.03)), [span + 0.15, 0], [span + 0.15, 1], [-0.15, 1]],
    zone: [[x - reach, 0], [span / 2 + reach, 1]],
    supports: [{ on: [[0, 0]], ux: 0, uy: 0 }, { on: [[span, 0]], uy: 0 }],
    loads: loadsAt.map((share) => ({ on: plate.map((dx) => [share * span + dx, 1]), along: [0, -1] })),
  }; // prettier-ignore
}

const pulled = (length: number): Pick<Layout, 'supports' | 'loads'> => ({
  supports: [{ on: [[0, 0], [0, 1]], ux: 0 }, { on: [[0, 0.5]], uy: 0 }],
  loads: [{ on: [[length, 0], [length, 1]], along: [1, 0] }],
}); // prettier-ignore

// prettier-ignore
const LAYOUTS: Record<string, (between: Between) => Layout> = {
  'notched beam': (between) => beam(between, between(0.15, 0.5), 0, [0.5]),
  'plain beam': (between) => beam(between, 0, 0, [0.5]),
  'beam with an offset notch': (between) => beam(between, between(0.25, 0.5), between(0.05, 0.2), [0.5]),
  'four-point beam': (between) => beam(between, between(0.15, 0.4), 0, [1 / 3, 2 / 3]),
  'strip with two notches'(between) {
    const [length, depth, shift] = [between(1.5, 4), between(0.1, 0.25), between(0, 0.1)];
    const above = notch(length / 2 + shift, depth, 0.02).map(([x, y]) => [x, 1 - y]).reverse();
    return {
      outline: [[0, 0], ...notch(length / 2, depth, 0.02), [length, 0], [length, 1], ...above, [0, 1]],
      zone: [[length / 2 - 0.2, 0], [length / 2 + 0.3, 1]],
      ...pulled(length),
    };
  },
  'strip with holes'(between) {
    const holes = [0.8, 1.2, 1.6].slice(0, Math.floor(between(1, 4))).map((x) => [x, between(0.3, 0.7), between(0.07, 0.17)]);
    return { outline: [[0, 0], [2.4, 0], [2.4, 1], [0, 1]], holes, zone: [[0.6, 0], [1.8, 1]], ...pulled(2.4) };
  },
  'L-shaped panel'(between) {
    const arm = between(1.6, 2.4);
    return {
      outline: [[0, 0], [1, 0], [1, 1], [arm, 1], [arm, 2], [0, 2]],
      zone: [[0, 0.9], [1.1, 1.4]],
      supports: [{ on: [[0, 0], [1, 0]], ux: 0, uy: 0 }],
      loads: [{ on: [[arm - 0.2, 1], [arm - 0.05, 1]], along: [0, 1] }],
    };
  },
  'wedge splitting'(between) {
    const depth = between(0.35, 0.6);
    return {
      outline: [[0, 0], ...notch(0.5, depth, 0.02), [1, 0], [1, 1], [0, 1]],
      zone: [[0.35, depth - 0.05], [0.65, 1]],
      supports: [{ on: [[0.25, 1]], uy: 0 }, { on: [[0.75, 1]], uy: 0 }, { on: [[0.25, 1]], ux: 0 }],
      loads: [-1, 1].map((side) => ({ on: [[0.5 + 0.02 * side, 0], [0.5 + 0.02 * side, 0.1]], along: [side, 0] })),
    };
  },
};

/** A model of a concrete specimen such as a class might draw, which leaves the analysis to the defaults. */
export function specimen(seed: number): { title: string } & Record<string, unknown> {
  const random = seededRandom(7919 * seed + 1);
  for (let i = 0; i < 5; i++) random();
  const between: Between = (low, high) => low + (high - low) * random();
  const pick = <T>(choices: readonly T[]): T => choices[Math.floor(random() * choices.length)];
  const kind = Object.keys(LAYOUTS)[seed % Object.keys(LAYOUTS).length];
  const { outline, holes = [], zone, supports, loads } = LAYOUTS[kind](between);
  const units = pick(UNIT_SYSTEMS);
  const given = (value: number, unit: Dimension): number => convert(value, unit, 'N-mm', units);

  const [E, ft, Gf] = [between(20_000, 45_000), between(2, 5), between(0.05, 0.16)];
  const characteristic = (E * Gf) / ft ** 2;
  // From a fifth of the characteristic length, which is ductile, to five times it, which snaps back.
  const depth = characteristic * 5 ** between(-1, 1);
  const at = (point: Point): Point => point.map((x) => given(x * depth, 'length'));
  const place = (on: Point[]): object => (on.length === 1 ? { point: at(on[0]) } : { segment: on.map(at) });
  const size = Math.min(0.4 * characteristic, depth / (10 * 4 ** random()));
  const element = pick([undefined, undefined, undefined, 'tri6', 'quad4', 'quad8']);
  const fine = given(element === 'tri6' || element === 'quad8' ? 1.5 * size : size, 'length');

  const stiff = { E: given(E, 'stress'), nu: between(0.15, 0.25) };
  const softening = { type: pick(['exponential', 'exponential', 'linear']), Gf: given(Gf, 'forcePerLength') };
  const equivalentStrain = pick(['rankine', 'rankine', 'modified-von-mises']);
  const concrete = { law: 'isotropic-damage', ...stiff, ft: given(ft, 'stress'), softening, equivalentStrain };
  const circles = holes.map((hole) => ({ circle: at(hole) }));
  const grains = random() < 0.5 ? circles.map((outline, i) => ({ name: `grain ${i + 1}`, outline })) : [];
  const thickness = given(between(40, 200), 'length');
  const isForced = random() < 0.5;
  return {
    format: 'fissura',
    version: 1,
    title: `${seed}: ${kind}`,
    units,
    space: pick(['plane-stress', 'plane-stress', 'plane-strain']),
    geometry: { regions: [{ name: 'body', outline: outline.map(at), holes: circles }, ...grains] },
    mesh: { size: Math.min(3 * fine, given(0.5 * characteristic, 'length')), element, refine: [{ box: zone.map(at), size: fine }] }, // prettier-ignore
    materials: { concrete, stone: { law: 'elastic', ...stiff, E: 2 * stiff.E } },
    sections: [{ on: 'body', material: 'concrete', thickness }, ...grains.map(({ name }) => ({ on: name, material: 'stone', thickness }))], // prettier-ignore
    supports: supports.map((support) => ({ ...support, on: place(support.on) })),
    loads: loads.map(({ on, along }) => {
      // A plate that is pushed down evenly cannot turn, so it would clamp the beam. A jack pushes on a point.
      const jack = along[1] ? [on[0].map((x, k) => (x + on[on.length - 1][k]) / 2)] : on;
      return isForced || kind === 'wedge splitting'
        ? { on: place(on), force: along }
        : { on: place(jack), displacement: along[0] ? { ux: along[0] } : { uy: along[1] } };
    }),
  };
}
