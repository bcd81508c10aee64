import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useEditor } from '../browser/editor.ts';

const openEditor = useEditor();
const EXAMPLES = readdirSync('graphs').flatMap((file) => /^(.*)\.fab\.json$/.exec(file)?.[1] ?? []);

test('a milling program is stepped through by the depth of its cuts', async () => {
  const { page, settled } = await openEditor('#example=mill-plate');
  await settled();
  // Through 6 mm of stock, and the example's 0.3 mm into the board under it.
  const bar = () => page.locator('.view-bar').textContent();
  await expect.poll(bar, { timeout: 40_000 }).toMatch(/Steps[^]*Z -6\.3/);
});

test.each(EXAMPLES)(
  'the example %s opens evaluated and previewed, with every node in view and readable',
  async (name) => {
    const editor = await openEditor(`#example=${name}`);
    await editor.settled();
    await expect.poll(() => editor.pixelsOfHue(0, 360), { timeout: 40_000 }).toBeGreaterThan(300);
    const faults = await editor.page.evaluate(() => {
      const canvas = document.querySelector('.canvas').getBoundingClientRect();
      const outside = [...document.querySelectorAll('.node')].filter((node) => {
        const { left, right, top, bottom, width } = node.getBoundingClientRect();
        return (
          left < canvas.left ||
          right > canvas.right ||
          top < canvas.top ||
          bottom > canvas.bottom ||
          width < 0.65 * node.offsetWidth
        );
      });
      const cutOff = [...document.querySelectorAll('.node .name, .node b')].filter(
        (text) => text.scrollWidth > text.clientWidth + 12,
      );
      return [...outside, ...cutOff].map((element) => element.dataset.part ?? element.textContent);
    });
    expect([faults, await editor.page.locator('.problem-bar').count()]).toEqual([[], 0]);
  },
);
