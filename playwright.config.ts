import { defineConfig } from '@playwright/test';
import { findChromium } from './e2e/chromium';

export default defineConfig({
  testDir: 'e2e',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  workers: 1,
  reporter: 'list',
  globalSetup: './e2e/serve.ts',
  use: {
    viewport: { width: 1280, height: 720 },
    serviceWorkers: 'block',
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: findChromium(),
      // Without a graphics card, WebGL needs the software renderer.
      args: [
        '--enable-unsafe-swiftshader',
        '--disable-quic',
        '--disable-background-networking',
        '--disable-component-update',
      ],
    },
    baseURL: process.env.FISSURA_URL,
  },
});
