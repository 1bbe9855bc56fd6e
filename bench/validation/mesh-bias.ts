import { solve } from '../../src/core/analysis/testing';
import type { Figure, Suites } from '../figure';
import { COHESIVE_PEAK, drawnBeam, gridBeam, halfBeam, PETERSSON } from '../specimens/petersson';
import { peakOf, valueAt, type Solution } from '../specimens/readings';

const SIZES = [10, 5, 2.5];
const MESHES: Record<string, (size: number, material: object) => object> = {
  structured: (size, material) => gridBeam(size, material),
  'skewed by 20°': (size, material) => gridBeam(size, material, { skew: 20 }),
  unstructured: (size, material) => drawnBeam(size, material, 'tri3', 24),
};

const withSoftening = (changes: object): object => ({
  ...PETERSSON,
  softening: { ...PETERSSON.softening, ...changes },
});
/** With this radius, the laboratory's fit of β to the beam's Gf. */
const NONLOCAL = {
  ...PETERSSON,
  softening: { type: 'exponential-strain', beta: 931 },
  nonlocal: { radius: 20, blocked: true },
};

const analysis = { type: 'static', control: { type: 'auto', until: { loadFallsTo: 0.95 } } };
const peak = (model: object): number => peakOf(solve({ ...model, analysis }));
const cohesive = { unit: 'N', expected: COHESIVE_PEAK, tolerance: 0.05, source: 'cohesive crack' };

function* peaksOf(material: object): Generator<Figure> {
  for (const [name, beam] of Object.entries(MESHES))
    for (const size of SIZES) yield { name: `${name}, ${size}`, value: peak(beam(size, material)), unit: 'N' };
}

export const suites: Suites = {
  'Notched beam with no regularisation': () => peaksOf(withSoftening({ length: 10 })),
  'Notched beam with the plain band': () => peaksOf(withSoftening({ bandWidth: 'projection' })),
  *'Notched beam with the default band'() {
    for (const figure of peaksOf(PETERSSON)) yield { ...figure, ...cohesive };
  },
  'Notched beam with nonlocal averaging': () => peaksOf(NONLOCAL),

  *'Notched beam with the default band, on other meshes'() {
    for (const element of ['tri3', 'tri6', 'quad4', 'quad8'])
      for (const size of [8, 6, 4])
        yield { name: `${element}, ${size}`, value: peak(drawnBeam(size, PETERSSON, element)), ...cohesive };
    for (const skew of [0, 10, 20])
      yield { name: `halved squares, skewed by ${skew}°`, value: peak(gridBeam(5, PETERSSON, { skew, triangles: true })), ...cohesive }; // prettier-ignore
    yield { name: 'skewed by 30°', value: peak(gridBeam(5, PETERSSON, { skew: 30 })), ...cohesive };
    for (const law of ['smeared-crack', 'orthotropic-damage', 'bimodular-damage', 'mazars', 'volumetric-damage'])
      yield { name: law, value: peak(drawnBeam(5, { ...PETERSSON, law })), unit: 'N' };
  },

  *'Half a notched beam'() {
    const openings = Array.from({ length: 59 }, (_, i) => 0.01 * (i + 1));
    const gap = (name: string, whole: Solution, half: Solution): Figure => {
      const gaps = openings.map((cmod) => Math.abs(valueAt(half, 'cmod', cmod) - valueAt(whole, 'cmod', cmod)));
      const value = (100 * Math.max(...gaps)) / peakOf(whole);
      return { name: `largest gap to the whole beam's curve, ${name}`, value, unit: '% of the peak' };
    };
    for (const size of [10, 5]) {
      const [whole, half] = [false, true].map((half) => solve(gridBeam(size, PETERSSON, { half })));
      yield {
        name: `peak, structured, ${size}`,
        value: peakOf(half),
        unit: 'N',
        expected: peakOf(whole),
        tolerance: 0.03,
      };
      // The half's column bends at the plane, which the whole's cannot. That tells where the mesh is coarse.
      yield { ...gap(`structured, ${size}`, whole, half), atMost: size < 10 ? 3 : undefined };
    }
    // Two unrelated meshes also differ by the scatter of the whole beam's crack path.
    for (const size of [8, 6, 4]) {
      const [whole, half] = [drawnBeam(size), halfBeam(size)].map(solve);
      yield {
        name: `peak, unstructured, ${size}`,
        value: peakOf(half),
        unit: 'N',
        expected: peakOf(whole),
        tolerance: 0.03,
      };
      yield gap(`unstructured, ${size}`, whole, half);
    }
  },
};
