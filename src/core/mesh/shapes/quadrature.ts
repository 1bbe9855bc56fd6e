/** Natural coordinates. */
export type Xi = readonly number[];
export type Quadrature = readonly { readonly xi: Xi; readonly weight: number }[];

/** Gauss-Legendre on [−1, 1], by Newton's method on the Legendre polynomial. */
export function gaussLine(n: number): Quadrature {
  return Array.from({ length: n }, (_, i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [p, previous] = [x, 1];
      for (let k = 2; k <= n; k++) [p, previous] = [((2 * k - 1) * x * p - (k - 1) * previous) / k, p];
      slope = (n * (x * p - previous)) / (x * x - 1);
      x -= p / slope;
    }
    return { xi: [x], weight: 2 / ((1 - x * x) * slope * slope) };
  });
}

export const product = (first: Quadrature, second: Quadrature): Quadrature =>
  second.flatMap((q) => first.map((p) => ({ xi: [...p.xi, ...q.xi], weight: p.weight * q.weight })));

export const gaussSquare = (n: number): Quadrature => product(gaussLine(n), gaussLine(n));

const orbit = (a: number, weight: number): Quadrature =>
  [[a, a], [1 - 2 * a, a], [a, 1 - 2 * a]].map((xi) => ({ xi, weight })); // prettier-ignore

/** Symmetric rules on the unit triangle, by their number of points. They are exact to degree 1, 2 and 4. */
export const triangleRules: Record<1 | 3 | 6, Quadrature> = {
  1: [{ xi: [1 / 3, 1 / 3], weight: 1 / 2 }],
  3: orbit(1 / 6, 1 / 6),
  6: [...orbit(0.445948490915965, 0.223381589678011 / 2), ...orbit(0.091576213509771, 0.109951743655322 / 2)],
};
