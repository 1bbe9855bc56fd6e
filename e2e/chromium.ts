import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** The browser named by FISSURA_CHROMIUM, or one on the PATH, or Playwright's own, which is installed if need be. */
export function findChromium() {
  const { FISSURA_CHROMIUM: chosen, PATH = '' } = process.env;
  if (chosen && !existsSync(chosen)) throw new Error(`FISSURA_CHROMIUM is ${chosen}, and there is no such file.`);
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const find = () => chosen ?? [...onPath, chromium.executablePath()].find((path) => existsSync(path));
  if (!find())
    spawnSync(process.execPath, ['node_modules/@playwright/test/cli.js', 'install', 'chromium'], { stdio: 'inherit' });
  const found = find();
  if (found) return found;
  throw new Error(
    'The browser tests need Chromium, and it could not be downloaded. Install it ("sudo apt-get install chromium" on ' +
      'Debian, "brew install --cask chromium" on a Mac), or set FISSURA_CHROMIUM to the path of Chrome or Chromium.',
  );
}
