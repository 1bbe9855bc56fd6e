import { readFileSync } from 'node:fs';
import { expect, test } from './app';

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
