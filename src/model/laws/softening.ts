import { z } from 'zod';
import { parameter, positive } from '../parameter';
import type { Problem } from '../problem';
import { formatNumber } from '../wording';
import { curvesInStrain, share, stressShare, times, type Usual } from './curves-in-strain';

const tex = String.raw;

/** Every curve, with the keys of `own` added to each. In their help, f is the strength. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- zod infers the types of the model
function curvesWith<Own extends z.ZodRawShape>(own: Own, usual: Usual & { Gf: number }) {
  const band = {
    bandWidth: parameter(z.enum(['projection']).optional(), {
      label: 'Band width',
      advanced: true,
      choices: { projection: 'Plain projection' },
      help: "The plain projection is the element's extent across the crack. Left out, the width follows from how the element opens, is corrected for a slanted band, and is doubled on a plane of symmetry.",
    }),
    length: parameter(positive.optional(), {
      label: 'Fixed band width',
      symbol: 'h',
      unit: 'length',
      advanced: true,
      blank: "the element's",
      help: "Smears the crack over this length whatever the element's size. Nonlocal averaging needs it; without averaging, the result then depends on the mesh.",
    }),
  };
  const energy = {
    ...own,
    Gf: parameter(positive, {
      label: 'Fracture energy',
      symbol: 'Gf',
      unit: 'forcePerLength',
      initial: usual.Gf,
      help: 'The work that opens a unit area of crack completely.',
    }),
    ...band,
  };
  const kinkOpening = (label: string, value: number): z.ZodDefault<z.ZodNumber> =>
    parameter(positive.default(value), { label, advanced: true, help: 'As a multiple of Gf/f.' });
  const kinkStress = (label: string, value: number): z.ZodDefault<z.ZodNumber> =>
    parameter(share.gt(0).default(value), { label, advanced: true, help: 'As a share of the strength.' });

  return {
    exponential: parameter(z.strictObject({ type: z.literal('exponential'), ...energy }), {
      label: 'Exponential',
      help: 'The stress is f·exp(−f·w/Gf) at crack opening w, where f is the strength.',
      formulas: [tex`\sigma = f\,e^{-f w/G_f},\quad w = D\,\kappa\,h`],
    }),
    linear: parameter(z.strictObject({ type: z.literal('linear'), ...energy }), {
      label: 'Linear',
      help: 'The stress is f·(1 − f·w/(2Gf)) at crack opening w.',
      formulas: [tex`\sigma = f\left(1 - \frac{f w}{2G_f}\right),\quad w = D\,\kappa\,h`],
    }),
    bilinear: parameter(
      z.strictObject({
        type: z.literal('bilinear'),
        ...energy,
        kinkOpening: kinkOpening('Opening at the kink', 0.8),
        kinkStress: kinkStress('Stress at the kink', 1 / 3),
      }),
      {
        label: 'Bilinear (Petersson)',
        help: "Two straight lines in the crack opening, which end where their area is Gf. The default kink is Petersson's.",
        formulas: [tex`\sigma(w):\ (0, f),\ (w_1, \sigma_1),\ (w_c, 0),\quad \textstyle\int\sigma\,dw = G_f`],
      },
    ),
    trilinear: parameter(
      z.strictObject({
        type: z.literal('trilinear'),
        ...energy,
        kinkOpening: kinkOpening('Opening at the first kink', 0.5),
        kinkStress: kinkStress('Stress at the first kink', 0.5),
        secondOpening: kinkOpening('Opening at the second kink', 1.5),
        secondStress: kinkStress('Stress at the second kink', 0.2),
      }),
      {
        label: 'Trilinear',
        help: 'Three straight lines in the crack opening, which end where their area is Gf.',
        formulas: [tex`\sigma(w):\ (0, f),\ (w_1, \sigma_1),\ (w_2, \sigma_2),\ (w_c, 0)`],
      },
    ),
    hordijk: parameter(z.strictObject({ type: z.literal('hordijk'), ...energy }), {
      label: 'Hordijk',
      help: 'The curve that Cornelissen, Hordijk and Reinhardt fitted to tension tests. It ends at an opening of 5.14·Gf/f.',
      formulas: [tex`\frac{\sigma}{f} = (1 + 27x^3)\,e^{-6.93x} - 28x\,e^{-6.93},\quad x = \frac{f w}{5.136\,G_f}`],
    }),
    table: parameter(
      z.strictObject({
        type: z.literal('table'),
        ...own,
        points: parameter(
          z.array(z.tuple([parameter(positive, { label: 'Opening', unit: 'length' }), stressShare])).min(1),
          {
            label: 'Points',
            initial: [[times(0.3, usual.Gf), 0.3], [times(1.2, usual.Gf), 0]], // prettier-ignore
            help: 'Pairs of a crack opening and the stress over the strength, after (0, 1). The last stress is 0.',
          },
        ),
        ...band,
      }),
      { label: 'Table of openings', help: 'Straight lines in the crack opening. Their area is the fracture energy.' },
    ),
    booneIngraffea: parameter(z.strictObject({ type: z.literal('boone-ingraffea'), ...energy }), {
      label: 'Boone-Ingraffea',
      help: "The stress is f·exp(−β(ε − f/E)). With a fixed band width h, β = h·f/Gf as published. With the element's, β makes the whole area Gf/h.",
      formulas: [tex`\sigma = f\,e^{-\beta(\kappa - f/E)}`],
    }),
    ...curvesInStrain(own, usual),
  };
}

const { exponential, ...tension } = curvesWith({}, { Gf: 0.1, strain: 1e-4, A: 1, B: 10_000 });

export const softeningSchema = z.discriminatedUnion('type', [exponential, ...Object.values(tension)]);

const fc = parameter(positive, {
  label: 'Compressive strength',
  symbol: 'fc',
  unit: 'stress',
  initial: 30,
  help: 'As a positive number. It is the strength f of this curve.',
});
const { carreiraChu, ...crushing } = curvesWith({ fc }, { Gf: 20, strain: 1e-3, A: 1, B: 1000 });

export const compressionSchema = z.discriminatedUnion('type', [carreiraChu, ...Object.values(crushing)]);

export type SofteningParameters = z.output<typeof softeningSchema>;
/** A curve of stress against crack opening. */
export type OpeningParameters = Extract<SofteningParameters, { Gf: number } | { type: 'table' }>;

