import { readdirSync } from 'node:fs';
import { expect, test } from './app';

test('the gallery has a card with a picture for every example, and opens its lesson', async ({ app, page }) => {
  await app.open();
  await app.press('Examples');
  const count = readdirSync('public/examples').filter((file) => file.endsWith('.json')).length;
  await expect(page.locator('.gallery button .thumbnail')).toHaveCount(count);
  await app.picture('gallery');
  await page.getByRole('textbox', { name: 'Search the examples' }).fill('snap-back controls');
  await app.press(/^Snap-back and the controls/);
  await app.solve();
  await expect(page.locator('.load-chart .curve')).toHaveCount(4);
  await expect(page.locator('.reference').first()).toContainText(/Peak load: 3000 N.*Computed: 3000 N/);
});
