import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { bemSchema } from '../src/model/bem-options';
import { writeGmsh } from '../src/io/gmsh/write';
import { readRunFile } from '../src/io/run-file';
import { cubeSkin } from '../src/core/mesh/fill/testing';
import { expect, test } from './app';
import { download } from './results';

const example = (name: string) => ({
  ...JSON.parse(readFileSync(`public/examples/${name}.json`, 'utf8')),
  lesson: undefined,
});

test('a drawing cracks by boundary elements when only its method is changed, or along a drawn path', async ({
  app,
  page,
}) => {
  await app.open();
  await app.openFiles({ 'panel.json': JSON.stringify({ ...example('l-panel'), mesh: { size: 40 } }) });
  await expect(app.button(/^Mesh/)).toContainText('size 40');
  await app.press(/^Analysis/);
  await app.choose('Method', 'Boundary elements');
  await app.press(/^Mesh/);
  await expect(page.getByText(/^\d+ boundary nodes/)).toBeVisible();
  await app.picture('boundary-nodes');
  await app.solve();
  expect((await app.peak()) / 7219).toBeCloseTo(1, 0.7);
  await app.picture('tracked');
  await app.press('Display');
  await expect(page.getByRole('checkbox', { name: 'Cells' })).toBeChecked();
  await page.keyboard.press('Escape');

  await page.keyboard.press('Shift+P');
  await app.enter(250, 250);
  await app.enter(250, 180);
  await page.keyboard.press('Enter');
  const { path } = (await app.save()).method.bem.surface;
  expect(path.flat().map(Math.round)).toEqual([250, 250, 0, 250]);
});

test("a solid's crack surface is seen through it, coloured by its opening", async ({ app, page }) => {
  const beam = example('boundary-solid');
  const mesh = { size: 150, refine: [{ ...beam.mesh.refine[0], size: 30 }] };
  await app.open();
  await app.openFiles({
    'beam.json': JSON.stringify({ ...beam, mesh, geometry: { ...beam.geometry, extrude: { depth: 150, layers: 1 } } }),
  });
  await expect(app.button(/^Mesh/)).toContainText('size 150');
  await app.solve();
  await expect(app.button('Translucent')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByTestId('opening-scale')).toHaveText(/Opening 00\.0\d+ mm/);
  await app.picture('surface');
});

const BAR = {
  format: 'fissura',
  version: 1,
  title: 'Bar',
  geometry: { regions: [{ name: 'body', outline: [[0, 0], [40, 0], [40, 20], [0, 20]] }] }, // prettier-ignore
  mesh: { size: 5 },
  materials: { main: { law: 'isotropic-damage', E: 30000, nu: 0, ft: 3, softening: { type: 'exponential', Gf: 0.1 } } },
  sections: [{ on: 'body', material: 'main', thickness: 10 }],
  supports: [{ on: { region: 'body', edge: 3 }, ux: 0, uy: 0 }],
  loads: [{ on: { region: 'body', edge: 1 }, displacement: { ux: 1, uy: 0 } }],
  method: { type: 'bem', bem: { boundarySize: 5, cellSize: 5, origins: [[30, 0]] } },
  analysis: { type: 'static', control: { type: 'load', to: 0.02, steps: 10 } },
};

