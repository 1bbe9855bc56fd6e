import type { Pending } from '../../results/frame';
import type { Body, Moment } from './body';
import { inclusionOf, radiusOf, type CellForm } from './cracks/cell-form';

interface State {
  readonly state: Float64Array;
  readonly loadFactors: readonly number[];
  /** Of the cells, one after the other. */
  readonly amplitudes: Float64Array;
  readonly elastic: Float64Array;
}

interface Part {
  readonly index: number;
  readonly form: CellForm;
}

/** Turns the body's moments into plain data, and that back into moments, perhaps on another thread. */
export class PendingMoments {
  private sent = 0;
  private readonly cells: Pick<Moment['cells'][number], 'form' | 'radius' | 'inclusion'>[] = [];

  constructor(private readonly body: Body) {}

  /** Of a converged step, whose cells stay. */
  write(): Pending {
    const { state, loadFactors, cells } = this.body;
    const parts = cells.map(({ form }, index): Part => ({ index, form })).slice(this.sent);
    this.sent = cells.length;
    const [amplitudes, elastic] = (['amplitudes', 'elastic'] as const).map((key) =>
      Float64Array.from(cells.flatMap((cell) => [...cell[key]])),
    );
    return { parts, state: { state, loadFactors, amplitudes, elastic } satisfies State };
  }

  read(pending: Pending): Moment {
    const { kelvin, specimen, medium: { n } } = this.body.problem; // prettier-ignore
    const { state, loadFactors, amplitudes, elastic } = pending.state as State;
    for (const { index, form } of pending.parts as readonly Part[]) {
      const options = specimen.model.method.bem ?? {};
      this.cells[index] ??= { form, radius: radiusOf(form), inclusion: inclusionOf(kelvin, form, options) };
    }
    let end = 0;
    const cells = this.cells.slice(0, elastic.length / n).map((cell, c) => ({
      ...cell,
      amplitudes: amplitudes.subarray(end, (end += cell.inclusion.count)),
      elastic: elastic.subarray(n * c, n * (c + 1)),
    }));
    return { state, loadFactors, cells };
  }
}
