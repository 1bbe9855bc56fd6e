import { transfer } from 'comlink';
import { startRun } from '../core/analysis/run';
import { drivePoint, type PointCurve, type PointTest } from '../core/materials/laboratory/drive';
import { fitLaw, type Fit } from '../core/materials/laboratory/fit';
import type { Properties, Sample } from '../core/materials/laboratory/properties';
import { momentCurvature, type SectionCurve, type SectionTest } from '../core/materials/sections/moment-curvature';
import { meshOf } from '../core/methods/meshing';
import { displayMesh } from '../core/results/display-mesh';
import type { Checkpoint } from '../core/results/checkpoint';
import type { DisplayMesh, Frame } from '../core/results/frame';
import type { Outcome, RunHeader, Step } from '../core/results/history';
import { historyHeading, historyRow } from '../io/csv';
import type { Model } from '../model/model';
import type { Problem } from '../model/problem';
import { fileApi } from './file-api';
import { modellingApi } from './modelling-api';
import { examine, type Examination } from './laboratory';
import { problemOf, reply, type Reply } from './reply';
import { resultsApi } from './results-api';
import { solidApi } from './solid-api';

export type { Reply };

/** The parts of a frame that are sent only when they change. */
const LASTING = ['display', 'overlays'] as const;

export type RunEvent =
  | { kind: 'started'; header: RunHeader }
  | { kind: 'step'; step: Step; frame: Frame; repeats: (typeof LASTING)[number][]; checkpoint?: Checkpoint }
  /** A step whose frame is not kept. */
  | { kind: 'readings'; step: Step }
  | { kind: 'ended'; outcome: Outcome }
  | { kind: 'refused'; problem: Problem };

export const api = {
  ...fileApi,
  ...modellingApi,
  ...resultsApi,
  ...solidApi,

  mesh: (model: Model): Promise<Reply<DisplayMesh>> =>
    reply(() => {
      const mesh = meshOf(model);
      return displayMesh(mesh, new Int32Array(mesh.cells.length)).display;
    }),

  drivePoint: (test: PointTest): Promise<Reply<PointCurve>> => reply(() => drivePoint(test)),

  examineLaw: (test: PointTest): Promise<Reply<Examination>> => reply(() => examine(test)),

  bendSection: (test: SectionTest): Promise<Reply<SectionCurve>> => reply(() => momentCurvature(test)),

  fitLaw: (sample: Sample, targets: Properties): Promise<Reply<Fit>> => reply(() => fitLaw(sample, targets)),

  historyCsv: (header: Pick<RunHeader, 'monitors'>, steps: readonly Step[]): string =>
    historyHeading(header) + steps.map(historyRow).join(''),

  /** It never waits for the listener, and is stopped by ending the worker. */
  solve(model: Model, listener: (event: RunEvent) => void, from?: Checkpoint): void {
    try {
      const run = startRun(model, from);
      listener({ kind: 'started', header: run.header });
      let before: Frame | undefined;
      let next = run.steps.next();
      for (; !next.done; next = run.steps.next()) {
        if (next.value.skipsFrame) {
          listener({ kind: 'readings', step: next.value });
          continue;
        }
        const whole = run.frame();
        const repeats = LASTING.filter((key) => whole[key] && whole[key] === before?.[key]);
        const frame = { ...(before = whole), ...Object.fromEntries(repeats.map((key) => [key, undefined])) };
        const checkpoint = run.checkpoint?.();
        const buffers = [...Object.values(frame.fields), ...(checkpoint?.state ?? [])].map((values) => values.buffer);
        listener(transfer({ kind: 'step', step: next.value, frame, repeats, checkpoint }, buffers));
      }
      listener({ kind: 'ended', outcome: next.value });
    } catch (error) {
      listener({ kind: 'refused', problem: problemOf(error) });
    }
  },
};

export type WorkerApi = typeof api;
