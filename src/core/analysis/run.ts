import { checkModel } from '../../model/check';
import { DISPLACEMENTS } from '../../model/conditions';
import { analysisOf, stagesOf } from '../../model/defaults';
import type { Model } from '../../model/model';
import { InputError, type Path, type Problem } from '../../model/problem';
import { METHODS } from '../methods';
import { meshOf } from '../methods/meshing';
import { createSpecimen } from '../methods/specimen';
import type { Loading, System } from '../methods/system';
import type { Frame } from '../results/frame';
import type { Outcome, RunHeader, Step } from '../results/history';
import { autoControl } from './controls/auto-control';
import { loadControl } from './controls/load-control';
import { StagePath, Stopped } from './stage-path';

export interface Run {
  readonly header: RunHeader;
  /** Solves as it is iterated, from the unloaded step 0 on. */
  readonly steps: Generator<Step, Outcome>;
  /** Of the step just given. */
  frame(): Frame;
}

interface Stage extends Loading {
  readonly number: number;
  readonly path: Path;
  control(path: StagePath): Generator<void>;
}

/** Meshes and checks a model. It throws an InputError if the model is refused; after that, a run can only stop early. */
export function startRun(model: Model): Run {
  const [problem] = checkModel(model);
  if (problem) throw new InputError(problem.path, problem.message, problem.at);
  const stages = planOf(model);
  const system = METHODS[model.method.type](createSpecimen(model, meshOf(model)), stages);
  return { header: system.header, steps: follow(system, stages), frame: () => system.frame() };
}

function planOf(model: Model): Stage[] {
  const inOneStep = (path: StagePath): Generator<void> => loadControl(path, { to: 1, steps: 1 });
  if (analysisOf(model).type === 'linear') {
    return [{ number: 1, path: ['analysis'], loads: [...model.loads.keys()], settles: true, control: inOneStep }];
  }
  const stages = stagesOf(model).map(({ loads, control, path: modelPath }, s): Stage => ({
    number: s + 1,
    path: modelPath,
    loads,
    // With no loads, the supports' own values are what grows.
    settles: !model.loads.length,
    control: (path) => (control.type === 'auto' ? autoControl(path, control) : loadControl(path, control)),
  }));
  const settles =
    model.loads.length > 0 && model.supports.some((support) => DISPLACEMENTS.some((field) => support[field]));
  return settles ? [{ number: 0, path: ['supports'], loads: [], settles, control: inOneStep }, ...stages] : stages;
}

function* follow(system: System, stages: readonly Stage[]): Generator<Step, Outcome> {
  const paths: StagePath[] = [];
  const iterations = (): number => paths.reduce((sum, path) => sum + path.corrector.iterations, 0);
  let [step, counted] = [0, 0];
  let reason: Problem | undefined;
  try {
    for (const stage of stages) {
      const path = new StagePath(system, stage.path, paths.at(-1));
      paths.push(path);
      if (!step) yield { ...path.readings, step: step++, stage: 0, factor: 0, time: 0, iterations: 0 };
      for (const steps = stage.control(path); !steps.next().done; counted = iterations()) {
        const beforeLoads = stage.number === 0 && { factor: 0, load: 0, displacement: 0 };
        yield {
          ...path.readings,
          step: step++,
          stage: stage.number,
          factor: path.point.factor,
          time: 0,
          iterations: iterations() - counted,
          ...beforeLoads,
        };
      }
    }
  } catch (error) {
    if (!(error instanceof Stopped || error instanceof InputError)) throw error;
    reason = error.problem;
  }
  const warnings = [...system.header.warnings, ...paths.flatMap((path) => path.warnings)];
  return { status: reason ? 'stopped' : 'finished', reason, iterations: iterations(), warnings };
}
