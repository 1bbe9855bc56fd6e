import { App, expect, test } from './app';
import { curves, download, openModel, STRIP } from './results';

const MARKUP = '<img src=x onerror="window.ran=1"> & </script>';

test('a lecturer writes a lesson, and its link opens in a fresh browser', async ({ app, page, browser }) => {
  await openModel(app, { ...STRIP, title: MARKUP });
  await app.press('Share');
  await app.press('Write a lesson…');
  await page
    .getByRole('textbox', { name: 'Theory' })
    .fill(`${MARKUP}\n\n$$G_f = \\int \\sigma\\,dw$$ $\\href{javascript:ran=1}{x}$`);
  await app.choose('Add a slider', 'concrete: Tensile strength');
  await app.picture('editor');
  await app.press('Save the lesson');
  await app.solve();
  await app.choose('Field', 'Stress σxx');
  await page.getByRole('slider', { name: 'Step' }).fill('3');
  await app.lookAt([50, 10], 9);
  await app.press('Share');
  await app.press('Link or embed…');
  const field = page.getByRole('textbox', { name: 'Link' });
  await expect(field).toHaveValue(/#v1=/);
  const link = await field.inputValue();
  await app.press('To embed in a page');
  await expect(field).toHaveValue(/^<iframe src=".*\?embed#v1=/);
  const frame = await field.inputValue();
  await app.press('Close');

  const student = new App(await (await browser.newContext()).newPage());
  await student.page.goto(link);
  await expect(student.status).toHaveText(/^Finished/, { timeout: 90_000 });
  await expect(student.page.getByRole('slider', { name: 'Step' })).toHaveValue('3');
  await expect(student.page.getByRole('figure', { name: 'Legend' })).toContainText('Stress σxx');
  expect((await student.view()).scale / (await app.view()).scale).toBeCloseTo(1, 2);
  const lesson = student.page.getByRole('region', { name: 'Lesson' });
  await expect(lesson).toContainText(MARKUP);
  await expect(lesson.locator('.katex-display')).toBeVisible();
  await expect(lesson.locator('img, a')).toHaveCount(0);

  const peak = await student.peak();
  for (const end of ['End', 'Home']) {
    await student.page.getByRole('slider', { name: 'Vary Tensile strength' }).press(end);
    const name = end === 'End' ? /^Tensile strength 4.5 MPa/ : /^Tensile strength 1.5 MPa/;
    await expect(student.button(name)).toBeVisible();
    await expect(student.status).toHaveText(/^Finished/, { timeout: 90_000 });
  }
  expect((await student.peak()) / peak).toBeLessThan(0.7);
  expect(await curves(student)).toHaveLength(2);

  await student.page.evaluate((cut) => (location.hash = cut), new URL(link).hash.slice(0, -40));
  await expect(student.status).toContainText('damaged or cut short');
  expect((await student.save()).materials.concrete.ft).toBe(1.5);

  await student.press('Share');
  await student.press('Present');
  await expect(student.button('Save')).toBeHidden();
  await student.page.keyboard.press('Home');
  await student.page.keyboard.press('ArrowRight');
  await expect(student.page.getByRole('slider', { name: 'Step' })).toHaveValue('1');
  await student.picture('presenting');
  await student.page.close();

  // The app's own page may embed nothing.
  await page.route('**/course', (route) => route.fulfill({ contentType: 'text/html', body: frame }));
  await page.goto('/course');
  const embedded = page.frameLocator('iframe');
  await expect(embedded.getByRole('status')).toHaveText(/^Finished/, { timeout: 90_000 });
  await expect(embedded.getByRole('button', { name: 'Open in Fissura' })).toBeVisible();
  await app.picture('embedded');
});

test('a run is exported as a picture, a chart, a video, a report and its cracks', async ({ app, page }) => {
  await openModel(app, { ...STRIP, title: MARKUP, lesson: { theory: [`${MARKUP} $f_t$`] }, experiment: { curves: [{ name: MARKUP.slice(0, 20), points: [[0, 0], [0.01, 800]] }] } }); // prettier-ignore
  await app.solve();
  const exported = (choice: string) => download(app, 'Share', choice);
  // The app's own page may play no video.
  const viewer = await page.context().newPage();
  await page.bringToFront();
  /** The size of a picture or of a video at some time, and how many of its pixels are deep red. */
  const look = (file: Buffer, type: string, seconds = 0) =>
    viewer.evaluate(
      async ([base64, type, seconds]) => {
        const src = URL.createObjectURL(new Blob([Uint8Array.fromBase64(base64)], { type }));
        const media = Object.assign(document.createElement(type === 'video/webm' ? 'video' : 'img'), { src });
        await new Promise((resolve, reject) => Object.assign(media, { onload: resolve, onloadeddata: resolve, onerror: reject })); // prettier-ignore
        if (seconds) await new Promise((onseeked) => Object.assign(media, { onseeked, currentTime: seconds }));
        const [width, height] = [media.videoWidth ?? media.width, media.videoHeight ?? media.height];
        const context = new OffscreenCanvas(width, height).getContext('2d');
        context.drawImage(media, 0, 0);
        const { data } = context.getImageData(0, 0, width, height - 90);
        return { width, red: data.filter((r, i) => i % 4 === 0 && r > 120 && data[i + 1] < 40).length, duration: media.duration }; // prettier-ignore
      },
      [file.toString('base64'), type, seconds],
    );

  const picture = await look(await exported('Picture (PNG)'), 'image/png');
  expect(picture.width).toBeCloseTo((await app.view()).box.width, -1);
  expect(picture.red).toBeGreaterThan(300);

  const chart = await exported('Chart (SVG)');
  expect((await look(chart, 'image/svg+xml')).width).toBeGreaterThan(250);
  expect(String(chart)).toMatch(/Load \(N\).*stroke="rgb\(217, 83, 44\)".*&lt;img src=x/s);

  const video = await exported('Video (WebM)');
  const [start, end] = [await look(video, 'video/webm', 0.1), await look(video, 'video/webm', 5)];
  expect([start.red, end.red > 300, end.duration > 5]).toEqual([0, true, true]);

  const [heading, ...rows] = String(await exported('Cracks by step (CSV)')).trim().split('\n').map((row) => row.split(',')); // prettier-ignore
  expect(heading.slice(0, 7)).toEqual(['step', 'crack', 'along', 'x', 'y', 'z', 'opening']);
  expect(rows.filter(([, , , x]) => Math.abs(Number(x) - 50) > 10)).toEqual([]);
  expect(Number(rows.at(-1)[4])).toBeCloseTo(40, 0);
  const drawing = await exported('Crack paths (SVG)');
  const [, x, y] = String(drawing).match(/id="crack-1"[^>]* d="M([\d.]+),([\d.]+)/);
  expect(Math.hypot(Number(x) - 50, Number(y) - 8)).toBeLessThan(STRIP.mesh.size);
  await look(drawing, 'image/svg+xml');

  const [report, peak] = [String(await exported('Report (HTML)')), await app.peak()];
  await page.goto('about:blank');
  await page.setContent(report);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(MARKUP);
  await expect(page.getByRole('row').filter({ hasText: 'Peak load' })).toContainText(String(peak));
  await expect(page.locator('math')).toHaveCount(1);
  await expect(page.locator('script, link, [src]:not([src^="data:"])')).toHaveCount(0);
  expect(await page.locator('img').evaluateAll((images) => images.map(({ naturalWidth }) => naturalWidth > 0))).toEqual([true, true]); // prettier-ignore
  expect(JSON.parse(await page.locator('pre').textContent()).title).toBe(MARKUP);
  await page.screenshot({ path: test.info().outputPath('report.png'), fullPage: true });
});
