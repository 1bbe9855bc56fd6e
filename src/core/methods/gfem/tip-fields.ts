import type { Point } from '../../../model/geometry';
import type { Side, Tip } from './crack';

/** A function's value, and its derivatives by x and y. */
export type Jet = readonly [value: number, dx: number, dy: number];

/** The shear modulus and Kolosov's constant. */
export interface Moduli {
  readonly mu: number;
  readonly kappa: number;
}

/** From the stiffness of an isotropic material, in plane stress or plane strain. */
export function moduliOf(elasticity: Float64Array): Moduli {
  const [lambda, mu] = [elasticity[1], elasticity[elasticity.length - 1]];
  return { mu, kappa: (lambda + 3 * mu) / (lambda + mu) };
}

/** A point as a tip sees it. */
export interface Polar {
  readonly r: number;
  readonly theta: number;
  readonly direction: Point;
}

/** `side` is that of the real crack, looking ahead. Behind a kink, θ passes ±π so that its cut follows the crack. */
export function polarOf({ at, direction }: Tip, p: Point, side: () => Side): Polar {
  const [dx, dy] = [p[0] - at[0], p[1] - at[1]];
  const [x1, x2] = [dx * direction[0] + dy * direction[1], dy * direction[0] - dx * direction[1]];
  const theta = Math.atan2(x2, x1);
  const sign = x1 < 0 ? side() : 0;
  return { r: Math.hypot(x1, x2), theta: sign * theta < 0 ? theta + 2 * Math.PI * sign : theta, direction };
}

/** √r g(θ), from g and its derivative. */
function rootJet({ r, theta, direction: [c, s] }: Polar, g: number, slope: number): Jet {
  const root = Math.sqrt(r);
  if (!root) return [0, 0, 0];
  const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
  const [d1, d2] = [((g * cos) / 2 - slope * sin) / root, ((g * sin) / 2 + slope * cos) / root];
  return [root * g, c * d1 - s * d2, s * d1 + c * d2];
}

/** Four functions that span both components of both modes (Fleming, Chu, Moran and Belytschko 1997). */
export function branchFunctions(polar: Polar): Jet[] {
  const { theta } = polar;
  const [s, c, sin, cos] = [Math.sin(theta / 2), Math.cos(theta / 2), Math.sin(theta), Math.cos(theta)];
  return [
    rootJet(polar, s, c / 2),
    rootJet(polar, c, -s / 2),
    rootJet(polar, s * sin, (c * sin) / 2 + s * cos),
    rootJet(polar, c * sin, c * cos - (s * sin) / 2),
  ];
}

/** Williams's displacements along x and y, times 2μ√(2π), for a unit K of mode I (0) or mode II (1). */
export function modeField(polar: Polar, mode: number, kappa: number): [Jet, Jet] {
  const { theta, direction: [ex, ey] } = polar; // prettier-ignore
  const [s, c, s3, c3] = [Math.sin(theta / 2), Math.cos(theta / 2), Math.sin(1.5 * theta), Math.cos(1.5 * theta)];
  const cosines = (a: number, b: number): Point => [a * c + b * c3, (-a * s) / 2 - 1.5 * b * s3];
  const sines = (a: number, b: number): Point => [a * s + b * s3, (a * c) / 2 + 1.5 * b * c3];
  const [g1, g2] = mode
    ? [sines(kappa + 1.5, 0.5), cosines(1.5 - kappa, -0.5)]
    : [cosines(kappa - 0.5, -0.5), sines(kappa + 0.5, -0.5)];
  return [
    rootJet(polar, ex * g1[0] - ey * g2[0], ex * g1[1] - ey * g2[1]),
    rootJet(polar, ey * g1[0] + ex * g2[0], ey * g1[1] + ex * g2[1]),
  ];
}

/** The turn towards the largest hoop stress (Erdogan and Sih 1963), and the K of mode I that is as severe. */
export function kinkOf(KI: number, KII: number): { angle: number; equivalent: number } {
  const angle = 2 * Math.atan2(-2 * KII, KI + Math.sqrt(KI * KI + 8 * KII * KII));
  const c = Math.cos(angle / 2);
  return { angle, equivalent: c * (KI * c * c - 1.5 * KII * Math.sin(angle)) };
}
