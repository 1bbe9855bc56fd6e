import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { unpackFrame, type PackedFrame } from '../../src/app/store/packed-frame';
import { startRun } from '../../src/core/analysis/run';
import { readCheckpoint } from '../../src/io/read-checkpoint';
import { crackRows } from '../../src/io/cracks';
import { historyHeading, historyRow } from '../../src/io/csv';
import { fieldTable } from '../../src/io/field-tables';
import { openFile } from '../../src/io/import';
import { readLink } from '../../src/io/link';
import { readModel } from '../../src/io/model-file';
import { readRunFile } from '../../src/io/run-file';
import type { SourceFile } from '../../src/io/source';
import { readTable } from '../../src/io/table';
import { decodeText } from '../../src/io/text';
import { readTimeTable } from '../../src/io/time-table';
import { vtuWriter } from '../../src/io/vtu';
import { checkModel } from '../../src/model/check';
import type { Model } from '../../src/model/model';
import { formatProblem, InputError } from '../../src/model/problem';
import { serialiseModel } from '../../src/model/serialise';
import { meshOf } from '../../src/core/methods/meshing';
import { solveFirstSteps } from './models';
import { mutateBytes, mutateJson } from './mutate';
import { SAMPLES } from './samples';
import { checkWording, Dice, type Case } from './trial';

const spoil = (bytes: Uint8Array, dice: Dice): Uint8Array =>
  Array.from({ length: dice.pick([1, 1, 2, 4]) }).reduce<Uint8Array>((old) => mutateBytes(old, dice), bytes);

/** The cases of a reader, made from some sound files. */
function spoiling(samples: () => SourceFile[], read: (file: SourceFile) => unknown): (seed: number) => Case {
  let sound: SourceFile[] | undefined;
  return (seed) => {
    const dice = new Dice(seed);
    const { name, bytes } = dice.pick((sound ??= samples()));
    const file = { name, bytes: spoil(bytes, dice) };
    return { description: name, attempt: () => read(file) };
  };
}

/** Whatever opens must also open again once it is saved, and must be fit to be checked. */
function open(file: SourceFile, others: readonly SourceFile[] = []): Model {
  const { model, notes } = openFile(file, (path) => {
    const other = others.find(({ name }) => name === path);
    if (other) return other.bytes;
    throw new InputError([], `${JSON.stringify(path)} cannot be read.`);
  });
  try {
    readModel('saved.json', Buffer.from(serialiseModel(model)));
  } catch (cause) {
    throw new Error(`it opens, but not once it is saved: ${String(cause)}`, { cause });
  }
  [...notes, ...checkModel(model).map(formatProblem)].forEach(checkWording);
  return model;
}

/** From the project's root. */
const stored = (name: string): Buffer => readFileSync(`src/io/version-1/${name}`);

function spoiltJson(text: Uint8Array, dice: Dice): Buffer {
  if (dice.chance(0.2)) return Buffer.from(spoil(text, dice));
  const json = JSON.parse(decodeText(text));
  mutateJson(json, dice);
  return Buffer.from(JSON.stringify(json));
}

/** Damage from outside only ever meets the checksum, so most cases are spoilt inside and packed again. */
function linkCase(seed: number): Case {
  const [dice, link] = [new Dice(seed), stored('link.txt')];
  const content = gunzipSync(Buffer.from(String(link).slice(3), 'base64url'));
  const fragment = dice.chance(0.2)
    ? decodeText(spoil(link, dice))
    : `v1=${gzipSync(spoiltJson(content, dice)).toString('base64url')}`;
  return { description: 'a link', attempt: async () => checkModel((await readLink(fragment)).model) };
}

function spoiltRun(dice: Dice): Uint8Array {
  if (dice.chance(0.1)) return spoil(stored('bar.fissura-run'), dice);
  const content = gunzipSync(stored('bar.fissura-run'));
  const end = 8 + content.readUInt32LE();
  if (dice.chance(0.1)) return gzipSync(spoil(content, dice));
  const text = spoiltJson(content.subarray(8, end), dice);
  const [length, padding] = [Uint32Array.of(text.length, 0).buffer, Buffer.alloc(-text.length & 7)];
  return gzipSync(Buffer.concat([Buffer.from(length), text, padding, content.subarray(end + (-end & 7))]));
}

/** What opens goes through the writers, and is gone on from. */
function runCase(seed: number): Case {
  const file = new Blob([new Uint8Array(spoiltRun(new Dice(seed)))]);
  return {
    description: 'a saved run',
    async attempt() {
      const { model, header, steps, frames, checkpoint } = await readRunFile('a.fissura-run', file);
      historyHeading(header);
      steps.forEach(historyRow);
      const frame = unpackFrame(frames[frames.length - 1] as PackedFrame);
      vtuWriter(header.display, header.fields)(frame);
      for (const on of ['nodes', 'cells'] as const) fieldTable(header, frame, on, model.units);
      crackRows(0, frame.cracks ?? []);
      if (checkpoint) startRun(model, checkpoint).steps.next();
    },
  };
}

function checkpointCase(seed: number): Case {
  const sound = stored('checkpoint.bin');
  const bytes = spoil(sound, new Dice(seed));
  return {
    description: 'a checkpoint',
    attempt() {
      readCheckpoint('checkpoint.bin', bytes);
      if (!sound.equals(bytes)) throw new Error('its damage goes unnoticed');
    },
  };
}

export const READERS: Record<string, (seed: number) => Case> = {
  models: spoiling(SAMPLES.model, open),
  links: linkCase,
  'saved runs': runCase,
  checkpoints: checkpointCase,
  Gmsh: spoiling(SAMPLES.gmsh, (file) => meshOf(open(file))),
  Abaqus: spoiling(SAMPLES.abaqus, (file) => solveFirstSteps(open(file))),
  DXF: spoiling(SAMPLES.dxf, open),
  'plate files': spoiling(SAMPLES.plate, (file) => meshOf(open(file, SAMPLES.plate()))),
  tables: spoiling(SAMPLES.table, ({ name, bytes }) => {
    const { columns } = readTable(name, decodeText(bytes));
    if (columns.some(({ values }) => values.some((value) => Math.abs(value) === Infinity))) throw new Error('Infinity');
  }),
  'time tables': spoiling(SAMPLES.table, ({ name, bytes }) => readTimeTable(name, bytes)),
};
