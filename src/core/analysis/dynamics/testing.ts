/** Eight-node quadrilaterals, each given by its four corners, that share the nodes which coincide. */
export function quad8Mesh(quadrilaterals: number[][][]) {
  const nodes = new Map<string, number[]>();
  const index = (p: number[]) => {
    const key = p.map((x) => Math.round(1e6 * x)).join();
    return [...nodes.set(key, p).keys()].indexOf(key);
  };
  const cells = quadrilaterals.map((corners) =>
    [...corners, ...corners.map((p, i) => p.map((x, k) => (x + corners[(i + 1) % 4][k]) / 2))].map(index),
  );
  return { nodes: [...nodes.values()], blocks: [{ element: 'quad8', groups: ['body'], cells }] };
}

/** `count` quadrilaterals in a row, between two lines that are each given by their ends. */
export function row([a, b]: number[][], [d, c]: number[][], count: number): number[][][] {
  const at = (from: number[], to: number[], i: number) => from.map((x, k) => x + ((to[k] - x) * i) / count);
  return Array.from({ length: count }, (_, i) => [at(a, b, i), at(a, b, i + 1), at(d, c, i + 1), at(d, c, i)]);
}

export const elastic = (material: object, thickness: number) => ({
  materials: { main: { law: 'elastic', ...material } },
  sections: [{ on: 'body', material: 'main', thickness }],
});

/** A mass of 1 on a spring of 1, so that ω = 1, with a force of 1 on it. */
export const oscillator = (analysis: object, load: object = {}) => ({
  mesh: { nodes: [[0, -1], [1, 0], [0, 1]], blocks: [{ element: 'tri3', groups: ['body'], cells: [[0, 1, 2]] }] },
  ...elastic({ E: 1, nu: 0, density: 0 }, 1),
  masses: [{ on: { point: [1, 0] }, mass: 1 }],
  supports: [{ on: { segment: [[0, -1], [0, 1]] }, ux: 0 }, { on: 'body', uy: 0 }],
  loads: [{ on: { point: [1, 0] }, force: [1, 0], ...load }],
  monitors: ['ux', 'vx', 'ax'].map((quantity) => ({ name: quantity, quantity, on: { point: [1, 0] } })),
  analysis: { type: 'transient', ...analysis },
}); // prettier-ignore

/** Fonseca's (2008) clamped beam of ten elements, with 640 at the middle of its top. */
export const clampedBeam = (analysis: object) => ({
  mesh: quad8Mesh(row([[0, 0], [20, 0]], [[0, 0.125], [20, 0.125]], 10)),
  ...elastic({ E: 3e7, nu: 0, density: 2.6e-4 }, 1),
  supports: [0, 20].map((x) => ({ on: { segment: [[x, 0], [x, 0.125]] }, ux: 0, uy: 0 })),
  loads: [{ on: { point: [10, 0.125] }, force: [0, -640] }],
  monitors: [{ name: 'w', quantity: 'uy', on: { point: [10, 0.125] }, scale: -1 }],
  analysis,
}); // prettier-ignore

/** Williams's toggle, of ten elements. */
export function toggle(force: number, analysis: object) {
  const [span, rise, depth] = [12.943, 0.386, 0.243];
  const half = (x0: number, y0: number, y1: number) => row([[x0, y0], [x0 + span, y1]], [[x0, y0 + depth], [x0 + span, y1 + depth]], 5);
  const apex = { point: [0, rise + depth] };
  return {
    mesh: quad8Mesh([...half(-span, 0, rise), ...half(0, rise, 0)]),
    ...elastic({ E: 10.3e6, nu: 0, density: 2.5e-4 }, 0.753),
    supports: [-span, span].map((x) => ({ on: { segment: [[x, 0], [x, depth]] }, ux: 0, uy: 0 })),
    loads: [{ on: apex, force: [0, -force] }],
    monitors: [{ name: 'w', quantity: 'uy', on: apex, scale: -1 }],
    analysis: { geometry: 'nonlinear', ...analysis },
  };
} // prettier-ignore
