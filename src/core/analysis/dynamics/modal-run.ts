import type { Modal } from '../../../model/dynamics';
import type { Model } from '../../../model/model';
import { InputError, type Problem } from '../../../model/problem';
import { formatNumber } from '../../../model/wording';
import type { Eigenpair } from '../../linalg/eigen/jacobi';
import { dot } from '../../linalg/vector';
import { meshOf } from '../../methods/meshing';
import type { Matrices } from '../../methods/motion';
import { createSpecimen, type Specimen } from '../../methods/specimen';
import type { System } from '../../methods/system';
import type { Mode, Outcome, Step } from '../../results/history';
import type { Run } from '../run';
import { bucklingModes, vibrationModes } from './modes';
import { movingSystem, stressedSystem } from './moving-system';

export function modalRun(model: Model, { modes: count, mass, solver }: Modal): Run {
  const { system, motion } = movingSystem(model, { lumped: mass === 'lumped', damping: { mass: 0, stiffness: 0 } });
  const pairs = vibrationModes(motion, count, solver);
  const modes = pairs.map(({ value, vector }) => ({
    frequency: Math.sqrt(value) / (2 * Math.PI),
    effectiveMasses: Object.fromEntries(
      motion.shifts.map(({ axis, inertia, mass }) => [axis, dot(vector, inertia) ** 2 / mass]),
    ),
  }));
  return modeRun(system, motion, pairs, modes, count);
}

export function bucklingRun(model: Model, count: number): Run {
  const { system, stability } = stressedSystem(createSpecimen(model, meshOf(model)));
  const pairs = bucklingModes(stability, count);
  return modeRun(
    system,
    stability,
    pairs,
    pairs.map(({ value }) => ({ factor: value })),
    count,
  );
}

/** Each mode is a step, with a largest displacement of 1. */
function modeRun(
  system: System,
  matrices: Matrices,
  pairs: readonly Eigenpair[],
  modes: readonly Mode[],
  wanted: number,
): Run {
  const warnings: Problem[] = [...system.header.warnings];
  if (modes.length < wanted)
    warnings.push({
      path: ['analysis', 'modes'],
      message: `the mesh has only ${modes.length} of the ${wanted} modes.`,
    });
  function* steps(): Generator<Step, Outcome> {
    for (let step = 0; step <= modes.length; step++) {
      matrices.showMode(pairs[Math.max(0, step - 1)].vector, Math.min(step, 1));
      const { frequency, factor = 0 } = modes[step - 1] ?? {};
      const value = frequency === undefined ? `load factor ${formatNumber(factor)}` : `${formatNumber(frequency)} Hz`;
      const idle = { load: 0, displacement: 0, work: 0, dissipation: 0, time: 0, iterations: 0 };
      yield {
        ...system.readings(),
        ...idle,
        step,
        stage: Math.min(step, 1),
        factor,
        label: step ? `Mode ${step}: ${value}` : 'At rest',
      };
    }
    return { status: 'finished', iterations: 0, warnings };
  }
  return { header: { ...system.header, kind: 'modes', modes, warnings }, steps: steps(), frame: () => system.frame() };
}

/** The specimen with its nodes moved by a buckling mode. Its places stay those of the perfect body. */
export function withImperfection(specimen: Specimen, mode: number, amplitude: number): Specimen {
  const { model, mesh } = specimen;
  const { stability } = stressedSystem({
    ...specimen,
    model: { ...model, analysis: { type: 'buckling', modes: mode } },
  });
  const { vector } = bucklingModes(stability, mode)[mode - 1] ?? tooFew(mode);
  stability.showMode(vector, amplitude);
  const shifts = stability.nodalDisplacements();
  return { ...specimen, mesh: { ...mesh, coordinates: mesh.coordinates.map((x, i) => x + shifts[i]) } };
}

function tooFew(mode: number): never {
  throw new InputError(['analysis', 'imperfection', 'mode'], `the mesh has fewer than ${mode} buckling modes.`);
}
