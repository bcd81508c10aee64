import { expect, test } from 'vitest';
import { useEditor } from './editor.ts';
import { SLICING, withNodes } from './graphs.ts';

const openEditor = useEditor(['--disable-3d-apis']);

async function editing(graph = SLICING, options = {}) {
  const editor = await openEditor('#new', options);
  await editor.open(graph);
  const row = (address) => editor.page.locator(`[data-side=inputs][data-port="${address}"] .value`);
  const state = (id) => editor.node(id).locator('.state').innerText();
  return { ...editor, row, state, side: editor.page.getByRole('tabpanel') };
}

test('number fields read commas, units and formulas, and refuse the rest in words', async () => {
  const editor = await editing();
  await editor.head('slice').click();
  expect(await editor.side.innerText()).toMatch(/Layer height\s+mm\s+The thickness of each layer/);
  const read = [];
  for (const text of ['0,25', '1/4 in', '2*pi/20']) {
    await editor.type('Layer height', text);
    read.push(await editor.field('Layer height').inputValue());
  }
  expect(read).toEqual(['0.25', '6.35', '0.314159265359']);
  for (const [text, message] of [
    ['thick', /"thick" at character 1 is not known/],
    ['-1', /must be from 0.005 to 100 mm/],
  ]) {
    await editor.type('Layer height', text);
    expect(await editor.side.getByRole('alert').innerText()).toMatch(message);
  }
  expect(await editor.row('slice.layerHeight').innerText()).toBe('0.3142 mm');
});

test('a value that changes width on its node leaves the browser no layout shift to keep', async () => {
  const editor = await editing();
  await editor.head('slice').click();
  for (const text of ['0.3142', '1', '0.25']) {
    await editor.type('Layer height', text);
    await expect.poll(() => editor.row('slice.layerHeight').innerText()).toBe(`${text} mm`);
    await editor.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  }
  expect(await editor.shifted()).not.toContain('value number');
});

test('a finger scrubs a value on, though each step replaces the element under it', async () => {
  const editor = await editing(SLICING, { hasTouch: true });
  const session = await editor.page.context().newCDPSession(editor.page);
  const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  const [x, y] = await editor.middleOf(editor.row('walls.count'));
  await touch('touchStart', { x, y });
  for (const steps of [2, 3, 4]) {
    await touch('touchMove', { x: x + 12 * steps, y });
    await expect.poll(() => editor.row('walls.count').innerText()).toBe(String(2 + steps));
  }
  await touch('touchEnd');
  await editor.button('Undo').click();
  expect(await editor.row('walls.count').innerText()).toBe('2');
});

test('a slider, a scrub and the arrow keys each change a value in one undo step, and Reset takes it back', async () => {
  const editor = await editing();
  await editor.head('walls').click();
  const count = () => editor.row('walls.count').innerText();
  const slider = await editor.page.getByRole('slider', { name: 'Count slider' }).boundingBox();
  await editor.drag([slider.x + slider.width / 4, slider.y + 12], [slider.x + slider.width, slider.y + 12]);
  expect(await count()).toBe('8');
  const [x, y] = await editor.middleOf(editor.row('walls.count'));
  await editor.drag([x, y], [x - 36, y]);
  expect(await count()).toBe('5');
  await editor.row('walls.count').click();
  for (const key of ['ArrowUp', 'ArrowUp', 'Escape']) await editor.page.keyboard.press(key);
  expect(await count()).toBe('7');
  const undone = [];
  for (let step = 0; step < 3; step++) undone.push(await editor.button('Undo').click().then(count));
  expect(undone).toEqual(['5', '8', '2']);
  await editor.button('Redo').click();
  await editor.button('Reset Count').click();
  expect((await editor.saved()).nodes.walls.values).toBeUndefined();
});

test('a published input appears in Customize, under the name that it is given', async () => {
  const editor = await editing();
  await editor.head('walls').click();
  await editor.button('Publish Count').click();
  await editor.page.mouse.click(...(await editor.spot(0.5, 0.9)));
  await editor.page.getByRole('tab', { name: 'Inspector' }).click();
  await editor.type('Name of input count', 'wallLoops');
  await editor.page.getByRole('tab', { name: 'Customize' }).click();
  expect(await editor.side.locator('label').allInnerTexts()).toEqual(['Wall loops']);
  await editor.type('Wall loops', '3');
  expect((await editor.saved()).inputs).toEqual({ wallLoops: { to: ['walls.count'], value: 3 } });
});

test('a socket tells its value when hovered; a report shows as a table and a list as a plot', async () => {
  const more = {
    measure: { type: 'shape.measure', at: [220, 100], wires: { shape: 'box.mesh' } },
    range: { type: 'math.range', at: [0, 120] },
  };
  const editor = await editing(withNodes(SLICING, more));
  await editor.settled();
  await editor.input('slice.solid').hover();
  expect(await editor.page.getByRole('tooltip').innerText()).toMatch(/12 triangles, 12 × 12 × 1 mm/);
  await editor.head('measure').click();
  expect(await editor.side.getByRole('row').allInnerTexts()).toEqual([
    'Triangles\t12',
    'Size\t12 × 12 × 1 mm',
    'Volume\t144 mm³',
    'Closed\tyes',
  ]);
  await editor.head('range').click();
  expect(await editor.side.locator('polyline').getAttribute('points')).toBe('0,100 50,50 100,0');
});

test('nodes show their time, that they were cached, or a warning', async () => {
  const printer = { type: 'machine.printer', at: [440, 130] };
  const editor = await editing(
    withNodes(SLICING, {
      printer,
      skirt: {
        type: 'print.skirt',
        at: [660, 150],
        wires: { layers: 'slice.layers', machine: 'printer.machine' },
      },
    }),
  );
  await editor.settled();
  expect(await editor.node('skirt').innerText()).toMatch(/would leave the bed/);
  await editor.head('walls').click();
  await editor.type('Count', '3');
  await expect
    .poll(() => Promise.all(['box', 'slice', 'walls'].map(editor.state)))
    .toEqual(['Cached', 'Cached', expect.stringMatching(/^[\d.]+ m?s$/)]);
});

test('long work shows progress, and can be superseded, cancelled and paused; Export never gives an old result', async () => {
  // Far more work than any machine finishes while this test looks on.
  const nodes = {
    sphere: { type: 'mesh.sphere', at: [0, 0], values: { radius: 200, segments: 256 } },
    slice: {
      type: 'layers.slice',
      at: [220, 0],
      values: { layerHeight: 0.05 },
      wires: { solid: 'sphere.mesh' },
    },
    walls: { type: 'print.walls', at: [440, 0], values: { count: 400 }, wires: { layers: 'slice.layers' } },
    save: { type: 'mesh.save', at: [220, 130], wires: { mesh: 'sphere.mesh' } },
  };
  const editor = await editing({ nodes, outputs: { walls: 'walls.toolpath', mesh: 'save.file' } });
  await expect.poll(() => editor.state('walls'), { timeout: 50_000 }).toMatch(/^\d+ %$/);
  await editor.button('Cancel the run').click();
  await editor.settled('behind');
  await editor.button('Run now').click();
  await editor.settled('running');
  await editor.head('sphere').click();
  await editor.type('Radius', '0.5');
  await editor.settled();

  await editor.button('Pause auto-run').click();
  await editor.type('Segments', '4');
  await editor.settled('behind');
  // An octahedron has eight faces.
  expect((await editor.export()).bytes).toHaveLength(84 + 50 * 8);
});
