import { z } from 'zod';
import { name, parameter, positive } from './parameter';

const scale = parameter(z.number().default(1), {
  label: 'Scale',
  help: "Multiplies the function, as a load case's factor in a combination does.",
});
const start = parameter(z.number().min(0).default(0), { label: 'Start', unit: 'time', help: 'It is 0 before this.' });
const duration = parameter(positive, { label: 'Duration', unit: 'time', initial: 0.01 });

const sample = z.tuple([
  parameter(z.number(), { label: 'Time', unit: 'time', initial: 0 }),
  parameter(z.number(), { label: 'Value', initial: 0 }),
]);

const table = z
  .strictObject({
    type: z.literal('table'),
    points: parameter(z.array(sample).default([]), {
      label: 'Times and values',
    }),
    file: parameter(name.optional(), {
      label: 'File',
      advanced: true,
      help: 'In place of the points: a CSV file beside the model, with the times and the values in its first two columns.',
    }),
    scale,
  })
  .superRefine(({ points, file }, context) => {
    if (points.length && file) context.addIssue({ code: 'custom', message: 'takes "points" or "file", not both.' });
    const back = points.findIndex(([time], i) => i > 0 && time < points[i - 1][0]);
    if (back > 0)
      context.addIssue({ code: 'custom', path: ['points', back], message: 'is earlier than the point before it.' });
  });

export const timeFunctionSchema = z.discriminatedUnion('type', [
  parameter(z.strictObject({ type: z.literal('constant'), start, scale }), { label: 'Constant' }),
  parameter(z.strictObject({ type: z.literal('ramp'), duration, start, scale }), {
    label: 'Ramp',
    help: 'Rises evenly from 0 to 1, and stays there.',
  }),
  parameter(
    z.strictObject({
      type: z.literal('pulse'),
      duration,
      shape: parameter(z.enum(['half-sine', 'triangle', 'rectangle']).default('half-sine'), {
        label: 'Shape',
        choices: { 'half-sine': 'Half a sine', triangle: 'Triangle', rectangle: 'Rectangle' },
      }),
      start,
      scale,
    }),
    { label: 'Pulse', help: 'Rises to 1 and falls back to 0.' },
  ),
  parameter(
    z.strictObject({
      type: z.literal('harmonic'),
      frequency: parameter(positive, { label: 'Frequency', symbol: 'f', unit: 'frequency', initial: 10 }),
      phase: parameter(z.number().default(0), { label: 'Phase', symbol: 'φ', help: 'In degrees.' }),
      start,
      scale,
    }),
    { label: 'Harmonic', help: 'sin(2π f t + φ), with t counted from the start.' },
  ),
  parameter(table, {
    label: 'Table',
    help: 'Straight between its points, and constant beyond its ends. Two points at one time make a jump.',
  }),
]);

export type TimeFunction = z.output<typeof timeFunctionSchema>;

function interpolate(points: readonly (readonly [number, number])[], t: number): number {
  let [low, high] = [0, points.length - 1];
  if (t >= points[high][0]) return points[high][1];
  if (t < points[0][0]) return points[0][1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle][0] <= t) low = middle;
    else high = middle;
  }
  const [[t0, g0], [t1, g1]] = [points[low], points[high]];
  return g0 + ((g1 - g0) * (t - t0)) / (t1 - t0);
}

const PULSES = {
  'half-sine': (s: number) => Math.sin(Math.PI * s),
  triangle: (s: number) => 1 - Math.abs(2 * s - 1),
  rectangle: () => 1,
};

/** A load with no function acts in full from t = 0. */
export function valueAt(g: TimeFunction | undefined, time: number): number {
  if (!g) return 1;
  if (g.type === 'table') return g.scale * interpolate(g.points, time);
  const t = time - g.start;
  if (t < 0) return 0;
  if (g.type === 'constant') return g.scale;
  if (g.type === 'harmonic') return g.scale * Math.sin(2 * Math.PI * (g.frequency * t + g.phase / 360));
  if (g.type === 'ramp') return g.scale * Math.min(t / g.duration, 1);
  return t < g.duration ? g.scale * PULSES[g.shape](t / g.duration) : 0;
}
