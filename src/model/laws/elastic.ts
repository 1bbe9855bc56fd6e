import { z } from 'zod';
import { parameter, positive } from '../parameter';
import { micropolar } from './micropolar';
import { checkOrthotropy, orthotropic } from './orthotropy';

export const isotropicParameters = {
  E: parameter(positive, {
    label: "Young's modulus",
    symbol: 'E',
    unit: 'stress',
    initial: 30000,
    help: 'The initial stiffness in uniaxial stress.',
  }),
  nu: parameter(z.number().gt(-1).lt(0.5), {
    label: "Poisson's ratio",
    symbol: 'ν',
    initial: 0.2,
    help: 'Lateral contraction over extension.',
  }),
  density: parameter(z.number().min(0).optional(), {
    label: 'Density',
    symbol: 'ρ',
    blank: 'none',
    unit: 'density',
    advanced: true,
    help: 'Mass per volume. Gravity and dynamics need it.',
  }),
  damping: parameter(z.number().min(0).optional(), {
    label: 'Viscous damping',
    symbol: 'c',
    blank: 'none',
    unit: 'viscosity',
    advanced: true,
    help: 'The force per volume that resists a unit velocity, in a time history.',
  }),
};

export const elasticSchema = parameter(
  z
    .strictObject({ law: z.literal('elastic'), ...isotropicParameters, orthotropic, micropolar })
    .superRefine(checkOrthotropy),
  {
    label: 'Elastic',
    help: "Hooke's law for an isotropic or an orthotropic material.",
    formulas: [String.raw`\sigma = \lambda\operatorname{tr}(\varepsilon)\,I + 2\mu\,\varepsilon`],
  },
);
