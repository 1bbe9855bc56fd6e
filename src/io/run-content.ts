// What a saved run has to be like for the viewer and the exporters to rely on it. Keys that are not named here pass.
import { z } from 'zod';
import { ELEMENT_NAMES } from '../model/elements';
import { DIMENSIONS } from '../model/units';

const [doubles, floats] = [z.instanceof(Float64Array), z.instanceof(Float32Array)];
const [integers, indices] = [z.instanceof(Int32Array), z.instanceof(Uint32Array)];
/** Infinity and NaN too. */
const number = z.custom<number>((value) => typeof value === 'number');
const numbers = z.array(number);
const count = z.int().nonnegative();

const areBelow = (end: number, ...lists: (Int32Array | Uint32Array)[]): boolean =>
  lists.every((list) => list.every((index) => index >= 0 && index < end));

const display = z
  .looseObject({
    dimension: z.literal([2, 3]),
    positions: doubles,
    elements: z.array(z.enum(ELEMENT_NAMES)),
    cells: z.looseObject({ starts: integers, items: integers }),
    cellSections: integers,
    triangles: indices,
    triangleCells: indices,
    edges: indices,
    outline: indices,
  })
  .refine(
    ({ positions, elements, cells, cellSections, triangles, triangleCells, edges, outline }) =>
      cellSections.length === elements.length &&
      cells.starts.length === elements.length + 1 &&
      triangles.length === 3 * triangleCells.length &&
      areBelow(positions.length / 3, cells.items, triangles, edges, outline) &&
      areBelow(cells.items.length + 1, cells.starts) &&
      areBelow(elements.length, triangleCells),
  );

const problem = z.looseObject({ path: z.array(z.union([z.string(), z.number()])), message: z.string() });
const axis = z.looseObject({ label: z.string(), unit: z.enum(Object.keys(DIMENSIONS)) });

const header = z.looseObject({
  method: z.string(),
  unknowns: count,
  display,
  fields: z.array(axis.extend({ name: z.string(), on: z.enum(['nodes', 'cells']), components: z.array(z.string()) })),
  monitors: z.array(axis),
  axes: z.looseObject({ load: axis, displacement: axis }),
  warnings: z.array(problem),
});

const step = z.looseObject({
  ...{ step: count, stage: count, iterations: count, factor: number, time: number },
  ...{ load: number, displacement: number, work: number, dissipation: number, stored: number, monitors: numbers },
  convergence: z.looseObject({ residuals: numbers, cutBacks: count }).optional(),
});

/** Whole, sparse or in 16 bits. Each gives the number of its values. */
const field = z.union([
  floats.transform(({ length }) => length),
  z.object({ length: count, indices, values: floats }).transform(({ length }) => length),
  z.object({ halves: z.instanceof(Uint16Array), scale: number }).transform(({ halves }) => halves.length),
]);

const line = z.looseObject({ positions: doubles, displacements: floats });

/** Its mesh and its overlays are indices into `shared`. */
const frame = z.looseObject({
  fields: z.record(z.string(), field),
  display: count.optional(),
  overlays: count.optional(),
  cracks: z.array(line.extend({ openings: floats })).optional(),
  bars: z.array(line.extend({ stresses: floats, plasticStrains: floats })).optional(),
  reactions: z.array(z.looseObject({ at: numbers, force: numbers })).optional(),
});

const overlays = z.array(z.looseObject({ name: z.string(), label: z.string(), positions: doubles }));

const content = z.looseObject({
  name: z.string(),
  model: z.string(),
  seconds: z.number(),
  header,
  steps: z.array(step).min(1),
  /** A number stands for the frame of that earlier step. */
  frames: z.array(z.union([count, frame])),
  shared: z.array(z.union([overlays, display])),
  outcome: z
    .looseObject({ status: z.enum(['finished', 'stopped']), reason: problem.optional(), warnings: z.array(problem) })
    .optional(),
});

export function isWholeRun(json: unknown): boolean {
  const { data } = content.safeParse(json, { jitless: true });
  if (!data) return false;
  const { header, steps, frames, shared } = data;
  const fits = (own: (typeof frames)[number], i: number): boolean => {
    if (typeof own === 'number') return own < i;
    const mesh = own.display === undefined ? header.display : shared.at(own.display);
    if (!mesh || Array.isArray(mesh)) return false;
    if (own.overlays !== undefined && !Array.isArray(shared[own.overlays])) return false;
    const sizes = { nodes: mesh.positions.length / 3, cells: mesh.elements.length };
    return header.fields.every(({ name, on, components }) => own.fields[name] === sizes[on] * components.length);
  };
  return (
    header.fields.some(({ name }) => name === 'displacement') &&
    steps.every(({ monitors }) => monitors.length === header.monitors.length) &&
    frames.length === steps.length &&
    frames.every(fits)
  );
}
