import { ArrowLeftRight, Blend, Scissors } from 'lucide-react';
import type { ReactNode } from 'react';
import { bendsAlongZ, spaceOf } from '../../../model/spaces';
import { unitLabel, type UnitSystem } from '../../../model/units';
import { formatNumber } from '../../../model/wording';
import { chooseTool, useGesture } from '../../editor/gesture';
import { useProbe } from '../../inspect/probe';
import { ActionButton } from '../../panels/ActionButton';
import { useModel } from '../../store/document';
import type { ResultView } from '../result-view';
import { lookFrom, STANDARD_VIEWS, useOrbit, type Extents } from './orbit';
import { isExtruded, SOLID_TOOLS, useIsSpatial, useSolidSettings, type Clip } from './settings';

const set = useSolidSettings.setState;

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly range: readonly [least: number, most: number, step: number];
  readonly reading: string;
  onChange(value: number): void;
  readonly children?: ReactNode;
}

function Slider({ label, value, range: [min, max, step], reading, onChange, children }: SliderProps): ReactNode {
  return (
    <div className="solid-slider">
      <output>{reading}</output>
      <input
        type="range"
        aria-label={label}
        {...{ value, min, max, step }}
        onChange={(event) => onChange(Number(event.target.value))}
      />
      {children}
    </div>
  );
}

interface Props {
  readonly extents: Extents;
  readonly units: UnitSystem;
  readonly revolved?: boolean;
  /** Whether it is a frame or a plate, which hides nothing inside itself. */
  readonly thin?: boolean;
  /** Whether a translucent body has a cracked zone to show. */
  readonly damaged?: boolean;
  readonly usuallyTranslucent?: boolean;
}

/** Standard views, clipping planes and translucency. */
export function SolidTools({
  extents: [min, max],
  units,
  revolved,
  thin,
  damaged,
  usuallyTranslucent = false,
}: Props): ReactNode {
  const { clips, translucent = usuallyTranslucent, leastDamage, sweep } = useSolidSettings();
  const views = Object.entries(STANDARD_VIEWS);
  const standard = useOrbit(
    ({ azimuth, elevation }) => views.find(([, [a, e]]) => a === azimuth && e === elevation)?.[0],
  );
  const setClip = (k: number, clip: Clip | undefined): void => set({ clips: clips.with(k, clip) });
  return (
    <div className="solid-tools" role="group" aria-label="View of the solid">
      <div>
        <select
          aria-label="Standard view"
          value={standard ?? ''}
          onChange={({ target }) => lookFrom(...(STANDARD_VIEWS[target.value as 'Front'] as readonly [number, number]))}
        >
          {!standard && <option value="">Turned</option>}
          {views.map(([name]) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        {!revolved &&
          !thin &&
          clips.map((clip, k) => (
            <button
              key={k}
              className="quiet"
              aria-label={`Clip across ${'xyz'[k]}`}
              title={`Clip across ${'xyz'[k]}`}
              aria-pressed={Boolean(clip)}
              onClick={() => setClip(k, clip ? undefined : { share: 0.5, flipped: false })}
            >
              <Scissors size={14} />
              {'xyz'[k]}
            </button>
          ))}
        {!thin && (
          <ActionButton
            action={{ label: 'Translucent', icon: Blend, perform: () => set({ translucent: !translucent }) }}
            pressed={translucent}
          />
        )}
      </div>
      {!revolved &&
        !thin &&
        clips.map(
          (clip, k) =>
            clip && (
              <Slider
                key={k}
                label={`Clipping plane ${'xyz'[k]}`}
                value={clip.share}
                range={[0, 1, 0.005]}
                reading={`${'xyz'[k]} ${clip.flipped ? '≥' : '≤'} ${formatNumber(min[k] + clip.share * (max[k] - min[k]))} ${unitLabel('length', units)}`}
                onChange={(share) => setClip(k, { ...clip, share })}
              >
                <ActionButton
                  action={{
                    label: `Keep the other side of ${'xyz'[k]}`,
                    icon: ArrowLeftRight,
                    perform: () => setClip(k, { ...clip, flipped: !clip.flipped }),
                  }}
                />
              </Slider>
            ),
        )}
      {revolved && (
        <Slider
          label="Angle revolved"
          value={sweep}
          range={[15, 360, 15]}
          reading={`${sweep}°`}
          onChange={(sweep) => set({ sweep })}
        />
      )}
      {translucent && damaged && (
        <Slider
          label="Least damage shown"
          value={leastDamage}
          range={[0.01, 0.99, 0.01]}
          reading={`damage ≥ ${leastDamage}`}
          onChange={(leastDamage) => set({ leastDamage })}
        />
      )}
    </div>
  );
}

/** Between an extruded solid and its drawing, or between an axisymmetric section and its body. */
export function DimensionSwitch({ view }: { view: ResultView | undefined }): ReactNode {
  const model = useModel();
  const { revolved, showsDrawing } = useSolidSettings();
  const isAssigning = useGesture(({ tool }) => SOLID_TOOLS.includes(tool.id));
  const isSpatial = useIsSpatial(model, view);
  const isFlat = view && bendsAlongZ(view.run.model);
  if (!isFlat && (view ? spaceOf(view.run.model).breadth !== 'ring' : !isExtruded(model))) return null;
  const toggle = (): void => {
    if (isFlat) {
      useProbe.setState({ isOn: false });
      return set({ showsPlan: isSpatial });
    }
    if (!view && !isAssigning) chooseTool('select');
    set(view ? { revolved: !revolved } : { showsDrawing: !showsDrawing });
  };
  return (
    <button
      className="quiet"
      aria-label="3D"
      title={
        isFlat
          ? 'Deflected, or seen from above'
          : view
            ? 'The revolved body, or its section'
            : 'The solid, or its drawing'
      }
      aria-pressed={isSpatial}
      onClick={toggle}
    >
      3D
    </button>
  );
}
