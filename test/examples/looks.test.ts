import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useEditor } from '../browser/editor.ts';

const openEditor = useEditor();

test('the home page lists every example once, by machine', async () => {
  const { page, button } = await openEditor('#home');
  await button('Resin').click();
  expect(await page.locator(':focus').getAttribute('href')).toBe('#example=resin');
  const under = (topic) =>
    page
      .getByRole('list', { name: topic })
      .getByRole('link')
      .evaluateAll((links) => links.map((it) => it.hash.split('=')[1]));
  expect(await under('Milling')).toEqual(expect.arrayContaining(['mill', 'simulate']));
  expect(await under('Lasers')).toContain('laser-layers');
  expect(await under('Shapes')).toContain('boolean');
  expect(await page.locator('.card').count()).toBe(
    readdirSync('graphs').filter((it) => it.endsWith('.json')).length,
  );
});

test("a laser's cut at one power can be seen, and its legend has one entry", async () => {
  const editor = await openEditor('#example=laser-cut');
  await editor.settled();
  await expect.poll(() => editor.pixelsOfHue(90, 170)).toBeGreaterThan(800);
  expect(await editor.page.getByLabel('Legend').innerText()).toBe('80 %');
});
