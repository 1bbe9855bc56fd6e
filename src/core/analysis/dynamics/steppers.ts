import { iterationSchema } from '../../../model/controls';
import { dampingMultiples, type Integrator, type Transient } from '../../../model/dynamics';
import { InputError, type Problem } from '../../../model/problem';
import { formatNumber } from '../../../model/wording';
import type { Motion } from '../../methods/motion';
import { highestFrequency, masslessUnknowns, type Drives, type Stepper } from './inertia';
import { Newmark, type Coefficients } from './newmark';
import { Superposition } from './superposition';
import { Wilson } from './wilson';

const PATH = ['analysis', 'integrator'];

/** The chosen integrator, with what the user should know of it. It refuses what it cannot integrate. */
export function createStepper(
  motion: Motion,
  drives: Drives,
  analysis: Transient,
): { stepper: Stepper; warnings: Problem[]; criticalStep?: number } {
  const { dt, damping } = analysis;
  const integrator: Integrator =
    analysis.integrator ??
    (motion.isLinear ? { type: 'newmark', beta: 1 / 4, gamma: 1 / 2 } : { type: 'hht', alpha: -0.1 });
  const warnings: Problem[] = [];
  const warn = (message: string, path = PATH): void => void warnings.push({ path, message });
  if (!motion.isLinear && dampingMultiples(analysis).stiffness > 0)
    warn(
      'the damping is proportional to the initial stiffness, so it resists large rotations and carries force across open cracks.',
      ['analysis', 'damping'],
    );
  if (motion.isLinear && analysis.iteration)
    warn('is not used, since a linear model needs no iterations.', ['analysis', 'iteration']);
  const newmark = (coefficients: Coefficients): Stepper =>
    new Newmark(motion, drives, coefficients, analysis.iteration ?? iterationSchema.parse({}));
  /** The step beyond which a scheme that is stable up to ω Δt = `limit` is not, with a warning if it is passed. */
  const criticalAt = (limit: number): number => {
    const step = limit / highestFrequency(motion);
    if (dt > step)
      warn(
        `it is unstable on this mesh for steps above ${formatNumber(step, 3)} s, and its result will grow without bound.`,
      );
    return step;
  };

  switch (integrator.type) {
    case 'newmark': {
      const { beta, gamma } = integrator;
      const criticalStep = 2 * beta < gamma ? criticalAt(1 / Math.sqrt(gamma / 2 - beta)) : undefined;
      return { stepper: newmark({ alpha: 0, beta, gamma }), warnings, criticalStep };
    }
    case 'hht': {
      const { alpha } = integrator;
      return { stepper: newmark({ alpha, beta: (1 - alpha) ** 2 / 4, gamma: 1 / 2 - alpha }), warnings };
    }
    case 'central-difference': {
      if (!motion.isLinear && masslessUnknowns(motion).length)
        throw new InputError(PATH, 'in a nonlinear model, central differences need mass on every unknown. Use "hht".');
      const criticalStep = criticalAt(2);
      if (dt > criticalStep)
        throw new InputError(
          ['analysis', 'dt'],
          `central differences are unstable on this mesh for steps above ${formatNumber(criticalStep, 3)} s. Use ${formatNumber(0.9 * criticalStep, 2)} or less, or the integrator "newmark".`,
        );
      return { stepper: newmark({ alpha: 0, beta: 0, gamma: 1 / 2 }), warnings, criticalStep };
    }
    case 'wilson': {
      const { theta } = integrator;
      const criticalStep =
        theta < 1.37 ? criticalAt(Math.sqrt(12 / Math.max(1e-6, 1 + 2 * theta - 2 * theta * theta))) : undefined;
      return { stepper: new Wilson(motion, drives, integrator), warnings, criticalStep };
    }
    default: {
      if (!motion.isDampingClassical)
        warn(
          'the damping of the materials is not in proportion to their mass, and a sum of modes leaves out how it couples them.',
        );
      const ratios = damping?.type === 'modal' ? damping.ratios : [];
      const options = { modes: integrator.modes, dt, corrects: integrator.type === 'mode-acceleration', ratios };
      return { stepper: new Superposition(motion, drives, options), warnings };
    }
  }
}
