import { writeRunFile } from '../src/io/run-file';
import { expect, test, type App } from './app';
import { showTab, STRIP } from './results';

/** A grid of squares' halves over the strip. */
function grid(nx: number, ny: number) {
  const node = (i: number, j: number) => j * (nx + 1) + i;
  const [positions, triangles, edges] = [[], [], []];
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) {
      positions.push((100 * i) / nx, (40 * j) / ny, 0);
      if (!i || !j) continue;
      triangles.push(node(i - 1, j - 1), node(i, j - 1), node(i, j), node(i - 1, j - 1), node(i, j), node(i - 1, j));
      edges.push(node(i - 1, j), node(i, j), node(i, j - 1), node(i, j));
    }
  }
  const count = triangles.length / 3;
  return {
    dimension: 2,
    positions: Float64Array.from(positions),
    elements: Array(count).fill('tri3'),
    cells: { starts: Int32Array.from({ length: count + 1 }, (_, i) => 3 * i), items: Int32Array.from(triangles) },
    cellSections: new Int32Array(count),
    triangles: Uint32Array.from(triangles),
    triangleCells: Uint32Array.from({ length: count }, (_, i) => i),
    edges: Uint32Array.from(edges),
    outline: Uint32Array.of(0, nx, nx, node(nx, ny), node(nx, ny), node(0, ny), node(0, ny), 0),
  };
}

/** Damaged in full to the left of `x`. */
const fieldsOn = ({ positions, triangles, elements }, x: number) => ({
  damage: Float32Array.from(elements, (_, cell) => Number(positions[3 * triangles[3 * cell]] < x)),
  displacement: new Float32Array((2 * positions.length) / 3).fill(x / 1e4),
});

/** Opens frames as any method might give them. */
async function openFrames(app: App, display: object, frames: object[]) {
  const axis = (label: string, unit: string) => ({ label, unit });
  const fields = [
    { name: 'damage', ...axis('Damage', 'none'), on: 'cells', components: [''], range: [0, 1] },
    { name: 'displacement', ...axis('Displacement', 'length'), on: 'nodes', components: ['x', 'y'] },
  ];
  const axes = { load: axis('Load', 'force'), displacement: axis('Displacement', 'length') };
  const header = { method: 'fem', unknowns: 1, display, fields, monitors: [], axes, warnings: [] };
  const steps = frames.map((_, step) => ({ step, stage: 1, factor: step, time: 0, iterations: 1, load: step, displacement: step, monitors: [], work: 0, stored: 0, dissipation: 0 })); // prettier-ignore
  const file = await writeRunFile({ name: 'Made up', model: STRIP, header, steps, frames, seconds: 1 });
  await app.open('?example=plate-with-hole');
  await app.openFiles({ 'a.fissura-run': Buffer.from(await file.arrayBuffer()) });
  await expect(app.page.getByRole('figure', { name: 'Legend' })).toBeVisible();
  await app.type('Deformation scale', 0);
}

const redReach = async (app: App) => (await app.redPoints()).reduce((most, [x]) => Math.max(most, Math.round(x)), 0);

test("a method's own meshes, cracks and overlays are shown", async ({ app, page }) => {
  const [coarse, fine] = [grid(5, 2), grid(20, 8)];
  const crack = {
    id: 1,
    positions: Float64Array.of(60, 0, 0, 60, 10, 0, 63, 14, 0),
    displacements: new Float32Array(9),
    openings: Float32Array.of(0.2, 0.1, 0),
    tractions: Float32Array.of(0, 1, 3),
  };
  const overlays = [{ name: 'enriched', label: 'Enriched nodes', positions: Float64Array.of(80, 20, 0) }];
  await openFrames(app, coarse, [
    { fields: fieldsOn(coarse, 10) },
    { fields: fieldsOn(fine, 33), display: fine, cracks: [crack], overlays },
  ]);
  await expect.poll(() => redReach(app)).toBe(35);
  await showTab(app, 'Cracks');
  await expect(page.getByRole('table', { name: 'Cracks' }).locator('tbody td')).toHaveText(['15', '63, 14', '0.2']);
  await app.press('Traction');
  await expect(page.getByRole('img', { name: /^Traction \(MPa\) against/ })).toBeVisible();

  const [x, y] = (await app.view()).pixelOf([80, 20]);
  const spot = () => page.screenshot({ clip: { x: x - 4, y: y - 4, width: 8, height: 8 } });
  const plain = await spot();
  await app.press('Display');
  await page.getByLabel('Enriched nodes').check();
  await page.keyboard.press('Escape');
  await expect.poll(async () => plain.equals(await spot())).toBe(false);

  await page.getByRole('slider', { name: 'Step' }).fill('0');
  await expect.poll(() => redReach(app)).toBe(20);
});

test('scrubbing 50,000 cells only updates buffers', async ({ app, page }) => {
  const display = grid(250, 100);
  await openFrames(app, display, [20, 40, 60].map((x) => ({ fields: fieldsOn(display, x - 0.1) }))); // prettier-ignore
  await expect.poll(() => redReach(app)).toBe(60);
  await page.evaluate(() => {
    const gl = WebGL2RenderingContext.prototype;
    window.made = { bytes: 0, programs: 0 };
    const { bufferData, linkProgram } = gl;
    gl.bufferData = function (...args) {
      window.made.bytes += args[1].byteLength ?? args[1];
      return bufferData.apply(this, args);
    };
    gl.linkProgram = function (program) {
      window.made.programs++;
      return linkProgram.call(this, program);
    };
  });
  for (const step of [0, 1]) {
    await page.getByRole('slider', { name: 'Step' }).fill(String(step));
    await expect.poll(() => redReach(app)).toBe(20 + 20 * step);
  }
  // The surface alone has 3 MB. Only the symbols of supports and loads are made anew.
  const { bytes, programs } = await page.evaluate(() => window.made);
  expect([bytes < 100_000, programs]).toEqual([true, 0]);
});
