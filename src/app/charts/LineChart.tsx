import { leastIndex, nice, ticks } from 'd3-array';
import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import type { Point } from '../../model/geometry';
import { formatNumber } from '../../model/wording';

export interface Series {
  readonly id: number | string;
  /** In order along the path, which may turn back. */
  readonly points: readonly Point[];
  readonly colour: string;
  readonly faint?: boolean;
}

interface Props {
  readonly series: readonly Series[];
  readonly xLabel: string;
  readonly yLabel: string;
  /** The series that can be picked from, and the index of its marked point. */
  readonly active?: { readonly series: Series; readonly marker: number };
  onPick?(index: number): void;
}

const MARGIN = { left: 56, right: 16, top: 12, bottom: 40 };
const TICKS = 5;

/** Covers zero and all the values, and ends on round numbers. */
function axis(values: number[], from: number, to: number): { marks: number[]; at(value: number): number } {
  const [least, most] = values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [0, 0]);
  const noise = 1e-6 * (most - least);
  const [low, high] = nice(least < -noise ? least : 0, most > noise ? most : least ? 0 : 1, TICKS);
  return { marks: ticks(low, high, TICKS), at: (value) => from + ((value - low) / (high - low)) * (to - from) };
}

export function LineChart({ series, xLabel, yLabel, active, onPick }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [[width, height], setSize] = useState([320, 280]);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize([contentRect.width, contentRect.height]));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);

  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const all = series.flatMap(({ points }) => points);
  const x = axis(all.map((p) => p[0]), left, right); // prettier-ignore
  const y = axis(all.map((p) => p[1]), bottom, top); // prettier-ignore
  const marked = active?.series.points[active.marker];
  const pick = (event: PointerEvent): void => {
    if (!active || event.buttons !== 1) return;
    const box = event.currentTarget.getBoundingClientRect();
    onPick?.(
      leastIndex(active.series.points, (p) =>
        Math.hypot(box.left + x.at(p[0]) - event.clientX, box.top + y.at(p[1]) - event.clientY),
      ) ?? 0,
    );
  };

  return (
    <div className="chart" ref={element}>
      <svg
        width={width}
        height={height}
        role="img"
        aria-label={`${yLabel} against ${xLabel}`}
        onPointerDown={pick}
        onPointerMove={pick}
      >
        {x.marks.map((value) => (
          <g key={value} transform={`translate(${Math.round(x.at(value)) + 0.5})`}>
            <line className={value ? 'rule' : 'rule zero'} y1={top} y2={bottom} />
            <text y={bottom + 15} textAnchor="middle">
              {all.length > 0 && formatNumber(value)}
            </text>
          </g>
        ))}
        {y.marks.map((value) => (
          <g key={value} transform={`translate(0 ${Math.round(y.at(value)) + 0.5})`}>
            <line className={value ? 'rule' : 'rule zero'} x1={left} x2={right} />
            <text x={left - 6} y={4} textAnchor="end">
              {all.length > 0 && formatNumber(value)}
            </text>
          </g>
        ))}
        <text className="title" x={(left + right) / 2} y={height - 6} textAnchor="middle">
          {xLabel}
        </text>
        <text className="title" transform={`translate(13 ${(top + bottom) / 2}) rotate(-90)`} textAnchor="middle">
          {yLabel}
        </text>
        {series.map(({ id, points, colour, faint }) => (
          <polyline
            key={id}
            className={faint ? 'curve faint' : 'curve'}
            stroke={colour}
            points={points.map((p) => `${x.at(p[0]).toFixed(1)},${y.at(p[1]).toFixed(1)}`).join(' ')}
          />
        ))}
        {marked && (
          <circle className="marker" cx={x.at(marked[0])} cy={y.at(marked[1])} r={5} fill={active.series.colour} />
        )}
      </svg>
    </div>
  );
}
