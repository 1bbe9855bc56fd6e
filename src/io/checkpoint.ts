// A line of JSON, in which each array of the state is only its length, then those numbers as 64-bit floats, and then
// a checksum of all that, since a damaged state would go on to wrong results.
import type { Checkpoint } from '../core/results/checkpoint';

export const CHECKPOINT_FORMAT = { format: 'fissura-checkpoint', version: 1 } as const;

/** FNV-1a, as four bytes. */
export function checksum(parts: readonly Uint8Array[]): Uint8Array {
  let hash = 0x811c9dc5;
  for (const part of parts) for (let i = 0; i < part.length; i++) hash = Math.imul(hash ^ part[i], 0x01000193);
  return Uint8Array.of(hash, hash >> 8, hash >> 16, hash >> 24);
}

export function writeCheckpoint(checkpoint: Checkpoint): Uint8Array[] {
  const arrays = [...checkpoint.stages.map(({ x }) => x), ...checkpoint.state];
  const cracks = checkpoint.cracks?.map(({ id, positions, formed = [] }) => ({
    id,
    positions: [...positions],
    formed: [...formed],
  }));
  const line = JSON.stringify({ ...CHECKPOINT_FORMAT, ...checkpoint, cracks }, (_, value: unknown) =>
    value instanceof Float64Array ? value.length : value,
  );
  const parts = [
    new TextEncoder().encode(`${line}\n`),
    ...arrays.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  ];
  return [...parts, checksum(parts)];
}
