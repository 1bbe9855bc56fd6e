import { createRoot, extend, invalidate, type ReconcilerRoot } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import {
  AmbientLight,
  DirectionalLight,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  PlaneGeometry,
  WebGLRenderer,
} from 'three';

// The elements that a scene may have. The library's own Canvas offers all of three.js, and so ships all of it.
extend({
  AmbientLight,
  DirectionalLight,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  PlaneGeometry,
});

const FAULTS = {
  missing: 'This browser has no WebGL 2, so there is no picture. The forms, the solver and the charts still work.',
  lost: 'The graphics card has dropped the picture. Your model and results are safe.',
};

type Root = ReconcilerRoot<HTMLCanvasElement>;

function rendererOn(canvas: HTMLCanvasElement): WebGLRenderer | undefined {
  const context = canvas.getContext('webgl2', { antialias: true, alpha: true, powerPreference: 'high-performance' });
  return context ? new WebGLRenderer({ canvas, context, alpha: true }) : undefined;
}

/** An orthographic picture in pixels that fills its parent, and is drawn only when something changes. */
export function Scene({ children }: { children: ReactNode }): ReactNode {
  const [host, setHost] = useState<HTMLDivElement | null>(null);
  const [root, setRoot] = useState<Root>();
  const [fault, setFault] = useState<keyof typeof FAULTS>();
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    if (!host) return undefined;
    const canvas = host.appendChild(document.createElement('canvas'));
    const gl = rendererOn(canvas);
    setFault(gl ? undefined : 'missing');
    if (!gl) return () => canvas.remove();
    const listening = new AbortController();
    const { signal } = listening;
    canvas.addEventListener('webglcontextlost', () => setFault('lost'), { signal });
    canvas.addEventListener('webglcontextrestored', () => [setFault(undefined), invalidate()], { signal });
    const own = createRoot(canvas);
    const camera = { position: [0, 0, 10] as const };
    const observer = new ResizeObserver(
      async ([
        {
          contentRect: { width, height },
        },
      ]) => {
        // prettier-ignore
        if (!width || !height) return;
        const size = { width, height, top: 0, left: 0 };
        await own.configure({ gl, camera, size, orthographic: true, flat: true, frameloop: 'demand' });
        if (!signal.aborted) setRoot(own);
      },
    );
    observer.observe(host);
    return () => {
      listening.abort();
      observer.disconnect();
      setRoot(undefined);
      own.unmount();
      canvas.remove();
    };
  }, [host, attempt]);
  useLayoutEffect(() => void root?.render(children));

  const stage = host?.closest('.stage');
  return (
    <div ref={setHost} className="scene">
      {fault &&
        stage &&
        createPortal(
          <p className="banner" role="alert" onPointerDown={(event) => event.stopPropagation()}>
            {FAULTS[fault]} {fault === 'lost' && <button onClick={() => setAttempt(attempt + 1)}>Draw it again</button>}
          </p>,
          stage,
        )}
    </div>
  );
}
