import { useThree } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode, type RefObject } from 'react';
import { Vector3 } from 'three';
import type { DisplayMesh } from '../../../core/results/frame';
import { Scene } from '../Scene';
import { projectionOf, rotationOf, useOrbit, type Extents, type Projection } from './orbit';
import { useOrbiting } from './use-orbiting';
import './solid.css';

export function extentsOf({ positions }: DisplayMesh): Extents {
  const [min, max] = [Infinity, -Infinity].map((start) => [start, start, start]);
  positions.forEach((x, i) => {
    min[i % 3] = Math.min(min[i % 3], x);
    max[i % 3] = Math.max(max[i % 3], x);
  });
  return [min, max];
}

/** How a body of these extents is seen in the element that gets the reference. */
export function useProjection(extents: Extents): [Projection, RefObject<HTMLDivElement | null>] {
  const element = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState([600, 600]);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setRoom([contentRect.width, contentRect.height]));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  const orbit = useOrbit();
  return [useMemo(() => projectionOf(orbit, extents, room), [orbit, extents, room]), element];
}

function World({
  projection: { matrix, depth },
  children,
}: {
  projection: Projection;
  children: ReactNode;
}): ReactNode {
  const get = useThree((state) => state.get);
  useLayoutEffect(() => {
    const { camera, invalidate } = get();
    camera.position.set(0, 0, depth);
    Object.assign(camera, { near: 0, far: 2 * depth }).updateProjectionMatrix();
    invalidate();
  });
  // A face that looks at the viewer has very nearly the colour of the legend.
  return (
    <>
      <ambientLight intensity={0.55 * Math.PI} />
      <directionalLight position={[-0.2, 0.45, 1]} intensity={0.5 * Math.PI} />
      <group matrix={matrix} matrixAutoUpdate={false}>
        {children}
      </group>
    </>
  );
}

function Axes(): ReactNode {
  const { azimuth, elevation } = useOrbit();
  const rotation = rotationOf(azimuth, elevation);
  const axes = [...'xyz'].map((name, k) => ({ name, end: new Vector3().setFromMatrixColumn(rotation, k) }));
  return (
    <svg className="triad" viewBox="-40 -40 80 80" aria-hidden>
      {axes
        .sort((a, b) => a.end.z - b.end.z)
        .map(({ name, end: { x, y } }) => (
          <g key={name} className={name}>
            <line x2={24 * x} y2={-24 * y} />
            {Math.hypot(x, y) > 0.2 && (
              <text x={32 * x} y={-32 * y}>
                {name}
              </text>
            )}
          </g>
        ))}
    </svg>
  );
}

interface Props {
  readonly projection: Projection;
  readonly picking?: boolean;
  onHover?(pixel?: readonly number[]): void;
  onClick?(pixel: readonly number[], withShift: boolean): void;
  /** Three.js objects, with positions from the projection's origin. */
  readonly children: ReactNode;
}

/** A scene that the user can turn, pan and zoom. */
export function SolidCanvas({ projection, picking, onHover, onClick, children }: Props): ReactNode {
  return (
    <>
      <div
        className={picking ? 'surface drawing' : 'surface'}
        role="img"
        aria-label="Solid"
        tabIndex={0}
        data-projection={[...projection.origin, ...projection.matrix.elements].join(' ')}
        {...useOrbiting(projection.scale, onHover, onClick)}
      >
        <Scene>
          <World projection={projection}>{children}</World>
        </Scene>
      </div>
      <Axes />
    </>
  );
}
