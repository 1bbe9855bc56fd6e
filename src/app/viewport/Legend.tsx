import type { ReactNode } from 'react';
import { formatNumber } from '../../model/wording';
import { withUnit } from '../panels/forms/labels';
import type { ResultView } from './result-view';

const MARKS = [0, 0.25, 0.5, 0.75, 1];

export function Legend({ view: { run, quantity, range, colours } }: { view: ResultView }): ReactNode {
  const [low, high] = range;
  const stops = Array.from({ length: 33 }, (_, i) => colours(i / 32));
  const noise = 1e-6 * Math.max(-low, high);
  return (
    <figure className="legend" aria-label="Legend">
      <figcaption>{withUnit(quantity.label, quantity.field.unit, run.model.units)}</figcaption>
      <div className="ramp" style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
      <div className="marks numbers">
        {MARKS.map((t) => low + t * (high - low)).map((value, i) => (
          <span key={i}>{formatNumber(Math.abs(value) < noise ? 0 : value, 3)}</span>
        ))}
      </div>
    </figure>
  );
}
