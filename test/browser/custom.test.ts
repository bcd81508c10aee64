import { expect, onTestFinished, test } from 'vitest';
import { LEAN } from '../support/custom.ts';
import { folderWith, startFabgraph } from '../support/shell.ts';
import { useEditor } from './editor.ts';

const openEditor = useEditor();

const inspected = ({ page }) => page.getByRole('tabpanel').innerText();

test("the manual's node is in the palette, runs on the page's workers, and previews", async () => {
  // Half of it is moved to a second file, which the workers must find too.
  const module = `import { lift } from './lib/lift.mjs';${LEAN['lean.js'].replace('slope * all[i + 2]', 'lift(slope, all[i + 2])')}`;
  const files = {
    ...LEAN,
    'more.js': module.replace('my.lean', 'mesh.tilt'),
    'lib/lift.mjs': 'export const lift = (a, b) => 2 * a * b;',
  };
  const args = 'edit lean.fab.json --nodes lean.js --nodes more.js --port 0 --no-open'.split(' ');
  const server = startFabgraph(folderWith(files), ...args);
  onTestFinished(server.stop);
  const [site, hash] = (await server.firstLine).split(/(?=#)/);
  const editor = await openEditor(hash, { site });
  await editor.head('lean').click();
  await expect.poll(() => inspected(editor)).toMatch('12 triangles, 30 × 20 × 20 mm');
  await expect.poll(() => editor.pixelsOfHue(190, 240)).toBeGreaterThan(500);
  await editor.button('Node palette').click();
  expect((await editor.page.locator('.palette').innerText()).split('\n').slice(0, 2)).toEqual(['MY', 'Lean']);

  await editor.drag(editor.output('lean.mesh'), await editor.spot(0.5, 0.92));
  await editor.choose('tilt');
  await expect.poll(() => inspected(editor)).toMatch('12 triangles, 50 × 20 × 20 mm');
});

test('without its module, a custom node is kept whole and says what it needs', async () => {
  const graph = JSON.parse(LEAN['lean.fab.json']);
  graph.nodes.lean.values = { slope: 2 };
  const editor = await openEditor('#new');
  await editor.open(graph);
  await editor.head('lean').click();
  expect(await inspected(editor)).toMatch('--nodes FILE');
  expect(await editor.saved()).toMatchObject(graph);
});
