// Whether memory levels off over many edits, in the library and in the editor.
import { execFileSync } from 'node:child_process';
import { withEditor } from '../../scripts/site.js';
import { printTable, rerun, spread } from './measure.js';
import { edit, openPrint } from './page.js';

const [EDITS, PER_ROW] = [500, 100];

/** Inputs of the print graph with values that never repeat, so that none is a cache hit. */
function manyEdits(count) {
  const kinds = [
    (step) => ['infill', 10 + step / 50],
    (step) => ['nozzleTemperature', 200 + step / 50],
    (step) => ['lineWidth', 0.42 + step / 1e4],
    (step) => ['scale', 1 + step / 1e4],
  ];
  return Array.from({ length: count }, (_, step) => kinds[step % kinds.length](step));
}

function inLibrary() {
  const values = {};
  const runs = manyEdits(EDITS).map(([name, value]) => ({ ...Object.assign(values, { [name]: value }) }));
  return rerun(runs).map(({ mebibytes }) => mebibytes);
}

/** The renderer's process holds the page, its workers and their WebAssembly. */
async function rendererMebibytes(session) {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' });
  return Math.max(...sizes.trim().split(/\s+/).map(Number)) / 1024;
}

async function inEditor(browser, address) {
  const session = await browser.newBrowserCDPSession();
  const page = await openPrint(browser, address);
  const [renderer, gpu] = [[], []];
  for (const [name, value] of manyEdits(EDITS)) {
    await edit(page, name, value);
    renderer.push(await rendererMebibytes(session));
    gpu.push((await page.evaluate(() => window.seen.gpuBytes())) / 2 ** 20);
  }
  return [renderer, gpu];
}

export async function run() {
  const columns = [inLibrary(), ...(await withEditor(inEditor))];
  printTable(
    ['Edits of the print example', 'Library, MiB', 'Page and workers, MiB', 'GPU buffers, MiB'],
    Array.from({ length: EDITS / PER_ROW }, (_, row) => {
      const [from, to] = [PER_ROW * row, PER_ROW * (row + 1)];
      return [`${from + 1} to ${to}`, ...columns.map((sizes) => spread(sizes.slice(from, to), 0))];
    }),
  );
}
