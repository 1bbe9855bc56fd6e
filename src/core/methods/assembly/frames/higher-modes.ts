/** Legendre's Lₖ at x, up to a degree. */
function legendreAt(degree: number, x: number): number[] {
  const L = [1, x];
  for (let k = 1; k < degree; k++) L.push(((2 * k + 1) * x * L[k] - k * L[k - 1]) / (k + 1));
  return L;
}

/** Lobatto's points, which include both ends, by the share of the length. */
export function lobattoRule(count: number): { t: number; weight: number }[] {
  const n = count - 1;
  return Array.from({ length: count }, (_, i) => {
    let x = -Math.cos((Math.PI * i) / n);
    for (let iteration = 0; iteration < 40; iteration++) {
      const L = legendreAt(n, x);
      x -= (x * L[n] - L[n - 1]) / (count * L[n]);
    }
    return { t: (x + 1) / 2, weight: 1 / (n * count * legendreAt(n, x)[n] ** 2) };
  });
}

/**
 * Lₖ(2t − 1), or its first or second integral over t from 0. Those vanish at t = 1 too, from k = 1 and from k = 2 on,
 * so a strain or a curvature of this shape moves neither end of a member.
 */
export function higherMode(k: number, t: number, integrals: number): number {
  if (!integrals) return legendreAt(k, 2 * t - 1)[k];
  return (higherMode(k + 1, t, integrals - 1) - higherMode(k - 1, t, integrals - 1)) / (4 * k + 2);
}
