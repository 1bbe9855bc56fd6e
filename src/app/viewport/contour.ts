import { useEffect, useMemo } from 'react';
import { Color, DataTexture, LinearFilter, SRGBColorSpace } from 'three';
import type { ColourMap } from './colours';

const SHADES = 1024;

/** Values are interpolated across a triangle and then looked up, so that contours run straight. */
export function useColourTexture(colours: ColourMap): DataTexture {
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

/** Where a value lies in that texture. A field that is uniform but for rounding gets one colour. */
export function shading([low, high]: readonly [number, number]): (value: number) => number {
  const span = Math.max(high - low, 1e-4 * Math.abs(high)) || 1;
  return (value) => (value - low) / span;
}
