import { test as base, expect, type Page } from '@playwright/test';

type Point = [number, number];

/** Drives the app as a user does, with points given in the drawing's coordinates. */
export class App {
  /** How many clicks, drags and typed entries the user has made. */
  actions = 0;

  constructor(readonly page: Page) {}

  get status() {
    return this.page.getByRole('status');
  }

  get surface() {
    return this.page.getByRole('img', { name: 'Specimen' });
  }

  async open(query = '') {
    await this.page.goto(`/${query}`);
    await expect(this.status).toHaveText('Ready to solve.');
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  press(name: string | RegExp) {
    this.actions++;
    return this.button(name).click();
  }

  async type(label: string, value: string | number) {
    const field = this.page.getByRole('textbox', { name: label, exact: true });
    this.actions++;
    await field.fill(String(value));
    await field.press('Enter');
  }

  /** Types into the drawing, with Tab between the values and Enter after them. */
  async enter(...values: (string | number)[]) {
    this.actions++;
    for (const [i, value] of values.entries()) {
      if (i) await this.page.keyboard.press('Tab');
      await this.page.keyboard.type(String(value));
    }
    await this.page.keyboard.press('Enter');
  }

  /** Pastes text wherever the focus is. */
  paste(text: string) {
    return this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.activeElement?.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
  }

  choose(label: string, option: string) {
    this.actions++;
    return this.page.getByRole('combobox', { name: label, exact: true }).selectOption({ label: option });
  }

  async solve() {
    await this.press('Solve');
    await expect(this.status).toHaveText(/^Finished/, { timeout: 120_000 });
  }

  /** The peak that the status line gives. */
  async peak() {
    return Number((await this.status.textContent())?.match(/peak ([\d.e-]+)/)?.[1]);
  }

  /** The model as saved. */
  async save() {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press('Save')]);
    const chunks = await (await download.createReadStream()).toArray();
    return JSON.parse(Buffer.concat(chunks).toString());
  }

  async openFiles(files: Record<string, string | Buffer>) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.press('Open')]);
    await chooser.setFiles(
      Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
    );
  }

  async view() {
    const [x, y, scale] = String(await this.surface.getAttribute('data-view'))
      .split(' ')
      .map(Number);
    const box = (await this.surface.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    const middle: Point = [box.x + box.width / 2, box.y + box.height / 2];
    return {
      scale,
      box,
      middle,
      pixelOf: (p: Point): Point => [middle[0] + (p[0] - x) * scale, middle[1] - (p[1] - y) * scale],
    };
  }

  /** Pans with the middle button and zooms with the wheel, until a point is in the middle at so many pixels a unit. */
  async lookAt(point: Point, scale: number) {
    const { mouse } = this.page;
    const zoomTo = async (wanted: number) => {
      const view = await this.view();
      await mouse.move(...view.middle);
      await mouse.wheel(0, -500 * Math.log(wanted / view.scale));
      await expect.poll(async () => (await this.view()).scale / wanted).toBeCloseTo(1, 1);
    };
    const { pixelOf, middle, scale: now } = await this.view();
    const away = Math.hypot(...pixelOf(point).map((x, k) => x - middle[k]));
    if (away > 250) await zoomTo((now * 250) / away);
    await mouse.move(...(await this.view()).pixelOf(point));
    await mouse.down({ button: 'middle' });
    await mouse.move(...middle);
    await mouse.up({ button: 'middle' });
    await zoomTo(scale);
  }

  async click(...points: Point[]) {
    const { pixelOf } = await this.view();
    this.actions += points.length;
    for (const point of points) await this.page.mouse.click(...pixelOf(point));
  }

  async drag(from: Point, to: Point) {
    const { pixelOf } = await this.view();
    this.actions++;
    await this.page.mouse.move(...pixelOf(from));
    await this.page.mouse.down();
    await this.page.mouse.move(...pixelOf(to), { steps: 2 });
    await this.page.mouse.up();
  }

  /** The points of the drawing at which the screen is deep red, as full damage is. */
  async redPoints() {
    const { box, scale, pixelOf } = await this.view();
    const clip = { ...box, height: box.height - 80 };
    const png = (await this.page.screenshot({ clip })).toString('base64');
    const pixels = await this.page.evaluate(async (png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.fromBase64(png)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext(
        '2d',
      ) as OffscreenCanvasRenderingContext2D;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const red = [];
      for (let i = 0; i < data.length; i += 4)
        if (data[i] > 120 && data[i + 1] < 30) red.push([(i / 4) % image.width, Math.floor(i / 4 / image.width)]);
      return red;
    }, png);
    const origin = pixelOf([0, 0]);
    return pixels.map(([x, y]) => [(box.x + x - origin[0]) / scale, (origin[1] - box.y - y) / scale]);
  }

  /** Left in test-results, to be looked at. */
  picture(name: string) {
    return this.page.screenshot({ path: test.info().outputPath(`${name}.png`) });
  }
}

/** A test fails on any uncaught error in the page, and on anything that its policy blocks. */
export const test = base.extend<{ app: App }>({
  app: async ({ page }, use) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    page.on('console', (line) => /Content Security Policy/.test(line.text()) && errors.push(new Error(line.text())));
    await use(new App(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
