import { Crosshair, Grid3x3, SlidersHorizontal, Split } from 'lucide-react';
import type { ReactNode } from 'react';
import type { View } from '../../model/view';
import { formatNumber } from '../../model/wording';
import { useSwing } from '../dynamics/swing';
import { toggleProbe, useProbe } from '../inspect/probe';
import { ActionButton } from '../panels/ActionButton';
import { NumberInput } from '../panels/forms/NumberInput';
import { Row } from '../panels/forms/Row';
import { Segmented } from '../panels/forms/Segmented';
import { Select } from '../panels/forms/Select';
import { Popover } from '../panels/Popover';
import { useExperiment } from '../experiment/store';
import { setView, useView } from '../store/view';
import { COLOURS } from './colours';
import { shownOverlays } from './overlays';
import { quantitiesIn, type Quantity } from './quantities';
import type { ResultView } from './result-view';
import { useIsSpatial } from './solid/settings';

const BANDS = [4, 6, 8, 10, 12, 16, 20];

function Check({ label, isOn, onChange }: { label: string; isOn: boolean; onChange(isOn: boolean): void }): ReactNode {
  return (
    <label className="inline">
      <input type="checkbox" checked={isOn} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

function RangeRows({ view }: { view: ResultView }): ReactNode {
  const { range } = useView();
  const rounded = view.range.map((end) => Number(end.toPrecision(3))) as [number, number];
  return (
    <>
      <Row info={{ label: 'Range' }}>
        <Select
          label="Range"
          value={Array.isArray(range) ? 'fixed' : (range ?? '')}
          options={Object.entries({ '': 'Automatic', step: 'Of this step', run: 'Of the whole run', fixed: 'Fixed' })}
          onChange={(kind) => setView({ range: kind === 'fixed' ? rounded : (kind as 'step' | 'run') || undefined })}
        />
      </Row>
      {Array.isArray(range) && (
        <Row info={{ label: 'From, to', unit: view.quantity.field.unit }}>
          {['Range from', 'Range to'].map((label, k) => (
            <NumberInput
              key={label}
              label={label}
              value={range[k]}
              onChange={(end) => {
                if (typeof end === 'number')
                  setView({ range: range.with(k, end).sort((a, b) => a - b) as typeof range });
              }}
            />
          ))}
        </Row>
      )}
    </>
  );
}

function DisplayOptions({ view, isPlane }: { view: ResultView; isPlane: boolean }): ReactNode {
  const settings = useView();
  const { colours, bands, cracks = 'opening' } = settings;
  const overlays = shownOverlays(settings, view.frame);
  const { field } = view.quantity;
  const hasPhoto = useExperiment(view.run)?.photo !== undefined;
  const flag = (key: keyof View, label: string, usually = false): ReactNode => (
    <Check label={label} isOn={Boolean(settings[key] ?? usually)} onChange={(isOn) => setView({ [key]: isOn })} />
  );
  return (
    <div className="form">
      <Segmented
        label="Contours"
        value={view.on}
        options={{ nodes: 'Smoothed', cells: 'As computed' }}
        disabled={field.on === 'nodes' && !field.unsmoothed ? ['cells'] : []}
        onChange={(on) => setView({ smoothed: on === field.on ? undefined : on === 'nodes' })}
      />
      <Row info={{ label: 'Colours' }}>
        <Select
          label="Colours"
          value={colours ?? ''}
          options={[['', 'Automatic'], ...Object.entries(COLOURS).map(([id, { label }]) => [id, label] as const)]}
          onChange={(id) => setView({ colours: (id as View['colours']) || undefined })}
        />
      </Row>
      <Row info={{ label: 'Bands' }}>
        <Select
          label="Bands"
          value={String(bands ?? '')}
          options={[['', 'Continuous'], ...BANDS.map((count) => [`${count}`, `${count}`] as const)]}
          onChange={(count) => setView({ bands: Number(count) || undefined })}
        />
      </Row>
      <RangeRows view={view} />
      <Segmented
        label="Cracks"
        value={cracks}
        options={{ none: 'No cracks', opening: 'Opening', age: 'By age' }}
        onChange={(value) => setView({ cracks: value })}
      />
      {isPlane && flag('otherCracks', 'Cracks of other runs')}
      {isPlane && flag('directions', 'Principal directions')}
      {view.frame.reactions && flag('reactions', 'Reactions')}
      {flag('extremes', 'Minimum and maximum')}
      {flag('undeformed', 'Undeformed outline', isPlane)}
      {isPlane && hasPhoto && flag('photo', 'Photograph', true)}
      {view.frame.overlays?.map(({ name, label }) => (
        <Check
          key={name}
          label={label}
          isOn={overlays.includes(name)}
          onChange={(isOn) => setView({ overlays: isOn ? [...overlays, name] : overlays.filter((n) => n !== name) })}
        />
      ))}
    </div>
  );
}

/** The fields of a plate's layers are listed for one layer, which is chosen beside them. */
function FieldSelect({ view: { run, quantity } }: { view: ResultView }): ReactNode {
  const { range } = useView();
  const all = quantitiesIn(run.header.fields);
  const layers = [...new Set(all.flatMap(({ field }) => field.layer ?? []))];
  const inLayer = (layer: string): Quantity[] => all.filter(({ field }) => field.layer === layer);
  const { layer } = quantity.field;
  return (
    <>
      <select
        aria-label="Field"
        value={quantity.id}
        // A fixed range is in the units of the field that it was set for.
        onChange={(event) => setView({ field: event.target.value, range: Array.isArray(range) ? undefined : range })}
      >
        {all
          .filter(({ field }) => !field.layer || field.layer === (layer ?? layers[0]))
          .map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
      </select>
      {layer && (
        <Select
          label="Layer"
          value={layer}
          options={layers.map((each) => [each, each])}
          onChange={(next) =>
            setView({ field: inLayer(next)[inLayer(layer).findIndex(({ id }) => id === quantity.id)].id })
          }
        />
      )}
    </>
  );
}

export function ResultTools({ view }: { view: ResultView }): ReactNode {
  const swing = useSwing((state) => state.swing);
  const { magnification, mesh = true, parted = false } = useView();
  const isProbing = useProbe((probe) => probe.isOn);
  const isPlane = !useIsSpatial(view.run.model, view);
  return (
    <>
      <FieldSelect view={view} />
      <label className="inline" title="Deformation scale">
        ×
        <NumberInput
          label="Deformation scale"
          value={magnification}
          placeholder={formatNumber(view.magnification / swing)}
          onChange={(value) => setView({ magnification: typeof value === 'number' ? value : undefined })}
        />
      </label>
      <ActionButton
        action={{ label: 'Show the mesh', icon: Grid3x3, perform: () => setView({ mesh: !mesh }) }}
        pressed={mesh}
      />
      <ActionButton
        action={{ label: 'Part the pieces', icon: Split, perform: () => setView({ parted: !parted }) }}
        pressed={parted}
        disabled={!view.frame.cracks || !isPlane}
      />
      {isPlane && (
        <ActionButton
          action={{ label: 'Probe a point or a line', icon: Crosshair, perform: toggleProbe }}
          pressed={isProbing}
        />
      )}
      <Popover label="Display" icon={SlidersHorizontal}>
        <DisplayOptions view={view} isPlane={isPlane} />
      </Popover>
    </>
  );
}
