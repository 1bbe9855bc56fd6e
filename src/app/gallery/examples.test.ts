import { readdirSync } from 'node:fs';
import katex from 'katex';
import { expect, test } from 'vitest';
import { loadModel } from '../../cli/model-file';
import { compareWithReferences } from '../../core/analysis/references';
import { checkModel } from '../../model/check';
import { checkLesson } from '../../model/lesson/check-lesson';
import { spansOf } from '../lesson/spans';

const files = readdirSync('public/examples').filter((file) => file.endsWith('.json'));
const load = (file) => loadModel(`public/examples/${file}`);

test.each(files)('%s is a sound model with a whole lesson', (file) => {
  const model = load(file);
  expect([...checkModel(model), ...checkLesson(model)]).toEqual([]);
  const { summary, topic, problem, theory, observe, next, references } = model.lesson ?? {};
  for (const [key, part] of Object.entries({ summary, topic, problem, theory, observe, next, references }))
    expect(part?.length, `lesson.${key}`).toBeGreaterThan(0);
  for (const { kind, text } of [problem, theory, observe, next].flat().flatMap(spansOf)) {
    if (kind === 'formula' || kind === 'display') katex.renderToString(text);
    else expect(text).not.toMatch(/[$\\]/);
  }
});

// "npm run validate -- lessons" solves them all.
test.each(['plate-with-hole.json', 'notched-beam.json'])('%s meets its reference values', (file) => {
  const comparisons = [...compareWithReferences(load(file))];
  expect(comparisons.length).toBeGreaterThan(0);
  expect(comparisons.filter(({ holds }) => !holds)).toEqual([]);
});
