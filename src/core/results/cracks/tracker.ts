import type { Crack, DisplayMesh, Frame } from '../frame';
import { Bands } from './bands';
import { CrackLines } from './crack-lines';
import { PlaneCuts } from './plane-cuts';

/** Gives the frames of one run their cracks, and follows each crack from frame to frame. */
export class CrackTracker {
  private tools: { display: DisplayMesh; bands: Bands; cuts?: PlaneCuts } | undefined;
  private lastId: number;

  /** `before` are the cracks of the step that the run goes on from. */
  constructor(
    private readonly display: DisplayMesh,
    private before: readonly Crack[] = [],
  ) {
    this.lastId = Math.max(0, ...before.map(({ id = 0 }) => id));
  }

  /** Frames come in the order of their steps. */
  complete(frame: Frame, step: number): Frame {
    const cracks = frame.cracks ?? this.trace(frame);
    if (!cracks) return frame;
    const taken = new Set<number>();
    this.before = cracks
      .toSorted((a, b) => b.positions.length - a.positions.length)
      .map((crack) => this.follow(crack, step, taken))
      .sort((a, b) => Number(a.id) - Number(b.id));
    return { ...frame, cracks: this.before };
  }

  private trace({ fields: { damage, displacement }, display = this.display }: Frame): Crack[] | undefined {
    if (damage?.length !== display.elements.length || display.dimension !== 2) return undefined;
    if (this.tools?.display !== display) this.tools = { display, bands: new Bands(display) };
    const { tools } = this;
    return tools.bands
      .find(damage)
      .flatMap((band) => new CrackLines((tools.cuts ??= new PlaneCuts(display)), damage, displacement).trace(band));
  }

  /** A point is as old as the one that was there before it, and a crack keeps the number that most of them had. */
  private follow(crack: Crack, step: number, taken: Set<number>): Crack {
    const { positions, bandWidths } = crack;
    const votes = new Map<number, number>();
    const spacing = spacingOf(crack);
    const formed = Int32Array.from(crack.openings, (_, i) => {
      const reach = bandWidths ? Math.max(0.7 * spacing, bandWidths[i] / 2) : spacing / 4;
      let [least, when, id] = [reach ** 2, step, 0];
      for (const old of this.before) {
        for (let j = 0; j < old.openings.length; j++) {
          let squares = 0;
          for (let k = 0; k < 3; k++) squares += (old.positions[3 * j + k] - positions[3 * i + k]) ** 2;
          if (squares <= least) [least, when, id] = [squares, old.formed?.[j] ?? step, old.id ?? 0];
        }
      }
      if (id && !taken.has(id)) votes.set(id, (votes.get(id) ?? 0) + 1);
      return when;
    });
    const id = [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? ++this.lastId;
    taken.add(id);
    const followed = { ...crack, id, formed };
    // A traced line that has cut through the body still starts where it began.
    const start = bandWidths && !crack.triangles && this.before.find((old) => old.id === id)?.positions;
    const away = (at: number): number =>
      start ? Math.hypot(positions[at] - start[0], positions[at + 1] - start[1]) : 0;
    return away(positions.length - 3) < away(0) && crack.openings[formed.length - 1] > 0
      ? reversed(followed)
      : followed;
  }
}

/** Its normal turns with it, so openings and slidings keep their signs. */
function reversed(crack: Crack): Crack {
  const count = crack.openings.length;
  const parts = Object.entries(crack).map(([key, values]: [string, Float32Array | number]) => {
    if (typeof values === 'number') return [key, values];
    const width = values.length / count;
    return [key, values.map((_, i) => values[width * (count - 1 - Math.floor(i / width)) + (i % width)])];
  });
  return Object.fromEntries(parts) as Crack;
}

/** The mean length of a crack's sides. */
function spacingOf({ positions, triangles, openings }: Crack): number {
  const order = triangles ?? [...openings.keys()];
  let [sum, count] = [0, 0];
  for (let i = 1; i < order.length; i += triangles ? 3 : 1, count++)
    sum += Math.hypot(...[0, 1, 2].map((k) => positions[3 * order[i] + k] - positions[3 * order[i - 1] + k]));
  return sum / (count || 1);
}