export const hasFractureEnergy = (curve: SofteningParameters): curve is OpeningParameters =>
  'Gf' in curve || curve.type === 'table';

/** The corners of a bilinear or trilinear curve after its start, in units of Gf/f and f. */
export function cornersOf(curve: Extract<SofteningParameters, { kinkOpening: number }>): [number, number][] {
  const corners: [number, number][] = [[curve.kinkOpening, curve.kinkStress]];
  if (curve.type === 'trilinear') corners.push([curve.secondOpening, curve.secondStress]);
  let [w, t, area] = [0, 1, 0];
  for (const corner of corners) {
    area += ((corner[0] - w) * (corner[1] + t)) / 2;
    [w, t] = corner;
  }
  return [...corners, [w + (2 * (1 - area)) / t, 0]];
}

/** What is wrong with a curve, given its strength over its stiffness. */
export function curveProblem(curve: SofteningParameters, limit: number): Problem | undefined {
  const at = (message: string, ...path: (string | number)[]): Problem => ({ path, message });
  const beyond = `must be more than the strength over the stiffness, which is ${formatNumber(limit, 4)}.`;
  if (hasFractureEnergy(curve) && curve.length !== undefined && curve.bandWidth !== undefined)
    return at('cannot go with "bandWidth". Remove one of them.', 'length');
  if (curve.type === 'carreira-chu' && curve.peakStrain <= limit) return at(beyond, 'peakStrain');
  if (curve.type === 'linear-strain' && curve.ultimateStrain <= limit) return at(beyond, 'ultimateStrain');
  if (curve.type === 'bilinear-strain') {
    if (curve.kinkStrain <= limit) return at(beyond, 'kinkStrain');
    if (curve.ultimateStrain <= curve.kinkStrain)
      return at('must be more than the strain at the kink.', 'ultimateStrain');
    if (curve.residual > curve.kinkStress) return at('must not be more than the stress at the kink.', 'residual');
  }
  if (curve.type === 'trilinear') {
    if (curve.secondOpening <= curve.kinkOpening) return at('must be more than that of the first.', 'secondOpening');
    if (curve.secondStress > curve.kinkStress) return at('must not be more than that of the first.', 'secondStress');
  }
  if ('kinkOpening' in curve) {
    const [kink, end] = cornersOf(curve).slice(-2);
    if (end[0] <= kink[0])
      return at('the curve has used all of Gf before its last kink. Make it smaller.', 'kinkOpening');
  }
  if (!('points' in curve)) return undefined;
  const inStrain = curve.type === 'table-strain';
  for (const [i, [x, y]] of curve.points.entries()) {
    const [x0, y0] = curve.points[i - 1] ?? [inStrain ? limit : 0, 1];
    if (x <= x0) return at(i ? 'must be more than that of the point before.' : beyond, 'points', i, 0);
    if (!inStrain && y > y0)
      return at('must not rise. It is a share of the strength, from 1 down to 0.', 'points', i, 1);
    if (inStrain && y * x0 > y0 * x)
      return at('is so high that the stiffness would grow again. It is a share of the strength.', 'points', i, 1);
  }
  const last = curve.points.length - 1;
  if (!inStrain && curve.points[last][1] > 0) return at('must be 0, so that the crack opens fully.', 'points', last, 1);
  return undefined;
}
