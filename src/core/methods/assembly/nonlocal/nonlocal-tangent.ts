import type { Averaging } from './averaging';

/**
 * The part of the tangent that averaging adds, N = Σₚ wₚ Bₚᵀ (∂σ/∂ε̄)ₚ Σ_q aₚ_q (∂ε̃/∂ε)_q B_q. It joins points a radius
 * apart and would fill the matrix, so it is never assembled: this keeps its factors at one state, and multiplies by them.
 */
export class NonlocalTangent {
  /** The points whose stress changes with their mean, and those that are in such a mean. */
  private readonly targets: number[] = [];
  private readonly sources: number[] = [];
  private readonly isSource: Uint8Array;
  /** By point: ∂σ/∂ε̄ and ∂ε̃/∂ε by component, the dissipation's derivative by ε̄, and room for a number. */
  private readonly responses: Float64Array;
  private readonly gradients: Float64Array;
  private readonly releases: Float64Array;
  private readonly changes: Float64Array;
  private readonly vector: Float64Array;

  constructor(private readonly averaging: Averaging) {
    const { members } = averaging;
    const n = members[0].integrator.point.strain.length;
    this.isSource = new Uint8Array(members.length);
    this.responses = new Float64Array(n * members.length);
    this.gradients = new Float64Array(n * members.length);
    this.releases = new Float64Array(members.length);
    this.changes = new Float64Array(members.length);
    this.vector = new Float64Array(n);
  }

  get isZero(): boolean {
    return !this.targets.length;
  }

  /** Takes the factors at the state last evaluated, whose displacements and load factor these are. */
  linearise(u: Float64Array, factor: number): void {
    const { averaging, targets, sources, isSource, vector } = this;
    const n = vector.length;
    targets.length = sources.length = 0;
    isSource.fill(0);
    for (const [integrator, offset] of averaging.offsets) {
      const { pointStarts, weights } = integrator.block;
      for (const group of integrator.inelastic) {
        for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
          const { stressByAveraged, dissipation, dissipationByAveraged } = integrator.revisit(group, p, 'tangent');
          if (!dissipation && !stressByAveraged.some(Boolean)) continue;
          targets.push(offset + p);
          this.responses.set(stressByAveraged, n * (offset + p));
          this.releases[offset + p] = dissipation > 0 ? weights[p] * dissipationByAveraged : 0;
          const { points } = averaging.neighbours.row(offset + p);
          for (let k = 0; k < points.length; k++) isSource[points[k]] = 1;
        }
      }
    }
    for (let q = 0; q < isSource.length; q++) {
      if (!isSource[q]) continue;
      sources.push(q);
      averaging.drive(q, u, factor, vector);
      this.gradients.set(vector, n * q);
    }
  }

  /** forces += N du. A change of the load factor acts through the initial strains that grow with it. */
  addProduct(du: Float64Array, dFactor: number, forces: Float64Array): void {
    const { gradients, responses, changes, vector } = this;
    const { members, neighbours } = this.averaging;
    const n = vector.length;
    for (const q of this.sources) {
      const { integrator, group, p } = members[q];
      integrator.operator.variationOf(group, p, du, vector);
      let change = dFactor && dFactor * this.byFactor(q);
      for (let i = 0; i < n; i++) change += gradients[n * q + i] * vector[i];
      changes[q] = change;
    }
    for (const target of this.targets) {
      const { integrator, group, p } = members[target];
      const change = neighbours.mean(target, changes);
      for (let i = 0; i < n; i++) vector[i] = change * responses[n * target + i];
      integrator.operator.addForces(group, p, vector, forces);
    }
  }

  /** Adds the dissipation's derivative by the displacements through the means, and returns that by the load factor. */
  addDissipationGradient(gradient: Float64Array): number {
    const { gradients, releases, changes, vector } = this;
    const { members, neighbours } = this.averaging;
    const n = vector.length;
    changes.fill(0);
    for (const target of this.targets) {
      const { points, shares } = neighbours.row(target);
      for (let k = 0; k < points.length; k++) changes[points[k]] += shares[k] * releases[target];
    }
    let byFactor = 0;
    for (const q of this.sources) {
      const { integrator, group, p } = members[q];
      for (let i = 0; i < n; i++) vector[i] = (changes[q] * gradients[n * q + i]) / integrator.block.weights[p];
      integrator.operator.addForces(group, p, vector, gradient);
      byFactor += changes[q] * this.byFactor(q);
    }
    return byFactor;
  }

  /** The derivative of a point's driving variable by the load factor, at fixed displacements. */
  private byFactor(q: number): number {
    const { integrator, group } = this.averaging.members[q];
    const growing = integrator.initialStrain?.growing;
    const n = this.vector.length;
    let sum = 0;
    for (let i = 0; growing && i < n; i++) sum -= this.gradients[n * q + i] * growing[n * group + i];
    return sum;
  }
}
