import { readFileSync } from 'node:fs';
import { expect, test } from './app';
import { curves, download, openModel, STRIP } from './results';

const MARKUP = '=1+1<img src=x onerror="window.ran=1">';

test('names that mean something to JavaScript, HTML or a spreadsheet are ordinary', async ({ app, page }) => {
  const named = JSON.parse(JSON.stringify(STRIP).replaceAll('"strip"', '"__proto__"').replace('"pull"', '"toString"'));
  const monitors = [MARKUP, '__proto__', 'constructor'].map((name) => ({ name, quantity: 'ux', on: '__proto__' }));
  await openModel(app, { ...named, monitors });
  await app.press(/^Materials: /);
  await app.press(/^concrete(?! on)/);
  for (const name of [MARKUP, 'constructor', '__proto__']) await app.type('Name', name);
  await app.type('Tensile strength', 2);
  await app.press('Add steel');
  const { materials, sections } = await app.save();
  expect(Object.entries(materials)[0]).toEqual(['__proto__', expect.objectContaining({ ft: 2 })]);
  expect(sections).toMatchObject([{ on: '__proto__', material: '__proto__' }]);

  await app.solve();
  await app.picture('names');
  const csv = String(await download(app, 'Export', 'Curves (.csv)'));
  expect(csv).toContain(`time,"'${MARKUP.replaceAll('"', '""')}",__proto__,constructor,work`);
  expect(await page.evaluate(() => 'ran' in window || 'ft' in {})).toBe(false);
  await page.reload();
  expect(Object.keys((await app.save()).materials)[0]).toBe('__proto__');
});

test('a link and a saved run of version 1 open', async ({ app, page }) => {
  const stored = (name: string) => readFileSync(new URL(`../src/io/version-1/${name}`, import.meta.url));
  await page.goto(`/#${String(stored('link.txt')).trim()}`);
  await expect(app.status).toHaveText(/^Finished.*peak 285.4/, { timeout: 60_000 });
  await app.open('?example=plate-with-hole');
  await app.openFiles({ 'bar.fissura-run': stored('bar.fissura-run') });
  await expect(page.getByRole('figure', { name: 'Legend' })).toBeVisible();
  await expect.poll(async () => (await curves(app)).at(-1)?.length).toBe(6);
});

test('a model past the limits is refused with its place, and the app goes on', async ({ app, page }) => {
  const far = { regions: [{ name: 'strip', outline: [[0, 0], [1e300, 0], [0, 1e-300]] }] }; // prettier-ignore
  await openModel(app, { ...STRIP, geometry: far });
  await expect(page.getByText(/too large to compute with/).first()).toBeVisible();
  await app.openFiles({ 'many.json': JSON.stringify({ ...STRIP, loads: Array(30_000).fill(STRIP.loads[0]) }) });
  await expect(app.status).toContainText('has 30,000 entries, and the limit is 20,000');
  await app.openFiles({ 'strip.json': JSON.stringify(STRIP) });
  await expect(app.status).toHaveText(/^Opened/);
  await app.solve();
});

test('an initial strain is given by its components', async ({ app, page }) => {
  await app.open('?example=plate-with-hole');
  await app.press(/^Supports and loads/);
  await page
    .getByRole('button', { name: /^(Load|pull|tension) .*edge/ })
    .first()
    .click();
  await app.choose('Kind', 'Initial strain');
  await page.getByLabel('By components').check();
  await app.type('Initial strain γxy', 0.002);
  await app.picture('components');
  await expect(page.getByLabel('Initial strain εyy')).toHaveValue('-0.0001');
  await expect(page.getByLabel('Initial strain γxy')).toHaveValue('0.002');
});
