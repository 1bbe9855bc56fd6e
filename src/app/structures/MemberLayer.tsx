import { useMemo, type ReactNode } from 'react';
import { DoubleSide, type Texture } from 'three';
import { usePalette } from '../store/theme';
import { useView } from '../store/view';
import { useCamera } from '../viewport/camera';
import { shading, useColourTexture } from '../viewport/contour';
import { nodePositions } from '../viewport/mesh-geometry';
import { MeshLines } from '../viewport/MeshLines';
import { Placed } from '../viewport/Placed';
import { isDiagram, type ResultView } from '../viewport/result-view';
import { ORDER } from '../viewport/SketchLayer';
import { useBuffer } from '../viewport/solid/shapes';
import { areaOf, piecesOf, rimOf, rodsOf, type Shaded } from './diagram';

interface FlatProps {
  readonly figure: Shaded;
  readonly range: ResultView['range'];
  /** A colour, or the map of the values. */
  readonly paint: string | Texture;
  readonly order: number;
  readonly opacity?: number;
}

function Flat({ figure, range, paint, order, opacity = 1 }: FlatProps): ReactNode {
  const shades = useMemo(() => figure.values.map(shading(range)), [figure, range]);
  const look = typeof paint === 'string' ? { color: paint } : { map: paint };
  return (
    <mesh geometry={useBuffer(figure.positions, shades)} renderOrder={order} frustumCulled={false}>
      <meshBasicMaterial {...look} opacity={opacity} side={DoubleSide} depthTest={false} transparent forceSinglePass />
    </mesh>
  );
}

/** A frame in the plane: the diagram of a force along its members, or the members in the colours of any other field. */
export function MemberLayer({ view }: { view: ResultView }): ReactNode {
  const { run, display, quantity, range } = view;
  const [palette, texture] = [usePalette(), useColourTexture(view.colours)];
  const scale = useCamera((camera) => camera.scale);
  const { undeformed = true } = useView();
  const hasDiagram = isDiagram(run, quantity);
  const pieces = useMemo(() => piecesOf(view, display.positions, true), [view, display]);
  const [casing, core] = useMemo(
    () => (hasDiagram ? [1.4] : [4.4, 3.4]).map((pixels) => rodsOf(pieces, pixels / scale)),
    [pieces, scale, hasDiagram],
  );
  const diagram = useMemo(() => {
    const rim = rimOf(pieces);
    return hasDiagram && { area: areaOf(pieces), rim, pairs: new Uint32Array(rim.length / 3).map((_, i) => i) };
  }, [pieces, hasDiagram]);
  const atRest = useMemo(() => nodePositions(display), [display]);
  return (
    <Placed origin={display.positions}>
      {undeformed && (
        <MeshLines positions={atRest} indices={display.edges} colour={palette.mesh} opacity={0.6} order={ORDER.grid} />
      )}
      {diagram && <Flat figure={diagram.area} range={range} paint={texture} order={ORDER.body} opacity={0.85} />}
      {diagram && <MeshLines positions={diagram.rim} indices={diagram.pairs} colour={palette.ink} order={ORDER.mesh} />}
      <Flat figure={casing} range={range} paint={palette.ink} order={ORDER.outline} />
      {core && <Flat figure={core} range={range} paint={texture} order={ORDER.outline + 0.5} />}
    </Placed>
  );
}
