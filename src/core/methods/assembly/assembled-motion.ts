import { usedMaterials } from '../../../model/defaults';
import type { Initial } from '../../../model/dynamics';
import { InputError } from '../../../model/problem';
import { spaceOf } from '../../../model/spaces';
import { combine } from '../../linalg/eigen/basis';
import { entryIndex } from '../../linalg/sparse';
import { addScaled, dot, largestMagnitude, weightedNorm } from '../../linalg/vector';
import type { Stiffness } from '../../materials/material';
import { nodeCount, nodePosition } from '../../mesh/mesh';
import type { Readings } from '../../results/history';
import type { Drive, Motion, MotionOptions } from '../motion';
import type { Trial } from '../system';
import { valueField } from '../values';
import { AssembledMatrices } from './assembled-matrices';
import type { Body } from './body';
import { measureLoad, type LoadMeasure } from './load-measure';
import { assembleMass, translationsOf } from './mass';
import { MotionLedger, type LoadCase } from './motion-ledger';
import type { StageEquations } from './stage-equations';
import type { StagePlan } from './stage-plan';
import { isTranslation, valueOf } from './structure';

const UNLOADED: LoadMeasure['axes'] = {
  load: { label: 'Load', unit: 'force' },
  displacement: { label: 'Largest displacement', unit: 'length' },
};

/** The motion of an assembled body, whose displacements are u = T x + Σ gₖ(t) ûₖ. */
export class AssembledMotion extends AssembledMatrices implements Motion {
  readonly isLinear: boolean;
  readonly axes: Motion['axes'];
  readonly diagonals: Motion['diagonals'];
  readonly shifts: Motion['shifts'];
  readonly isDampingClassical: boolean;
  private readonly M: Float64Array;
  private readonly C: Float64Array | undefined;
  private readonly cases: readonly LoadCase[];
  private readonly ledger: MotionLedger;
  private readonly measure: LoadMeasure;
  private drives: readonly Drive[] = [];
  /** The matrix last factorised, if it is diagonal. */
  private diagonal: Float64Array | undefined;

  /** `plans` are those of the parts of the load, of which the first is the supports'. */
  constructor(
    body: Body,
    equations: StageEquations,
    private readonly plans: readonly StagePlan[],
    private readonly options: MotionOptions,
    private readonly read: () => Readings,
  ) {
    super(body, equations);
    const { assembler, discretisation } = body;
    const { model } = discretisation.specimen;
    const { lumped, damping } = options;
    const K = assembler.stiffness('initial');
    const M = (this.M = assembleMass(discretisation, assembler.pattern, ({ density = 0 }) => density, {
      lumped,
      withPoints: true,
    }));
    const viscous = usedMaterials(model).map(([, { damping = 0, density = 0 }]) => damping && damping / density);
    const own =
      viscous.some(Boolean) &&
      assembleMass(discretisation, assembler.pattern, ({ damping = 0 }) => damping, { lumped, withPoints: false });
    const isDamped = own || damping.mass || damping.stiffness;
    this.C = isDamped ? combine([M, K, own || K], [damping.mass, damping.stiffness, own ? 1 : 0]) : undefined;
    this.isDampingClassical = !own || (new Set(viscous).size === 1 && !model.masses?.length);
    this.isLinear = assembler.isLinear;
    this.diagonals = { mass: this.diagonalOf(M), stiffness: this.diagonalOf(K) };
    if (!largestMagnitude(this.diagonals.mass))
      throw new InputError(
        ['materials'],
        'nothing that is free to move has any mass. Give a material a "density", or add a point mass.',
      );
    this.shifts = translationsOf(discretisation.specimen)
      .filter(([axis]) => spaceOf(model).rigidMotions.some((motion) => motion === `u${axis}`))
      .map(([axis, field]) => this.shiftAlong(axis, field));
    this.cases = plans.map(({ forces, constraints }) => {
      const imposed = new Float64Array(forces.length);
      for (const [unknown, dependent] of constraints.dependents) imposed[unknown] = dependent.imposed;
      const moves = largestMagnitude(imposed) > 0;
      return {
        forces,
        motion: moves
          ? { imposed, inertia: this.product(M, imposed), drag: this.C && this.product(this.C, imposed) }
          : undefined,
      };
    });
    this.ledger = new MotionLedger(body, this.cases);
    this.measure = plans[1]
      ? measureLoad(body, plans[1])
      : {
          axes: UNLOADED,
          read: () => ({
            load: 0,
            displacement: largestMagnitude(body.u.filter((_, i) => isTranslation(discretisation, i))),
          }),
        };
    this.axes = this.measure.axes;
  }

  mass(a: Float64Array): Float64Array {
    return this.reducedProduct(this.M, a);
  }

  damping(v: Float64Array): Float64Array {
    return this.C ? this.reducedProduct(this.C, v) : new Float64Array(this.size);
  }

  factorise(k: number, c: number, m: number, stiffness: Stiffness = 'initial'): number {
    const { M, C = M, options } = this;
    const values = combine([this.body.assembler.stiffness(stiffness), C, M], [k, this.C ? c : 0, m]);
    const isDiagonal = options.lumped && !k && !(c && options.damping.stiffness) && !this.equations.reduction.hasTies;
    this.diagonal = isDiagonal ? this.diagonalOf(values) : undefined;
    return isDiagonal ? 0 : this.factoriseValues(values);
  }

