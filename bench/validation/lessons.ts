import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadModel } from '../../src/cli/model-file';
import { compareWithReferences } from '../../src/core/analysis/references';
import type { Figure, Suites } from '../figure';

const FOLDER = fileURLToPath(new URL('../../public/examples/', import.meta.url));

function* figuresOf(file: string): Generator<Figure> {
  for (const { reference, value } of compareWithReferences(loadModel(FOLDER + file))) {
    const { label, value: expected, tolerance, source } = reference;
    yield { name: label, value, expected, tolerance, source };
  }
}

/** Every example of the gallery, with its variants, against its lesson's reference values. */
export const suites: Suites = Object.fromEntries(
  readdirSync(FOLDER)
    .filter((file) => file.endsWith('.json'))
    .map((file) => [`Lesson ${basename(file, '.json')}`, () => figuresOf(file)]),
);
