import { readFileSync } from 'node:fs';
import { expect, test, type App } from './app';

const panel = JSON.parse(readFileSync('public/examples/l-panel.json', 'utf8'));
const small = { ...panel, title: 'Small', lesson: undefined, experiment: undefined, mesh: { size: 60 } };
const control = { type: 'indirect', monitor: 'tip', to: 0.3, steps: 100_000 };
const endless = { ...small, mesh: { size: 12 }, analysis: { type: 'static', control } };

async function load(app: App, model: object) {
  await app.open();
  await app.openFiles({ 'model.json': JSON.stringify(model) });
  await expect(app.page.getByRole('textbox', { name: 'Title' })).toHaveValue('Small');
}

async function expectRecovery(app: App, message: RegExp) {
  await expect(app.status).toHaveText(message);
  expect(Number(await app.page.getByRole('slider', { name: 'Step' }).getAttribute('max'))).toBeGreaterThan(2);
  await app.openFiles({ 'model.json': JSON.stringify({ ...small, analysis: { type: 'linear' } }) });
  await expect(app.button(/^Analysis/)).toContainText('linear');
  await app.solve();
}

test('a worker that dies without a word is noticed, and its steps are kept', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.[0] === 'solve') window.killSolver = () => this.terminate();
      postMessage.call(this, message, ...rest);
    };
  });
  await load(app, endless);
  await app.press('Solve');
  await expect(app.status).toHaveText(/^Solving: step ([3-9]|\d\d)/);
  await page.evaluate(() => window.killSolver());
  await expectRecovery(app, /^Stopped after step \d+.*browser ended the solver/);
});

test('a worker that runs out of memory says so, and its steps are kept', async ({ app, page }) => {
  await load(app, endless);
  await expect.poll(() => page.workers().length).toBeGreaterThan(1);
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      const { postMessage } = MessagePort.prototype;
      MessagePort.prototype.postMessage = function (message, ...rest) {
        const plain = Float32Array;
        const construct = () => ((self.Float32Array = plain), new ArrayBuffer(2 ** 34));
        if (message.argumentList?.[0].value.step?.step === 5) self.Float32Array = new Proxy(plain, { construct });
        postMessage.call(this, message, ...rest);
      };
    });
  }
  await app.press('Solve');
  await expectRecovery(app, /^Stopped after step 5.*ran out of memory/);
});

test('a reload in mid-run keeps the model and the steps so far', async ({ app, page }) => {
  await load(app, endless);
  await app.press('Solve');
  const pages = () =>
    page.evaluate(async () => {
      if (!(await indexedDB.databases()).some(({ name }) => name === 'fissura.unfinished')) return 0;
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open('fissura.unfinished'));
      return done(database.transaction('values').objectStore('values').count());
    });
  await expect.poll(pages).toBeGreaterThan(0);
  await page.reload();
  await expect(app.status).toHaveText(/^The reload ended the run. Its steps up to [1-9]\d* are kept/);
  expect((await app.save()).analysis.control.steps).toBe(100_000);
  await app.press(/^Analysis/);
  await expect(app.button(/^Go on/)).toBeVisible();
});

test('a lost WebGL context is said, and the picture comes back', async ({ app, page }) => {
  await load(app, small);
  await app.solve();
  await page.locator('.scene canvas').evaluate((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext()); // prettier-ignore
  await expect(page.getByRole('alert')).toContainText('Your model and results are safe');
  await app.press('Draw it again');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect.poll(async () => (await app.redPoints()).length).toBeGreaterThan(50);
});

test('without WebGL the app says so, and still solves', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await load(app, small);
  await expect(page.getByRole('alert')).toContainText('no WebGL');
  await app.solve();
});

for (const fault of ['barred', 'full']) {
  test(`storage that is ${fault} is said, and the model can still be solved and saved`, async ({ app, page }) => {
    await page.addInitScript((fault) => {
      const refuse = () => {
        throw new DOMException('', fault === 'full' ? 'QuotaExceededError' : 'SecurityError');
      };
      if (fault === 'full') Storage.prototype.setItem = IDBObjectStore.prototype.put = refuse;
      else for (const key of ['localStorage', 'sessionStorage', 'indexedDB']) Object.defineProperty(window, key, { get: refuse }); // prettier-ignore
    }, fault);
    await load(app, small);
    await app.type('Title', 'Mine');
    await expect(app.status).toContainText('does not let Fissura keep your work');
    await app.solve();
    await app.press('More for Run 1');
    await app.press('Keep in this browser');
    await expect(app.status).toContainText('no room for the run');
    expect((await app.save()).title).toBe('Mine');
  });
}
