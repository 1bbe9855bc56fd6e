import { useMemo, useState, type ReactNode } from 'react';
import { sampleCurve } from '../../model/curve';
import { describeSchema, initialValue } from '../../model/fields';
import { drawingBounds, loopCurves, regionLoops } from '../../model/loops';
import type { Model } from '../../model/model';
import type { Place } from '../../model/place';
import type { UnitSystem } from '../../model/units';
import { figureOf } from '../editor/place-figure';
import { TEMPLATES } from '../editor/templates';
import type { Template } from '../editor/templates/template';
import { openModel } from '../files';
import { autosave } from '../store/autosave';
import { useModel } from '../store/document';
import { SchemaForm } from './forms/SchemaForm';
import { closeSheet, openSheet } from './Sheet';

type Sizes = Record<string, number>;

const usualSizes = ({ dimensions }: Template, units: UnitSystem): Sizes =>
  initialValue(describeSchema(dimensions), units) as Sizes;

/** A small picture of a drawing, with where it is held and loaded. */
function Outline({ model }: { model: Model }): ReactNode {
  const [min, max] = drawingBounds(model.geometry);
  const scale = Math.min(140 / (max[0] - min[0]), 80 / (max[1] - min[1]));
  const path = (points: readonly (readonly number[])[]): string =>
    `M${points.map(([x, y]) => `${75 + scale * (x - (min[0] + max[0]) / 2)} ${45 - scale * (y - (min[1] + max[1]) / 2)}`).join('L')}`;
  const loops = model.geometry.regions
    .flatMap(regionLoops)
    .map((loop) => `${path(loopCurves(loop).flatMap((curve) => sampleCurve(curve)))}Z`);
  const marks = (items: readonly { on: Place }[]): string =>
    items
      .map(({ on }) => figureOf(model, on))
      .flatMap(({ curves, points }) => [
        ...curves.map((curve) => path(sampleCurve(curve))),
        ...points.map((p) => path([p, p])),
      ])
      .join('');
  return (
    <svg className="outline" viewBox="0 0 150 90" aria-hidden>
      <path className="body" d={[...loops, ...model.geometry.cracks.map((crack) => path(crack.path))].join('')} />
      <path className="mark" stroke="var(--support)" d={marks(model.supports)} />
      <path className="mark" stroke="var(--load)" d={marks(model.loads)} />
    </svg>
  );
}

function Templates(): ReactNode {
  const { units } = useModel();
  const [{ template, sizes }, setChosen] = useState({ template: TEMPLATES[0], sizes: usualSizes(TEMPLATES[0], units) });
  const usual = useMemo(() => TEMPLATES.map((each) => each.build(usualSizes(each, units), units)), [units]);
  const model = useMemo(() => template.build(sizes, units), [template, sizes, units]);
  const create = (): void => {
    closeSheet();
    openModel(model);
    void autosave(model);
  };
  return (
    <div className="templates">
      <div className="template-cards" role="group" aria-label="Tests">
        {TEMPLATES.map((each, i) => (
          <button
            key={each.title}
            className="quiet"
            aria-pressed={each === template}
            onClick={() => setChosen({ template: each, sizes: usualSizes(each, units) })}
          >
            <Outline model={usual[i]} />
            {each.title}
          </button>
        ))}
      </div>
      <div className="template-form">
        <Outline model={model} />
        <SchemaForm
          key={template.title}
          schema={template.dimensions}
          value={sizes}
          onCommit={(typed) => setChosen({ template, sizes: typed })}
        />
        <p className="help">
          It comes with {Object.keys(model.materials)[0]}, supports, loads and a mesh, ready to solve.
        </p>
        <button className="primary" onClick={create}>
          Create
        </button>
      </div>
    </div>
  );
}

export const openTemplates = (): void => openSheet('Start from a standard test', Templates);
