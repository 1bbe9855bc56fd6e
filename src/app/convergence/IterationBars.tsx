import type { PointerEvent, ReactNode } from 'react';
import type { Step } from '../../core/results/history';

interface Props {
  readonly steps: readonly Step[];
  readonly shown: number;
  onPick(step: number): void;
}

/** A bar a step, as high as the root of its iterations, marked where it was cut back, on a band where the tangent has negative pivots. */
export function IterationBars({ steps, shown, onPick }: Props): ReactNode {
  const most = steps.reduce((largest, { iterations }) => Math.max(largest, iterations), 1);
  const bars = (heightOf: (step: Step) => number): string =>
    steps.map((step, i) => (heightOf(step) ? `M${i} 1h1v${-heightOf(step)}h-1z` : '')).join('');
  const pick = ({ buttons, clientX, currentTarget }: PointerEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    if (buttons === 1)
      onPick(Math.min(steps.length - 1, Math.max(0, Math.floor((steps.length * (clientX - left)) / width))));
  };
  return (
    <figure>
      <svg
        className="bars"
        viewBox={`0 0 ${steps.length} 1`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Iterations by step, ${most} at most`}
        onPointerDown={pick}
        onPointerMove={pick}
      >
        <path className="unstable" d={bars(({ convergence }) => (convergence?.negativePivots ? 1 : 0))} />
        <path
          className="plain"
          d={bars(({ iterations, convergence }) => (convergence?.cutBacks ? 0 : Math.sqrt(iterations / most)))}
        />
        <path
          className="cut"
          d={bars(({ iterations, convergence }) => (convergence?.cutBacks ? Math.sqrt(iterations / most) : 0))}
        />
        <path className="cursor" d={`M${shown + 0.5} 0v1`} />
      </svg>
      <figcaption>
        <span className="plain">Iterations, up to {most}</span>
        <span className="cut">Cut back</span>
        <span className="unstable">Negative pivots</span>
      </figcaption>
    </figure>
  );
}
