// Whether memory levels off over many edits, in the library and in the editor.
import { withEditor } from '../../scripts/site.js';
import { corpusStl, MODELS, printTable, rerun, spread } from './measure.js';
import { edit, openModel, openPrint, rendererMebibytes, rendererPeak } from './page.js';

// Memory must be level after 500 edits, and only as many again can show that it is.
const [EDITS, PER_ROW] = [1000, 100];
/** Chromium compacts its heaps only once the page has been idle for a while. */
const REST_SECONDS = 30;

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

function inLibrary(model) {
  const values = { model };
  const runs = manyEdits(EDITS).map(([name, value]) => ({ ...Object.assign(values, { [name]: value }) }));
  return rerun(runs).map(({ mebibytes }) => mebibytes);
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

async function inEditor(browser, address, model) {
  const session = await browser.newBrowserCDPSession();
  const page = await openPrint(browser, address);
  await page.evaluate(skipDrawing);
  if (model) await openModel(page, model);
  const [renderer, peaks, gpu] = [[], [], []];
  for (const [name, value] of manyEdits(EDITS)) {
    await edit(page, name, value);
    renderer.push(await rendererMebibytes(session));
    // Chromium resets this mark now and then, so the last reading is not enough.
    peaks.push(await rendererPeak(session));
    gpu.push((await page.evaluate(() => window.seen.gpuBytes())) / 2 ** 20);
  }
  await page.waitForTimeout(1000 * REST_SECONDS);
  return { renderer, gpu, peak: Math.max(...peaks), atRest: await rendererMebibytes(session) };
}

export async function run() {
  for (const [name, model] of [['the print example'], ['3DBenchy', corpusStl(MODELS[0])]]) {
    const library = inLibrary(model);
    const { renderer, gpu, peak, atRest } = await withEditor((...editor) => inEditor(...editor, model));
    const columns = [library, renderer, gpu];
    printTable(
      [`Edits of ${name}`, 'Library, MiB', 'Page and workers, MiB', 'GPU buffers, MiB'],
      Array.from({ length: EDITS / PER_ROW }, (_, row) => {
        const [from, to] = [PER_ROW * row, PER_ROW * (row + 1)];
        return [`${from + 1} to ${to}`, ...columns.map((sizes) => spread(sizes.slice(from, to), 0))];
      }),
    );
    console.log(`Page and workers at their highest, during runs too: ${peak.toFixed(0)} MiB`);
    console.log(`Page and workers after ${REST_SECONDS} s without an edit: ${atRest.toFixed(0)} MiB`);
  }
}
