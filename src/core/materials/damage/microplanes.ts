/** A unit normal, and the weight of its plane. The weights add up to the number of dimensions. */
export interface Microplane {
  readonly normal: readonly number[];
  readonly weight: number;
}

const IN_PLANE = 18;

export const PLANE_MICROPLANES: readonly Microplane[] = Array.from({ length: IN_PLANE }, (_, j) => ({
  normal: [Math.cos((Math.PI * j) / IN_PLANE), Math.sin((Math.PI * j) / IN_PLANE), 0],
  weight: 2 / IN_PLANE,
}));

/** The cyclic permutations of some normals, with a weight of the half sphere's ½. */
const family = (weight: number, normals: number[][]): Microplane[] =>
  normals.flatMap((n) =>
    [0, 1, 2].map((k) => ({ normal: [n[k], n[(k + 1) % 3], n[(k + 2) % 3]], weight: 6 * weight })),
  );

const [a, b, s] = [0.836095596749, 0.387907304067, Math.SQRT1_2];

/** Bažant and Oh (1986): 21 planes, exact to the ninth degree. */
export const SOLID_MICROPLANES: readonly Microplane[] = [
  ...family(0.0265214244093, [[1, 0, 0]]),
  ...family(0.0199301476312, [[s, s, 0], [s, -s, 0]]), // prettier-ignore
  ...family(0.0250712367487, [[a, b, b], [a, b, -b], [a, -b, b], [a, -b, -b]]), // prettier-ignore
];
