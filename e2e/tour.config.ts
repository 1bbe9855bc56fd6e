import config from '../playwright.config';

export default {
  ...config,
  testDir: '.',
  testMatch: '*.tour.ts',
  globalSetup: './serve.ts',
  outputDir: '../test-results',
};
