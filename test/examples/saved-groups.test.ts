import { expect, test } from 'vitest';
import { CONE, useEditor } from '../browser/editor.ts';

const openEditor = useEditor();

const inPalette = ({ page }, name) => page.locator('.palette').getByRole('button', { name, exact: true });
const inspected = ({ page }) => page.getByRole('tabpanel').innerText();

const SCALED_CONE = {
  nodes: {
    group: {
      type: 'graph.group',
      at: [0, 0],
      values: { scale: 2 },
      graph: {
        inputs: { scale: { to: ['transform.scale'] } },
        outputs: { shape: 'transform.shape' },
        nodes: {
          load: {
            type: 'mesh.load',
            at: [0, 0],
            values: { file: { name: 'cone.stl', base64: Buffer.from(CONE).toString('base64') } },
          },
          transform: { type: 'shape.transform', at: [220, 0], wires: { shape: 'load.mesh' } },
        },
      },
    },
  },
};

async function saveGroup(editor, name, button = 'Save') {
  await editor.button('Save the group to the palette').click();
  await editor.field('Name').fill(name);
  await editor.button(button).click();
}

test('a saved group outlives its graph, a reload and the sweeping of files, and is added as a copy', async () => {
  const editor = await openEditor('#new');
  const { page } = editor;
  await editor.open(SCALED_CONE);
  await editor.head('group').click();
  await editor.settled();
  const [size] = /[\d.]+ × [\d.]+ × [\d.]+ mm/.exec(await inspected(editor));
  await saveGroup(editor, '<b>Cone</b>');
  await inPalette(editor, '<b>Cone</b>').waitFor();
  await page.getByRole('link', { name: 'Fabgraph' }).click();
  await page.getByRole('button', { name: /^Delete/ }).click();
  await page.getByText('Deleted').waitFor();

  // Each start of the editor sweeps away the files that nothing uses.
  await page.reload();
  const other = await editor.newTab('#new');
  await other.drag(inPalette(other, '<b>Cone</b>'), await other.spot(0.3, 0.3));
  await expect.poll(() => inspected(other)).toMatch(size);
  await other.type('Scale', '3');
  await other.button('Add a node').click();
  await other.choose('cone</b');
  await expect.poll(() => other.nodeIds()).toEqual(['group', 'group-2']);
  const { nodes } = await other.saved();
  expect([nodes.group.values, nodes['group-2'].values]).toEqual([{ scale: 3 }, { scale: 2 }]);
  expect(nodes['group-2'].graph).toEqual(SCALED_CONE.nodes.group.graph);
});

test('a name that is saved twice replaces the group after a warning, and a removal can be undone', async () => {
  const editor = await openEditor('#new');
  await editor.open(SCALED_CONE);
  await editor.head('group').click();
  await saveGroup(editor, 'Cone');
  await editor.type('Scale', '5');
  await saveGroup(editor, ' Cone ', 'Replace');
  await editor.button('Remove Cone from the palette').click();
  await expect.poll(() => inPalette(editor, 'Cone').count()).toBe(0);
  await editor.page.locator('.notice').getByRole('button', { name: 'Undo' }).click();
  await inPalette(editor, 'Cone').click();
  expect((await editor.saved()).nodes['group-2']).toMatchObject({ title: 'Cone', values: { scale: 5 } });
});

test('blocked storage is reported when a group is saved', async () => {
  const before = () => Object.defineProperty(window, 'indexedDB', { value: undefined });
  const editor = await openEditor('#example=print', { before });
  await editor.head('print').click();
  await saveGroup(editor, 'Mine');
  await expect.poll(editor.notice).toMatch("“Mine” was not saved: the browser's storage is blocked.");
  expect(await inPalette(editor, 'Mine').count()).toBe(0);
});
