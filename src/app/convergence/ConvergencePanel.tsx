import type { ReactNode } from 'react';
import type { Convergence } from '../../core/results/history';
import { counted } from '../../model/wording';
import { shownStep, showStep, useRuns, type Run } from '../store/runs';
import './convergence.css';
import { IterationBars } from './IterationBars';
import { ResidualPlot } from './ResidualPlot';

const describe = ({ cutBacks, negativePivots }: Convergence): string =>
  `${counted(cutBacks, 'cut-back')}, ${counted(negativePivots, 'negative pivot')}`;

/** How hard each step was, and why a run that stopped did. */
export function ConvergencePanel({ run }: { run: Run }): ReactNode {
  const shown = useRuns(shownStep);
  const { iterations, convergence } = run.steps[shown];
  const failed = shown === run.steps.length - 1 ? run.lastAttempt : undefined;
  return (
    <div className="convergence">
      <IterationBars steps={run.steps} shown={shown} onPick={showStep} />
      <ResidualPlot accepted={convergence?.residuals ?? []} failed={failed?.residuals ?? []} />
      <p className="help numbers">
        {convergence
          ? `Step ${shown}: ${counted(iterations, 'iteration')}, ${describe(convergence)}.`
          : 'The unloaded body.'}
        {failed && <span className="failed"> The next step failed, with {describe(failed)}.</span>}
        {(failed ?? convergence)?.negativePivots
          ? ' A negative pivot means that the body is unstable under a held load.'
          : ''}
      </p>
    </div>
  );
}

export const hasConvergence = ({ steps, lastAttempt }: Run): boolean =>
  (steps.length > 2 || lastAttempt !== undefined) && steps.at(-1)?.convergence !== undefined;
