// Drives the print example in the editor, for the benchmarks that need a browser.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { settled } from '../../scripts/site.js';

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
  const handle = await page.waitForFunction(done, before, { polling: 50, timeout: 120_000 });
  // A handle that is kept would count towards the page's memory.
  return handle.jsonValue().finally(() => handle.dispose());
}

/** Runs in the page. Makes each edit as soon as the one before is drawn, and gives their times and the GPU's bytes. */
async function typeInTurn({ fields, edits }) {
  const { runs, gpuBytes } = window.seen;
  const figures = [];
  for (const [name, value] of edits) {
    const before = runs.length;
    fields[name].value = String(value);
    for (const type of ['input', 'blur']) fields[name].dispatchEvent(new Event(type));
    const deadline = performance.now() + 120_000;
    while (runs.length === before || !runs.at(-1).drawn) {
      if (performance.now() > deadline) throw new Error(`Nothing was drawn for ${name} ${value}.`);
      await new Promise((wake) => setTimeout(wake, 50));
    }
    figures.push({ ...runs.at(-1), gpuBytes: gpuBytes() });
  }
  return figures;
}

/** One script makes them all, since V8 keeps each script that is sent, and that would count towards the page's memory. */
export async function edit(page, edits) {
  const fields = {};
  for (const [name, label] of Object.entries(LABELS))
    fields[name] = await page.getByRole('textbox', { name: label, exact: true }).elementHandle();
  return page.evaluate(typeInTurn, { fields, edits });
}

export async function openModel(page, model) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open a file' }).click(),
  ]);
  return timeRun(page, () => chooser.setFiles(model));
}

export async function openPrint(browser, address) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(instrument);
  await page.goto(`${address}#example=print`);
  await settled(page);
  return page;
}

/** The largest renderer's process holds the page, its workers and their WebAssembly. */
async function rendererIds(session) {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
}

export async function rendererMebibytes(session) {
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', (await rendererIds(session)).join()], {
    encoding: 'utf8',
  });
  return Math.max(...sizes.trim().split(/\s+/).map(Number)) / 1024;
}

/** The most that it has held since Chromium last reset the mark, where Linux is there to tell. */
export async function rendererPeak(session) {
  const files = (await rendererIds(session)).map((id) => `/proc/${id}/status`).filter(existsSync);
  const peaks = files.map((file) => /VmHWM:\s*(\d+)/.exec(readFileSync(file, 'utf8'))?.[1] ?? 0);
  return peaks.length > 0 ? Math.max(...peaks) / 1024 : NaN;
}
