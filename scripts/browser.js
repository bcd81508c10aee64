// Finds Chrome or Chromium for the browser tests. Run as a script, it installs one if there is none.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

// The headless shell opens a page in a third of the time.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

export function findOnPath(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

function findBrowser() {
  return [
    process.env.CHROME_PATH,
    ...NAMES.map(findOnPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    `${process.env.PROGRAMFILES}\\Google\\Chrome\\Application\\chrome.exe`,
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

/** This replaces Playwright's own list. The first three would start two more renderers for each window's address bar. */
const UNWANTED = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'OptimizationHints',
  'PaintHolding',
];

/** Headless, with WebGL drawn in software so that it needs no graphics card. */
export function launchBrowser(extraArgs = []) {
  const software = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];
  const args = [...software, '--disable-quic', `--disable-features=${UNWANTED.join()}`, ...extraArgs];
  return chromium.launch({ executablePath: findBrowser(), args });
}

function install() {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
  const apt = (name) =>
    `${sudo}apt-get update && ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y ${name}`;
  const packages = findOnPath('apt-get') ? ['chromium-headless-shell', 'chromium'] : [];
  for (const command of [...packages.map(apt), 'npx playwright-core install chromium']) {
    console.error(`No Chrome or Chromium was found. Running: ${command}`);
    try {
      execSync(command, { stdio: ['ignore', 2, 2] });
    } catch {
      continue;
    }
    if (findBrowser()) return;
  }
  console.error('The browser tests need Chrome or Chromium. Install one, or set CHROME_PATH.');
  process.exit(1);
}

if (process.argv[1] === fileURLToPath(import.meta.url) && !findBrowser()) install();
