import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputFiles } from '../../src/headless/inputs.ts';
import { writeOutputs } from '../../src/headless/outputs.ts';
import { folderWith } from '../support/shell.ts';

const file = (name) => ({ name, bytes: Buffer.from('new') });

test('no path or link leads a graph out of its folder, and those within it work', async () => {
  const root = folderWith({ secret: 'secret', 'graph-2/secret': 'secret', 'graph/parts/a': 'part' });
  const links = {
    'graph/file': '../secret',
    'graph/up': '..',
    'graph/twice': 'file',
    'graph/near': 'parts',
    alias: 'graph',
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(root, link));
  for (const folder of ['graph', 'alias']) {
    const { read } = new InputFiles(join(root, folder));
    const ways = ['../secret', '..\\secret', 'parts/../../secret', '../graph-2/secret', join(root, 'secret')];
    for (const path of [...ways, 'file', 'twice', 'up/secret', 'up\\secret']) {
      await expect(read(path), path).rejects.toThrow("outside the graph's folder");
      await expect(read({ name: path, sha256: '' }), path).rejects.toThrow("outside the graph's folder");
    }
    for (const path of ['parts\\a', 'near/a', './parts/../parts/a'])
      expect(Buffer.from((await read(path)).bytes).toString()).toBe('part');
    await expect(read('parts')).rejects.toThrow('not an ordinary file');
    await expect(read('parts/a\0')).rejects.toThrow('no file can have that name');
  }
});

test('a file that the user names opens no way to its neighbours', async () => {
  const root = folderWith({ named: '', secret: '', 'graph/a': '' });
  const { read } = new InputFiles(join(root, 'graph'), [join(root, 'named')]);
  expect((await read(join(root, 'named'))).name).toBe('named');
  await expect(read(join(root, 'named/../secret'))).rejects.toThrow("outside the graph's folder");
});

test('links that lie in the output folder are replaced, and what they lead to is left alone', async () => {
  const root = folderWith({ precious: 'old', 'elsewhere/kept': 'old' });
  mkdirSync(join(root, 'out'));
  const links = { a: '../precious', b: '../missing', c: '../elsewhere' };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(root, 'out', link));
  const names = ['a', 'b', 'c', 'c/kept', '../up', '..\\up2', join(root, 'precious'), '..'];
  const paths = await writeOutputs(names.map(file), join(root, 'out'), []);
  expect(paths.every((path) => lstatSync(path).isFile())).toBe(true);
  expect(readdirSync(join(root, 'out'))).toHaveLength(names.length);
  expect(readdirSync(root).sort()).toEqual(['elsewhere', 'out', 'precious']);
  expect(['precious', 'elsewhere/kept'].map((path) => readFileSync(join(root, path), 'utf8'))).toEqual([
    'old',
    'old',
  ]);
});

test('if one file cannot get its name, no other is replaced', async () => {
  const folder = folderWith({ a: 'old' });
  await expect(writeOutputs([file('a'), file('b'.repeat(300))], folder, [])).rejects.toThrow(
    'name is too long',
  );
  expect([readdirSync(folder), readFileSync(join(folder, 'a'), 'utf8')]).toEqual([['a'], 'old']);
});
