import { useState, type ReactNode } from 'react';
import type { LocalisationStep, Rose } from '../../core/materials/laboratory/localisation-picture';
import type { Point } from '../../model/geometry';
import { usualMicropolar } from '../../model/laws/micropolar';
import { materialSchema } from '../../model/material';
import { formatNumber } from '../../model/wording';
import { LineChart } from '../charts/LineChart';
import { NumberInput } from '../panels/forms/NumberInput';
import { Row } from '../panels/forms/Row';
import { useModel } from '../store/document';
import { changeSpecimen, type Specimen } from './store';

const RADIUS = 84;
/** The curve of the least indicator is cut off here, since it falls without bound as a law breaks. */
const LOWEST = -2;
const CONTINUA = [
  { key: 'classical', label: 'Classical', colour: 'var(--accent)' },
  { key: 'micropolar', label: 'Micropolar', colour: 'var(--load)' },
] as const;

/** The radius grows with q, from below its least value at the centre. Inside the shaded circle a band can form. */
function Polar({ step }: { step: LocalisationStep }): ReactNode {
  const values = CONTINUA.flatMap(({ key }) => step[key]?.indicators ?? []);
  const [low, high] = [Math.min(0, ...values), Math.max(1, ...values)];
  const radiusOf = (q: number): number => RADIUS * (0.25 + (0.75 * (q - low)) / (high - low));
  const outline = ({ indicators }: Rose): string =>
    [...indicators, ...indicators]
      .map((q, i) =>
        [Math.cos, Math.sin].map((f, k) => (k ? -1 : 1) * radiusOf(q) * f((Math.PI * i) / indicators.length)),
      )
      .join(' ');
  return (
    <svg viewBox="-100 -100 200 200" role="img" aria-label="Indicator by direction">
      <circle r={radiusOf(0)} fill="var(--danger)" fillOpacity={0.14} />
      <g className="axis">
        <polyline points="-92,0 92,0" />
        <polyline points="0,-92 0,92" />
        <text x={94} y={2}>
          x
        </text>
        <text y={-94} textAnchor="middle">
          y
        </text>
        {[0, 1].map((q) => (
          <g key={q}>
            <circle r={radiusOf(q)} stroke="var(--muted)" strokeWidth={0.6} />
            <text x={0.71 * radiusOf(q) + 2} y={0.71 * radiusOf(q) + 7}>
              q = {q}
            </text>
          </g>
        ))}
      </g>
      {CONTINUA.map(
        ({ key, colour }) =>
          step[key] && <polygon key={key} points={outline(step[key])} stroke={colour} strokeWidth={1.8} />,
      )}
    </svg>
  );
}

function CosseratModulus({ specimen: { id, material } }: { specimen: Specimen }): ReactNode {
  const { units } = useModel();
  const given = 'micropolar' in material ? material.micropolar : undefined;
  const change = (Gc: unknown): boolean => {
    const { data } = materialSchema.safeParse({
      ...material,
      micropolar: { ...(given ?? usualMicropolar(units)), Gc },
    });
    if (data) changeSpecimen(id, { material: data });
    return data !== undefined;
  };
  return (
    <Row info={{ label: 'Cosserat modulus', symbol: 'Gc', unit: 'stress' }}>
      <NumberInput label="Cosserat modulus" value={given?.Gc} unit="stress" placeholder="G/4" onChange={change} />
    </Row>
  );
}

export function LocalisationPlot({
  steps,
  specimen,
}: {
  steps: readonly LocalisationStep[];
  specimen: Specimen;
}): ReactNode {
  const [chosen, setChosen] = useState(0);
  const index = Math.min(chosen, steps.length - 1);
  const step = steps[index];
  const series = CONTINUA.map(({ key, colour }, id) => ({
    id,
    colour,
    points: steps.flatMap(({ amplitude, [key]: rose }): Point[] =>
      rose && rose.least >= LOWEST ? [[1000 * amplitude, rose.least]] : [],
    ),
  }));
  return (
    <div className="lab-plots lab-yield">
      <figure>
        <figcaption>Indicator q for each normal of a band</figcaption>
        <Polar step={step} />
      </figure>
      <figure>
        <figcaption>Least indicator</figcaption>
        <LineChart series={series} xLabel="Strain along the path (‰)" yLabel="q" zooms />
      </figure>
      <div className="lab-return">
        <label>
          At a strain of {formatNumber(1000 * step.amplitude, 3)} ‰
          <input
            type="range"
            aria-label="Step of the path"
            max={steps.length - 1}
            value={index}
            onChange={({ target }) => setChosen(target.valueAsNumber)}
          />
        </label>
        <dl className="numbers">
          {CONTINUA.map(
            ({ key, label, colour }) =>
              step[key] && (
                <div key={key}>
                  <dt style={{ color: colour }}>{label}</dt>
                  <dd>
                    q = {formatNumber(step[key].least, 3)} at {step[key].degrees.toFixed(1)}°
                  </dd>
                </div>
              ),
          )}
        </dl>
        {step.micropolar && <CosseratModulus specimen={specimen} />}
        <p className="note">q is the acoustic tensor’s determinant over that of unloading. Below 0, a band can form.</p>
      </div>
    </div>
  );
}
