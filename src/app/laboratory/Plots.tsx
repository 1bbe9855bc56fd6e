import { useState, type ReactNode } from 'react';
import type { Point } from '../../model/geometry';
import type { Dimension } from '../../model/units';
import type { Examination } from '../../worker/laboratory';
import { LineChart, type Series } from '../charts/LineChart';
import { Select } from '../panels/forms/Select';
import { withUnit } from '../panels/forms/labels';
import { useModel } from '../store/document';
import { colourOf } from './store';
import type { Finding } from './use-findings';

/** Strains are shown in thousandths. */
const PER_MILLE = 1000;
/** The envelope is cut off at this many times its smallest strength, so that one which is open can still be read. */
const FARTHEST = 25;

interface Quantity {
  readonly name: string;
  readonly label: string;
  readonly unit: Dimension;
}

const DISSIPATION: Quantity = { name: 'dissipation', label: 'Dissipation per volume', unit: 'stress' };

function envelopeOf({ envelope }: Examination): Point[] {
  const least = Math.min(...envelope.map((point) => Math.hypot(...point) || Infinity));
  return envelope.map((point) => (Math.hypot(...point) <= FARTHEST * least ? point : [NaN, NaN]));
}

export function Plots({ findings }: { findings: readonly Finding[] }): ReactNode {
  const { units } = useModel();
  const [wanted, setWanted] = useState('damage');
  const outputs = findings.flatMap(({ examination }) => examination?.curve.outputs ?? []);
  const quantities = [...new Map([...outputs, DISSIPATION].map((each) => [each.name, each])).values()];
  const quantity = quantities.find(({ name }) => name === wanted) ?? quantities[0];
  const series = (pointsOf: (examination: Examination) => Point[]): Series[] =>
    findings.flatMap(({ specimen, examination }) =>
      examination ? { id: specimen.id, colour: colourOf(specimen), points: pointsOf(examination) } : [],
    );
  const history = ({ curve }: Examination): Point[] => {
    const k = curve.outputs.findIndex(({ name }) => name === quantity.name);
    if (k < 0 && quantity !== DISSIPATION) return [];
    return curve.steps.map((step) => [PER_MILLE * step.amplitude, k < 0 ? step.dissipation : step.outputs[k]]);
  };
  const strain = 'Strain along the path (‰)';
  return (
    <div className="lab-plots">
      <figure>
        <figcaption>Stress</figcaption>
        <LineChart
          series={series(({ curve }) => curve.steps.map(({ amplitude, load }) => [PER_MILLE * amplitude, load]))}
          xLabel={strain}
          yLabel={withUnit('Stress along the path', 'stress', units)}
          zooms
        />
      </figure>
      <figure>
        <figcaption>
          <Select
            label="Quantity"
            value={quantity.name}
            options={quantities.map(({ name, label }) => [name, label])}
            onChange={setWanted}
          />
        </figcaption>
        <LineChart
          series={series(history)}
          xLabel={strain}
          yLabel={withUnit(quantity.label, quantity.unit, units)}
          zooms
        />
      </figure>
      <figure>
        <figcaption>Biaxial strength</figcaption>
        <LineChart
          series={series(envelopeOf)}
          xLabel={withUnit('σxx', 'stress', units)}
          yLabel={withUnit('σyy', 'stress', units)}
          zooms
        />
      </figure>
    </div>
  );
}
