import { useMemo, type ReactNode } from 'react';
import { usePalette } from '../store/theme';
import { gridSpacing, useCamera } from './camera';
import { Sketch } from './sketch';
import { ORDER, SketchLayer } from './SketchLayer';

export function GridLayer(): ReactNode {
  const camera = useCamera();
  const palette = usePalette();
  const sketches = useMemo(() => {
    const [minor, major] = [new Sketch(camera, palette.grid), new Sketch(camera, palette['grid-major'])];
    const spacing = gridSpacing(camera);
    const half = [camera.width / 2, camera.height / 2];
    for (const k of [0, 1]) {
      const first = Math.ceil((camera.centre[k] - half[k] / camera.scale) / spacing);
      for (let n = 0; n * spacing * camera.scale < 2 * half[k]; n++) {
        const i = first + n;
        const at = Math.floor((i * spacing - camera.centre[k]) * camera.scale + half[k]) + 0.5 - half[k];
        (i % 10 ? minor : major).stroke([-1, 1].map((side) => (k ? [side * half[0], at] : [at, side * half[1]])), i ? 1 : 2); // prettier-ignore
      }
    }
    return [minor, major];
  }, [camera, palette]);
  return <SketchLayer sketches={sketches} order={ORDER.grid} />;
}
