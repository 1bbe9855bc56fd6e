import { useThree } from '@react-three/fiber';
import { useCallback, useEffect, useLayoutEffect, useMemo, type ReactNode } from 'react';
import { BufferAttribute, Color, DataTexture, DoubleSide, LinearFilter, SRGBColorSpace } from 'three';
import { usePalette } from '../store/theme';
import type { ColourMap } from './colours';
import { nodePositions } from './mesh-geometry';
import { MeshLines } from './MeshLines';
import { Placed } from './Placed';
import { useResultSettings, type ResultView } from './result-view';
import { ORDER, useGeometry, withPositions } from './SketchLayer';

const SHADES = 256;

/** Values are interpolated across a triangle and then looked up, so that contours run straight. */
function useColourTexture(colours: ColourMap): DataTexture {
  const texture = useMemo(() => {
    const texels = new Uint8Array(4 * SHADES);
    const view = new DataView(texels.buffer);
    for (let i = 0; i < SHADES; i++) view.setUint32(4 * i, 256 * new Color(colours(i / (SHADES - 1))).getHex() + 255);
    return Object.assign(new DataTexture(texels, SHADES, 1), {
      colorSpace: SRGBColorSpace,
      magFilter: LinearFilter,
      needsUpdate: true,
    });
  }, [colours]);
  useEffect(() => () => texture.dispose(), [texture]);
  return texture;
}

export function ResultLayer({ view }: { view: ResultView }): ReactNode {
  const { run, frame, quantity, values, range, magnification } = view;
  const { display } = run.header;
  const palette = usePalette();
  const showsMesh = useResultSettings((settings) => settings.showsMesh);
  const invalidate = useThree((state) => state.invalidate);
  const undeformed = useMemo(() => nodePositions(display), [display]);
  const positions = useMemo(
    () => nodePositions(display, frame.fields.displacement, magnification),
    [display, frame, magnification],
  );

  // Triangles share no vertices, so that a field on cells can jump between them.
  const count = display.triangles.length;
  const surface = useGeometry(
    useCallback(
      () =>
        withPositions(new Float32Array(3 * count)).setAttribute(
          'uv',
          new BufferAttribute(new Float32Array(2 * count), 2),
        ),
      [count],
    ),
  );
  useLayoutEffect(() => {
    const { position, uv } = surface.attributes;
    const [low, high] = range;
    // A field that is uniform but for rounding gets one colour.
    const span = Math.max(high - low, 1e-4 * Math.abs(high)) || 1;
    display.triangles.forEach((node, v) => {
      for (let k = 0; k < 3; k++) position.array[3 * v + k] = positions[3 * node + k];
      uv.array[2 * v] =
        (values[quantity.field.on === 'nodes' ? node : display.triangleCells[Math.floor(v / 3)]] - low) / span;
    });
    position.needsUpdate = uv.needsUpdate = true;
    invalidate();
  }, [surface, display, positions, values, range, quantity, invalidate]);

  return (
    <Placed origin={display.positions}>
      <MeshLines
        positions={undeformed}
        indices={display.outline}
        colour={palette.mesh}
        opacity={0.5}
        order={ORDER.grid}
      />
      <mesh geometry={surface} renderOrder={ORDER.body} frustumCulled={false}>
        <meshBasicMaterial
          map={useColourTexture(view.colours)}
          side={DoubleSide}
          depthTest={false}
          transparent
          forceSinglePass
        />
      </mesh>
      {showsMesh && (
        <MeshLines
          positions={positions}
          indices={display.edges}
          colour={palette.mesh}
          opacity={0.25}
          fades
          order={ORDER.mesh}
        />
      )}
      <MeshLines positions={positions} indices={display.outline} colour={palette.ink} order={ORDER.outline} />
    </Placed>
  );
}
