// Beam theory for Álvares's beams, with concrete that takes no tension. It uses nothing of the solver. Units are N and mm.
const [SPAN, SHEAR_SPAN, WIDTH, STEEL_E] = [2400, 800, 120, 196000];
const FIBRES = 40;

export interface CrackedSection {
  readonly bars: number;
  readonly depth: number;
  /** The concrete's stress at a shortening. */
  readonly stress: (strain: number) => number;
}

/** The root of a function that rises from 0 to `high`. */
function rootOf(f: (x: number) => number, high: number): number {
  let low = 0;
  for (let i = 0; i < 50; i++) {
    const middle = (low + high) / 2;
    if (f(middle) > 0) high = middle;
    else low = middle;
  }
  return low;
}

/** The curvature at a moment, and the depth in compression. */
function bend({ bars, depth, stress }: CrackedSection, moment: number): { curvature: number; x: number } {
  const resultants = (curvature: number, x: number): { N: number; M: number } => {
    let [N, M] = [-25 * Math.PI * bars * STEEL_E * curvature * (depth - x), 0];
    for (let i = 0; i < FIBRES; i++) {
      const y = (x * (i + 0.5)) / FIBRES;
      const force = (WIDTH * x * stress(curvature * y)) / FIBRES;
      [N, M] = [N + force, M + force * (depth - x + y)];
    }
    return { N, M };
  };
  const neutralAxis = (curvature: number): number => rootOf((x) => resultants(curvature, x).N, depth);
  const curvature = rootOf((trial) => resultants(trial, neutralAxis(trial)).M - moment, 2e-5);
  return { curvature, x: neutralAxis(curvature) };
}

/** One of the two loads over the deflection at midspan. */
export function crackedSecant(section: CrackedSection, load: number): number {
  const curvatureAt = (x: number): number => bend(section, load * x).curvature;
  let deflection = (curvatureAt(SHEAR_SPAN) * (SPAN ** 2 / 4 - SHEAR_SPAN ** 2)) / 2;
  for (let dx = SHEAR_SPAN / 10, x = dx / 2; x < SHEAR_SPAN; x += dx) deflection += curvatureAt(x) * x * dx;
  return load / deflection;
}

/** The load at which a linear concrete reaches a stress at the top. */
export function loadAtStress(section: CrackedSection, stress: number): number {
  const { curvature, x } = bend(section, SHEAR_SPAN);
  return stress / section.stress(curvature * x);
}
