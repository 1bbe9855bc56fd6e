import { PLATE_FILES } from '../src/io/plate-program/testing';
import { expect, test } from './app';
import { download, showTab } from './results';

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
