import { cliquePattern, entryIndex, listAt, type Lists, type Pattern } from '../../linalg/sparse';
import { dot, multiplyFlat } from '../../linalg/vector';
import type { Stiffness } from '../../materials/material';
import { BlockIntegrator } from './block-integrator';
import type { Discretisation } from './discretisation';

function joinLists(parts: readonly Lists[]): Lists {
  const starts = new Int32Array(1 + parts.reduce((sum, part) => sum + part.starts.length - 1, 0));
  const items = new Int32Array(parts.reduce((sum, part) => sum + part.items.length, 0));
  let count = 0;
  for (const part of parts) {
    const offset = starts[count];
    items.set(part.items, offset);
    for (let i = 1; i < part.starts.length; i++) starts[++count] = offset + part.starts[i];
  }
  return { starts, items };
}

/** Sums over the integration points of a body, for all its unknowns, restrained or not. */
export class Assembler {
  readonly integrators: readonly BlockIntegrator[];
  readonly pattern: Pattern;
  /** Of the last evaluation. */
  readonly internal: Float64Array;
  private initial: Float64Array | undefined;
  private current: Float64Array | undefined;

  constructor({ blocks, size }: Discretisation) {
    this.integrators = blocks.map((block) => new BlockIntegrator(block));
    this.pattern = cliquePattern(joinLists(blocks.map((block) => block.unknowns)), size);
    this.internal = new Float64Array(size);
  }

  get isLinear(): boolean {
    return this.integrators.every(({ block }) => block.material.stateSize === 0);
  }

  /** Returns the energy dissipated since the committed state. */
  evaluate(u: Float64Array, factor: number): number {
    this.internal.fill(0);
    let dissipation = 0;
    for (const integrator of this.integrators) {
      if (!integrator.evaluate(u, factor, this.internal)) this.internal.fill(NaN);
      dissipation += integrator.dissipation;
    }
    return dissipation;
  }

  commit(): void {
    for (const { point } of this.integrators) point.committed.set(point.trial);
  }

  storedEnergy(): number {
    let energy = 0;
    for (const { block, strains, stresses } of this.integrators) {
      const n = block.material.components.length;
      for (let p = 0; p < block.weights.length; p++) {
        for (let i = n * p; i < n * (p + 1); i++) energy += (block.weights[p] * strains[i] * stresses[i]) / 2;
      }
    }
    return energy;
  }

  /** In the order of the pattern. Most of a cracking body is virgin, so only the change from the initial one is summed. */
  stiffness(kind: Stiffness): Float64Array {
    const initial = (this.initial ??= this.initialStiffness());
    if (kind === 'initial' || this.isLinear) return initial;
    const values = (this.current ??= new Float64Array(initial.length));
    values.set(initial);
    for (const integrator of this.integrators) {
      const { elasticity } = integrator.block.material;
      for (const group of integrator.inelastic) {
        const change = integrator.stiffness(group, (p) => {
          const { inelastic, stiffness } = integrator.revisit(group, p, kind);
          if (!inelastic) return undefined;
          for (let i = 0; i < stiffness.length; i++) stiffness[i] -= elasticity[i];
          return stiffness;
        });
        this.scatter(listAt(integrator.block.unknowns, group), change, values);
      }
    }
    return values;
  }

  /** Adds the forces that the growing initial strains release for each unit of the load factor. */
  addInitialStrainLoad(kind: Stiffness, load: Float64Array): void {
    for (const integrator of this.integrators) {
      const { block, initialStrain } = integrator;
      const n = block.material.components.length;
      const stress = new Float64Array(n);
      for (let group = 0; initialStrain && group < block.cells.length; group++) {
        for (let p = block.pointStarts[group]; p < block.pointStarts[group + 1]; p++) {
          const point = kind === 'initial' ? undefined : integrator.revisit(group, p, kind);
          const moduli = point?.inelastic ? point.stiffness : block.material.elasticity;
          multiplyFlat(moduli, initialStrain.growing.subarray(n * group, n * (group + 1)), stress);
          integrator.addForces(group, p, stress, load);
        }
      }
    }
  }

  /** Adds the dissipation's derivative by the displacements, and returns that by the load factor at fixed displacements. */
  addDissipationGradient(gradient: Float64Array): number {
    let byFactor = 0;
    for (const integrator of this.integrators) {
      const { block, initialStrain } = integrator;
      const n = block.material.components.length;
      for (const group of integrator.dissipating) {
        for (let p = block.pointStarts[group]; p < block.pointStarts[group + 1]; p++) {
          const { dissipation, dissipationGradient } = integrator.revisit(group, p, 'tangent');
          if (!(dissipation > 0)) continue;
          integrator.addForces(group, p, dissipationGradient, gradient);
          if (initialStrain)
            byFactor -= block.weights[p] * dot(dissipationGradient, initialStrain.growing.subarray(n * group));
        }
      }
    }
    return byFactor;
  }

  private initialStiffness(): Float64Array {
    const values = new Float64Array(this.pattern.items.length);
    for (const integrator of this.integrators) {
      const { material, unknowns, cells } = integrator.block;
      const moduli = (): Float64Array => material.elasticity;
      for (let group = 0; group < cells.length; group++)
        this.scatter(listAt(unknowns, group), integrator.stiffness(group, moduli), values);
    }
    return values;
  }

  private scatter(unknowns: Int32Array, matrix: Float64Array, values: Float64Array): void {
    const count = unknowns.length;
    for (let a = 0; a < count; a++) {
      let at = 0;
      for (let b = 0; b < count; b++) {
        // The fields of one shape function are neighbours in the row too.
        at = b > 0 && unknowns[b] === unknowns[b - 1] + 1 ? at + 1 : entryIndex(this.pattern, unknowns[a], unknowns[b]);
        values[at] += matrix[count * a + b];
      }
    }
  }
}
