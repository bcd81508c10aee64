// The print graph in the editor: beside the command, from a result to its picture, and over many edits.
import { settled, withEditor } from '../../scripts/site.js';
import { corpusStl, manyEdits, median, MODELS, printTable, runGraph, spread } from './measure.js';

const ROUNDS = 5;
const LABELS = {
  infill: 'Infill',
  nozzleTemperature: 'Nozzle temperature',
  lineWidth: 'Line width',
  scale: 'Scale',
};

/** Runs in the page. Notes when each run starts and ends and when new beads are drawn, and counts the GPU's bytes. */
function instrument() {
  const seen = (window.seen = { runs: [], gpuBytes: () => [...sizes.values()].reduce((a, b) => a + b, 0) });
  const sizes = new Map();
  const bound = {};
  let hasNewData = false;
  const after = (object, name, note) => {
    const original = object[name];
    object[name] = function (...args) {
      const result = original.apply(this, args);
      note(...args);
      return result;
    };
  };
  const gl = WebGLRenderingContext.prototype;
  after(gl, 'bindBuffer', (target, buffer) => (bound[target] = buffer));
  after(gl, 'deleteBuffer', (buffer) => sizes.delete(buffer));
  after(gl, 'bufferData', (target, data) => {
    sizes.set(bound[target], data.byteLength ?? data);
    hasNewData = true;
  });
  after(gl, 'clear', () =>
    // By then the frame's last draw call has been made.
    queueMicrotask(() => {
      if (hasNewData && seen.runs.at(-1)?.ended) seen.runs.at(-1).drawn ??= performance.now();
      hasNewData = false;
    }),
  );
  new MutationObserver(() => {
    const isRunning = document.querySelector('.run-state')?.dataset.state === 'running';
    const last = seen.runs.at(-1);
    if (isRunning && (!last || last.ended)) seen.runs.push({ started: performance.now() });
    else if (!isRunning && last) last.ended ??= performance.now();
  }).observe(document, { subtree: true, attributeFilter: ['data-state'] });
}

/** Gives the times of the run that an action starts. */
async function timeRun(page, act) {
  const before = await page.evaluate(() => window.seen.runs.length);
  await act();
  const done = (count) =>
    window.seen.runs.length > count && window.seen.runs.at(-1).drawn && window.seen.runs.at(-1);
  return (await page.waitForFunction(done, before, { polling: 50, timeout: 120_000 })).jsonValue();
}

function edit(page, name, value) {
  return timeRun(page, () =>
    page.getByRole('textbox', { name: LABELS[name], exact: true }).evaluate((input, text) => {
      input.value = text;
      for (const type of ['input', 'blur']) input.dispatchEvent(new Event(type));
    }, String(value)),
  );
}

async function openPrint(browser, address) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(instrument);
  await page.goto(`${address}#example=print`);
  await settled(page);
  return page;
}

/** Software drawing goes on after the draw calls, on the cores that are measured. */
async function idle(page) {
  await page.evaluate(() => document.querySelector('.picture canvas').toDataURL());
  await page.waitForTimeout(500);
}

async function timeModel(browser, address, model) {
  const page = await openPrint(browser, address);
  await idle(page);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open a file' }).click(),
  ]);
  const runs = [await timeRun(page, () => chooser.setFiles(model))];
  for (const [name, value] of Object.entries({ nozzleTemperature: 205, infill: 25 })) {
    await idle(page);
    runs.push(await edit(page, name, value));
  }
  await page.close();
  return runs;
}

async function memoryOverEdits(browser, address) {
  const page = await openPrint(browser, address);
  const rows = [];
  for (const [step, [name, value]] of manyEdits(500).entries()) {
    await edit(page, name, value);
    if (step % 100 < 99) continue;
    // It counts the workers and their WebAssembly too.
    const sizes = await page.evaluate(async () => [
      (await performance.measureUserAgentSpecificMemory()).bytes,
      window.seen.gpuBytes(),
    ]);
    rows.push([String(step + 1), ...sizes.map((bytes) => (bytes / 2 ** 20).toFixed(1))]);
  }
  return rows;
}

export async function run() {
  const model = corpusStl(MODELS[0]);
  const measure = async (browser, address) => {
    const [command, rounds] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      command.push(1000 * runGraph('print', { model }).seconds);
      rounds.push(await timeModel(browser, address, model));
    }
    const rows = ['Opened', 'Temperature changed', 'Infill density changed'].map((name, index) => {
      const times = rounds.map((runs) => runs[index].ended - runs[index].started);
      const delays = rounds.map((runs) => runs[index].drawn - runs[index].ended);
      return [
        name,
        spread(times, 0),
        index ? '' : (median(times) / median(command)).toFixed(2),
        spread(delays, 0),
      ];
    });
    printTable(
      ['3DBenchy in the editor', 'To the result, ms', '÷ the command', 'From there to the draw calls, ms'],
      [...rows, ['The command', spread(command, 0), '', '']],
    );
    printTable(
      ['Edits of the print example', 'Page and workers, MiB', 'GPU buffers, MiB'],
      await memoryOverEdits(browser, address),
    );
  };
  await withEditor(measure, ['--enable-blink-features=ForceEagerMeasureMemory']);
}
