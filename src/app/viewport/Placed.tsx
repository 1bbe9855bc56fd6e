import type { ReactNode } from 'react';
import { toPixels, useCamera } from './camera';

/** What has a z, as a plate has, is seen from above. */
const FLAT = 1e-20;

/** Places things whose coordinates are the drawing's less `origin`, which keeps them exact in single precision. */
export function Placed({ origin, children }: { origin: ArrayLike<number>; children: ReactNode }): ReactNode {
  const camera = useCamera();
  return (
    <group position={[...toPixels(camera, [origin[0], origin[1]]), 0]} scale={[camera.scale, camera.scale, FLAT]}>
      {children}
    </group>
  );
}
