import type { ReactNode } from 'react';
import { unitOfReading } from '../../model/columns';
import { readingOrNaN } from '../../model/lesson/readings';
import type { Model } from '../../model/model';
import { unitLabel } from '../../model/units';
import { formatNumber } from '../../model/wording';
import { columnsOf, findColumn } from '../charts/columns';
import type { Run } from '../store/runs';

/** A lesson's reference values beside what some runs, solved together, have given. */
export function References({ model, runs }: { model: Model; runs: readonly Run[] }): ReactNode {
  return model.lesson?.references.map((reference, i) => {
    const { label, of, value, variant, source } = reference;
    const run = runs.find((candidate) => candidate.variant === variant);
    const dimension = run ? findColumn(columnsOf(run), of)?.unit : undefined;
    const unit = unitLabel(dimension ?? unitOfReading(model, of), model.units);
    const computed = run && run.status !== 'running' ? readingOrNaN(run, reference) : NaN;
    const miss = 100 * (computed / value - 1);
    return (
      <p key={i} className="reference">
        <strong className="numbers">
          {label}: {formatNumber(value)} {unit}
        </strong>
        <small>Source: {source}</small>
        {Number.isFinite(computed) && (
          <span className="numbers">
            Computed: {formatNumber(computed)} {unit}
            {Number.isFinite(miss) && ` (${miss < 0 ? '−' : '+'}${Math.abs(miss).toFixed(1)}%)`}
            {run?.batch.isTrial && ', with the sliders as they are now'}
          </span>
        )}
      </p>
    );
  });
}
