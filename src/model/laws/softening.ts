import { z } from 'zod';
import { parameter, positive } from '../parameter';
import type { Problem } from '../problem';
import { formatNumber } from '../wording';

const tex = String.raw;

/** What forms start from, in newtons and millimetres. */
interface Usual {
  readonly Gf: number;
  /** Strength over stiffness. */
  readonly strain: number;
  readonly A: number;
  readonly B: number;
}

const times = (factor: number, value: number): number => Number((factor * value).toPrecision(3));
const share = z.number().min(0).max(1);
const stressShare = parameter(z.number().min(0), { label: 'Stress over strength' });

/** Every curve, with the keys of `own` added to each. In their help, f is the strength. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- zod infers the types of the model
function curvesWith<Own extends z.ZodRawShape>(own: Own, usual: Usual) {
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
  const ultimateStrain = parameter(positive, {
    label: 'Ultimate strain',
    symbol: 'εu',
    initial: times(20, usual.strain),
    help: 'Where the softening ends.',
  });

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
    exponentialStrain: parameter(
      z.strictObject({
        type: z.literal('exponential-strain'),
        ...own,
        alpha: parameter(share.default(1), {
          label: 'Share lost',
          symbol: 'α',
          help: 'The stress tends to (1 − α) times the strength.',
        }),
        beta: parameter(z.number(), {
          label: 'Rate of softening',
          symbol: 'β',
          initial: times(0.2, 1 / usual.strain),
          help: 'Larger is more brittle. A negative one hardens.',
        }),
      }),
      {
        label: 'Exponential in strain',
        help: 'D = 1 − (κ₀/κ)(1 − α + α·exp(−β(κ − κ₀))), with κ₀ = f/E.',
        formulas: [tex`D = 1 - \frac{\kappa_0}{\kappa}\left(1 - \alpha + \alpha\,e^{-\beta(\kappa - \kappa_0)}\right)`],
      },
    ),
    linearStrain: parameter(z.strictObject({ type: z.literal('linear-strain'), ...own, ultimateStrain }), {
      label: 'Linear in strain',
      help: 'A straight line from the peak to zero stress.',
      formulas: [tex`D = 1 - \frac{\kappa_0}{\kappa}\,\frac{\varepsilon_u - \kappa}{\varepsilon_u - \kappa_0}`],
    }),
    bilinearStrain: parameter(
      z.strictObject({
        type: z.literal('bilinear-strain'),
        ...own,
        kinkStrain: parameter(positive, { label: 'Strain at the kink', initial: times(6, usual.strain) }),
        kinkStress: parameter(share, {
          label: 'Stress at the kink',
          initial: 0.4,
          help: 'As a share of the strength.',
        }),
        ultimateStrain,
        residual: parameter(share.default(0), {
          label: 'Residual stress',
          advanced: true,
          help: 'The share of the strength that is kept from the ultimate strain on.',
        }),
      }),
      {
        label: 'Bilinear in strain',
        help: 'Two straight lines after the peak. With the elastic one, it is a trilinear stress-strain law.',
        formulas: [tex`\sigma(\kappa):\ (\kappa_0, f),\ (\varepsilon_1, \sigma_1),\ (\varepsilon_u, \sigma_u)`],
      },
    ),
    mazars: parameter(
      z.strictObject({
        type: z.literal('mazars'),
        ...own,
        A: parameter(z.number().min(0), {
          label: 'Shape',
          symbol: 'A',
          initial: usual.A,
          help: 'Below 1, the stress tends to (1 − A) times the strength.',
        }),
        B: parameter(positive, {
          label: 'Rate of softening',
          symbol: 'B',
          initial: usual.B,
          help: 'The stress peaks at a strain of 1/B, if that is beyond f/E.',
        }),
      }),
      {
        label: 'Mazars',
        help: 'D = 1 − (1 − A)κ₀/κ − A·exp(−B(κ − κ₀)), kept between 0 and 1.',
        formulas: [tex`D = 1 - (1 - A)\frac{\kappa_0}{\kappa} - A\,e^{-B(\kappa - \kappa_0)}`],
      },
    ),
    carreiraChu: parameter(
      z.strictObject({
        type: z.literal('carreira-chu'),
        ...own,
        peakStrain: parameter(positive, {
          label: 'Strain at the peak',
          symbol: 'εp',
          initial: times(1.8, usual.strain),
          help: 'More than the strength over E. From twice that on, the area under the curve is infinite.',
        }),
      }),
      {
        label: 'Carreira-Chu',
        help: 'A smooth curve from the origin through the peak.',
        formulas: [
          tex`\sigma = \frac{f\,k\,x}{k - 1 + x^k},\quad x = \frac{\kappa}{\varepsilon_p},\quad k = \frac{E\varepsilon_p}{E\varepsilon_p - f}`,
        ],
      },
    ),
    polynomial: parameter(
      z.strictObject({
        type: z.literal('polynomial'),
        ...own,
        exponent: parameter(z.number().gt(1), {
          label: 'Exponent',
          symbol: 'k',
          initial: 2.5,
          help: 'Larger is more brittle. Up to 2, the area under the curve is infinite.',
        }),
      }),
      {
        label: 'Polynomial',
        help: "Carreira and Chu's curve, given by its exponent.",
        formulas: [tex`D = 1 - \frac{k - 1}{k - 1 + x^k},\quad x = \frac{k - 1}{k}\,\frac{E\kappa}{f}`],
      },
    ),
    tableStrain: parameter(
      z.strictObject({
        type: z.literal('table-strain'),
        ...own,
        points: parameter(z.array(z.tuple([parameter(positive, { label: 'Strain' }), stressShare])).min(1), {
          label: 'Points',
          initial: [[times(3, usual.strain), 0.7], [times(8, usual.strain), 0.2], [times(20, usual.strain), 0]], // prettier-ignore
          help: 'Pairs of a strain and the stress over the strength, after the elastic limit. The last stress is kept.',
        }),
      }),
      { label: 'Table of strains', help: 'Straight lines in the strain, which may harden before they soften.' },
    ),
  };
}

const tension = curvesWith({}, { Gf: 0.1, strain: 1e-4, A: 1, B: 10_000 });

export const softeningSchema = z.discriminatedUnion('type', [
  tension.exponential,
  tension.linear,
  tension.bilinear,
  tension.trilinear,
  tension.hordijk,
  tension.table,
  tension.booneIngraffea,
  tension.exponentialStrain,
  tension.linearStrain,
  tension.bilinearStrain,
  tension.mazars,
  tension.carreiraChu,
  tension.polynomial,
  tension.tableStrain,
]);

const fc = parameter(positive, {
  label: 'Compressive strength',
  symbol: 'fc',
  unit: 'stress',
  initial: 30,
  help: 'As a positive number. It is the strength f of this curve.',
});
const crushing = curvesWith({ fc }, { Gf: 20, strain: 1e-3, A: 1, B: 1000 });

export const compressionSchema = z.discriminatedUnion('type', [
  crushing.carreiraChu,
  crushing.exponential,
  crushing.linear,
  crushing.bilinear,
  crushing.trilinear,
  crushing.hordijk,
  crushing.table,
  crushing.booneIngraffea,
  crushing.exponentialStrain,
  crushing.linearStrain,
  crushing.bilinearStrain,
  crushing.mazars,
  crushing.polynomial,
  crushing.tableStrain,
]);

/** The curves that are given in strain, for a mechanism that opens no crack. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- zod infers the types of the model
export function strainCurvesWith<Own extends z.ZodRawShape>(own: Own, usual: Omit<Usual, 'Gf'>) {
  const curves = curvesWith(own, { ...usual, Gf: 0 });
  const { mazars, exponentialStrain, linearStrain, bilinearStrain, carreiraChu, polynomial, tableStrain } = curves;
  return [mazars, exponentialStrain, linearStrain, bilinearStrain, carreiraChu, polynomial, tableStrain] as const;
}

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
