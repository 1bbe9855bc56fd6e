import type { Checkpoint } from '../core/results/checkpoint';
import type { Outcome, RunHeader, Step } from '../core/results/history';
import type { Model } from '../model/model';
import { isRecord } from '../model/parameter';
import { parseModel } from '../model/parse';
import { InputError } from '../model/problem';
import { laterVersion } from '../model/wording';
import { gunzip, gzip } from './gzip';
import { isWholeRun } from './run-content';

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
const TOO_LARGE = `holds more than ${LARGEST_CONTENT / 2 ** 20} MB`;
const SHARED = ['display', 'overlays'];
const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint16Array, Uint8Array };

const padding = (length: number): number => (8 - (length % 8)) % 8;

/**
 * Gzipped: the length of a JSON text as 8 bytes, the text, and then the typed arrays that it refers to, each starting on
 * a multiple of 8. What frames share, such as a display mesh, is written once, and so is a frame that steps share.
 */
export function writeRunFile({ model, frames, ...rest }: SavedRun): Promise<Blob> {
  const parts: BlobPart[] = [];
  let size = 0;
  const shared: unknown[] = [];
  const firstSteps = new Map<object, number>();
  const share = (frame: object, step: number): object | number => {
    const first = firstSteps.get(frame);
    if (first !== undefined) return first;
    firstSteps.set(frame, step);
    return Object.fromEntries(
      Object.entries(frame).map(([key, part]) => {
        if (!SHARED.includes(key) || !part) return [key, part];
        return [key, shared.includes(part) ? shared.indexOf(part) : shared.push(part) - 1];
      }),
    );
  };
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
  if (text.length + size + 16 > LARGEST_CONTENT)
    throw new InputError([], `The run ${TOO_LARGE}, and could not be opened again. Export its results instead.`);
  return gzip([Uint32Array.of(text.length, 0), text, new Uint8Array(padding(text.length)), ...parts]);
}

type Content = Omit<SavedRun, 'frames'> & { frames: (Record<string, unknown> | number)[]; shared: unknown[] };

/** `name` is for messages. */
export async function readRunFile(name: string, file: Blob): Promise<SavedRun> {
  const refuse = (reason: string): never => {
    throw new InputError([], `${name} ${reason}.`);
  };
  const damaged = 'is not a saved run, or is damaged or cut short';
  const bytes = await gunzip(file, LARGEST_CONTENT);
  if (typeof bytes === 'string') return refuse(bytes === 'damaged' ? damaged : `is cut short, or ${TOO_LARGE}`);
  let json: unknown;
  let unclaimed = bytes.length;
  try {
    const [length] = new Uint32Array(bytes.buffer, 0, 1);
    const start = 8 + length + padding(length);
    json = JSON.parse(new TextDecoder().decode(bytes.subarray(8, 8 + length)), (_, value: unknown) => {
      if (!isRecord(value) || !(value.$array ?? value.$number)) return value;
      if (value.$number) return Number(value.$number);
      const from = start + Number(value.at);
      const own = bytes.buffer.slice(from, from + Number(value.bytes));
      if (!Object.hasOwn(ARRAYS, String(value.$array)) || (unclaimed -= own.byteLength) < 0) refuse(damaged);
      return new ARRAYS[value.$array as keyof typeof ARRAYS](own);
    });
  } catch {
    refuse(damaged);
  }
  if (!isRecord(json) || json.format !== FORMAT) return refuse(damaged);
  if (Number(json.version) > VERSION) refuse(laterVersion(Number(json.version), VERSION));
  if (json.version !== VERSION || !isWholeRun(json)) refuse(damaged);
  let model: unknown;
  try {
    model = JSON.parse(String(json.model));
  } catch {
    refuse(damaged);
  }
  const content = json as unknown as Content;
  const frames: object[] = [];
  for (const frame of content.frames) {
    if (typeof frame === 'object')
      for (const key of SHARED) if (typeof frame[key] === 'number') frame[key] = content.shared[frame[key]];
    frames.push(typeof frame === 'number' ? frames[frame] : frame);
  }
  const { header, steps, outcome, checkpoint, seconds } = content;
  return { name: content.name, model: parseModel(model), header, steps, frames, outcome, checkpoint, seconds };
}
