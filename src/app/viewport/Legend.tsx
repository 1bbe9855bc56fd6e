import type { ReactNode } from 'react';
import type { View } from '../../model/view';
import { formatNumber } from '../../model/wording';
import { withUnit } from '../panels/forms/labels';
import { useView } from '../store/view';
import { barColours, largestBarStress } from './bars';
import { ageColours, type ColourMap } from './colours';
import type { ResultView } from './result-view';

const MARKS = [0, 0.25, 0.5, 0.75, 1];

interface Scale {
  readonly title: string;
  /** Stripes of equal width. */
  readonly stripes: readonly string[];
  readonly marks: readonly string[];
}

const stripesOf = (colours: ColourMap, count = 64): string[] =>
  Array.from({ length: count }, (_, i) => colours((i + 0.5) / count));

/** The colour scales that a picture needs. */
function scalesOf({ run, frame, quantity, range: [low, high], colours }: ResultView, settings: View): Scale[] {
  const noise = 1e-6 * Math.max(-low, high);
  const field = {
    title: withUnit(quantity.label, quantity.field.unit, run.model.units),
    stripes: stripesOf(colours, settings.bands),
    marks: MARKS.map((t) => low + t * (high - low)).map((value) =>
      formatNumber(Math.abs(value) < noise ? 0 : value, 3),
    ),
  };
  const marks = MARKS.map((t) => String(Math.round(t * (run.steps.length - 1))));
  const age = { title: 'Crack formed at step', stripes: stripesOf(ageColours), marks };
  return settings.cracks === 'age' && frame.cracks ? [age, field] : [field];
}

function barScale(view: ResultView): Scale[] {
  if (!view.frame.bars) return [];
  const largest = largestBarStress(view);
  const marks = MARKS.map((t) => formatNumber((2 * t - 1) * largest + 0, 3));
  return [{ title: withUnit('Bar stress', 'stress', view.run.model.units), stripes: stripesOf(barColours), marks }];
}

export function Legend({ view }: { view: ResultView }): ReactNode {
  return (
    <figure className="legend" aria-label="Legend">
      {[...barScale(view), ...scalesOf(view, useView())].map(({ title, stripes, marks }) => (
        <div key={title}>
          <strong>{title}</strong>
          <div
            className="ramp"
            data-stripes={stripes.join(';')}
            style={{
              background: `linear-gradient(to right, ${stripes.map((colour, i) => `${colour} 0 ${(100 * (i + 1)) / stripes.length}%`).join()})`,
            }}
          />
          <div className="marks numbers">
            {marks.map((text, i) => (
              // Long numbers have room only at the ends and in the middle.
              <span key={i}>{(i % 2 === 0 || marks.join('').length <= 26) && text}</span>
            ))}
          </div>
        </div>
      ))}
    </figure>
  );
}
