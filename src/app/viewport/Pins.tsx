import type { ReactNode } from 'react';
import { toPixels, useCamera } from './camera';
import type { Label } from './marks';

export function Pins({ labels, isStale }: { labels: readonly Label[]; isStale?: boolean }): ReactNode {
  const camera = useCamera();
  return labels.map(({ at, text }, i) => {
    const [x, y] = toPixels(camera, at);
    // A label leans away from its nearest neighbour, and from the edge of the picture.
    const near = labels.map((other) => toPixels(camera, other.at)).filter((_, k) => k !== i);
    const isAbove = near.some(([nx, ny]) => Math.abs(nx - x) < 200 && y >= ny && y - ny < 26);
    const side = ['pin', x > camera.width / 2 - 200 && 'before', isAbove && 'above'].filter(Boolean).join(' ');
    const style = { left: `calc(50% + ${x}px)`, top: `calc(50% - ${y}px)`, opacity: isStale ? 0.6 : 1 };
    return (
      <span key={i} className={`${side} numbers`} style={style}>
        {text}
      </span>
    );
  });
}
