// A line of JSON, in which each array of numbers is only its length, then those numbers as 64-bit floats, and then
// a checksum of all that, since a damaged state would go on to wrong results.
import { z } from 'zod';
import type { Checkpoint } from '../core/results/checkpoint';
import { InputError } from '../model/problem';
import { laterVersion } from '../model/wording';

const FORMAT = { format: 'fissura-checkpoint', version: 1 } as const;

/** FNV-1a, as four bytes. */
function checksum(parts: readonly Uint8Array[]): Uint8Array {
  let hash = 0x811c9dc5;
  for (const part of parts) for (let i = 0; i < part.length; i++) hash = Math.imul(hash ^ part[i], 0x01000193);
  return Uint8Array.of(hash, hash >> 8, hash >> 16, hash >> 24);
}

export function writeCheckpoint(checkpoint: Checkpoint): Uint8Array[] {
  const arrays = [...checkpoint.stages.map(({ x }) => x), ...checkpoint.state];
  const line = JSON.stringify({ ...FORMAT, ...checkpoint }, (_, value: unknown) =>
    value instanceof Float64Array ? value.length : value,
  );
  const parts = [
    new TextEncoder().encode(`${line}\n`),
    ...arrays.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  ];
  return [...parts, checksum(parts)];
}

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
  const { basis, step, stages, memory, state } = line;
  return {
    basis,
    step,
    memory,
    stages: stages.map((end) => ({ ...end, x: numbers(end.x) })),
    state: state.map(numbers),
  };
}
