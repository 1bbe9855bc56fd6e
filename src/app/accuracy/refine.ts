import type { Crack } from '../../core/results/frame';
import { analysisOf } from '../../model/defaults';
import type { Point } from '../../model/geometry';
import { isImported } from '../../model/mesh';
import { currentModel, edit } from '../store/document';
import { cracksAt, type Run } from '../store/runs';
import { solve, solveAll } from '../store/solving';

/** The run for comparison is kept short. */
const MOST_UNIFORM_UNKNOWNS = 40_000;

/** Along each crack. */
const BOXES = 6;

export const canRefine = ({ header: { display } }: Run): boolean =>
  display.dimension === 2 && display.elements.every((element) => element.startsWith('tri'));

/** Makes the model adapt its mesh, and solves it beside uniform refinement. */
export function refineTo(tolerance: number): void {
  const analysis = analysisOf(currentModel());
  if (analysis.type !== 'linear') return;
  const adapt = { maxUnknowns: 200_000, ...analysis.adapt, tolerance, uniform: undefined };
  edit((draft) => (draft.analysis = { ...analysis, adapt }));
  const model = currentModel();
  const uniform = {
    ...model,
    analysis: { ...analysis, adapt: { ...adapt, uniform: true, maxUnknowns: MOST_UNIFORM_UNKNOWNS } },
  };
  const batch = { origin: model };
  solveAll([
    { model, batch, name: 'Adaptive' },
    { model: uniform, batch, name: 'Uniform' },
  ]);
}

const lastCracks = (run: Run): readonly Crack[] =>
  cracksAt(run, run.steps.length - 1).filter(({ triangles }) => !triangles);

export const canRefineAlongCracks = (run: Run): boolean =>
  run.status !== 'running' && !isImported(run.model.mesh) && lastCracks(run).length > 0;

/** The median length of the sides near some points. */
function sizeNear({ header: { display } }: Run, points: readonly Point[]): number {
  const { positions, cells } = display;
  const at = (cell: number, corner: number): Float64Array =>
    positions.subarray(3 * cells.items[cells.starts[cell] + corner]);
  const gap = (a: ArrayLike<number>, b: ArrayLike<number>): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const sizes = points.map((point) => {
    const cell = display.elements.reduce(
      (best, _, each) => (gap(at(each, 0), point) < gap(at(best, 0), point) ? each : best),
      0,
    );
    return gap(at(cell, 0), at(cell, 1));
  });
  return sizes.sort((a, b) => a - b)[sizes.length >> 1];
}

/** Halves the elements in boxes along the cracks that a run ended with, and solves again. */
export function refineAlongCracks(run: Run): void {
  const boxes = lastCracks(run).flatMap(({ positions }) => {
    const count = positions.length / 3;
    const stops = Math.min(BOXES, count - 1);
    const points = Array.from({ length: stops + 1 }, (_, i): Point => {
      const k = 3 * Math.round((i * (count - 1)) / (stops || 1));
      return [positions[k], positions[k + 1]];
    });
    const size = sizeNear(run, points);
    const rounded = (x: number): number => Number(x.toPrecision(4));
    return points.slice(1).map((end, i) => {
      const corner = (pick: typeof Math.min, margin: number): Point =>
        [0, 1].map((k) => rounded(pick(points[i][k], end[k]) + margin)) as Point;
      return {
        box: [corner(Math.min, -2 * size), corner(Math.max, 2 * size)] as [Point, Point],
        size: Number((size / 2).toPrecision(2)),
      };
    });
  });
  edit((draft) => (draft.mesh.refine = [...(draft.mesh.refine ?? []), ...boxes]));
  solve();
}
