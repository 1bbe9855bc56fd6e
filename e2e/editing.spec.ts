import { App, expect, test } from './app';

test('the L-panel is typed in within 25 actions, and what is on it follows a dimension', async ({ app, page }) => {
  await app.open();
  await app.press('New');
  await app.picture('1-empty');
  await app.enter(0, 0);
  for (const [length, angle] of [[250, 0], [250, 90], ['0,25 m', 0], ['500/2', 90]]) await app.enter(length, angle); // prettier-ignore
  await app.picture('2-typing');
  await app.enter(500, 180);
  await app.enter();
  await app.picture('3-drawn');
  await app.press('Assign material');
  await app.click([100, 300]);
  await app.type('Thickness', 100);
  await app.press(/^concrete Isotropic damage/);
  const curves = page.getByRole('figure', { name: 'Stress-strain curve' }).locator('.curve');
  await expect(curves).toHaveCount(1);
  await app.type("Young's modulus", '25.85 GPa');
  await app.type('Tensile strength', 2.7);
  await app.type('Fracture energy', '65 N/m');
  await expect(curves).toHaveCount(2);
  await app.picture('4-material');
  await app.press('Support');
  await app.click([100, 0]);
  await app.picture('5-support');
  await app.press('Load');
  await app.drag([460, 250], [480, 250]);
  await app.type('Force y', '1 kN');
  await app.picture('6-load');
  await app.solve();
  expect(app.actions).toBeLessThanOrEqual(25);
  // The tests that these parameters come from peaked at about 7 kN.
  expect(Math.abs((await app.peak()) / 7000 - 1)).toBeLessThan(0.2);

  await app.press('Model');
  await app.press(/^Geometry: /);
  for (const [at, value] of [
    ['(125, 0)', 300],
    ['(300, 125)', 200],
  ]) {
    // prettier-ignore
    await app.press(`Change the length at ${at}`);
    await app.type('New length', value);
  }
  await app.picture('7-changed');
  expect(await app.save()).toMatchObject({
    geometry: { regions: [{ outline: [[0, 0], [300, 0], [300, 200], [500, 200], [500, 500], [0, 500]] }] }, // prettier-ignore
    materials: { concrete: { E: 25850, softening: { Gf: 0.065 } } },
    supports: [{ on: { region: 'region', edge: 0 } }],
    loads: [{ on: { segment: [[460, 200], [480, 200]] } }], // prettier-ignore
  });

  await app.click([500, 200]);
  await page.keyboard.press('Delete');
  await app.press(/^Load "load": what it was put on has been deleted/);
  await app.picture('8-flagged');
  await app.press('Pick another place');
  await app.click([500, 500]);
  await expect(page.getByRole('region', { name: 'Before solving' })).toContainText('The model is complete.');
});

test('a template takes 4 actions, its supports follow a dimension, and a reload finds everything', async ({
  app,
  page,
}) => {
  await app.open();
  await app.press('Templates');
  await app.press('Four-point bending');
  await app.type('Span', '0.9 m');
  await app.picture('1-template');
  await app.press('Create');
  expect(app.actions).toBe(4);
  await expect(app.status).toHaveText('Ready to solve.');
  await app.picture('2-beam');
  await app.press('Change the length at (0, 200)');
  await app.type('New length', '1,250');
  await expect(app.status).toHaveText('1,250 is read as 1250 mm.');
  const longer = await app.save();
  expect(longer.supports.map(({ on }) => on.point)).toEqual([[-475 + 25, 0], [775 - 25, 0]]); // prettier-ignore

  await app.drag([400, 200], [400, 250]);
  const taller = await app.save();
  expect(taller.loads[0].on.segment[0][1]).toBe(250);
  await app.press('Polygon');
  await app.enter(-300, 50);
  await app.enter(100, 0);
  await page.getByRole('textbox', { name: 'Title' }).fill('Not yet entered');
  await page.reload();
  await expect(page.getByRole('textbox', { name: 'Title' })).toHaveValue('Not yet entered');
  await app.enter(80, 90);
  await app.enter();
  expect((await app.save()).geometry.regions[0].holes).toEqual([[[-300, 50], [-200, 50], [-200, 130]]]); // prettier-ignore
  for (const model of [{ ...taller, title: 'Not yet entered' }, taller, longer]) {
    await app.press('Undo');
    expect(await app.save()).toEqual(model);
  }
});

