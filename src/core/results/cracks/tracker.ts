import type { CrackAges } from '../checkpoint';
import type { Crack, DisplayMesh, Frame } from '../frame';
import type { RunHeader } from '../history';
import { aboveBackground, Bands } from './bands';
import { CrackLines } from './crack-lines';
import { CrackSurfaces } from './crack-surfaces';
import { finder } from './finder';
import { PlaneCuts } from './plane-cuts';
import { gap, median } from './skeleton';

/** A point of a crack at the step before. */
interface Dated {
  readonly point: readonly number[];
  readonly when: number;
  readonly id: number;
}

const pointsOf = ({ positions }: CrackAges): number[][] =>
  Array.from({ length: positions.length / 3 }, (_, i) => [
    positions[3 * i],
    positions[3 * i + 1],
    positions[3 * i + 2],
  ]);

/** What gives each frame of a run its cracks, numbered and dated, whatever the method. Modes and load cases have no history. */
export function trackerOf({ kind, display }: RunHeader, before?: readonly CrackAges[]): CrackTracker['complete'] {
  if (kind === 'modes' || kind === 'cases') return (frame) => frame;
  const tracker = new CrackTracker(display, before);
  return (frame, step) => tracker.complete(frame, step);
}

/** Gives the frames of one run their cracks, and follows each crack from frame to frame. */
export class CrackTracker {
  private tools: { display: DisplayMesh; bands: Bands; cuts?: PlaneCuts } | undefined;
  private lastId: number;

  /** `before` are the cracks of the step that the run goes on from. */
  constructor(
    private readonly display: DisplayMesh,
    private before: readonly CrackAges[] = [],
  ) {
    this.lastId = Math.max(0, ...before.map(({ id = 0 }) => id));
  }

  /** Frames come in the order of their steps. */
  complete(frame: Frame, step: number): Frame {
    const cracks = frame.cracks ?? this.trace(frame);
    if (!cracks) return frame;
    const taken = new Set<number>();
    const old = this.before.flatMap((crack) =>
      pointsOf(crack).map((point, i) => ({ point, when: crack.formed?.[i] ?? step, id: crack.id ?? 0 })),
    );
    const followed = cracks
      .toSorted((a, b) => b.positions.length - a.positions.length)
      .map((crack) => this.follow(crack, step, old, taken, !frame.cracks))
      .sort((a, b) => Number(a.id) - Number(b.id));
    this.before = followed;
    return { ...frame, cracks: followed };
  }

  private trace({ fields, display = this.display }: Frame): Crack[] | undefined {
    if (fields.damage?.length !== display.elements.length || display.dimension < 2) return undefined;
    if (this.tools?.display !== display) this.tools = { display, bands: new Bands(display) };
    const { tools } = this;
    const [damage, displacement] = [aboveBackground(fields.damage), fields.displacement];
    return tools.bands.find(damage).flatMap((band) => {
      if (display.dimension === 3) return new CrackSurfaces(display, tools.bands, damage, displacement).trace(band);
      return new CrackLines((tools.cuts ??= new PlaneCuts(display)), damage, displacement).trace(band);
    });
  }

  /** A point is as old as the one that was there before it, and a crack keeps the number that most of them had. */
  private follow(crack: Crack, step: number, old: readonly Dated[], taken: Set<number>, isTraced: boolean): Crack {
    const { positions, bandWidths } = crack;
    const votes = new Map<number, number>();
    // A traced crack shifts within its band from step to step, and a method's own stays where it is.
    const reach = isTraced
      ? Math.max(spacingOf(crack) * (crack.triangles ? 1 : 0.7), median([...(bandWidths ?? [0])]) / 2)
      : spacingOf(crack) / 4;
    const near = finder(old.map(({ point }) => point), reach); // prettier-ignore
    const formed = Int32Array.from(pointsOf(crack), (point) => {
      const found = near(point).map((j) => old[j]);
      const { when, id } = found.length
        ? found.reduce((a, b) => (gap(b.point, point) < gap(a.point, point) ? b : a))
        : { when: step, id: 0 };
      if (id && !taken.has(id)) votes.set(id, (votes.get(id) ?? 0) + 1);
      return when;
    });
    const id = [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? ++this.lastId;
    taken.add(id);
    const followed = { ...crack, id, formed };
    // A traced line that has cut through the body still starts where it began.
    const start = isTraced && !crack.triangles && this.before.find((other) => other.id === id)?.positions;
    const away = (at: number): number =>
      start ? Math.hypot(positions[at] - start[0], positions[at + 1] - start[1]) : 0;
    return away(positions.length - 3) < away(0) ? reversed(followed) : followed;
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
