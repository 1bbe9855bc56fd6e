import { useCallback, useMemo, type ReactNode } from 'react';
import type { DisplayMesh } from '../../core/results/frame';
import { usePalette } from '../store/theme';
import { indexed, nodePositions } from './mesh-geometry';
import { MeshLines } from './MeshLines';
import { Placed } from './Placed';
import { ORDER, useGeometry } from './SketchLayer';

/** An imported mesh has no drawing under it, so it is `filled` and outlined here. */
export function MeshLayer({ mesh, filled }: { mesh: DisplayMesh; filled: boolean }): ReactNode {
  const palette = usePalette();
  const positions = useMemo(() => nodePositions(mesh), [mesh]);
  const surface = useGeometry(useCallback(() => indexed(positions, mesh.triangles), [positions, mesh]));
  return (
    <Placed origin={mesh.positions}>
      <mesh geometry={surface} visible={filled} renderOrder={ORDER.body} frustumCulled={false}>
        <meshBasicMaterial color={palette.body} depthTest={false} transparent />
      </mesh>
      <MeshLines
        positions={positions}
        indices={mesh.edges}
        colour={palette.mesh}
        opacity={0.4}
        fades
        order={ORDER.mesh}
      />
      {filled && <MeshLines positions={positions} indices={mesh.outline} colour={palette.ink} order={ORDER.outline} />}
    </Placed>
  );
}
