import { startRun } from '../../src/core/analysis/run';
import { solve } from '../../src/core/analysis/testing';
import { parseModel } from '../../src/model/parse';
import type { Figure, Suites } from '../figure';
import { crackedSecant, loadAtStress } from '../specimens/cracked-beam';
import { alvaresBeam, graded } from '../specimens/plastic';
import { peakOf } from '../specimens/readings';
import { volumetric } from '../specimens/thesis-laws';

const THEORY = 'beam theory';
const ELASTIC = { E: 29200, nu: 0.2 };
const VOLUMETRIC = volumetric(ELASTIC, { poly: [0.945, 9.4e-5, 16222.22] }, { poly: [11.2, 1.7e-3, 16222.22] });
/** That law in uniaxial compression, by Carreira and Chu (1985). */
const [FC, PEAK_STRAIN] = [25.2, 2.125e-3];
const K = 1 / (1 - FC / (ELASTIC.E * PEAK_STRAIN));
const crushing = (strain: number): number => (ELASTIC.E * strain * (K - 1)) / (K - 1 + (strain / PEAK_STRAIN) ** K);
const MAZARS = {
  ...ELASTIC,
  law: 'mazars',
  ft: 29200 * 7e-5,
  softening: { type: 'mazars', A: 0.995, B: 8000 },
  compression: { type: 'mazars', A: 0.655, B: 1050 },
};

/** Stiffnesses are in kN/mm, and loads in kN. */
const BEAMS = [
  { bars: 3, depth: 270, uncracked: 17.4, cracked: 4.6, yielding: 30.4 },
  { bars: 5, depth: 262, uncracked: 17.9, cracked: 6.4, yielding: 48 },
  { bars: 7, depth: 255, uncracked: 18.3, cracked: 7.7, yielding: 64 },
];

/** The source does not give them. Without any, the beams fail in shear. */
const STIRRUPS = graded(60, 1140, 9);

/** The load and secant stiffness of each step, up to the first at which a bar has yielded. */
function untilYield(model: object): { load: number; secant: number; hasYielded: boolean }[] {
  const run = startRun(parseModel({ format: 'fissura', version: 1, ...model }));
  const path = [];
  for (const { factor, monitors } of run.steps) {
    const hasYielded = Boolean(run.frame().bars?.[0].plasticStrains.some(Boolean));
    path.push({ load: factor, secant: factor / monitors[0], hasYielded });
    if (hasYielded) break;
  }
  return path;
}

function* figuresOf({ bars, depth, uncracked, cracked, yielding }: (typeof BEAMS)[number]): Generator<Figure> {
  const path = untilYield(alvaresBeam(VOLUMETRIC, bars, depth, STIRRUPS));
  yield { name: 'first stiffness', value: path[1].secant, expected: uncracked, tolerance: 0.07, source: THEORY };
  const secantAt = (load: number): number => {
    const [a, b] = path.slice(path.findIndex((step) => step.load > load) - 1);
    return a.secant + ((b.secant - a.secant) * (load - a.load)) / (b.load - a.load);
  };
  // Shear, which beam theory leaves out, may take up to 15% of the stiffness.
  const above = (least: number): Partial<Figure> => ({ atLeast: 0.85 * least, atMost: uncracked, source: THEORY });
  const late = 0.7 * yielding;
  // The cracked stiffness is that of a linear concrete, and says nothing once its stress would pass fc.
  const linear = Math.min(late, loadAtStress({ bars, depth, stress: (strain) => ELASTIC.E * strain }, FC) / 1000);
  yield {
    name: `secant stiffness at ${linear.toFixed(1)} kN, against linear concrete`,
    value: secantAt(linear),
    ...above(cracked),
  };
  yield {
    name: `secant stiffness at ${late.toFixed(1)} kN, against the concrete's own curve`,
    value: secantAt(late),
    ...above(crackedSecant({ bars, depth, stress: crushing }, 1000 * late) / 1000),
  };
  const atYield = path.find(({ hasYielded }) => hasYielded)?.load ?? NaN;
  // With seven bars the concrete crushes first.
  if (bars < 7) yield { name: 'load at yield', value: atYield, expected: yielding, tolerance: 0.1, source: THEORY };
  else yield { name: 'largest load', value: Math.max(...path.map(({ load }) => load)) };
  yield { name: 'largest load without stirrups', value: peakOf(solve(alvaresBeam(VOLUMETRIC, bars, depth, []))) };
  yield { name: "largest load with Mazars's law", value: peakOf(solve(alvaresBeam(MAZARS, bars, depth, STIRRUPS))) };
}

export const suites: Suites = Object.fromEntries(
  BEAMS.map((beam) => [`Álvares's beam with ${beam.bars} bars`, () => figuresOf(beam)]),
);
