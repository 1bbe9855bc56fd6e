import type { App } from './app';

/** A small notched strip that cracks through in a fraction of a second. */
export const STRIP = {
  format: 'fissura',
  version: 1,
  title: 'Strip',
  geometry: {
    regions: [{ name: 'strip', outline: [[0, 0], [48, 0], [50, 8], [52, 0], [100, 0], [100, 40], [0, 40]] }], // prettier-ignore
  },
  materials: {
    concrete: { law: 'isotropic-damage', E: 30000, nu: 0.2, ft: 3, softening: { type: 'exponential', Gf: 0.1 } },
  },
  sections: [{ on: 'strip', material: 'concrete', thickness: 10 }],
  supports: [
    { on: { region: 'strip', edge: 6 }, ux: 0 },
    { on: { point: [0, 0] }, uy: 0 },
  ],
  loads: [{ name: 'pull', on: { region: 'strip', edge: 4 }, displacement: { ux: 0.05 } }],
  mesh: { size: 6 },
  analysis: { type: 'static', control: { type: 'load', steps: 10 } },
};

export async function openModel(app: App, model: object) {
  await app.open('?example=plate-with-hole');
  await app.openFiles({ 'model.json': JSON.stringify(model) });
  await app.status.filter({ hasText: /^Opened/ }).waitFor();
}

/** The file that a choice of a menu gives. */
export async function download(app: App, menu: string, choice: string) {
  await app.press(menu);
  const [file] = await Promise.all([app.page.waitForEvent('download', { timeout: 90_000 }), app.press(choice)]);
  return Buffer.concat(await (await file.createReadStream()).toArray());
}

export const showTab = (app: App, name: string) => app.page.getByRole('tab', { name }).click();

/** The points of each curve of a chart, in pixels. */
export const curves = (app: App, chart = '.load-chart') =>
  app.page.locator(`${chart} .curve`).evaluateAll(
    (paths) =>
    paths.map((path) => [...String(path.getAttribute('d')).matchAll(/([-\d.]+),([-\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)])), // prettier-ignore
  );
