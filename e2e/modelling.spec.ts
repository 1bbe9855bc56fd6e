import { expect, test } from './app';

const SQUARE_MESH = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n3\n1 1 "left"\n1 2 "right"\n2 3 "body"\n$EndPhysicalNames
$Nodes\n4\n1 0 0 0\n2 100 0 0\n3 100 100 0\n4 0 100 0\n$EndNodes
$Elements\n3\n1 1 2 1 1 4 1\n2 1 2 2 2 2 3\n3 3 2 3 1 1 2 3 4\n$EndElements\n`;

test('a plate with a hole is refused until it is held, then saved and opened again', async ({ app, page }) => {
  await app.open();
  await app.press('New');
  await app.press('Rectangle');
  await app.drag([0, 0], [400, 200]);
  await app.press('Circular hole');
  await app.click([200, 100], [240, 100]);
  await app.press(/^Materials: incomplete/);
  await app.press('Add elastic');
  await app.press('Load');
  await app.click([400, 100]);
  await app.choose('Kind', 'Pressure');
  await app.press('Support');
  await app.click([0, 100]);
  await app.press('Roller, holds x');
  await app.press('Solve');
  await expect(app.status).toHaveText('supports: the body is free to move along y. Add a support that prevents it.');
  await app.picture('refused');

  await app.press('Point');
  await app.click([0, 100]);
  await app.solve();
  // 1 MPa on 200 mm by 50 mm.
  expect(await app.peak()).toBe(10000);

  const model = await app.save();
  expect(model.geometry.regions[0].holes).toEqual([{ circle: [200, 100, 40] }]);
  await app.press('New');
  await app.openFiles({ 'plate.json': JSON.stringify(model) });
  await expect(app.status).toHaveText('Opened plate.json.');
  expect(await app.save()).toEqual(model);
  await expect(page.getByRole('status')).toHaveCount(1);
});

test('an impossible value and a broken file leave the model as it was', async ({ app, page }) => {
  await app.open('?example=notched-beam');
  const before = await app.save();
  await app.press(/^Materials: /);
  await app.press(/^concrete Isotropic damage/);
  await app.type("Poisson's ratio", 0.7);
  await expect(page.getByRole('alert')).toContainText('nu: must be less than 0.5, but is 0.7.');
  await app.openFiles({ 'broken.json': JSON.stringify({ ...before, suports: [] }) });
  await expect(app.status).toHaveText('suports: unknown key. Did you mean "supports"?');
  expect(await app.save()).toEqual(before);
});

test('an imported mesh is assigned by clicking, and saved inside the model', async ({ app }) => {
  await app.open();
  await app.openFiles({ 'square.msh': SQUARE_MESH });
  await expect(app.status).toHaveText('Opened square.msh.');
  await app.press('Assign material');
  await app.click([50, 50]);
  await app.press('Support');
  await app.click([0, 50]);
  await app.press('Load');
  await app.click([100, 50]);
  await app.press(/^Analysis: /);
  await app.choose('Analysis', 'Linear');
  await app.picture('imported');
  await app.solve();
  expect(await app.save()).toMatchObject({
    supports: [{ on: 'left' }],
    loads: [{ on: 'right' }],
    mesh: { nodes: { length: 4 } },
  });
});
