import { expect, test } from './app';

test('the first visit opens an example whose run can be scrubbed and played', async ({ app, page }) => {
  await app.open();
  await app.solve();
  await app.picture('finished');
  const marker = page.locator('.chart .marker');
  const slider = page.getByRole('slider', { name: 'Step' });
  const end = Number(await marker.getAttribute('cx'));
  expect((await app.redPoints()).length).toBeGreaterThan(300);

  await slider.fill('1');
  expect(Number(await marker.getAttribute('cx'))).toBeLessThan(end / 2);
  await expect.poll(() => app.redPoints()).toEqual([]);
  await app.press('Play');
  await expect(slider).toHaveValue(String(await slider.getAttribute('max')));
  await expect(marker).toHaveAttribute('cx', String(end));

  await slider.fill('20');
  await app.choose('Field', 'Stress σ₁ (major)');
  await expect(page.getByRole('figure', { name: 'Legend' })).toContainText('(MPa)');
  await app.picture('stress');
});

test('Stop ends a long run and keeps its steps', async ({ app, page }) => {
  await app.open('?example=notched-beam');
  await app.press(/^Mesh: /);
  await app.type('Element size', 4);
  await app.press('Solve');
  await expect(app.status).toHaveText(/^Solving: step ([3-9]|\d\d)/, { timeout: 60_000 });
  await app.press('Stop');
  await expect(app.status).toHaveText(/^Stopped at step \d+/);
  const kept = Number(await page.getByRole('slider', { name: 'Step' }).getAttribute('max'));
  expect(kept).toBeGreaterThanOrEqual(3);
  await expect(app.status).toContainText(`step ${kept}.`);

  await app.press('Undo');
  await app.solve();
  await expect(page.locator('.chart .curve')).toHaveCount(2);
});

test('a result is marked stale once the model changes', async ({ app, page }) => {
  await app.open('?example=plate-with-hole');
  await app.solve();
  await app.picture('hole');
  await app.press(/^Geometry: /);
  await app.type('Title', 'Another plate');
  await expect(app.status).toContainText('The model has changed');
  await app.press('Results');
  await expect(page.getByText('The model has changed since this run.')).toBeVisible();
});
