import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { settled } from '../../scripts/site.js';
import { folderWith } from '../support/shell.ts';

const scratch = mkdtempSync(join(tmpdir(), 'fabgraph-install-'));
const repository = join(scratch, 'repository');

/** A stranger's shell has none of what `npm run` tells its scripts about this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache)$)|VITEST|NODE_ENV$)/.test(name),
    ),
  ),
  PATH: process.env.PATH.replace(/[^:]*node_modules\/\.bin:/g, ''),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};
const shell = (cwd, script) =>
  execFileSync('bash', ['-ec', script], { cwd, env, encoding: 'utf8', stdio: 'pipe' });

// The files as they are now, committed or not.
beforeAll(() => {
  const files = shell('.', 'git ls-files -z --cached --others --exclude-standard').split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
  shell(
    repository,
    'git init -q && git add -A && git -c user.name=Test -c user.email=test@example.com commit -qm All',
  );
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function freshClone() {
  const folder = folderWith();
  shell(folder, `git clone -q '${repository}' .`);
  return folder;
}

/** Starts a command that serves the editor, and waits until the print example has been run and shown there. */
async function expectEditor(cwd, command) {
  const server = spawn('bash', ['-c', command], {
    cwd,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => process.kill(-server.pid));
  let address;
  while (!address) address = /http:\S+\//.exec(await once(server.stdout, 'data'))?.[0];
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${address}#example=print`);
  await settled(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export', exact: true }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('knob.gcode');
  return address;
}

const SCRIPT = `
import { GraphError, open, type RunReport } from 'fabgraph';
const graph = await open('print');
const report: RunReport = await graph.run({ infill: 20 }, { outDir: 'by-library' });
// @ts-expect-error The types are not "any".
const refusal = await graph.run({ infill: -1 }, { outDir: 1 }).catch((error) => error instanceof GraphError);
await graph.close();
console.log(JSON.stringify([report.errors, refusal]));
`;

const SOURCES = {
  'a tarball': () => {
    const clone = freshClone();
    return join(clone, shell(clone, 'npm pack --silent').trim());
  },
  'a git URL': () => `git+${pathToFileURL(repository)}`,
};

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  test('the command, the library with its types, and the editor all print', async () => {
    const folder = folderWith({ 'package.json': { private: true }, 'script.mts': SCRIPT });
    shell(folder, `npm install '${SOURCES[source]()}'`);
    const read = (path) => readFileSync(join(folder, path), 'utf8');
    const { packages } = JSON.parse(read('package-lock.json'));
    expect(Object.keys(packages).filter((path) => packages[path].hasInstallScript)).toEqual([]);
    expect(Object.keys(packages['node_modules/fabgraph'].dependencies)).toEqual(['clipper2-wasm']);

    shell(
      folder,
      'npx fabgraph run print --set infill=20 && npx fabgraph run boolean && npx fabgraph run name-tag',
    );
    expect(read('knob.gcode').match(/^G1 .*E/gm).length).toBeGreaterThan(5000);

    shell(
      folder,
      `node '${resolve('node_modules/typescript/bin/tsc')}' --strict --module nodenext script.mts`,
    );
    expect(JSON.parse(shell(folder, 'node script.mjs'))).toEqual([[], true]);
    expect(read('by-library/knob.gcode') === read('knob.gcode')).toBe(true);

    const address = await expectEditor(folder, 'npx fabgraph edit --port 0 --no-open');
    expect(readdirSync(join(folder, 'node_modules/fabgraph'))).toContain('LICENSE');
    const ofSite = await (await fetch(`${address}licenses.md`)).text();
    for (const name of ['fflate', 'manifold-3d', 'fontkit', 'roboto-fontface', 'valibot'])
      for (const licences of [read('node_modules/fabgraph/dist/licenses.md'), ofSite])
        expect(licences.match(/^## \S+/gm)).toContain(`## ${name}`);
    for (const name of ['clipper2-wasm', 'lit-html', 'regl', 'rete'])
      expect(ofSite.match(/^## \S+/gm)).toContain(`## ${name}`);
  });
});

const commandsIn = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```sh\n([^]*?)^```/gm)].flatMap(([, block]) =>
    block.trim().split('\n'),
  );

test('the commands of the README and the tutorial work as written on a fresh clone', async () => {
  const clone = freshClone();
  // CI runs `npm test` on a fresh clone itself.
  const commands = ['README.md', 'docs/tutorial.md']
    .flatMap(commandsIn)
    .filter((line) => !line.startsWith('npm test'));
  expect(commands.length).toBeGreaterThan(6);
  for (const command of new Set(commands.map((line) => line.replace(/ +#.*/, '')))) {
    if (command === 'npm start') await expectEditor(clone, 'npm start -- --port 0 --no-open');
    else shell(clone, command);
  }
  expect(readdirSync(join(clone, 'out'))).toContain('knob.gcode');
});
