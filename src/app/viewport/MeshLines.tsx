import { useThree } from '@react-three/fiber';
import { useCallback, useLayoutEffect, type ReactNode } from 'react';
import { indexed } from './mesh-geometry';
import { useGeometry } from './SketchLayer';

interface Props {
  readonly positions: Float32Array;
  /** Pairs of nodes. */
  readonly indices: Uint32Array;
  readonly colour: string;
  readonly opacity?: number;
  readonly order: number;
}

export function MeshLines({ positions, indices, colour, opacity = 1, order }: Props): ReactNode {
  const { length } = positions;
  const geometry = useGeometry(useCallback(() => indexed(new Float32Array(length), indices), [length, indices]));
  const invalidate = useThree((state) => state.invalidate);
  useLayoutEffect(() => {
    geometry.attributes.position.array.set(positions);
    geometry.attributes.position.needsUpdate = true;
    invalidate();
  }, [geometry, positions, invalidate]);
  return (
    <lineSegments geometry={geometry} renderOrder={order} frustumCulled={false}>
      <lineBasicMaterial color={colour} opacity={opacity} transparent depthTest={false} />
    </lineSegments>
  );
}
