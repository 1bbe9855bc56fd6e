import { QUANTITIES } from '../../../model/monitor';
import type { Frame } from '../../results/frame';
import type { Readings, RunHeader } from '../../results/history';
import type { Motion, MotionOptions, Stability } from '../motion';
import type { Specimen } from '../specimen';
import type { Equations, Loading, System } from '../system';
import { AssembledMotion } from './assembled-motion';
import { AssembledStability } from './assembled-stability';
import { checkBands } from './band-check';
import { Body } from './body';
import type { Discretisation } from './discretisation';
import { describeFields, frameOf } from './fields';
import { measureLoad, type LoadMeasure } from './load-measure';
import { Monitors } from './monitors';
import { reactionReader } from './reactions';
import { StageEquations } from './stage-equations';
import { planStages, type StagePlan } from './stage-plan';

/** The system of any method that works through integration points. */
export class AssembledSystem implements System {
  readonly header: RunHeader;
  protected readonly body: Body;
  private readonly plans: readonly StagePlan[];
  private readonly monitors: Monitors;
  private reactions: ReturnType<typeof reactionReader> | undefined;
  private stage = -1;
  private equations: StageEquations;
  private measure: LoadMeasure;

  constructor(
    private readonly specimen: Specimen,
    discretisation: Discretisation,
    loadings: readonly Loading[],
  ) {
    const { model } = specimen;
    const plans = (this.plans = planStages(specimen, discretisation, loadings));
    const body = (this.body = new Body(discretisation));
    this.monitors = new Monitors(specimen, body, plans);
    this.equations = new StageEquations(specimen, body, plans[0]);
    this.measure = measureLoad(body, plans[0]);
    this.header = {
      method: model.method.type,
      unknowns: this.equations.size,
      display: discretisation.display,
      fields: [...describeFields(discretisation), ...(body.localisation?.fields ?? [])],
      monitors: model.monitors.map(({ name, quantity }) => ({ label: name, unit: QUANTITIES[quantity].unit })),
      axes: measureLoad(body, plans[plans.length - 1]).axes,
      warnings: [
        ...(discretisation.warnings ?? []),
        ...checkBands(specimen, body.assembler.integrators, () => this.elasticDisplacements()),
      ],
    };
  }

  nextStage(): Equations {
    // The first stage is set up at once, so that whatever is wrong with it is a refusal and not a failed run.
    if (++this.stage > 0) {
      this.equations = new StageEquations(this.specimen, this.body, this.plans[this.stage]);
      this.measure = measureLoad(this.body, this.plans[this.stage]);
    }
    return this.equations;
  }

  readings(): Readings {
    const { work, dissipation, assembler, u, factor } = this.body;
    return {
      ...this.measure.read(),
      monitors: this.monitors.read(),
      work,
      dissipation,
      stored: assembler.storedEnergy(u, factor),
    };
  }

  frame(): Frame {
    this.reactions ??= reactionReader(this.specimen, this.body);
    const { rates = {}, discretisation } = this.body;
    const frame = frameOf(this.body);
    const moving = Object.entries<Float64Array>(rates).map(([name, values]) => [
      name,
      discretisation.displacements(values),
    ]);
    return {
      ...frame,
      fields: { ...frame.fields, ...this.body.localisation?.values(), ...Object.fromEntries(moving) },
      reactions: this.reactions(),
    };
  }

  motion(options: MotionOptions): Motion | undefined {
    const { body, equations, plans } = this;
    if (!body.discretisation.blocks.every((block) => block.mass)) return undefined;
    return new AssembledMotion(body, equations, plans.slice(1), options, () => this.readings());
  }

  stability(): Stability {
    return new AssembledStability(this.body, this.equations);
  }

  snapshot(): Float64Array[] {
    return this.body.snapshot();
  }

  restore(snapshot: readonly Float64Array[]): void {
    this.body.restore(snapshot);
  }

  private elasticDisplacements(): Float64Array {
    const { equations } = this;
    equations.factorise('initial');
    const x = equations.referenceLoad();
    equations.solve(x);
    const u = equations.reduction.imposed.slice();
    equations.reduction.addExpanded(x, u);
    return u;
  }
}
