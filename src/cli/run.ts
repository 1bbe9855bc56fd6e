import { startRun } from '../core/analysis/run';
import type { Frame } from '../core/results/frame';
import type { Mode } from '../core/results/history';
import { formatProblem, InputError, type Problem } from '../model/problem';
import { unitLabel } from '../model/units';
import { formatNumber } from '../model/wording';
import { loadModel, systemCause } from './files';
import { loadCheckpoint, OutputFolder } from './output-folder';
import { say } from './terminal';

const STOPPED_EARLY = 3;
const PROGRESS_MILLISECONDS = 500;

interface Options {
  readonly withFields: boolean;
  /** Go on from the last step of the run that is in the folder. */
  readonly resumes: boolean;
  readonly withTables?: boolean;
}

/** Returns the exit status. */
export function run(file: string, folder: string, options: Options): number {
  try {
    return solve(file, folder, options);
  } catch (error) {
    const cause = systemCause(error);
    throw cause ? new InputError([], `The results cannot be written to ${folder}: ${cause}.`) : error;
  }
}

function describeModes(modes: readonly Mode[] | undefined): object | undefined {
  if (modes?.[0]?.factor) return { bucklingFactors: modes.map(({ factor }) => factor) };
  return (
    modes && {
      frequencies: modes.map(({ frequency }) => frequency),
      effectiveMasses: modes.map(({ effectiveMasses }) => effectiveMasses),
    }
  );
}

function solve(file: string, folder: string, { withFields, resumes, withTables }: Options): number {
  const started = performance.now();
  const model = loadModel(file);
  const from = resumes ? loadCheckpoint(folder) : undefined;
  const run = startRun(model, from);
  const { method, unknowns, axes } = run.header;
  const output = new OutputFolder(folder, run, withFields, from);
  const warn = (problem: Problem): void => say(`Warning: ${formatProblem(problem)}`);
  say(`${model.title}: ${unknowns} unknowns`);
  run.header.warnings.forEach(warn);

  let [steps, reported] = [from?.step ?? 0, started];
  let [peak, dissipation] = [from?.memory.peak ?? 0, 0];
  let lastFrame: Frame | undefined;
  let next = run.steps.next();
  for (; !next.done; next = run.steps.next()) {
    output.addStep(next.value);
    if (withTables && !next.value.skipsFrame) lastFrame = run.frame();
    ({ step: steps, dissipation } = next.value);
    peak = Math.max(peak, next.value.load);
    if (performance.now() - reported < PROGRESS_MILLISECONDS) continue;
    reported = performance.now();
    say(
      `Step ${steps}: ${axes.load.label.toLowerCase()} ${formatNumber(next.value.load)} ${unitLabel(axes.load.unit, model.units)}`,
    );
  }

  const { status, reason, iterations, warnings, accuracy } = next.value;
  const seconds = Math.round(performance.now() - started) / 1000;
  const summary = {
    status,
    reason: reason && formatProblem(reason),
    method,
    unknowns: accuracy?.unknowns ?? unknowns,
    steps,
    iterations,
    peak,
    dissipation,
    seconds,
    warnings: warnings.map(formatProblem),
    ...describeModes(run.header.modes),
    estimatedError: accuracy?.error,
    errorIsBound: accuracy && !accuracy.caveat,
    errorCaveat: accuracy?.caveat,
    criticalStep: run.header.criticalStep,
    criticalPoints: next.value.criticalPoints,
  };
  if (lastFrame) output.addTables(lastFrame, model.units);
  output.finish(model.title, summary, next.value);
  warnings.slice(run.header.warnings.length).forEach(warn);
  say(
    reason
      ? `Stopped after step ${steps}. ${formatProblem(reason)}`
      : `Finished at step ${steps}, in ${formatNumber(seconds, 2)} s.`,
  );
  return reason ? STOPPED_EARLY : 0;
}
