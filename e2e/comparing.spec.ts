import { expect, test } from './app';
import { curves, download, openModel, showTab, STRIP } from './results';

test('a sweep is overlaid, tabled, shown side by side, and its runs reopen without solving', async ({ app, page }) => {
  await openModel(app, STRIP);
  await app.press('Sweep');
  await app.choose('Parameter', 'Tensile strength');
  const values = page.getByRole('textbox', { name: 'Values' });
  await values.fill('2 -1');
  await expect(page.getByRole('dialog')).toContainText('materials.concrete.ft');
  await values.fill('2 2,5 3');
  await app.press('Solve all');
  await expect(app.status).toHaveText(/^Finished/, { timeout: 90_000 });
  // The active run, which is the weakest, is drawn last.
  const tops = (await curves(app)).map((points) => Math.min(...points.map(([, y]) => y)));
  expect(tops).toHaveLength(3);
  const [middle, strong, weak] = tops;
  expect([weak > middle, middle > strong]).toEqual([true, true]);

  await app.press('Compare runs');
  const row = (name: string) => page.getByRole('row').filter({ hasText: name }).locator('td');
  await expect(row('materials.concrete.ft')).toHaveText(['2', '2.5', '3']);
  // The ligament is 32 × 10 mm, and the notch keeps it from being used in full.
  for (const [i, peak] of (await row('Peak load').allTextContents()).entries())
    expect(Math.abs(Number(peak) / (320 * [2, 2.5, 3][i]) - 0.9)).toBeLessThan(0.15);
  await app.press('Close');

  await app.press('More for Tensile strength 3 MPa');
  await app.press('Show side by side');
  await expect(page.locator('.caption')).toHaveText([/2 MPa · step \d+ · 0.05 mm/, /3 MPa · step \d+ · 0.05 mm/]);
  await page.getByRole('slider', { name: 'Step' }).fill('1');
  await expect(page.locator('.caption')).toHaveText([/2 MPa · step 1 · 0.005 mm/, /3 MPa · step \d+ · 0.005 mm/]);
  await app.picture('beside');

  await app.press('More for Tensile strength 2.5 MPa');
  await app.press('Rename');
  await app.type('Name of the run', 'Middle');
  const file = await download(app, 'More for Middle', 'Save as a file');
  await app.press('More for Middle');
  await app.press('Keep in this browser');
  await expect(app.status).toContainText('Middle is kept');
  await page.reload();
  await app.press(/^Middle Strip/);
  await expect(app.status).toHaveText(/^Finished/);
  expect((await app.save()).materials.concrete.ft).toBe(2.5);
  await app.openFiles({ 'a.fissura-run': file });
  await expect(page.locator('.load-chart .curve')).toHaveCount(2);
  const [kept, opened] = await curves(app);
  expect(opened).toEqual(kept);
});

