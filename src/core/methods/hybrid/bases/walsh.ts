import { compositeRule, remembered, type Basis } from './basis';

/** The first Walsh functions, in the order of their changes of sign. */
export function walsh(count: number): Basis {
  const level = Math.ceil(Math.log2(count));
  const cells = 2 ** level;
  /** The product of the square waves that the Gray code of i picks. */
  const sign = (i: number, cell: number): number => {
    let value = Math.SQRT1_2;
    for (let bit = 0; bit < level; bit++) if (((i ^ (i >> 1)) >> bit) & (cell >> (level - 1 - bit)) & 1) value = -value;
    return value;
  };
  return {
    count,
    rule: compositeRule(cells, 3),
    jumps: Array.from({ length: cells - 1 }, (_, c) => (2 * (c + 1)) / cells - 1),
    values: remembered((x) => {
      const [left, right] = [-1e-9, 1e-9].map((nudge) =>
        Math.min(cells - 1, Math.max(0, Math.floor(((x + 1) / 2 + nudge) * cells))),
      );
      return new Float64Array(count).map((_, i) => (sign(i, left) + sign(i, right)) / 2);
    }),
    slopes: () => new Float64Array(count),
  };
}
