import { z } from 'zod';
import { parameter, positive } from '../parameter';

const tex = String.raw;

/** What forms start from. */
export interface Usual {
  /** Strength over stiffness. */
  readonly strain: number;
  readonly A: number;
  readonly B: number;
}

export const times = (factor: number, value: number): number => Number((factor * value).toPrecision(3));
export const share = z.number().min(0).max(1);
export const stressShare = parameter(z.number().min(0), { label: 'Stress over strength' });
const tailExponent = (symbol: string): z.ZodNumber =>
  parameter(z.number().gt(1), {
    label: 'Exponent',
    symbol,
    initial: 2.5,
    help: 'Larger is more brittle. Up to 2, the area under the curve is infinite.',
  });

/** The curves that are given in strain, with the keys of `own` added to each. In their help, f is the strength. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- zod infers the types of the model
export function curvesInStrain<Own extends z.ZodRawShape>(own: Own, usual: Usual) {
  const ultimateStrain = parameter(positive, {
    label: 'Ultimate strain',
    symbol: 'εu',
    initial: times(20, usual.strain),
    help: 'Where the softening ends.',
  });
  return {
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
        exponent: tailExponent('k'),
      }),
      {
        label: 'Polynomial',
        help: "Carreira and Chu's curve, given by its exponent.",
        formulas: [tex`D = 1 - \frac{k - 1}{k - 1 + x^k},\quad x = \frac{k - 1}{k}\,\frac{E\kappa}{f}`],
      },
    ),
    pituba: parameter(
      z.strictObject({
        type: z.literal('pituba'),
        ...own,
        shape: parameter(z.number().min(0).max(1e6), {
          label: 'Shape',
          symbol: 'α',
          initial: 0.5,
          help: 'The larger, the later the damage.',
        }),
        beta: parameter(positive, { label: 'Rate of softening', symbol: 'β', initial: times(1.5, 1 / usual.strain) }),
      }),
      {
        label: 'Pituba',
        help: 'D = 1 − (1 + α)/(α + exp(β(κ − κ₀))). The stress rises beyond f unless βκ₀ ≥ 1 + α.',
        formulas: [tex`D = 1 - \frac{1 + \alpha}{\alpha + e^{\beta(\kappa - \kappa_0)}}`],
      },
    ),
    carol: parameter(z.strictObject({ type: z.literal('carol'), ...own, exponent: tailExponent('β') }), {
      label: 'Carol',
      help: 'D = 1 − (κ₀/κ)^β.',
      formulas: [tex`D = 1 - \left(\frac{\kappa_0}{\kappa}\right)^\beta`],
    }),
    laBorderie: parameter(
      z.strictObject({
        type: z.literal('la-borderie'),
        ...own,
        factor: parameter(positive, { label: 'Factor', symbol: 'A', initial: times(1, usual.strain ** -2.5) }),
        exponent: tailExponent('B'),
      }),
      {
        label: 'La Borderie',
        help: 'D = 1 − 1/(1 + A(κ − κ₀)^B). The stress rises beyond f, which is the elastic limit.',
        formulas: [tex`D = 1 - \frac{1}{1 + A(\kappa - \kappa_0)^B}`],
      },
    ),
    pijaudierCabotHuerta: parameter(
      z.strictObject({
        type: z.literal('pijaudier-cabot-huerta'),
        ...own,
        linear: parameter(z.number().min(0), {
          label: 'Linear term',
          symbol: 'β',
          initial: times(1, 1 / usual.strain),
        }),
        quadratic: parameter(positive, {
          label: 'Quadratic term',
          symbol: 'α',
          initial: times(0.5, usual.strain ** -2),
        }),
      }),
      {
        label: 'Pijaudier-Cabot and Huerta',
        help: 'D = 1 − 1/(1 + β(κ − κ₀) + α(κ − κ₀)²). The stress rises beyond f unless βκ₀ ≥ 1. The area under it is infinite.',
        formulas: [tex`D = 1 - \frac{1}{1 + \beta(\kappa - \kappa_0) + \alpha(\kappa - \kappa_0)^2}`],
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

/** The same as a list, for a mechanism that opens no crack. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- zod infers the types of the model
export function strainCurvesWith<Own extends z.ZodRawShape>(own: Own, usual: Usual) {
  const { mazars, ...others } = curvesInStrain(own, usual);
  return [mazars, ...Object.values(others)] as const;
}
