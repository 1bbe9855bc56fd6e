import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { test } from './app';

// "npm run thumbnails [-- --grep ID]": solves each example in the browser, times it, and takes its picture for the gallery.
const [WIDTH, HEIGHT] = [400, 250];

for (const id of readdirSync('public/examples').flatMap((file) => file.match(/.*(?=\.json$)/) ?? [])) {
  test(id, async ({ app, page }) => {
    await app.open(`?example=${id}`);
    await page.evaluate(() => {
      const status = document.querySelector('[role=status]');
      document.addEventListener('click', () => performance.mark('pressed'), { once: true, capture: true });
      new MutationObserver(() => status.textContent.startsWith('Finished') && performance.measure('solving', 'pressed')).observe(status, { characterData: true, childList: true, subtree: true }); // prettier-ignore
    });
    await app.solve();
    const milliseconds = await page.evaluate(() => performance.getEntriesByName('solving')[0].duration);
    console.log(`${id}: ${(milliseconds / 1000).toFixed(1)} s with its variants`);
    // Boundary elements say so if their contours keep the view waiting.
    await page.waitForTimeout(400);
    await page.getByText('Computing contours…').waitFor({ state: 'hidden' });
    await app.picture(id);

    await page
      .locator('.stage > :not(.surface)')
      .evaluateAll((all) => all.forEach((each) => (each.style.display = 'none')));
    const png = (await page.locator('.stage').first().screenshot()).toString('base64');
    const webp = await page.evaluate(
      async ([png, width, height]) => {
        const image = await createImageBitmap(new Blob([Uint8Array.fromBase64(png)]));
        const whole = new OffscreenCanvas(image.width, image.height).getContext('2d');
        whole.drawImage(image, 0, 0);
        const pixels = new Uint32Array(whole.getImageData(0, 0, image.width, image.height).data.buffer);
        const background = pixels[2 * image.width + 2];
        let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
        pixels.forEach((pixel, i) => {
          const [x, y] = [i % image.width, Math.floor(i / image.width)];
          if (pixel === background || Math.min(x, y, image.width - x, image.height - y) < 3) return;
          [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
        });
        const scale = 0.92 * Math.min(width / (right - left), height / (bottom - top));
        const canvas = Object.assign(document.createElement('canvas'), { width, height });
        const context = Object.assign(canvas.getContext('2d'), { imageSmoothingQuality: 'high' });
        context.drawImage(image, 2, 2, 1, 1, 0, 0, width, height);
        const [w, h] = [right - left + 1, bottom - top + 1];
        context.drawImage(
          image,
          left,
          top,
          w,
          h,
          (width - scale * w) / 2,
          (height - scale * h) / 2,
          scale * w,
          scale * h,
        );
        return canvas.toDataURL('image/webp', 0.8).split(',')[1];
      },
      [png, WIDTH, HEIGHT],
    );
    mkdirSync('public/thumbnails', { recursive: true });
    writeFileSync(`public/thumbnails/${id}.webp`, Buffer.from(webp, 'base64'));
  });
}
