// Whether memory levels off over many edits, in the library and in the editor.
import { setTimeout } from 'node:timers/promises';
import { withEditor } from '../../scripts/site.js';
import { corpusStl, MODELS, printTable, rerun, spread } from './measure.js';
import { edit, openModel, openPrint, rendererMebibytes, rendererPeak } from './page.js';

// Memory must be level after 500 edits, and only as many again can show that it is.
const [EDITS, PER_ROW] = [1000, 100];
/** Chromium compacts its heaps only once the page has been idle for a while. */
const REST_SECONDS = 30;
const READ_EVERY_MS = 200;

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

const inRows = (all) =>
  Array.from({ length: EDITS / PER_ROW }, (_, row) => all.slice(PER_ROW * row, PER_ROW * (row + 1)));

function inLibrary(model) {
  const values = { model };
  const runs = manyEdits(EDITS).map(([name, value]) => ({ ...Object.assign(values, { [name]: value }) }));
  return inRows(rerun(runs).map(({ mebibytes }) => mebibytes));
}

/** Runs in the page. Buffers are still made and filled, but a frame of beads would take seconds in software. */
function skipDrawing() {
  const instancing = document
    .createElement('canvas')
    .getContext('webgl')
    .getExtension('ANGLE_instanced_arrays');
  Object.assign(Object.getPrototypeOf(instancing), {
    drawArraysInstancedANGLE() {},
    drawElementsInstancedANGLE() {},
  });
}

/** Reads the page's size all through some edits, in the middle of runs too. */
async function watchEdits(page, session, edits) {
  const editing = edit(page, edits);
  const [sizes, peaks] = [[], []];
  let runs;
  while (!(runs = await Promise.race([editing, setTimeout(READ_EVERY_MS)]))) {
    sizes.push(await rendererMebibytes(session));
    // Chromium resets this mark now and then, so the last reading is not enough.
    peaks.push(await rendererPeak(session));
  }
  return { sizes, peaks, gpu: runs.map(({ gpuBytes }) => gpuBytes / 2 ** 20) };
}

async function inEditor(browser, address, model) {
  const session = await browser.newBrowserCDPSession();
  const page = await openPrint(browser, address);
  await page.evaluate(skipDrawing);
  if (model) await openModel(page, model);
  const rows = [];
  for (const edits of inRows(manyEdits(EDITS))) rows.push(await watchEdits(page, session, edits));
  await page.waitForTimeout(1000 * REST_SECONDS);
  return { rows, atRest: await rendererMebibytes(session) };
}

export async function run() {
  for (const [name, model] of [['the print example'], ['3DBenchy', corpusStl(MODELS[0])]]) {
    const library = inLibrary(model);
    const { rows, atRest } = await withEditor((...editor) => inEditor(...editor, model));
    printTable(
      [`Edits of ${name}`, 'Library, MiB', 'Page and workers, MiB', 'GPU buffers, MiB'],
      rows.map(({ sizes, gpu }, row) => [
        `${PER_ROW * row + 1} to ${PER_ROW * (row + 1)}`,
        ...[library[row], sizes, gpu].map((figures) => spread(figures, 0)),
      ]),
    );
    const peak = Math.max(...rows.flatMap(({ peaks }) => peaks));
    console.log(`Page and workers at their highest: ${peak.toFixed(0)} MiB`);
    console.log(`Page and workers after ${REST_SECONDS} s without an edit: ${atRest.toFixed(0)} MiB`);
  }
}
