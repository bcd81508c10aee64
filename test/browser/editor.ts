import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { writeStl } from '../../src/formats/stl.ts';
import { cylinder } from '../../src/geometry/mesh/primitives.ts';
import { graphFile, startFabgraph } from '../support/shell.ts';

/** Small, since every picture is drawn in software. */
export const CONE = writeStl(cylinder(9, 5, 3, 7));

/** Starts the real server and a browser for a test file. Gives a function that opens the editor in a fresh profile. */
export function useEditor(browserArgs = []) {
  let browser, server;
  beforeAll(async () => {
    server = startFabgraph('.', 'edit', '--port', '0', '--no-open');
    browser = await launchBrowser(browserArgs);
  });
  afterAll(async () => {
    server.stop();
    await browser.close();
  });
  return async (hash = '', { site = undefined, before = undefined, ...options } = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    const base = site ?? (await server.firstLine);
    const faults = [];
    context.setDefaultTimeout(20_000);
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on(
      'request',
      (request) => request.url().startsWith(base) || faults.push(`Outside request: ${request.url()}`),
    );
    if (before) await context.addInitScript(before);
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    return openTab(context, base, hash);
  };
}

async function openTab(context, base, hash) {
  const page = await context.newPage();
  await page.goto(base + hash);
  await page.locator('.top-bar').waitFor();
  return driver(page, (other = '') => openTab(context, base, other));
}

/** What a user does, with the real mouse and keyboard. */
function driver(page, newTab) {
  const middleOf = async (target) => {
    if (Array.isArray(target)) return target;
    const { x, y, width, height } = await target.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const it = {
    page,
    newTab,
    middleOf,
    node: (id) => page.locator(`[data-part="${id}"]`),
    head: (id) => it.node(id).locator('.head'),
    input: (address) => page.locator(`[data-side=inputs][data-port="${address}"] .socket`),
    output: (address) => page.locator(`[data-side=outputs][data-port="${address}"] .socket`),
    button: (name) => page.getByRole('button', { name, exact: true }),
    field: (name) => page.getByRole('textbox', { name, exact: true }),
    nodeIds: () =>
      page.locator('.node').evaluateAll((nodes) => nodes.map((node) => node.dataset.part).sort()),
    selected: () =>
      page.locator('.canvas .selected').evaluateAll((parts) => parts.map((part) => part.dataset.part).sort()),
    wires: () =>
      page
        .locator('[data-from]')
        .evaluateAll((paths) => paths.map(({ dataset }) => `${dataset.from} ${dataset.to}`).sort()),
    notice: () => page.locator('.notice').last().innerText(),
    /** The classes of the elements that Chromium has a record of having moved. */
    shifted: () =>
      page.evaluate(() => {
        const observer = new PerformanceObserver(() => {});
        observer.observe({ type: 'layout-shift', buffered: true });
        return observer.takeRecords().flatMap(({ sources }) => sources.map(({ node }) => node?.className));
      }),
    /** A point of the canvas, by shares of its width and height. */
    async spot(across, down) {
      const { x, y, width, height } = await page.locator('.canvas').boundingBox();
      return [x + across * width, y + down * height];
    },
    async settled(state = 'done') {
      await page.locator(`.run-state[data-state=${state}]`).waitFor();
    },
    async hold(from, to) {
      await page.mouse.move(...(await middleOf(from)));
      await page.mouse.down();
      await page.mouse.move(...(await middleOf(to)), { steps: 3 });
    },
    async drag(from, to) {
      await it.hold(from, to);
      await page.mouse.up();
    },
    async choose(text) {
      await page.locator('dialog input').waitFor();
      await page.keyboard.type(text);
      await page.keyboard.press('Enter');
    },
    async type(name, text) {
      await it.field(name).click();
      await page.keyboard.press('ControlOrMeta+A');
      await page.keyboard.type(text);
      await page.keyboard.press('Enter');
    },
    /** No browser lets a test drag from the desktop, so the events are made here. Objects are dropped as JSON. */
    async drop(files, target = page.locator('.stage')) {
      const bytesOf = (content) =>
        Buffer.from(
          typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
        );
      const encoded = Object.entries(files).map(([name, content]) => [
        name,
        bytesOf(content).toString('base64'),
      ]);
      await page.evaluate(
        ([all, [clientX, clientY]]) => {
          const dataTransfer = new DataTransfer();
          for (const [name, data] of all)
            dataTransfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
          const element = document.elementFromPoint(clientX, clientY);
          for (const type of ['dragover', 'drop']) {
            element.dispatchEvent(
              new DragEvent(type, { dataTransfer, clientX, clientY, bubbles: true, cancelable: true }),
            );
          }
        },
        [encoded, await middleOf(target)],
      );
    },
    /** Opens a graph as a dropped file. */
    async open(graph) {
      const title = graph.title ?? 'Test';
      await it.drop({ 'test.fab.json': graphFile({ ...graph, title }) }, page.locator('.top-bar'));
      await expect.poll(() => page.title()).toBe(`${title} · Fabgraph`);
      await expect.poll(() => page.url()).toMatch(/#graph=/);
    },
    async download(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
    export: () => it.download(() => it.button('Export').click()),
    /** The document, as the Save button gives it. */
    saved: async () =>
      JSON.parse((await it.download(() => it.button('Save the graph as a file').click())).bytes),
    /** The viewport's pixels as text, once any drawing that is due has been done. */
    picture: () =>
      page.evaluate(async () => {
        for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
        return document.querySelector('.picture canvas').toDataURL();
      }),
    /** How many solid pixels of the viewport have a hue between these angles. */
    pixelsOfHue: (least, most) =>
      page.evaluate(
        ([low, high]) => {
          const source = document.querySelector('.picture canvas');
          if (!source) return 0;
          const context = new OffscreenCanvas(source.width, source.height).getContext('2d');
          context.drawImage(source, 0, 0);
          const { data } = context.getImageData(0, 0, source.width, source.height);
          let count = 0;
          for (let at = 0; at < data.length; at += 4) {
            const [r, g, b] = [data[at], data[at + 1], data[at + 2]];
            const hue = ((Math.atan2(Math.sqrt(3) * (g - b), 2 * r - g - b) * 180) / Math.PI + 360) % 360;
            if (data[at + 3] > 100 && Math.max(r, g, b) - Math.min(r, g, b) > 35 && hue >= low && hue <= high)
              count++;
          }
          return count;
        },
        [least, most],
      ),
  };
  return it;
}
