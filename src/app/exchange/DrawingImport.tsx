import { useEffect, useState, type ReactNode } from 'react';
import { boundsOf, curveBounds, distance, sampleCurve, type Curve } from '../../model/curve';
import { drawingArea, loopCurves, regionLoops } from '../../model/loops';
import type { Model } from '../../model/model';
import { unitLabel } from '../../model/units';
import { counted, formatNumber } from '../../model/wording';
import type { DxfDrawing, Opened } from '../../worker/open-files';
import type { Reply } from '../../worker/reply';
import { NumberInput } from '../panels/forms/NumberInput';
import { closeSheet, openSheet } from '../panels/Sheet';
import { currentModel } from '../store/document';
import { lanes } from '../workers';
import { Notes } from './notes';

/** The picture is this many units across, wherever the drawing lies and however large it is. */
const SIZE = 100;

function Preview({ drawing, without }: { drawing: DxfDrawing; without: readonly string[] }): ReactNode {
  const { layers, regions, gaps, problem } = drawing;
  const curves = layers.flatMap((layer) => (without.includes(layer.name) ? [] : layer.curves));
  const [min, max] = boundsOf(curves.flatMap(curveBounds));
  const scale = SIZE / Math.max(max[0] - min[0], max[1] - min[1]);
  if (!(scale > 0 && scale < Infinity)) return <svg className="drawing-preview" />;
  const place = ([x, y]: readonly number[]): number[] => [(x - min[0]) * scale, (max[1] - y) * scale];
  const pathOf = (chain: readonly Curve[]): string => `M${chain.flatMap((curve) => sampleCurve(curve)).map(place).join('L')}`; // prettier-ignore
  const marked = gaps.length ? gaps.flat() : problem?.at ? [problem.at] : [];
  return (
    <svg
      className="drawing-preview"
      role="img"
      aria-label="Drawing"
      viewBox={`-6 -6 ${place([max[0], min[1]])
        .map((side) => side + 12)
        .join(' ')}`}
    >
      <path
        className="filled"
        d={regions
          .flatMap(regionLoops)
          .map((loop) => `${pathOf(loopCurves(loop))}Z`)
          .join('')}
      />
      <path d={curves.map((curve) => pathOf([curve])).join('')} />
      {marked.map(place).map(([x, y], i) => (
        <circle key={i} className="gap" cx={x} cy={y} r={2.5} />
      ))}
    </svg>
  );
}

function DrawingImport({ file, onImport }: { file: File; onImport(model: Model): void }): ReactNode {
  const [options, setOptions] = useState<{ without: string[]; join?: number }>({ without: [] });
  const [read, setRead] = useState<{ options: object; reply: Reply<{ drawing: DxfDrawing; opened?: Opened }> }>();
  useEffect(() => {
    const { units, materials } = currentModel();
    void lanes.files
      .ask((worker) => worker.previewDrawing(file, options, { units, materials }))
      .then((reply) => setRead({ options, reply }));
  }, [file, options]);
  if (!read) return <p className="help">Reading…</p>;
  if ('problem' in read.reply)
    return (
      <p className="note error" role="alert">
        {read.reply.problem.message}
      </p>
    );

  const { drawing, opened } = read.reply.value;
  const { without, join } = options;
  const toggle = (layer: string): void =>
    setOptions({
      join,
      without: without.includes(layer) ? without.filter((name) => name !== layer) : [...without, layer],
    });
  const holes = drawing.regions.flatMap((region) => region.holes).length;
  return (
    <>
      <div className="drawing-import">
        <Preview drawing={drawing} without={without} />
        <div>
          <fieldset>
            <legend>Layers</legend>
            {drawing.layers.map(({ name }) => (
              <label key={name}>
                <input type="checkbox" checked={!without.includes(name)} onChange={() => toggle(name)} />
                {name}
              </label>
            ))}
          </fieldset>
          <label>
            Close gaps up to{drawing.unit && ` (${drawing.unit.name})`}
            <NumberInput
              label="Close gaps up to"
              value={join}
              placeholder={
                drawing.gaps.length ? `the least is ${formatNumber(distance(...drawing.gaps[0]), 2)}` : 'automatic'
              }
              onChange={(value) => setOptions({ without, join: typeof value === 'number' ? value : undefined })}
            />
          </label>
        </div>
      </div>
      {opened ? (
        <p>
          {counted(drawing.regions.length, 'region')} and {counted(holes, 'hole')}, with an area of{' '}
          {formatNumber(drawingArea(opened.model.geometry))} {unitLabel('length', opened.model.units)}².
        </p>
      ) : (
        <p className="note error" role="alert">
          {drawing.problem?.message}
        </p>
      )}
      <Notes notes={opened?.notes ?? drawing.notes} />
      <div className="exchange-buttons">
        <button className="plain" onClick={closeSheet}>
          Cancel
        </button>
        <button
          className="primary"
          disabled={!opened || read.options !== options}
          onClick={() => {
            closeSheet();
            if (opened) onImport(opened.model);
          }}
        >
          Import
        </button>
      </div>
    </>
  );
}

/** Shows a DXF file with its layers and its gaps, before it replaces the model. */
export const importDrawing = (file: File, onImport: (model: Model) => void): void =>
  openSheet(`Import ${file.name}`, () => <DrawingImport file={file} onImport={onImport} />);
