// What the command adds to Node's own start, and what the editor has to download before it shows anything.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { settled, withEditor } from '../../scripts/site.js';
import { CLI, inTurns, median, printTable, spread, timeProcess } from './measure.js';

const ROUNDS = 15;
const COMMANDS = {
  'node -e 0': [process.execPath, '-e', '0'],
  'fabgraph --help': [...CLI, '--help'],
  'fabgraph run inspect': [...CLI, 'run', 'inspect'],
};

/** Gzipped kB of what the page and its workers have fetched once it is ready. */
async function downloadFor(browser, address, hash) {
  const context = await browser.newContext();
  const paths = new Set();
  context.on('request', (request) => paths.add(new URL(request.url()).pathname.slice(1) || 'index.html'));
  const page = await context.newPage();
  await page.goto(address + hash);
  await settled(page);
  await context.close();
  const sizeOf = (some) =>
    some.reduce((sum, path) => sum + gzipSync(readFileSync(resolve('dist/site', path))).length, 0);
  const all = [...paths];
  return [all.filter((path) => !path.endsWith('.wasm')), all].map((some) => (sizeOf(some) / 1000).toFixed(0));
}

export async function run() {
  const rounds = inTurns(Object.values(COMMANDS), ROUNDS, (command) => timeProcess(command));
  const times = rounds.map((runs) => runs.map(({ seconds }) => 1000 * seconds));
  printTable(
    ['Command', 'Milliseconds', 'Added to Node', 'Peak MiB'],
    Object.keys(COMMANDS).map((name, index) => [
      name,
      spread(times[index], 0),
      (median(times[index]) - median(times[0])).toFixed(0),
      median(rounds[index].map(({ mebibytes }) => mebibytes)).toFixed(0),
    ]),
  );
  await withEditor(async (browser, address) =>
    printTable(
      ['The editor, with', 'Gzipped kB', 'With WebAssembly'],
      [
        ['An empty graph', ...(await downloadFor(browser, address, '#new'))],
        ['The print example, run and shown', ...(await downloadFor(browser, address, '#example=print'))],
      ],
    ),
  );
}
