import type { Problem } from '../../../model/problem';
import type { Stiffness } from '../../materials/material';
import type { Equations, Gradient, Growth, Trial } from '../system';
import { CohesiveGrowth } from './cohesive-growth';
import { singleScale, type Conditions, type CrackedBody } from './cracked-body';
import { acousticTensor, principalStress } from './criteria';
import type { CutCrack } from './crack';
import type { Numbering } from './enrichment';
import { carryOver, smearedOpening, type Committed } from './hand-over';
import type { Setting } from './setting';
import type { Progress } from './staged-body';

/** What a snapshot needs to make its body again. It is kept as the bytes of its JSON. */
interface Layout {
  readonly cracks: readonly CutCrack[];
  readonly numbering: Numbering;
}

/**
 * Equilibrium of a body whose cohesive cracks grow. Each growth makes a new body, and the one last committed is kept to
 * go back to. x has a place for every unknown, held or free, and spare ones behind them.
 */
export class GrowingEquations implements Equations, Growth {
  readonly displacementDriven: boolean;
  readonly minimises = true;
  readonly growth = this;
  private committed: Committed & { readonly cracked: CrackedBody };
  private readonly residual: Float64Array;

  private fault: Problem | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly conditions: Conditions,
    private progress: Progress,
    public cracked: CrackedBody,
    readonly size: number,
  ) {
    const { staged } = cracked;
    this.displacementDriven = staged.equations.displacementDriven;
    this.residual = new Float64Array(this.size);
    this.committed = { cracked, staged, u: staged.body.u.slice(), factor: 0 };
  }

  get isAbrupt(): boolean {
    return this.setting.handsOver;
  }

  evaluate(x: Float64Array, factor: number): Trial {
    const trial = this.cracked.staged.equations.evaluate(this.gather(x), factor);
    return {
      ...trial,
      residual: this.scatter(trial.residual, this.residual.fill(0)),
      fault: trial.fault ?? this.fault,
    };
  }

  factorise(stiffness: Stiffness): number {
    return this.cracked.staged.equations.factorise(stiffness);
  }

  solve(b: Float64Array): void {
    const own = this.gather(b);
    this.cracked.staged.equations.solve(own);
    this.scatter(own, b.fill(0));
  }

  referenceLoad(): Float64Array {
    return this.scatter(this.cracked.staged.equations.referenceLoad());
  }

  dissipationGradient(): Gradient {
    const { x, factor } = this.cracked.staged.equations.dissipationGradient();
    return { x: this.scatter(x), factor };
  }

  commit(): void {
    this.cracked.staged.equations.commit();
    this.keep();
  }

  snapshot(): Float64Array[] {
    const { cracks, numbering } = this.committed.cracked.enrichment;
    const layout: Layout = { cracks, numbering };
    const text = JSON.stringify(layout, (key, value: unknown) => (key === 'reverses' ? undefined : value));
    const bytes = Float64Array.from(new TextEncoder().encode(text));
    return [bytes, this.progress.start.slice(), ...this.committed.staged.body.snapshot()];
  }

  reshape([bytes, start]: readonly Float64Array[]): void {
    const { cracks, numbering }: Layout = JSON.parse(new TextDecoder().decode(Uint8Array.from(bytes)));
    // JSON has null for an end with no tip.
    const own = cracks.map((crack): CutCrack => ({ ...crack, tips: [crack.tips[0] ?? undefined, crack.tips[1] ?? undefined] })); // prettier-ignore
    this.progress = { ...this.progress, start };
    this.cracked = singleScale(this.setting, this.conditions, own, this.progress, undefined, numbering);
    this.keep();
  }

  restore([, , ...states]: readonly Float64Array[]): void {
    this.cracked.staged.body.restore(states);
    this.keep();
  }

  grow(): boolean {
    if (this.fault) return false;
    const { setting, conditions, progress, committed } = this;
    const growth = this.survey();
    const cracks = growth.grow();
    this.fault = growth.fault;
    if (!cracks) return this.fault !== undefined;
    const grown = singleScale(setting, conditions, cracks, progress, this.cracked.enrichment);
    if (grown.enrichment.size > this.size) {
      this.fault = { path: ['method', 'gfem', 'cohesive'], message: 'the cracks fill the mesh. Refine it, or raise "spacing".' }; // prettier-ignore
      return true;
    }
    carryOver(committed, grown.staged);
    this.cracked = grown;
    return true;
  }

  retract(): void {
    this.cracked = this.committed.cracked;
    this.fault = undefined;
  }

  isOverdue(): boolean {
    return !this.setting.handsOver && this.survey().isOverdue();
  }

  private keep(): void {
    const { cracked } = this;
    const { staged } = cracked;
    this.committed = { cracked, staged, u: staged.body.u.slice(), factor: staged.body.factor };
  }

  private survey(): CohesiveGrowth {
    const { setting, committed, cracked: { staged } } = this; // prettier-ignore
    const criterion = (setting.handsOver ? acousticTensor : principalStress)(staged);
    return new CohesiveGrowth(setting, staged.discretisation.cracks, criterion, (cell, normal) =>
      setting.handsOver ? smearedOpening(committed, cell, normal) : 0,
    );
  }

  private gather(all: Float64Array): Float64Array {
    const { free } = this.cracked.staged.equations.reduction;
    const own = new Float64Array(free.length);
    for (let e = 0; e < free.length; e++) own[e] = all[free[e]];
    return own;
  }

  private scatter(own: Float64Array, all: Float64Array = new Float64Array(this.size)): Float64Array {
    const { free } = this.cracked.staged.equations.reduction;
    for (let e = 0; e < free.length; e++) all[free[e]] = own[e];
    return all;
  }
}
