import { distance } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { dot } from '../../linalg/vector';
import { gaussLine } from '../../mesh/shapes/quadrature';
import type { Body } from '../assembly/body';
import { fieldAt } from './approximation';
import { facesAt } from './blocks';
import { directionOf, type CrackIndex } from './crack';
import type { EnrichedDiscretisation } from './discretise';
import { along, leftOf, opposite } from './polygons';
import type { SharpTip } from './sharp-tip';
import { modeField, type Moduli, type Polar } from './tip-fields';

export type Factors = readonly [KI: number, KII: number];

/** In sizes of the tip's cell. */
const RADIUS = 3;
/** A weight below this at the tip leaves nothing to integrate. */
const LEAST_WEIGHT = 0.02;

/** σxx, σyy and σxy for a gradient ∂ux/∂x, ∂ux/∂y, ∂uy/∂x, ∂uy/∂y. */
function hooke({ mu, kappa }: Moduli, g: ArrayLike<number>): number[] {
  const pressure = ((mu * (3 - kappa)) / (kappa - 1)) * (g[0] + g[3]);
  return [pressure + 2 * mu * g[0], pressure + 2 * mu * g[3], mu * (g[1] + g[2])];
}

/** (σ ∂₁u′ + σ′ ∂₁u − σ : ε′ e₁) · v for each auxiliary mode ′ (Yau, Wang and Corten 1980). */
function interaction(moduli: Moduli, polar: Polar, stress: number[], g: ArrayLike<number>, v: Point): number[] {
  const [ex, ey] = polar.direction;
  const scale = 1 / (2 * moduli.mu * Math.sqrt(2 * Math.PI));
  const flux = ([xx, yy, xy]: number[], h: ArrayLike<number>): number =>
    (xx * v[0] + xy * v[1]) * (h[0] * ex + h[1] * ey) + (xy * v[0] + yy * v[1]) * (h[2] * ex + h[3] * ey);
  return [0, 1].map((mode) => {
    const h = modeField(polar, mode, moduli.kappa).flatMap(([, dx, dy]) => [scale * dx, scale * dy]);
    const energy = dot(stress, [h[0], h[3], h[1] + h[2]]);
    return flux(stress, h) + flux(hooke(moduli, h), g) - energy * (ex * v[0] + ey * v[1]);
  });
}

/** The interaction integral around a tip, over the cells in which a nodal weight q falls from 1 to 0. */
export class IntensityIntegral {
  /** Why its factors are to be doubted. */
  readonly doubt: string | undefined;
  private readonly weighted: ReadonlySet<number>;
  private readonly cells: readonly number[];
  private readonly atTip: number;

  constructor(
    private readonly discretisation: EnrichedDiscretisation,
    readonly sharp: SharpTip,
    cracks: readonly CrackIndex[],
  ) {
    const { host, options, specimen } = discretisation.setting;
    const { tip, index } = sharp;
    const materialOf = (cell: number): string => {
      const { material, thickness } = specimen.model.sections[specimen.cellSections[cell]];
      return `${thickness} ${material}`;
    };
    const isForeign = (cell: number): boolean =>
      materialOf(cell) !== materialOf(tip.cell) || cracks.some((other) => other !== index && other.chains.has(cell));
    const isClear = (node: number): boolean =>
      !host.boundaryNodes.has(node) && sharp.reaches(node) && !host.topology.cellsAt(node).some(isForeign);
    const given = options.integralRadius;
    const near = [...host.mesh.cells[tip.cell].nodes, ...host.nodesNear(tip.at, given ?? RADIUS * sharp.size)];
    this.weighted = new Set(given ? near : near.filter(isClear));
    this.cells = [...new Set([...this.weighted].flatMap((node) => [...host.topology.cellsAt(node)]))];
    this.atTip = dot(this.weightsIn(tip.cell), host.sample(tip.cell, tip.at).values);
    if (given && !near.every(isClear))
      this.doubt = 'has a boundary, another crack or another material within "integralRadius". Make that smaller';
    else if (this.atTip < 0.999)
      this.doubt = 'is within an element of a boundary, another crack or another material. Refine the mesh there';
  }

  get isPossible(): boolean {
    return this.atTip > LEAST_WEIGHT;
  }

  /** At the state last evaluated. */
  read({ assembler, u }: Body): Factors {
    const { discretisation, sharp } = this;
    const { setting, approximation } = discretisation;
    const sums = [0, 0];
    const add = (weight: number, terms: number[]): void => terms.forEach((term, m) => (sums[m] += weight * term));
    for (const cell of this.cells) {
      const q = this.weightsIn(cell);
      const basis = approximation.basisOf(cell);
      const { block, group, start } = discretisation.addresses[cell];
      const { stresses, operator } = assembler.integrators[block];
      const n = assembler.integrators[block].block.material.components.length;
      const { positions, weights, gradients } = discretisation.groupOf(cell);
      for (let p = 0; q.includes(0) && p < positions.length; p++) {
        const at = 2 * basis.unknowns.length * p;
        const slope = [0, 1].map((k) => q.reduce((sum, own, a) => sum + own * gradients[at + 2 * a + k], 0)) as Point;
        const polar = sharp.polarAt(positions[p], () => sharp.index.sideIn(cell, basis.layout.points[p].at));
        const stress = [0, 1, n - 1].map((i) => stresses[n * (start + p) + i]);
        const terms = interaction(sharp.moduli, polar, stress, operator.gradientOf(group, start + p, u), slope);
        add(weights[p] / setting.behaviourOf(cell).thickness, terms);
      }
      // Behind a kink the auxiliary fields load the real faces, which then count too.
      for (const stretch of sharp.index.chains.get(cell) ?? []) {
        const normal = leftOf(directionOf(stretch));
        const length = distance(stretch.a, stretch.b);
        const offset = dot(normal, sharp.tip.at) - dot(normal, stretch.a);
        if (Math.abs(offset) < 1e-4 * sharp.size || length < 1e-3 * sharp.size) continue;
        for (const { xi, weight } of gaussLine(4)) {
          const t = (1 + xi[0]) / 2;
          const at = along(stretch.a, stretch.b, t);
          facesAt(stretch, t).forEach((face, isRight) => {
            const g = fieldAt(basis, u, at, face).slice(2);
            const polar = sharp.polarAt(at, () => (isRight ? -1 : 1));
            const [sx, sy] = directionOf(stretch);
            const [xx, yy, xy] = hooke(sharp.moduli, g);
            // A free face has no stress but that along it.
            const tangential = xx * sx * sx + yy * sy * sy + 2 * xy * sx * sy;
            const stress = [sx * sx, sy * sy, sx * sy].map((share) => share * tangential);
            const terms = interaction(sharp.moduli, polar, stress, g, isRight ? opposite(normal) : normal);
            add(((weight * length) / 2) * dot(q, setting.host.sample(cell, at).values), terms);
          });
        }
      }
    }
    const { mu, kappa } = sharp.moduli;
    const scale = (4 * mu) / (kappa + 1) / this.atTip;
    return [scale * sums[0], scale * sums[1]];
  }

  private weightsIn(cell: number): number[] {
    return this.discretisation.setting.host.mesh.cells[cell].nodes.map((node) => Number(this.weighted.has(node)));
  }
}
