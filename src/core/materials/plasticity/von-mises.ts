import { roundCone } from './cone';
import type { Criterion, SmoothCriterion } from './criterion';

/**
 * In plane stress the sum and the difference of the two stresses shrink each on its own, which leaves one equation in
 * γ = λ/f (Simo and Taylor 1986).
 */
const estimate: SmoothCriterion['estimate'] = (stress, A, hardening, alpha) => {
  if (A[8] !== 0) return 0;
  const sum = (stress[0] + stress[1]) / 2;
  const difference = (stress[0] - stress[1]) / 2;
  const bulk = (A[0] + A[1]) / 2;
  const shear = (3 / 2) * (A[0] - A[1]);
  for (let i = 0, gamma = 0; i < 20 && gamma >= 0; i++) {
    const a = 1 / (1 + bulk * gamma);
    const b = 1 / (1 + shear * gamma);
    const first = sum * sum * a * a;
    const second = 3 * difference * difference * b * b;
    const f = Math.sqrt(first + second);
    const Y = hardening.strength(alpha + gamma * f);
    if (Math.abs(f - Y) <= 1e-13 * Y) {
      stress[0] = sum * a + difference * b;
      stress[1] = sum * a - difference * b;
      return gamma * f;
    }
    // Y/f is nearly straight.
    const falling = (bulk * a * first + shear * b * second) / f;
    gamma += (f - Y) / (hardening.slope(alpha + gamma * f) * (f - gamma * falling) + (Y * falling) / f);
  }
  return 0;
};

/** √(3 J₂) ≤ Y */
export const vonMises = ({ fy }: { fy: number }): Criterion => ({
  strength: fy,
  omega: 1,
  ...roundCone(Math.sqrt(3 / 2), 0, 0),
  estimate,
});
