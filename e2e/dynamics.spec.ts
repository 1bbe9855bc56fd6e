import { expect, test } from './app';

test('a bar is given a time history and then its modes, which swing', async ({ app, page }) => {
  await app.open('?example=travelling-wave');
  await app.solve();
  await expect(page.locator('.timeline')).toContainText('t = 6e-4 s');
  await app.press(/^Analysis: /);
  await page.getByRole('tab', { name: 'Spectrum' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('Hz');
  await app.picture('wave');

  await app.choose('In time', 'Table');
  await page
    .getByLabel('Times and values from a CSV file')
    .setInputFiles({ name: 'blow.csv', mimeType: 'text/csv', buffer: Buffer.from('t (ms);g\n0;0\n0,1;1,5\n0,2;0\n') });
  await expect(page.locator('input[value="1.5"]')).toBeVisible();
  await app.picture('table');

  await app.choose('Analysis', 'Vibration modes');
  await app.solve();
  // A quarter of a wave: c / 4L.
  await expect(app.status).toContainText('lowest frequency 1250 Hz');
  await page.getByRole('tab', { name: 'Modes' }).click();
  await app.press('Show mode 2');
  await expect(page.locator('.timeline')).toContainText(/Mode 2: 375\d Hz/);
  await app.picture('modes');
  await app.press('Play');
  const canvas = page.locator('canvas').first();
  const first = await canvas.screenshot();
  await expect.poll(async () => first.equals(await canvas.screenshot())).toBe(false);
  await expect(page.locator('.timeline')).toContainText('Mode 2');
});

test("Lee's frame has its limit points marked", async ({ app, page }) => {
  await app.open('?example=lee-frame');
  await app.solve();
  await expect(page.locator('.load-chart').getByText('limit point')).toHaveCount(2);
  await app.picture('lee');
});
