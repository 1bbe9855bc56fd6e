export const FIXED = { ux: 0, uy: 0, rz: 0 };
export const PIN = { ux: 0, uy: 0 };
export const at = (...point: number[]) => ({ point });

/** A frame of one material. Each line is a path with its section, and is named by its index. */
export const frame = (material: object, lines: [path: number[][], section: object][], space = 'frame-2d') => ({
  space,
  geometry: { lines: lines.map(([path], i) => ({ name: `${i}`, path })) },
  materials: { main: { law: 'elastic', ...material } },
  sections: lines.map(([, section], i) => ({ on: `${i}`, material: 'main', ...section })),
});

/** Monitors by name, each a quantity at a point. */
export const watch = (monitors: Record<string, [quantity: string, ...point: number[]]>) => ({
  monitors: Object.entries(monitors).map(([name, [quantity, ...point]]) => ({ name, quantity, on: { point } })),
});

export const rectangular = (width: number, depth: number) => ({ shape: { type: 'rectangle', width, depth } });

/** The dome of 24 bars, in kN and cm, with a force of 1 down on its apex. */
export function starDome(analysis: object) {
  const ring = (radius: number, z: number, turn: number) => (i: number) =>
    [radius * Math.cos((Math.PI * (i + turn)) / 3), radius * Math.sin((Math.PI * (i + turn)) / 3), z];
  const [inner, outer, apex, six] = [ring(25, 6.216, 0), ring(50, 0, 0.5), [0, 0, 8.216], [0, 1, 2, 3, 4, 5]];
  const bars = six.flatMap((i) => [apex, inner(i + 1), outer(i), outer(i - 1)].map((end) => [inner(i), end]));
  return {
    ...frame({ E: 10000 }, bars.map((path) => [path, { area: 1 }]), 'frame-3d'),
    materials: { main: { law: 'elastic', E: 10000, nu: 0 } },
    supports: six.map((i) => ({ on: { point: outer(i) }, ux: 0, uy: 0, uz: 0 })),
    loads: [{ on: { point: apex }, force: [0, 0, -1] }],
    ...watch({ w: ['uz', ...apex], out: ['ux', ...inner(0)], up: ['uz', ...inner(0)] }),
    analysis,
  };
} // prettier-ignore
