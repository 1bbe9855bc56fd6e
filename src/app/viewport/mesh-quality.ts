import type { DisplayMesh } from '../../core/results/frame';

/** The sharpest angle of each plane cell in degrees. In a quadrilateral, an angle of 170° counts as one of 10°. */
export function sharpestAngles({ elements, cells, positions }: DisplayMesh): Float32Array {
  return Float32Array.from(elements, (element, cell) => {
    const count = element.startsWith('tri') ? 3 : 4;
    const at = (corner: number, k: number): number =>
      positions[3 * cells.items[cells.starts[cell] + (corner % count)] + k];
    let sharpest = Math.PI;
    for (let i = 0; i < count; i++) {
      const [ux, uy] = [at(i + 1, 0) - at(i, 0), at(i + 1, 1) - at(i, 1)];
      const [vx, vy] = [at(i + count - 1, 0) - at(i, 0), at(i + count - 1, 1) - at(i, 1)];
      const angle = Math.atan2(Math.abs(ux * vy - uy * vx), ux * vx + uy * vy);
      sharpest = Math.min(sharpest, angle, Math.PI - angle);
    }
    return (180 * sharpest) / Math.PI;
  });
}

/** A cell takes the first grade whose angle it is under. */
export const QUALITY_GRADES = [
  { under: 20, colour: '#b2182b', label: 'under 20°' },
  { under: 30, colour: '#ef8a62', label: '20–30°' },
  { under: 45, colour: '#f7dfb0', label: '30–45°' },
  { under: Infinity, colour: '#92c5de', label: 'over 45°' },
];

export const gradeOf = (angle: number): number => QUALITY_GRADES.findIndex(({ under }) => angle < under);
