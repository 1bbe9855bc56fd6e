import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { spaceOf } from '../../../model/spaces';
import { unitLabel } from '../../../model/units';
import { formatNumber, formatPoint } from '../../../model/wording';
import { usePalette } from '../../store/theme';
import { useView } from '../../store/view';
import { shading, useColourTexture } from '../contour';
import type { ResultView } from '../result-view';
import { BarRods } from './BarRods';
import { clippedBody, clippedCells, heightsOf } from './clipping';
import { CrackFaces, OpeningScale } from './CrackFaces';
import { hitAt } from './hit';
import { middleOf, type Extents } from './orbit';
import { OverlayLines } from './OverlayLines';
import { revolvedBody } from './revolve';
import { useSolidSettings } from './settings';
import { Faces, Lines, MeshEdges } from './shapes';
import { extentsOf, SolidCanvas, useProjection } from './SolidCanvas';
import { SolidTools } from './SolidTools';
import type { Figure } from './surface';

/** A figure at the step on show, deformed and with the values of the field. */
function useDrawn(
  figure: Figure | undefined,
  view: ResultView,
  origin: readonly number[],
): Record<keyof Figure | 'values' | 'shades', Float32Array> | undefined {
  const { display, frame, magnification, on, values: field, range } = view;
  return useMemo(() => {
    if (!figure) return undefined;
    const [triangles, edges, outline] = [figure.triangles, figure.edges, figure.outline].map((part) =>
      part.positions(display, origin, frame.fields.displacement, magnification),
    );
    const values = figure.triangles.values(field, on);
    return { triangles, edges, outline, values, shades: values.map(shading(range)) };
  }, [figure, display, origin, frame, magnification, field, on, range]);
}

/** Any display mesh in three dimensions. That of an axisymmetric body is revolved. `children` lie over the picture. */
export function SolidResult({ view, children }: { view: ResultView; children?: ReactNode }): ReactNode {
  const { run, display, frame, quantity } = view;
  const thin = spaceOf(run.model).kind === 'plate';
  const solid = useSolidSettings();
  const hasDamage = run.header.fields.some(({ name, on }) => name === 'damage' && on === 'cells');
  const hasSharpCracks = display.dimension === 3 && frame.cracks !== undefined && !hasDamage;
  const {
    translucent = hasSharpCracks,
    leastDamage,
    sweep,
    clips: chosenClips,
  } = thin ? useSolidSettings.getInitialState() : solid;
  const clips = useDeferredValue(chosenClips);
  const settings = useView();
  const palette = usePalette();
  const texture = useColourTexture(view.colours);
  const revolved = display.dimension === 2;
  const extents = useMemo((): Extents => {
    const [min, max] = extentsOf(display);
    return revolved ? [[-max[0], min[1], -max[0]], [max[0], max[1], max[0]]] : [min, max]; // prettier-ignore
  }, [display, revolved]);
  const origin = useMemo(() => middleOf(extents), [extents]);
  const [projection, element] = useProjection(extents);

  const planes = useMemo(() => heightsOf(display, extents, clips), [display, extents, clips]);
  const figure = useMemo(
    () => (revolved ? revolvedBody(display, sweep) : clippedBody(display, planes)),
    [revolved, display, sweep, planes],
  );
  // A crack's surface would be hidden inside the cracked cells.
  const showsCracks = translucent && !revolved && settings.cracks !== 'none' && Boolean(frame.cracks?.length);
  const zone = useMemo(() => {
    if (!translucent || !hasDamage) return undefined;
    const { damage } = frame.fields;
    const isCracked = (cell: number): boolean => damage[cell] >= leastDamage;
    return revolved
      ? revolvedBody(display, sweep, isCracked)
      : clippedCells(display, [...damage.keys()].filter(isCracked), planes);
  }, [translucent, hasDamage, frame, leastDamage, revolved, display, sweep, planes]);
  const [body, cracked] = [useDrawn(figure, view, origin), useDrawn(zone, view, origin)];
  const undeformed = useMemo(() => figure.outline.positions(display, origin), [figure, display, origin]);

  const [pixel, setPixel] = useState<readonly number[]>();
  const atRest = useMemo(() => (zone ?? figure).triangles.positions(display, origin), [zone, figure, display, origin]);
  const probed = cracked ?? body;
  const hit = pixel && probed && hitAt(probed.triangles, projection, pixel);
  const blend = (of: (vertex: number) => number): number =>
    hit?.shares.reduce((sum, share, k) => sum + share * of(hit.vertex + k), 0) ?? 0;
  const position = origin.map((x, k) => Number((x + blend((vertex) => atRest[3 * vertex + k])).toPrecision(4)));

  return (
    <div className="stage" ref={element}>
      <SolidCanvas projection={projection} onHover={setPixel}>
        {body && (
          <>
            <Faces
              positions={body.triangles}
              contour={{ texture, shades: body.shades }}
              opacity={translucent ? 0.2 : 1}
            />
            {settings.mesh !== false && !translucent && (
              <MeshEdges positions={body.edges} colour={palette.mesh} scale={projection.scale} />
            )}
            <Lines positions={body.outline} colour={palette.ink} />
          </>
        )}
        {cracked && (
          <Faces
            positions={cracked.triangles}
            contour={{ texture, shades: cracked.shades }}
            opacity={showsCracks ? 0.25 : 1}
          />
        )}
        {showsCracks && <CrackFaces view={view} origin={origin} />}
        {!revolved && <OverlayLines view={view} origin={origin} />}
        {frame.bars && <BarRods view={view} origin={origin} scale={projection.scale} />}
        {settings.undeformed && <Lines positions={undeformed} colour={palette.mesh} opacity={0.4} />}
      </SolidCanvas>
      <SolidTools
        extents={extents}
        units={run.model.units}
        revolved={revolved}
        thin={thin}
        damaged={hasDamage}
        usuallyTranslucent={hasSharpCracks}
      />
      {showsCracks && settings.cracks !== 'age' && <OpeningScale view={view} />}
      {hit && (
        <p className="solid-probe" data-testid="probe">
          {formatNumber(blend((vertex) => probed.values[vertex]))} {unitLabel(quantity.field.unit, run.model.units)} at{' '}
          {formatPoint(position)}
        </p>
      )}
      {children}
    </div>
  );
}
