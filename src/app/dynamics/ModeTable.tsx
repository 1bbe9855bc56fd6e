import type { ReactNode } from 'react';
import { formatNumber } from '../../model/wording';
import { shownStep, showStep, useRuns, type Run } from '../store/runs';
import './dynamics.css';

const percent = (share: number): string => (100 * share).toFixed(1);

export function ModeTable({ run: { header } }: { run: Run }): ReactNode {
  const shown = useRuns(shownStep);
  const { modes = [] } = header;
  const axes = Object.keys(modes[0]?.effectiveMasses ?? {});
  return (
    <table className="modes numbers">
      <thead>
        <tr>
          <th>Mode</th>
          <th>{modes[0]?.factor ? 'Load factor' : 'Hz'}</th>
          {axes.map((axis) => (
            <th key={axis} title={`The effective mass along ${axis}, as a share of the whole mass`}>
              Mass {axis}, %
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {modes.map(({ frequency, factor = 0, effectiveMasses = {} }, m) => (
          <tr key={m} aria-current={shown === m + 1} onClick={() => showStep(m + 1)}>
            <th>
              <button className="quiet" aria-label={`Show mode ${m + 1}`}>
                {m + 1}
              </button>
            </th>
            <td>{formatNumber(frequency ?? factor, 5)}</td>
            {axes.map((axis) => (
              <td key={axis}>{percent(effectiveMasses[axis])}</td>
            ))}
          </tr>
        ))}
      </tbody>
      {axes.length > 0 && (
        <tfoot>
          <tr>
            <th colSpan={2}>Sum</th>
            {axes.map((axis) => (
              <td key={axis}>
                {percent(modes.reduce((sum, { effectiveMasses = {} }) => sum + effectiveMasses[axis], 0))}
              </td>
            ))}
          </tr>
        </tfoot>
      )}
    </table>
  );
}
