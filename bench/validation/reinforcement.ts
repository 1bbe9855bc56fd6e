import { startRun } from '../../src/core/analysis/run';
import { solve } from '../../src/core/analysis/testing';
import { parseModel } from '../../src/model/parse';
import type { Figure, Suites } from '../figure';
import { alvaresBeam, graded } from '../specimens/plastic';
import { peakOf } from '../specimens/readings';
import { volumetric } from '../specimens/thesis-laws';

const THEORY = 'beam theory';
const ELASTIC = { E: 29200, nu: 0.2 };
const VOLUMETRIC = volumetric(ELASTIC, { poly: [0.945, 9.4e-5, 16222.22] }, { poly: [11.2, 1.7e-3, 16222.22] });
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
  const later = path.find(({ load }) => load > 0.7 * yielding)?.secant ?? NaN;
  const bounds = { atLeast: 0.85 * cracked, atMost: uncracked, source: THEORY };
  yield { name: 'secant stiffness at 70% of the yield load', value: later, ...bounds };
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
