import { useState, type ReactNode } from 'react';
import type { Convergence } from '../../core/results/history';
import { shownStep, showStep, useActiveRun, useRuns, type Run } from '../store/runs';
import './convergence.css';
import { IterationBars } from './IterationBars';
import { ResidualPlot } from './ResidualPlot';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const describe = ({ cutBacks, negativePivots }: Convergence): string =>
  `${counted(cutBacks, 'cut-back')}, ${counted(negativePivots, 'negative pivot')}`;

function Details({ run }: { run: Run }): ReactNode {
  const shown = useRuns(shownStep);
  const { iterations, convergence } = run.steps[shown];
  const failed = shown === run.steps.length - 1 ? run.lastAttempt : undefined;
  return (
    <>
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
    </>
  );
}

/** How hard each step was, and why a run that stopped did. */
export function ConvergencePanel(): ReactNode {
  const run = useActiveRun();
  const [isOpen, setOpen] = useState(false);
  if (!run || (run.steps.length < 3 && !run.lastAttempt) || !run.steps.at(-1)?.convergence) return null;
  return (
    <details className="convergence" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Convergence</summary>
      {isOpen && <Details run={run} />}
    </details>
  );
}
