import { useEffect, useMemo, type ReactNode } from 'react';
import { BufferGeometry, Color, DoubleSide, Float32BufferAttribute, Vector3 } from 'three';
import { barPieces } from '../bars';
import type { ResultView } from '../result-view';

/** In pixels. */
const RADIUS = { elastic: 2.2, yielded: 4 };

/** The bars of a solid, as square rods that are seen through the body. `scale` is in pixels for a unit of length. */
export function BarRods(props: { view: ResultView; origin: readonly number[]; scale: number }): ReactNode {
  const { view, origin, scale } = props;
  const geometry = useMemo(() => {
    const [positions, colours]: number[][] = [[], []];
    for (const { ends, colour, hasYielded } of barPieces(view)) {
      const [a, b] = ends.map((end) => new Vector3(...end).sub(new Vector3(...origin)));
      const along = b.clone().sub(a).normalize();
      const aside = (Math.abs(along.z) < 0.9 ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0)).cross(along);
      aside.setLength(RADIUS[hasYielded ? 'yielded' : 'elastic'] / scale);
      const rgb = new Color(colour).toArray();
      for (let side = 0; side < 4; side++) {
        const corner = (end: Vector3, turn: number): Vector3 =>
          aside.clone().applyAxisAngle(along, ((side + turn) * Math.PI) / 2).add(end); // prettier-ignore
        for (const point of [corner(a, 0), corner(a, 1), corner(b, 1), corner(a, 0), corner(b, 1), corner(b, 0)]) {
          positions.push(...point);
          colours.push(...rgb);
        }
      }
    }
    return new BufferGeometry()
      .setAttribute('position', new Float32BufferAttribute(positions, 3))
      .setAttribute('color', new Float32BufferAttribute(colours, 3));
  }, [view, origin, scale]);
  useEffect(() => () => geometry.dispose(), [geometry]);
  return (
    <mesh geometry={geometry} frustumCulled={false} renderOrder={3}>
      <meshBasicMaterial vertexColors side={DoubleSide} depthTest={false} transparent forceSinglePass />
    </mesh>
  );
}
