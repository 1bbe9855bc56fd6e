import { z } from 'zod';
import type { Checkpoint } from '../core/results/checkpoint';
import type { Outcome, RunHeader, Step } from '../core/results/history';
import type { Model } from '../model/model';
import { isRecord } from '../model/parameter';
import { parseModel } from '../model/parse';
import { InputError } from '../model/problem';
import { gunzip, gzip } from './gzip';

/** A run with the model that made it. Its frames may be packed. */
export interface SavedRun {
  readonly name: string;
  readonly model: Model;
  readonly header: RunHeader;
  readonly steps: readonly Step[];
  readonly frames: readonly object[];
  /** Left out, the run was interrupted. */
  readonly outcome?: Outcome;
  readonly checkpoint?: Checkpoint;
  readonly seconds: number;
}

const FORMAT = 'fissura-run';
const VERSION = 1;
const LARGEST_CONTENT = 1500 * 2 ** 20;
const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint16Array, Uint8Array };

const padding = (length: number): number => (8 - (length % 8)) % 8;

/**
 * Gzipped: the length of a JSON text as 8 bytes, the text, and then the typed arrays that it refers to, each starting on
 * a multiple of 8. What frames share, such as a display mesh, is written once.
 */
export function writeRunFile({ model, frames, ...rest }: SavedRun): Promise<Blob> {
  const parts: BlobPart[] = [];
  let size = 0;
  const shared: unknown[] = [];
  const share = (frame: object): object =>
    Object.fromEntries(
      Object.entries(frame).map(([key, part]) => {
        if ((key !== 'display' && key !== 'overlays') || !part) return [key, part];
        return [key, shared.includes(part) ? shared.indexOf(part) : shared.push(part) - 1];
      }),
    );
  const encode = (_: string, value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    const entry = { $array: value.constructor.name, at: size, bytes: value.byteLength };
    parts.push(value as ArrayBufferView<ArrayBuffer>, new Uint8Array(padding(value.byteLength)));
    size += value.byteLength + padding(value.byteLength);
    return entry;
  };
  const content = {
    format: FORMAT,
    version: VERSION,
    model: JSON.stringify(model),
    ...rest,
    frames: frames.map(share),
    shared,
  };
  const text = new TextEncoder().encode(JSON.stringify(content, encode));
  return gzip([Uint32Array.of(text.length, 0), text, new Uint8Array(padding(text.length)), ...parts]);
}

const axis = z.looseObject({ label: z.string(), unit: z.string() });
const contentSchema = z.looseObject({
  name: z.string(),
  model: z.string(),
  seconds: z.number(),
  header: z.looseObject({
    display: z.looseObject({ positions: z.instanceof(Float64Array), triangles: z.instanceof(Uint32Array) }),
    fields: z.array(axis.extend({ name: z.string(), components: z.array(z.string()) })).min(1),
    monitors: z.array(axis),
    axes: z.object({ load: axis, displacement: axis }),
  }),
  steps: z.array(z.looseObject({ load: z.number(), displacement: z.number(), monitors: z.array(z.unknown()) })).min(1),
  frames: z.array(z.looseObject({ fields: z.record(z.string(), z.unknown()) })),
  shared: z.array(z.unknown()),
});

/** `name` is for messages. */
export async function readRunFile(name: string, file: Blob): Promise<SavedRun> {
  const refuse = (reason: string): never => {
    throw new InputError([], `${name} ${reason}.`);
  };
  const damaged = 'is not a saved run, or is damaged or cut short';
  const bytes = await gunzip(file, LARGEST_CONTENT);
  if (typeof bytes === 'string')
    return refuse(bytes === 'damaged' ? damaged : `holds more than ${LARGEST_CONTENT / 2 ** 20} MB`);
  let json: unknown;
  try {
    const [length] = new Uint32Array(bytes.buffer, 0, 1);
    const start = 8 + length + padding(length);
    json = JSON.parse(new TextDecoder().decode(bytes.subarray(8, 8 + length)), (_, value: unknown) => {
      if (!isRecord(value) || !(value.$array ?? value.$number)) return value;
      if (value.$number) return Number(value.$number);
      const from = start + Number(value.at);
      return new ARRAYS[value.$array as keyof typeof ARRAYS](bytes.buffer.slice(from, from + Number(value.bytes)));
    });
  } catch {
    refuse(damaged);
  }
  if (!isRecord(json) || json.format !== FORMAT) return refuse(damaged);
  if (json.version !== VERSION) refuse('was saved by a later version of Fissura. Update Fissura');
  const { data } = contentSchema.safeParse(json, { jitless: true });
  const isWhole = data?.frames.every(({ fields }) => data.header.fields.every((field) => fields[field.name]));
  if (!data || !isWhole || data.frames.length !== data.steps.length) return refuse(damaged);
  const frames = data.frames.map((frame) => {
    for (const key of ['display', 'overlays']) if (typeof frame[key] === 'number') frame[key] = data.shared[frame[key]];
    return frame;
  });
  const { header, steps, outcome, checkpoint, seconds } = json as unknown as SavedRun;
  return {
    name: data.name,
    model: parseModel(JSON.parse(data.model)),
    header,
    steps,
    frames,
    outcome,
    checkpoint,
    seconds,
  };
}
