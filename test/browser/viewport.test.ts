import { expect, test } from 'vitest';
import { writeStl } from '../../src/formats/stl.ts';
import { cylinder } from '../../src/geometry/mesh/primitives.ts';
import { useEditor } from './editor.ts';
import { SLICING, withNodes } from './graphs.ts';

const openEditor = useEditor();

const EVERY_TYPE = withNodes(SLICING, {
  pick: { type: 'layers.pick', at: [660, 160], wires: { layers: 'slice.layers' } },
  outline: { type: 'curves.outline', at: [880, 100], wires: { shape: 'slice.layers' } },
  sample: { type: 'image.sample', at: [880, 200], wires: { shape: 'pick.region' } },
});

const PRINTING = {
  outputs: { gcode: 'emit.gcode', stats: 'emit.stats' },
  nodes: {
    box: SLICING.nodes.box,
    place: { type: 'machine.place', at: [220, 0], wires: { solid: 'box.mesh' } },
    slice: { ...SLICING.nodes.slice, wires: { solid: 'place.solid' } },
    walls: SLICING.nodes.walls,
    emit: { type: 'machine.emit', at: [880, 0], wires: { toolpath: 'walls.toolpath' } },
  },
};

const [BLUE, TEAL, GREEN, OLIVE, ORANGE] = [
  [205, 222],
  [160, 180],
  [112, 128],
  [58, 72],
  [10, 32],
];

async function viewing(graph) {
  const editor = await openEditor('#new');
  await editor.open(graph);
  await editor.settled();
  const shows = (hues, least = 150) => expect.poll(() => editor.pixelsOfHue(...hues)).toBeGreaterThan(least);
  const changes = async (action) => {
    const before = await editor.picture();
    await action();
    await expect.poll(async () => (await editor.picture()) !== before).toBe(true);
  };
  return { ...editor, shows, changes };
}

test('each type of value has its preview, and pinned ones stay', async () => {
  const editor = await viewing(EVERY_TYPE);
  for (const [id, hues] of [
    ['box', BLUE],
    ['slice', TEAL],
    ['pick', GREEN],
    ['outline', OLIVE],
    ['walls', ORANGE],
  ]) {
    await editor.head(id).click();
    await editor.shows(hues);
  }
  await editor.page.keyboard.press('P');
  await editor.head('pick').click();
  await editor.page.keyboard.press('P');
  await editor.changes(() => editor.head('sample').click());
  expect(await editor.page.locator('.chip').allInnerTexts()).toEqual([
    'Make image · Image',
    'Walls · Toolpath',
    'Pick layer · Region',
  ]);
  await editor.shows(ORANGE);
  await editor.button('Unpin Walls · Toolpath').click();
  // The red X axis leaves a few.
  await expect.poll(() => editor.pixelsOfHue(...ORANGE)).toBeLessThan(50);
});

test('orbit, pan, zoom, standard views, fit, edges and the section plane', async () => {
  const editor = await viewing({ nodes: { box: SLICING.nodes.box } });
  const { page } = editor;
  await editor.shows(BLUE);
  const start = await editor.picture();
  await editor.changes(() => editor.drag([300, 200], [380, 230]));
  await editor.changes(() =>
    page.keyboard
      .down('Shift')
      .then(() => editor.drag([300, 200], [330, 200]))
      .then(() => page.keyboard.up('Shift')),
  );
  await editor.changes(() => page.mouse.wheel(0, 200));
  for (const view of ['Top', 'Front', 'Iso']) await editor.changes(() => editor.button(view).click());
  await editor.button('Fit the preview').click();
  expect((await editor.picture()) === start).toBe(true);
  await editor.changes(() => page.getByLabel('Edges').uncheck());
  await page.getByRole('combobox', { name: 'Section' }).selectOption('Z');
  await editor.shows(ORANGE, 2000);
});

test('another model is fitted though its size is much the same, and a new version of the same one is not', async () => {
  const postOf = (height) => writeStl(cylinder(5, 5, height, 7));
  const file = { name: 'post.stl', base64: Buffer.from(postOf(20)).toString('base64') };
  const editor = await viewing({ nodes: { load: { type: 'shape.load', at: [0, 0], values: { file } } } });
  const isFittedAfter = async (files) => {
    await editor.changes(() => editor.drop(files, editor.node('load')));
    await editor.settled();
    const before = await editor.picture();
    await editor.button('Fit the preview').click();
    return (await editor.picture()) === before;
  };
  await editor.shows(BLUE);
  expect(await isFittedAfter({ 'post.stl': postOf(22) })).toBe(false);
  expect(await isFittedAfter({ 'mast.stl': postOf(27) })).toBe(true);
});

