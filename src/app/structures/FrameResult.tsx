import { least } from 'd3-array';
import { useMemo, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { usePalette } from '../store/theme';
import { useView } from '../store/view';
import { shading, useColourTexture } from '../viewport/contour';
import { isDiagram, type ResultView } from '../viewport/result-view';
import { middleOf } from '../viewport/solid/orbit';
import { Faces, Lines } from '../viewport/solid/shapes';
import { extentsOf, SolidCanvas, useProjection } from '../viewport/solid/SolidCanvas';
import { SolidTools } from '../viewport/solid/SolidTools';
import { areaOf, peaksOf, piecesOf, rimOf, rodsOf } from './diagram';
import { frameSymbols } from './frame-marks';

/** Where a point of the frame is drawn: it moves as the nearest node does. */
function deformer({ display: { positions }, frame, magnification }: ResultView): (p: Vector3) => Vector3 {
  const nodes = Array.from({ length: positions.length / 3 }, (_, node) => 3 * node);
  return (p) => {
    const at = least(nodes, (i) => Math.hypot(positions[i] - p.x, positions[i + 1] - p.y, positions[i + 2] - p.z));
    return new Vector3().fromArray(frame.fields.displacement, at).multiplyScalar(magnification).add(p);
  };
}

/** A grillage or a frame in space, with its diagram. `children` lie over the picture. */
export function FrameResult({ view, children }: { view: ResultView; children?: ReactNode }): ReactNode {
  const { run, display, quantity, range } = view;
  const [palette, texture, settings] = [usePalette(), useColourTexture(view.colours), useView()];
  const extents = useMemo(() => extentsOf(display), [display]);
  const origin = useMemo(() => middleOf(extents), [extents]);
  const [projection, element] = useProjection(extents);
  const { scale } = projection;
  const hasDiagram = isDiagram(run, quantity);
  const drawn = useMemo(() => {
    const pieces = piecesOf(view, origin, false);
    const [rods, area] = [rodsOf(pieces, (hasDiagram ? 2 : 4) / scale), areaOf(hasDiagram ? pieces : [])];
    const contour = { texture, shades: (hasDiagram ? area : rods).values.map(shading(range)) };
    const symbols = frameSymbols(run.model, { origin, scale }, deformer(view));
    return { rods, area, contour, symbols, rim: rimOf(hasDiagram ? pieces : []), peaks: peaksOf(view, pieces) };
  }, [view, run, origin, scale, hasDiagram, texture, range]);
  const atRest = useMemo(
    () =>
      Float32Array.from(
        [...display.edges].flatMap((node) => origin.map((x, k) => display.positions[3 * node + k] - x)),
      ),
    [display, origin],
  );
  return (
    <div className="stage" ref={element}>
      <SolidCanvas projection={projection}>
        <Faces
          positions={drawn.rods.positions}
          {...(hasDiagram ? { colour: palette.ink } : { contour: drawn.contour })}
        />
        {hasDiagram && <Faces positions={drawn.area.positions} contour={drawn.contour} opacity={0.8} />}
        {hasDiagram && <Lines positions={drawn.rim} colour={palette.ink} />}
        <Faces positions={drawn.symbols.support} colour={palette.support} />
        <Faces positions={drawn.symbols.load} colour={palette.load} />
        {settings.undeformed && <Lines positions={atRest} colour={palette.mesh} opacity={0.6} />}
      </SolidCanvas>
      {drawn.peaks
        .filter(({ text }, i, all) => all.findIndex((other) => other.text === text) === i)
        .slice(0, 6)
        .map(({ at, text }, i) => {
          const { x, y } = at.clone().applyMatrix4(projection.matrix);
          return (
            <span key={i} className="pin numbers" style={{ left: `calc(50% + ${x}px)`, top: `calc(50% - ${y}px)` }}>
              {text}
            </span>
          );
        })}
      <SolidTools extents={extents} units={run.model.units} thin />
      {children}
    </div>
  );
}
