import { PLATE_FILES } from '../src/io/plate-program/testing';
import { expect, test } from './app';
import { download, openModel, showTab, STRIP } from './results';

test('a slider raises the degree beside the energy, and tractions are compared across a side', async ({
  app,
  page,
}) => {
  await app.open('?example=tube-one-element');
  await app.solve();
  await showTab(app, 'Tractions');
  await expect(page.getByRole('tabpanel')).toContainText('One element has no neighbour');
  await showTab(app, 'Degree');
  await expect(page.getByTestId('degree-energy')).toContainText(/Energy 0\.58226.*degree 12\.$/);
  await page.getByRole('slider', { name: 'Degree of the stress' }).fill('2');
  await expect(page.getByTestId('degree-energy')).toContainText('Energy 0.5835557');
  await app.picture('degree');
  await showTab(app, 'Runs');
  await page.getByRole('tabpanel').getByText('Three elements').click();
  await showTab(app, 'Tractions');
  await expect(page.getByTestId('traction-jumps')).toContainText('with displacement elements');
  await expect(page.getByRole('tabpanel').locator('.curve')).toHaveCount(4);
  await app.picture('tractions');
});

test('a laminate shows its stresses through the thickness, and is laid up from its code', async ({ app, page }) => {
  await app.open('?example=cross-ply');
  await app.solve();
  await showTab(app, 'Thickness');
  await page.getByLabel('Quantity through the thickness').selectOption('interlaminarStress xz');
  await app.type('Profile at x', 0);
  await expect(page.getByRole('tabpanel').locator('.curve')).toHaveCount(1);
  await app.picture('thickness');
  await app.press(/^Materials/);
  await app.press(/^carbon on/);
  await app.press('Section editor');
  await expect(page.getByLabel('Stacking sequence')).toHaveValue('[0/90]s');
  await app.type('Stacking sequence', '[±45/0]s');
  await expect(page.getByRole('img', { name: 'Cross-section' }).getByText('-45°')).toHaveCount(2);
  await app.picture('plies');
});

test("the plate program's files open together, and its listing is written", async ({ app, page }) => {
  await app.open('?example=plate-with-hole');
  await app.openFiles({ 'two.dat': PLATE_FILES.dat, 'two.los': PLATE_FILES.los });
  await expect(page.getByText('outward normal')).toBeVisible();
  await page.keyboard.press('Escape');
  await app.solve();
  expect(String(await download(app, 'Export', 'Tables of the layers (.fif)'))).toContain('1.836e+00');
});

test('the options are set in the form, and those that change the result by being there can be taken out again', async ({
  app,
  page,
}) => {
  await openModel(app, {
    ...STRIP,
    geometry: { regions: [{ name: 'strip', outline: [[0, 0], [100, 0], [100, 20], [0, 20]] }] }, // prettier-ignore
    materials: { concrete: { law: 'comi-perego', E: 30000, nu: 0, energy: 1.5e-4, c: 2.72, n: 3 } },
    supports: [{ on: { region: 'strip', edge: 3 }, ux: 0, uy: 0 }],
    loads: [{ on: { region: 'strip', edge: 1 }, traction: [1, 0] }],
    mesh: { size: 20 },
    method: { type: 'hybrid' },
    analysis: { type: 'static', control: { type: 'load', to: 3.3, steps: 3 } },
  });
  await app.press(/^Analysis/);
  for (const summary of ['Advanced', 'Advanced options of stress']) await page.getByText(summary).first().click();
  const switchOf = (name: string) => page.getByRole('checkbox', { name, exact: true });
  await app.choose('Formulation', 'Nodal hybrid-mixed');
  for (const name of ['Control of yield', 'Enrichment', 'Estimate of damage']) await switchOf(name).check();
  await app.press('Add to enrichment');
  await app.press('Add to stress');
  expect((await app.save()).method.hybrid).toMatchObject({
    yieldControl: { divisions: 8 },
    enrichment: [{ stress: ['x'] }],
  });
  await app.picture('options');
  for (const name of ['Control of yield', 'Enrichment']) await switchOf(name).uncheck();
  await app.type('Elastic limit', 3.00284);
  await app.solve();
  await showTab(app, 'Stability');
  await expect(page.getByTestId('estimate-comparison')).toContainText(/0\.09.*0\.264.*δD = .0\.468.*δe = 0\.736/);
  await app.picture('estimate');
});
