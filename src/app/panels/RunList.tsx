import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatProblem } from '../../model/problem';
import { unitLabel } from '../../model/units';
import { formatNumber } from '../../model/wording';
import { peakLoad, runColour } from '../charts/columns';
import { saveHistory } from '../files';
import { removeRun, showRun, useRuns, type Run } from '../store/runs';
import { fitModel } from '../viewport/camera';
import { ActionButton } from './ActionButton';

const STATUS_NOTES = { running: ' · running', finished: '', stopped: ' · ended early', interrupted: ' · interrupted' };

function RunRow({ run, active }: { run: Run; active: Run | undefined }): ReactNode {
  const { id, model, header, status, warnings } = run;
  const show = (): void => {
    if (model.geometry !== active?.model.geometry) fitModel(model);
    showRun(id);
  };
  return (
    <li className={run === active ? 'item open' : 'item'}>
      <div className="item-head">
        <button className="quiet" aria-current={run === active} onClick={show}>
          <span className="swatch" style={{ background: runColour(run) }} />
          <span className="text">
            Run {id} · {model.title}
            <small className="numbers">
              Peak {formatNumber(peakLoad(run))} {unitLabel(header.axes.load.unit, model.units)} ·{' '}
              {header.unknowns.toLocaleString('en')} unknowns
              {STATUS_NOTES[status]}
            </small>
          </span>
        </button>
        <ActionButton
          action={{ label: `Export run ${id} as CSV`, icon: Download, perform: () => void saveHistory(run) }}
        />
        <ActionButton action={{ label: `Remove run ${id}`, icon: X, perform: () => removeRun(id) }} />
      </div>
      {run === active &&
        warnings.map((warning, i) => (
          <p key={i} className="note warning">
            {formatProblem(warning)}
          </p>
        ))}
    </li>
  );
}

export function RunList(): ReactNode {
  const { runs, activeId } = useRuns();
  const active = runs.find(({ id }) => id === activeId);
  return (
    <section className="runs">
      <h2>Runs</h2>
      {!runs.length && <p className="help">Each run is kept here, so that you can compare its curve with the next.</p>}
      <ul>
        {runs.toReversed().map((run) => (
          <RunRow key={run.id} run={run} active={active} />
        ))}
      </ul>
    </section>
  );
}
