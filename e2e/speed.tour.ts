import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { pushedPanel } from '../bench/specimens/pushed-panel';
import { expect, test, type App } from './app';

// "npm run bench:browser": the L-panel of "npm run bench" in the app.
async function secondsFor(app: App, model: object) {
  await app.open();
  await app.openFiles({ 'panel.json': JSON.stringify(model) });
  await expect(app.status).toHaveText('Opened panel.json.');
  await app.press('Solve');
  await expect(app.status).toHaveText(/^Finished/, { timeout: 0 });
  return Number((await app.status.textContent()).match(/in ([\d.]+) s/)[1]);
}

for (const size of [4.6, 1.57]) {
  test(`against Node, with elements of ${size} mm`, async ({ app }) => {
    const [file, folder] = ['panel.json', 'out'].map((name) => test.info().outputPath(name));
    writeFileSync(file, JSON.stringify(pushedPanel(size)));
    execFileSync(process.execPath, ['dist/cli/fissura.js', 'run', file, '--out', folder], { stdio: 'ignore' });
    const { seconds, unknowns } = JSON.parse(readFileSync(`${folder}/summary.json`, 'utf8'));
    console.log(`${unknowns} unknowns: ${await secondsFor(app, pushedPanel(size))} s, and ${seconds} s in Node`);
  });
}

test('a thousand steps of the fine panel', async ({ app, page }) => {
  test.setTimeout(0);
  await secondsFor(app, pushedPanel(1.57, 1000));
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  console.log(`They take ${Math.round((usedSize + backingStorageSize) / 2 ** 20)} MB`);
  await app.press('Play');
  const slider = page.getByRole('slider', { name: 'Step' });
  await expect(slider).not.toHaveValue('1000');
  await expect(slider).toHaveValue('1000', { timeout: 0 });
});
