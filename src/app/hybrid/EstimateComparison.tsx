import { max } from 'd3-array';
import { useEffect, useState, type ReactNode } from 'react';
import { formatNumber } from '../../model/wording';
import type { EstimateStudy } from '../../worker/hybrid-api';
import { frameAt, shownStep, useRuns, type Run } from '../store/runs';
import { warn } from '../store/workspace';
import { studyLane } from './studies';

/** Amorim's δD and δe: the estimate from elastic stresses against the coupled damage of the step that is shown. */
export function EstimateComparison({ run }: { run: Run }): ReactNode {
  const step = useRuns(shownStep);
  const { factor, stored } = run.steps[step];
  const [found, setFound] = useState<EstimateStudy & { factor: number }>();
  useEffect(() => {
    if (!factor) return;
    void studyLane
      .ask((worker) => worker.studyEstimate(run.model, factor))
      .then((reply) => ('value' in reply ? setFound({ ...reply.value, factor }) : warn(reply.problem)));
    return () => studyLane.cancel();
  }, [run.model, factor]);
  if (found?.factor !== factor) return null;
  const coupled = max(frameAt(run, step).fields.damage) ?? 0;
  const ratio = found.damage && coupled ? `, so δD = ${formatNumber(Math.log10(found.damage / coupled), 3)}` : '';
  return (
    <p className="help" data-testid="estimate-comparison">
      At this load, elastic stresses estimate a damage of up to {formatNumber(found.damage, 3)}, and the coupled damage
      is up to {formatNumber(coupled, 3)}
      {ratio}. The elastic energy over the coupled one is δe = {formatNumber(found.energy / stored, 3)}.
    </p>
  );
}
