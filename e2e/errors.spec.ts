import { expect, test } from './app';

test('a linear run tells its error, and one button refines it to 1%', async ({ app, page }) => {
  await app.open('?example=plate-with-hole');
  await app.solve();
  await expect(app.status).toContainText(/error about 0\.\d+%/);
  await app.press(/^Mesh: /);
  await app.type('Element size', 100);
  await app.solve();
  await page.getByRole('tab', { name: 'Error' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('That is an estimate');
  await app.press('Refine to 1%');
  await expect(app.status).toContainText(/^Finished.* mesh.*error about (0\.\d+|1)%/, { timeout: 60_000 });
});

test('dual analysis closes in from both sides, and says that it is a bound', async ({ app, page }) => {
  await app.open('?example=dual-bounds');
  await app.solve();
  await page.getByRole('tab', { name: 'Error' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('That is a guaranteed bound');
  await expect(page.getByRole('tabpanel').locator('.curve')).toHaveCount(2);
  await app.picture('dual');
  await app.press('Refine to 1%');
  await app.press('Stop');
  await app.open('?example=singular-corner');
  await app.solve();
  await expect(page.locator('.load-chart .curve')).toHaveCount(2);
  await app.picture('corner');
});

test('a crack analysis is refined along its crack', async ({ app, page }) => {
  await app.open('?example=notched-beam');
  await app.solve();
  const unknowns = async () => Number((await app.status.innerText()).match(/([\d,]+) unknowns/)[1].replace(',', ''));
  const before = await unknowns();
  await page.getByRole('tab', { name: 'Cracks' }).click();
  await app.press('Refine along the crack and solve again');
  await expect(app.status).toContainText('Solving');
  await expect(app.status).toContainText('Finished', { timeout: 90_000 });
  expect(await unknowns()).toBeGreaterThan(1.05 * before);
  await app.picture('refined');
});