  override solve(b: Float64Array): void {
    const { diagonal } = this;
    if (!diagonal) return super.solve(b);
    for (let i = 0; i < b.length; i++) b[i] /= diagonal[i];
  }

  evaluate(x: Float64Array, drives: readonly Drive[]): Trial {
    const { body, equations } = this;
    const { u, external, assembler } = body;
    const effective = new Float64Array(u.length);
    this.drives = drives;
    u.fill(0);
    external.fill(0);
    equations.reduction.addExpanded(x, u);
    this.cases.forEach(({ forces, motion }, k) => {
      const [value, rate, acceleration] = drives[k];
      addScaled(external, value, forces);
      if (!motion) return;
      addScaled(u, value, motion.imposed);
      addScaled(effective, -acceleration, motion.inertia);
      if (motion.drag) addScaled(effective, -rate, motion.drag);
    });
    assembler.integrators.forEach(({ initialStrain }, b) => {
      if (!initialStrain) return;
      initialStrain.growing = new Float64Array(initialStrain.held.fill(0).length);
      this.plans.forEach(
        ({ initialStrains }, k) => initialStrains[b] && addScaled(initialStrain.held, drives[k][0], initialStrains[b]),
      );
    });
    const dissipation = body.evaluate(drives[1]?.[0] ?? 0);
    addScaled(effective, 1, external);
    addScaled(effective, -1, assembler.internal);
    const { all, free: weights } = equations.weights;
    const forces = Math.max(weightedNorm(assembler.internal, all), weightedNorm(external, all));
    return { residual: equations.reduction.reduce(effective), forces, weights, dissipation, fault: equations.fault() };
  }

  commit(v: Float64Array, a: Float64Array): void {
    const { body, drives, C } = this;
    const [velocity, acceleration] = [v, a].map((x, order) => {
      const all = this.expand(x);
      this.cases.forEach(({ motion }, k) => motion && addScaled(all, drives[k][order + 1], motion.imposed));
      return all;
    });
    body.rates = { velocity, acceleration };
    const kinetic = dot(velocity, this.product(this.M, velocity)) / 2;
    this.ledger.record(drives, kinetic, this.product(this.M, acceleration), C && this.product(C, velocity));
    body.commit();
  }

  initialState(initial: readonly Initial[]): { x: Float64Array; v: Float64Array } {
    const { discretisation } = this.body;
    const { places, mesh } = discretisation.specimen;
    const [x, v] = (['displacement', 'velocity'] as const).map((key) => {
      const all = new Float64Array(discretisation.size);
      initial.forEach((state, i) => {
        const path = ['analysis', 'initial', i];
        const { nodes } = places.selectNodes(state.on, [...path, 'on']);
        for (const [axis, field] of state[key] ? translationsOf(discretisation.specimen) : []) {
          const k = 'xyz'.indexOf(axis);
          const valueAt = valueField(state[key]?.[k] ?? 0, [...path, key, k]);
          for (const node of nodes) all[discretisation.unknownAt(node) + field] = valueAt(nodePosition(mesh, node));
        }
      });
      return discretisation.structure && largestMagnitude(all) ? this.withRotations(all) : this.freePart(all);
    });
    return { x, v };
  }

  readings(): Readings {
    return { ...this.read(), ...this.measure.read(), ...this.ledger.energies };
  }

  /** Gives displacements the rotations that strain the body least, by holding them with very stiff springs. */
  private withRotations(u: Float64Array): Float64Array {
    const { assembler, discretisation } = this.body;
    const values = combine([assembler.stiffness('initial'), this.M], [1, 1e-9]);
    const stiffest = largestMagnitude(
      this.diagonals.stiffness.filter((_, i) => isTranslation(discretisation, this.equations.reduction.free[i])),
    );
    const forces = u.map((value, i) => {
      if (!isTranslation(discretisation, i)) return 0;
      values[entryIndex(assembler.pattern, i, i)] += 1e12 * stiffest;
      return 1e12 * stiffest * value;
    });
    const x = this.equations.reduction.reduce(forces);
    this.factoriseValues(values);
    super.solve(x);
    return x;
  }

  private freePart(u: Float64Array): Float64Array {
    return Float64Array.from(this.equations.reduction.free, (unknown) => u[unknown]);
  }

  private diagonalOf(values: Float64Array): Float64Array {
    const { reduction } = this.equations;
    const reduced = new Float64Array(reduction.pattern.items.length);
    reduction.reduceMatrix(values, reduced);
    return new Float64Array(this.size).map((_, i) => reduced[entryIndex(reduction.pattern, i, i)]);
  }

  private shiftAlong(axis: string, field: number): Motion['shifts'][number] {
    const { discretisation } = this.body;
    const u = new Float64Array(discretisation.size);
    for (let node = 0; node < nodeCount(discretisation.specimen.mesh); node++)
      u[discretisation.unknownAt(node) + field] = 1;
    for (const [unknown, form] of discretisation.dependents ?? []) u[unknown] = valueOf([...form], u);
    const inertia = this.product(this.M, u);
    return { axis, x: this.freePart(u), inertia: this.equations.reduction.reduce(inertia), mass: dot(u, inertia) };
  }
}
