import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

test("the manual's new law passes the contract tests", () => {
  const copy = mkdtempSync(join(tmpdir(), 'fissura-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const part of ['src/model', 'src/core', 'tsconfig.json']) cpSync(part, join(copy, part), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  for (const [, kind, name, code] of readFileSync('docs/adding-a-law.md', 'utf8').matchAll(
    /```(\w+) (\S+)\n(.*?)```/gs,
  )) {
    const file = join(copy, name);
    let text = kind === 'diff' ? readFileSync(file, 'utf8') : code;
    for (const [, anchor, added] of kind === 'diff' ? code.matchAll(/^ (.*\n)\+(.*\n)/gm) : [])
      text = text.replace(anchor, anchor + added);
    writeFileSync(file, text);
  }
  const words = ['node_modules/vitest/vitest.mjs', 'run', 'contract', '-t', 'bilinear-damage', '--reporter=json'];
  const report = JSON.parse(
    spawnSync(process.execPath, words, { cwd: copy, encoding: 'utf8', maxBuffer: 2 ** 26 }).stdout,
  );
  expect(report.testResults.flatMap((file) => file.assertionResults.flatMap((each) => each.failureMessages))).toEqual(
    [],
  );
  expect(report.numPassedTests).toBeGreaterThan(3);
});
