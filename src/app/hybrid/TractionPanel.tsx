import { leastIndex } from 'd3-array';
import { useEffect, useState, type ReactNode } from 'react';
import { distance } from '../../model/curve';
import type { Point } from '../../model/geometry';
import type { Model } from '../../model/model';
import { formatProblem, unexpected } from '../../model/problem';
import { unitLabel } from '../../model/units';
import { formatNumber } from '../../model/wording';
import type { Reply } from '../../worker/api';
import type { SideTractions } from '../../worker/hybrid-api';
import { SERIES_COLOURS } from '../charts/columns';
import { LineChart, type Series } from '../charts/LineChart';
import { withUnit } from '../panels/forms/labels';
import { NumberInput } from '../panels/forms/NumberInput';
import { Segmented } from '../panels/forms/Segmented';
import type { Run } from '../store/runs';
import { warn } from '../store/workspace';
import { PlanMap } from './PlanMap';
import { studyLane } from './studies';

const METHODS = { stressBased: 'Stress-based', displacementBased: 'Displacement' } as const;
const KINDS = Object.keys(METHODS) as (keyof typeof METHODS)[];
type Component = 'normal' | 'shear';

const lengthOf = ({ positions }: SideTractions): number => distance(positions[0], positions[positions.length - 1]);

function jumpOf(side: SideTractions, kind: (typeof KINDS)[number], component: Component): number {
  const [left = [], right] = side[kind]?.[component] ?? [];
  return Math.max(0, ...left.map((value, i) => Math.abs(value - right[i])));
}

function Comparison({ sides, model: { units } }: { sides: readonly SideTractions[]; model: Model }): ReactNode {
  const [picked, setPicked] = useState<number>();
  const [component, setComponent] = useState<Component>('normal');
  const inner = sides.filter(({ stressBased }) => stressBased);
  if (!inner.length) return <p className="help">One element has no neighbour to compare with. Use more.</p>;
  // At first, a long side on which displacement elements disagree.
  const index = Math.min(
    inner.length - 1,
    picked ?? leastIndex(inner, (side) => -(lengthOf(side) ** 2) * jumpOf(side, 'displacementBased', 'normal')) ?? 0,
  );
  const side = inner[index];
  let along = 0;
  const lengths = side.positions.map((position, i) => (along += i && distance(position, side.positions[i - 1])));
  const series = KINDS.flatMap((kind, k) =>
    (side[kind]?.[component] ?? []).map((values, face): Series => ({
      id: `${kind} ${face}`,
      name: face ? undefined : METHODS[kind],
      colour: SERIES_COLOURS[k],
      dashed: face > 0,
      points: values.map((value, i): Point => [lengths[i], value]),
    })),
  );
  const [own, other] = KINDS.map((kind) => formatNumber(jumpOf(side, kind, component), 2));
  return (
    <>
      <div className="plan-row">
        <PlanMap
          label="Sides of the elements"
          lines={sides.map(({ positions }) => positions)}
          marked={side.positions}
          onPick={(point) =>
            setPicked(
              leastIndex(inner, ({ positions }) => Math.min(...positions.slice(2, -2).map((p) => distance(p, point)))),
            )
          }
        />
        <div>
          <Segmented<Component>
            label="Traction"
            value={component}
            options={{ normal: 'Normal', shear: 'Shear' }}
            onChange={setComponent}
          />
          <label className="inline">
            Side
            <NumberInput
              label="Side"
              value={index + 1}
              onChange={(value) => typeof value === 'number' && setPicked(Math.max(0, Math.round(value) - 1))}
            />
          </label>
        </div>
      </div>
      <LineChart
        series={series}
        xLabel={withUnit('Along the side', 'length', units)}
        yLabel={withUnit('Traction', 'stress', units)}
        tight
      />
      <p className="help" data-testid="traction-jumps">
        Solid and dashed are the two elements that share the side. Their elastic tractions differ by up to {own}{' '}
        {unitLabel('stress', units)}, and by {other} with displacement elements on the same mesh.
      </p>
    </>
  );
}

export function TractionPanel({ run: { model } }: { run: Run }): ReactNode {
  const [answer, setAnswer] = useState<{ model: Model; reply: Reply<SideTractions[]> }>();
  useEffect(() => {
    studyLane
      .call((worker) => worker.sideTractions(model))
      .then(
        (reply) => setAnswer({ model, reply }),
        (error: unknown) => warn(unexpected(error)),
      );
    return () => studyLane.cancel();
  }, [model]);
  if (answer?.model !== model) return <p className="help">Solving with both kinds of element…</p>;
  return 'value' in answer.reply ? (
    <Comparison sides={answer.reply.value} model={model} />
  ) : (
    <p className="help">{formatProblem(answer.reply.problem)}</p>
  );
}
