import { z } from 'zod';
import type { Checkpoint } from '../core/results/checkpoint';
import { InputError } from '../model/problem';
import { laterVersion } from '../model/wording';
import { CHECKPOINT_FORMAT as FORMAT, checksum } from './checkpoint';

export function readCheckpoint(name: string, bytes: Uint8Array): Checkpoint {
  const count = z.int().nonnegative();
  const heading = z.object({
    format: z.literal(FORMAT.format),
    version: z.literal(FORMAT.version),
    basis: z.string(),
    step: count,
    stages: z.array(z.object({ loads: z.array(count), factor: z.number(), x: count })).min(1),
    memory: z.object({
      peak: z.number(),
      largestForces: z.number(),
      firstStiffness: z.number(),
      turns: count,
      start: z.array(z.number()),
    }),
    state: z.array(count),
    cracks: z.array(z.object({ id: count, positions: z.array(z.number()), formed: z.array(count) })).optional(),
  });
  const damaged = new InputError([], `${name} is damaged or cut short, or is not a checkpoint.`);
  const start = /^\{"format":"fissura-checkpoint","version":(\d+)/.exec(
    new TextDecoder().decode(bytes.subarray(0, 60)),
  );
  const version = Number(start?.[1]);
  if (version > FORMAT.version) throw new InputError([], `${name} ${laterVersion(version, FORMAT.version)}.`);
  if (!start || String(checksum([bytes.subarray(0, -4)])) !== String([...bytes.subarray(-4)])) throw damaged;
  let at = bytes.indexOf(10) + 1;
  let line: z.output<typeof heading>;
  try {
    line = heading.parse(JSON.parse(new TextDecoder().decode(bytes.subarray(0, at))));
  } catch {
    throw damaged;
  }
  const numbers = (length: number): Float64Array => {
    if (at + 8 * length > bytes.length) throw damaged;
    return new Float64Array(new Uint8Array(bytes.subarray(at, (at += 8 * length))).buffer);
  };
  const { basis, step, stages, memory, state, cracks } = line;
  return {
    basis,
    step,
    memory,
    stages: stages.map((end) => ({ ...end, x: numbers(end.x) })),
    state: state.map(numbers),
    cracks: cracks?.map(({ id, positions, formed }) => ({
      id,
      positions: Float64Array.from(positions),
      formed: Int32Array.from(formed),
    })),
  };
}
