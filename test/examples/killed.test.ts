import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, fabgraph, folderWith, graphFile } from '../support/shell.ts';

/** Many files, so that writing them lasts long enough to be caught. */
const COUNT = 1000;
const GRAPH = graphFile({
  outputs: { files: 'save.file' },
  nodes: {
    box: { type: 'mesh.box' },
    scales: { type: 'math.range', values: { from: 1, to: 1, count: COUNT } },
    scaled: { type: 'shape.transform', wires: { shape: 'box.mesh', scale: 'scales.values' } },
    save: { type: 'mesh.save', values: { name: 'part' }, wires: { mesh: 'scaled.shape' } },
  },
});
const RUN = ['run', 'g.fab.json', '--out-dir', 'out'];

/** Starts a run, and holds it still when its first draft appears. */
async function inMidWrite() {
  const folder = folderWith({ 'g.fab.json': GRAPH, 'out/part.stl': 'older' });
  const out = join(folder, 'out');
  const watcher = watch(out);
  const child = spawn(process.execPath, [CLI, ...RUN], { cwd: folder, stdio: 'ignore' });
  const ended = once(child, 'exit');
  await once(watcher, 'change');
  child.kill('SIGSTOP');
  watcher.close();
  const drafts = () => readdirSync(out).filter((name) => name.endsWith('.part'));
  const files = () => readdirSync(out).filter((name) => !name.endsWith('.part'));
  expect([drafts().length > 0, files()]).toEqual([true, ['part.stl']]);
  const resume = (signal) => {
    for (const each of [signal, 'SIGCONT']) child.kill(each);
    return ended;
  };
  return { folder, drafts, files, resume, older: () => readFileSync(join(out, 'part.stl'), 'utf8') };
}

test.each(['SIGINT', 'SIGTERM'])(
  'a run that gets %s in mid-write leaves the folder as it was',
  async (signal) => {
    const { drafts, files, older, resume } = await inMidWrite();
    expect(await resume(signal)).toEqual([null, signal]);
    expect([drafts(), files(), older()]).toEqual([[], ['part.stl'], 'older']);
  },
);

test('a run that is killed outright leaves only drafts, which the next run removes', async () => {
  const { folder, drafts, files, older, resume } = await inMidWrite();
  await resume('SIGKILL');
  expect([drafts().length > 0, files(), older()]).toEqual([true, ['part.stl'], 'older']);
  await fabgraph(folder, ...RUN);
  expect([drafts(), files().length]).toEqual([[], COUNT]);
});

test('the drafts of a run that is still going are left alone', async () => {
  const { folder, drafts, resume } = await inMidWrite();
  await fabgraph(folder, ...RUN);
  expect(await resume('SIGCONT')).toEqual([0, null]);
  expect(drafts()).toEqual([]);
});
