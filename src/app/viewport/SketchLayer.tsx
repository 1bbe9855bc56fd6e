import { useEffect, useMemo, type ReactNode } from 'react';
import { BufferAttribute, BufferGeometry, DoubleSide } from 'three';
import type { Sketch } from './sketch';

/** Layers are painted in this order, with no depth. */
export const ORDER = { grid: 0, body: 10, mesh: 20, outline: 30, symbols: 40, tool: 50 };

/** A geometry that lives as long as `make` stays the same function. */
export function useGeometry<T extends BufferGeometry>(make: () => T): T {
  const geometry = useMemo(() => make(), [make]);
  useEffect(() => () => geometry.dispose(), [geometry]);
  return geometry;
}

export const withPositions = (positions: Float32Array): BufferGeometry =>
  new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));

function SketchMesh({ sketch, order }: { sketch: Sketch; order: number }): ReactNode {
  const geometry = useGeometry(useMemo(() => () => withPositions(new Float32Array(sketch.positions)), [sketch]));
  return (
    <mesh geometry={geometry} renderOrder={order} frustumCulled={false}>
      <meshBasicMaterial color={sketch.colour} side={DoubleSide} depthTest={false} transparent forceSinglePass />
    </mesh>
  );
}

export function SketchLayer({ sketches, order }: { sketches: readonly Sketch[]; order: number }): ReactNode {
  return sketches.map((sketch, i) => <SketchMesh key={i} sketch={sketch} order={order + i / 100} />);
}