test('a toolpath has colourings with legends, travel, a layer range, and a scrubber tied to the G-code', async () => {
  const editor = await viewing(PRINTING);
  const { page } = editor;
  const legend = () => page.getByLabel('Legend').innerText();
  await editor.shows(ORANGE);
  expect(await legend()).toBe('Outer wall\nInner wall');
  await editor.changes(() => page.getByLabel('Travel').check());
  expect(await legend()).toMatch(/Travel/);
  expect(await editor.shifted()).not.toContain('legend floating');
  for (const [name, text] of [
    ['Speed', /80 mm\/s\s+25 mm\/s/],
    ['Height', /1 mm\s+0.2 mm/],
    ['Flow', /6.513 mm³\/s/],
  ]) {
    await editor.changes(() => page.getByRole('combobox', { name: 'Colour' }).selectOption(name));
    expect(await legend()).toMatch(text);
  }
  await editor.changes(() => page.getByLabel('Highest layer').press('ArrowLeft'));
  await editor.changes(() => page.getByLabel('Lowest layer').press('ArrowRight'));
  expect(await page.locator('.view-bar output').innerText()).toBe('2–4 · Z 0.8');

  await page.getByRole('checkbox', { name: 'G-code' }).check();
  const lines = (await editor.export()).bytes.toString().split('\n');
  const current = () =>
    page
      .locator('[aria-current=true]')
      .evaluate((line) => [
        Number(line.firstElementChild.innerText),
        line.textContent.trim().replace(/^\d+/, ''),
      ]);
  const [last] = await current();
  await editor.changes(() => page.getByRole('slider', { name: 'Move' }).press('ArrowLeft'));
  expect(await current()).toEqual([last - 1, lines[last - 2]]);
  await editor.changes(() => page.locator('.listing li').nth(3).click());
  expect(await current()).toEqual([last - 2, lines[last - 3]]);
});

test("Transform's handles move, turn and scale, each in one undo step", async () => {
  const editor = await viewing({
    nodes: {
      box: SLICING.nodes.box,
      transform: { type: 'shape.transform', at: [220, 0], wires: { shape: 'box.mesh' } },
    },
  });
  await editor.head('transform').click();
  await editor.shows(BLUE);
  await editor.button('Top').click();
  const handle = (name, part) => editor.page.locator(`[data-handle=${name}] ${part}`).first();
  const [x, y] = await editor.middleOf(handle('move-X', '.reach')).then(([atX, atY]) => [atX - 39, atY]);
  const valuesAfter = async (from, to) => {
    await editor.drag(from, to);
    const { values } = (await editor.saved()).nodes.transform;
    await editor.button('Undo').click();
    await editor.settled();
    await expect
      .poll(async () => Math.round((await editor.middleOf(handle('move-X', '.reach')))[0] - 39 - x))
      .toBe(0);
    return values;
  };
  expect(await valuesAfter([x + 70, y], [x + 120, y + 30])).toEqual({
    move: [expect.toSatisfy((mm) => mm > 1 && mm < 5), 0, 0],
  });
  expect(await valuesAfter([x + 34, y - 34], [x - 34, y - 34])).toEqual({ rotate: [0, 0, 90] });
  expect(await valuesAfter([x - 62, y - 62], [x - 31, y - 31])).toEqual({ scale: expect.closeTo(0.5, 1) });
});

test('the picture comes back after the WebGL context is lost', async () => {
  const editor = await viewing(PRINTING);
  await editor.shows(ORANGE);
  const lost = await editor.page.evaluateHandle(() => {
    const canvas = document.querySelector('.picture canvas');
    canvas.getContext('webgl').getExtension('WEBGL_lose_context').loseContext();
    return canvas;
  });
  await expect.poll(() => lost.evaluate((canvas) => canvas.isConnected)).toBe(false);
  await editor.shows(ORANGE);
});

test('curved layers are shown, and follow the slider', async () => {
  const editor = await viewing({
    nodes: {
      box: SLICING.nodes.box,
      warp: { type: 'shape.warp', at: [220, 0], wires: { solid: 'box.mesh' } },
      slice: { ...SLICING.nodes.slice, at: [440, 0], wires: { solid: 'warp.warped' } },
    },
  });
  await editor.head('warp').click();
  await editor.shows(BLUE);
  await editor.head('slice').click();
  await editor.shows(TEAL);
  await editor.changes(() => editor.page.getByLabel('Highest layer').fill('3'));
  await editor.shows(TEAL);
});
