import type { ReactNode } from 'react';

const [WIDTH, HEIGHT] = [300, 96];
const [LEFT, RIGHT, TOP, BOTTOM] = [40, WIDTH - 8, 6, HEIGHT - 18];
/** The powers of ten on the axis. Residuals beyond them are drawn at its ends. */
const POWERS = { '1': 0, '10⁻⁴': -4, '10⁻⁸': -8, '10⁻¹²': -12 };
const [HIGHEST, LOWEST] = [1, -12];

/** The residual by iteration, on a logarithmic axis. */
export function ResidualPlot(curves: { accepted: readonly number[]; failed: readonly number[] }): ReactNode {
  const last = Math.max(4, curves.accepted.length - 1, curves.failed.length - 1);
  const x = (i: number): number => LEFT + ((RIGHT - LEFT) * i) / last;
  const y = (power: number): number =>
    TOP + ((BOTTOM - TOP) * (HIGHEST - (power < HIGHEST ? Math.max(power, LOWEST) : HIGHEST))) / (HIGHEST - LOWEST);
  return (
    <svg className="residuals" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Residual by iteration">
      {Object.entries(POWERS).map(([label, power]) => (
        <g key={label} transform={`translate(0 ${y(power)})`}>
          <line x1={LEFT} x2={RIGHT} />
          <text x={LEFT - 6} y={4} textAnchor="end">
            {label}
          </text>
        </g>
      ))}
      <text x={LEFT} y={HEIGHT - 3}>
        0
      </text>
      <text x={(LEFT + RIGHT) / 2} y={HEIGHT - 3} textAnchor="middle">
        Residual by iteration
      </text>
      <text x={RIGHT} y={HEIGHT - 3} textAnchor="end">
        {last}
      </text>
      {Object.entries(curves).map(([name, residuals]) => (
        <g key={name} className={name}>
          <polyline points={residuals.map((residual, i) => `${x(i)},${y(Math.log10(residual))}`).join(' ')} />
          {last < 40 &&
            residuals.map((residual, i) => <circle key={i} cx={x(i)} cy={y(Math.log10(residual))} r={2.5} />)}
        </g>
      ))}
    </svg>
  );
}