test('test data comes from an untidy CSV, a paste and a photograph', async ({ app, page }) => {
  await openModel(app, STRIP);
  await app.solve();
  const csv = '\ufeffZugversuch Probe 7;;\r\n# Prüfer: Labor\r\n\r\nZeit;Kraft;Weg\r\ns;kN;µm\r\n0;0;0\r\n1;0,85;10\r\n2;nan;15\r\n3;;18\r\n4;0,41;32,5\r\n'; // prettier-ignore
  await app.press('Add test data');
  const choose = (name: string, buffer: Buffer) =>
    page.getByLabel('File of test data').setInputFiles({ name, mimeType: '', buffer });
  await choose('Probe 7.csv', Buffer.from(csv, 'utf16le'));
  await expect(page.getByRole('table', { name: 'Preview' })).toContainText('Kraft (kN)');
  await expect(page.getByRole('dialog')).toContainText('3 points. Rows with an empty cell, left out: 2.');
  await app.picture('preview');
  await app.press('Add');
  await expect(page.locator('.load-chart .curve')).toHaveCount(2);
  await expect(app.status).toHaveText(/^Finished/);

  await app.press('Add test data');
  await page.getByLabel('Pasted columns').fill('5\t0,8\n5,1\t2\n4,9\t4');
  await app.press('Crack path');
  for (const axis of ['Horizontal', 'Vertical']) await app.choose(`${axis} unit`, 'cm');
  await app.press('Add');

  const photo = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 200, height: 100 });
    const context = canvas.getContext('2d');
    context.fillStyle = '#fff';
    context.fillRect(0, 0, 200, 100);
    context.fillStyle = '#c00';
    context.fillRect(140, 0, 20, 10);
    return canvas.toDataURL().split(',')[1];
  });
  await app.press('Add test data');
  await choose('photo.png', Buffer.from(photo, 'base64'));
  const picture = page.getByRole('img', { name: 'Photograph' });
  const { width, height } = await picture.boundingBox();
  for (const x of [0.25, 0.75]) await picture.click({ position: { x: x * width, y: height / 2 } });
  for (const [label, value] of Object.entries({ 'A x': 25, 'A y': 22, 'B x': 75, 'B y': 22 }))
    await app.type(label, value);
  await app.press('Add');
  // Half a millimetre a pixel puts the red patch above the strip, from (70, 42) to (80, 47).
  await expect.poll(async () => (await app.redPoints()).filter(([, y]) => y > 41).length).toBeGreaterThan(500);
  const patch = (await app.redPoints()).filter(([, y]) => y > 41);
  expect(patch.filter(([x, y]) => Math.abs(x - 75) > 6 || Math.abs(y - 44.5) > 3.5)).toEqual([]);
  await app.picture('photo');

  const { curves: measured, cracks } = (await app.save()).experiment;
  expect(measured[0]).toMatchObject({ name: 'Probe 7', points: [[0, 0], [0.01, 850], [0.0325, 410]] }); // prettier-ignore
  expect(cracks[0].path).toEqual([[50, 8], [51, 20], [49, 40]]); // prettier-ignore
});

test('the probe, the cracks and the chart read the run', async ({ app, page }) => {
  await openModel(app, STRIP);
  await app.solve();
  await app.type('Deformation scale', 0);
  await showTab(app, 'Cracks');
  // It runs from the notch through the ligament, and has taken up nearly all of the 0.05 mm.
  const [length, , widest] = await page.getByRole('table', { name: 'Cracks' }).locator('tbody td').allTextContents();
  expect(Math.abs(Number(length) - 32)).toBeLessThan(STRIP.mesh.size);
  expect(Math.abs(Number(widest) - 0.05)).toBeLessThan(0.01);

  const [points] = await curves(app);
  await page.locator('.load-chart .chart > svg').click({ position: { x: points[1][0], y: points[1][1] } });
  await expect(page.getByRole('slider', { name: 'Step' })).toHaveValue('1');
  const load = Number((await page.locator('.axes .numbers').first().textContent()).split(' ')[0]);
  await page.mouse.wheel(0, -400);
  await app.press('Show the whole chart');

  await app.press('Probe a point or a line');
  await app.click([8, 20]);
  const stress = page.getByRole('row').filter({ hasText: 'Stress σxx' }).locator('td').first();
  expect(Number(await stress.textContent()) / (load / 400)).toBeCloseTo(1, 1);
  await app.picture('point');
  await app.choose('Field', 'Displacement ux');
  await app.drag([2, 30], [98, 30]);
  const [line] = await curves(app, '.inspector');
  expect(line.map(([, y]) => y)).toEqual(line.map(([, y]) => y).sort((a, b) => b - a));
  expect(line[0][1] - line.at(-1)[1]).toBeGreaterThan(50);
});

test('one click solves a drawing by every method that takes it', async ({ app, page }) => {
  await app.open('?example=stress-intensity');
  await app.press('Compare methods');
  await expect(app.status).toHaveText(/^Finished/);
  await expect(page.getByText('Finite elements: not for this model')).toBeVisible();

  await app.openFiles({ 'strip.json': JSON.stringify({ ...STRIP, title: 'Elastic', analysis: { type: 'linear' } }) });
  await expect(app.status).toHaveText('Opened strip.json.');
  await app.press('Compare methods');
  await expect(app.status).toHaveText(/^Finished/, { timeout: 60_000 });
  await expect(page.locator('.chart .curve')).toHaveCount(6);
  await expect(page.getByRole('list', { name: 'Runs' })).toContainText('Boundary elements');
});
