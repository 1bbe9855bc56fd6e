import { useEffect, useState, type ReactNode } from 'react';
import { SRGBColorSpace, TextureLoader, type Texture } from 'three';
import type { Photo } from '../../model/experiment';
import { Placed } from './Placed';
import { ORDER } from './SketchLayer';

/** A photograph, turned and scaled so that its two marked pixels lie on their points of the drawing. */
export function PhotoLayer({ photo: { image, pixels, points } }: { photo: Photo }): ReactNode {
  const [texture, setTexture] = useState<Texture<HTMLImageElement>>();
  useEffect(() => {
    const loading = new TextureLoader().load(image, setTexture);
    loading.colorSpace = SRGBColorSpace;
    return () => loading.dispose();
  }, [image]);
  if (!texture) return null;
  const { width, height } = texture.image;
  // Pixels count downwards.
  const [px, py] = [pixels[1][0] - pixels[0][0], pixels[0][1] - pixels[1][1]];
  const [dx, dy] = [points[1][0] - points[0][0], points[1][1] - points[0][1]];
  return (
    <Placed origin={points[0]}>
      <group rotation={[0, 0, Math.atan2(dy, dx) - Math.atan2(py, px)]} scale={Math.hypot(dx, dy) / Math.hypot(px, py)}>
        <mesh position={[width / 2 - pixels[0][0], pixels[0][1] - height / 2, 0]} renderOrder={ORDER.grid - 1}>
          <planeGeometry args={[width, height]} />
          <meshBasicMaterial map={texture} depthTest={false} transparent />
        </mesh>
      </group>
    </Placed>
  );
}
