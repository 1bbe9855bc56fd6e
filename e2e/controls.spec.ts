import { expect, test } from './app';

test('load control fails at the peak, the app shows why, and arc length goes on from there', async ({ app, page }) => {
  await app.open('?example=notched-beam');
  await app.press(/^Analysis: /);
  await app.choose('Control', 'Load');
  await app.type('Steps', 10);
  await app.press('Solve');
  await expect(app.status).toContainText('The load is probably at its peak', { timeout: 90_000 });
  await page.getByRole('tab', { name: 'Convergence' }).click();
  await expect(page.locator('.convergence')).toContainText(/The next step failed, with [1-9]\d* cut-back/);
  await app.picture('failed');
  const reached = Number(await page.getByRole('slider', { name: 'Step' }).getAttribute('max'));

  await app.choose('Control', 'Arc length');
  await app.type('Load falls to', 0.6);
  await app.press(`Go on from step ${reached}`);
  await expect(app.status).toContainText('Finished', { timeout: 90_000 });
  await expect(page.locator('.convergence')).toContainText(/[1-9]\d* negative pivot/);
  // The cohesive solution's peak.
  expect(Math.abs((await app.peak()) / 759 - 1)).toBeLessThan(0.05);
  await app.picture('passed');
});