test('the fields inside are there for the probe, the exports and a run that goes on', async ({ app, page }) => {
  // The closed form at an elongation of 0.02, and of 0.04.
  const stresses = [1.767, 0.9381];
  const probed = page.getByRole('row').filter({ hasText: 'Stress σxx' }).locator('td').first();
  const expectProbed = (stress: number) =>
    expect.poll(async () => Number(await probed.textContent())).toBeCloseTo(stress, 2);
  await app.open();
  await app.openFiles({ 'bar.json': JSON.stringify(BAR) });
  await expect(app.button(/^Mesh/)).toContainText('size 5');
  await app.solve();

  const files = Object.entries(unzipSync(await download(app, 'Export', 'Results for ParaView (.zip)')));
  const grids = files.filter(([name]) => /results-\d+\.vtu$/.test(name));
  expect(grids.map(([, bytes]) => Buffer.from(bytes).includes('Name="stress"'))).toEqual(Array(11).fill(true));
  const table = String(await download(app, 'Export', 'Fields at the nodes, this step (.csv)'));
  const [heading, ...rows] = table.trim().split('\n').map((row) => row.split(',')); // prettier-ignore
  const column = heading.findIndex((name) => /stress/i.test(name));
  expect(Math.max(...rows.map((row) => Math.abs(Number(row[column]) - stresses[0])))).toBeLessThan(0.02);

  await app.type('Deformation scale', 0);
  await app.press('Probe a point or a line');
  await app.click([12, 9]);
  await expectProbed(stresses[0]);
  await expect(app.button('Export the history as CSV')).toBeEnabled();
  await page.getByRole('slider', { name: 'Step' }).fill('1');
  await expectProbed(1.5);

  await app.press(/^Analysis/);
  await app.type('Final factor', 0.04);
  await app.press(/^Go on from step 10/);
  await expect(app.status).toHaveText(/^Finished/);
  await expectProbed(stresses[1]);
  await app.picture('gone-on');
});

test('and for a video and a saved run, which can be gone on from', async ({ app }) => {
  await app.open();
  await app.openFiles({ 'bar.json': JSON.stringify(BAR) });
  await expect(app.button(/^Mesh/)).toContainText('size 5');
  await app.solve();
  expect((await download(app, 'Share', 'Video (WebM)')).length).toBeGreaterThan(5000);
  await app.solve();
  const file = await download(app, 'More for Run 2', 'Save as a file');
  const { frames, checkpoint } = await readRunFile('file', new Blob([file]));
  expect([checkpoint.step, frames.some(({ pending }) => pending)]).toEqual([10, false]);
  expect(Math.min(...frames[1].fields.stress.filter((_, i) => i % 3 === 0))).toBeCloseTo(1.5, 3);
});

test('every option is in the form', async ({ app, page }) => {
  await app.open();
  await app.openFiles({ 'bar.json': JSON.stringify(BAR) });
  await expect(app.button(/^Mesh/)).toContainText('size 5');
  await app.press(/^Analysis/);
  await page.getByText('Advanced boundary element options').click();
  const numbers = { 'Cell size': 4, 'Most cracks': 2, 'Band width': 0.1, 'End of the narrowing': 0.5, 'Growth of the cells': 1.1, 'Largest cell': 6, 'Longest boundary element': 7 }; // prettier-ignore
  for (const [label, value] of Object.entries(numbers)) await app.type(label, value);
  const choices = { 'Jump in a cell': 'Uniform', Cells: 'Those of the mesh', 'Law of the crack': 'Band with damage', 'Damage band': 'As published', 'From damage to a jump': 'Variable band', 'Cell of the mesh': 'Symmetric, static (SOS)', "Crack's normal": 'The major principal stress', 'Boundary elements': 'Linear' }; // prettier-ignore
  for (const [label, option] of Object.entries(choices)) await app.choose(label, option);
  for (const name of ['Add cells at the front', 'Discontinuous elements'])
    await page.getByRole('checkbox', { name }).check();
  await app.picture('options');
  const { bem } = (await app.save()).method;
  expect(['surface', ...Object.keys(bem)].sort()).toEqual(Object.keys(bemSchema.shape).sort());
});

test('a Gmsh file of surfaces alone opens as a solid', async ({ app, page }) => {
  await app.open();
  await app.openFiles({ 'skin.msh': writeGmsh(cubeSkin(3, 'quad4', ([x, y, z]) => [30 * x, 10 * y, 10 * z])) });
  await expect(page.getByRole('list', { name: 'Notes' })).toContainText('skin.msh has only surfaces');
  await app.picture('skin');
  await page.keyboard.press('Escape');
  expect((await app.save()).space).toBe('solid');
});