test('two tabs keep their own work, and a dropped file opens unless it is broken', async ({ app, page, context }) => {
  await app.open();
  await app.press('New');
  await app.paste('x\ty\n0\t0\n120,5\t0\n0\t80\n');
  await app.type('Title', 'Wedge');
  const other = new App(await context.newPage());
  await other.page.goto('/');
  await expect(other.status).toHaveText('Reopened "Wedge", as you left it.');
  await other.type('Title', 'Second tab');
  await app.type('Title', 'First tab');
  await app.press('Recent');
  await expect(page.getByRole('list', { name: 'Recent models' }).getByRole('listitem')).toHaveText([
    /^First tab/,
    /^Second tab/,
  ]);
  await app.picture('recent');
  await app.press(/^Second tab /);
  const model = await app.save();
  expect(model).toMatchObject({ title: 'Second tab', geometry: { regions: [{ outline: [[0, 0], [120.5, 0], [0, 80]] }] } }); // prettier-ignore

  const drop = (text: string) =>
    page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'dropped.json'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, text);
  await drop(JSON.stringify(model).slice(0, 90));
  await expect(app.status).toContainText('ends too early');
  expect(await app.save()).toEqual(model);
  await drop(JSON.stringify({ ...model, title: 'Dropped' }));
  await expect(app.status).toHaveText('Opened dropped.json.');
  await app.choose('Units', 'N, m, Pa');
  expect((await app.save()).geometry.regions[0].outline[1]).toEqual([0.1205, 0]);
});

test('a mapped mesh is edited by hand while it is solved live', async ({ app, page }) => {
  await app.open();
  await app.press('New');
  await app.press('Rectangle');
  await app.enter('0, 0');
  await app.enter(400, 100);
  await app.press(/^Materials: /);
  await app.press('Add elastic');
  await app.press('Add steel');
  await app.press('Load');
  await app.click([400, 30]);
  await app.press('Support');
  await app.click([0, 30]);
  await app.press('Roller, holds x');
  await expect(page.getByRole('region', { name: 'Before solving' })).toContainText('free to move along y');
  await app.press('Clamp');
  await app.press(/^Mesh: /);
  await app.type('Element size', 0.45);
  await expect(app.status).toHaveText('Meshing…');
  await app.press('Stop');
  await expect(page.getByText('No mesh yet.')).toBeVisible();
  await app.press('Undo');
  await app.press('Add grid');
  await app.type('Divisions x', 8);
  await app.type('Divisions y', 2);
  await expect(page.getByText('16 elements, 27 nodes')).toBeVisible();
  await page.getByRole('checkbox', { name: /^Quality map/ }).check();
  await app.picture('1-mapped');
  await page.getByRole('checkbox', { name: /^Quality map/ }).uncheck();
  await app.press('Edit by hand');
  await expect(app.button('Subdivide all')).toBeVisible();
  await app.drag([90, 130], [160, -30]);
  await app.choose('Material of the selected elements', 'steel');
  await app.drag([300, 50], [310, 60]);
  await app.press('Subdivide all');
  await expect(page.getByText('64 elements, 85 nodes')).toBeVisible();
  await app.picture('2-by-hand');

  await page.getByRole('checkbox', { name: 'Solve again after every edit' }).check();
  await expect(app.status).toHaveText(/^Finished.* 160 unknowns/);
  await app.press('Subdivide all');
  await expect(app.status).toHaveText(/^Finished.* 576 unknowns/);
  await app.picture('3-live');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Fillet');
  await app.picture('4-shortcuts');
});

test.describe('by touch', () => {
  test.use({ hasTouch: true });

  test('taps draw, one finger drags, and two zoom', async ({ app, page, context }) => {
    await app.open();
    await app.press('New');
    const { pixelOf, scale } = await app.view();
    for (const point of [[100, 50], [400, 50], [250, 250]]) await page.touchscreen.tap(...pixelOf(point)); // prettier-ignore
    await app.button('Finish').tap();
    const session = await context.newCDPSession(page);
    const swipe = async (...stages: number[][][]) => {
      for (const [i, points] of [...stages, []].entries()) {
        const touchPoints = points.map(pixelOf).map(([x, y], id) => ({ x, y, id }));
        await session.send('Input.dispatchTouchEvent', {
          type: i ? (points.length ? 'touchMove' : 'touchEnd') : 'touchStart',
          touchPoints,
        });
      }
    };
    await swipe([[250, 250]], [[300, 260]], [[350, 250]]);
    await swipe([[200, 100], [300, 100]], [[150, 100], [350, 100]]); // prettier-ignore
    await expect.poll(async () => (await app.view()).scale / scale).toBeCloseTo(2, 1);
    expect((await app.save()).geometry.regions[0].outline).toEqual([[100, 50], [400, 50], [350, 250]]); // prettier-ignore
  });
});
