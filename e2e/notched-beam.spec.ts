import { expect, test } from './app';

test('a notched beam is drawn with the pointer, in the dark, and cracks above its notch', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.open();
  await app.picture('1-first-visit');
  await app.press('New');
  await expect(app.status).toContainText('Draw a region');

  // Petersson's beam. The grid has to be 2 mm at the notch, so the view zooms in on the way.
  await app.lookAt([0, 100], 0.25);
  await app.click([1000, 0], [1000, 200], [-1000, 200], [-1000, 0]);
  await app.lookAt([0, 45], 4.8);
  await app.click([-2, 0], [-2, 100], [2, 100], [2, 0]);
  await app.picture('2-drawing');
  await page.keyboard.press('Enter');

  await app.press('Assign material');
  await app.click([20, 50]);
  await app.type('Thickness', 50);
  await app.press(/^concrete Isotropic damage/);
  await app.type('Tensile strength', 3.33);
  await app.type('Fracture energy', 0.124);
  await app.picture('3-material');

  await app.press('Monitor');
  await app.drag([-2, 0], [2, 0]);
  await app.lookAt([0, 140], 2.5);
  await app.press('Load');
  await app.drag([-10, 200], [10, 200]);
  await app.press('Refine the mesh');
  await app.drag([-15, 90], [15, 200]);
  await app.press('Fit to view');
  await app.press('Support');
  await app.click([-1000, 0], [1000, 0]);
  await app.press('Roller, holds y');
  await app.picture('4-supports');

  await app.press(/^Mesh: complete/);
  await app.type('Element size', 25);
  await app.press('Mesh');
  await expect(app.status).toHaveText(/^Meshed with/);
  await app.picture('5-mesh');
  expect((await app.save()).geometry.regions[0].outline).toEqual([[1000, 0], [1000, 200], [-1000, 200], [-1000, 0], [-2, 0], [-2, 100], [2, 100], [2, 0]]); // prettier-ignore

  await app.solve();
  // A cohesive crack with this softening curve peaks at 759 N.
  expect(Math.abs((await app.peak()) / 759 - 1)).toBeLessThan(0.1);
  await app.picture('6-result');

  await app.type('Deformation scale', 0);
  await app.press('Show the mesh');
  await app.lookAt([0, 100], 1.5);
  const cracked = await app.redPoints();
  expect(cracked.length).toBeGreaterThan(300);
  expect(cracked.filter(([x, y]) => Math.abs(x) > 30 || y < 90)).toEqual([]);
  expect(Math.max(...cracked.map(([, y]) => y))).toBeGreaterThan(170);
});
