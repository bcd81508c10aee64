import { statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { InputFiles } from '../../src/headless/inputs.ts';
import { folderWith } from '../support/shell.ts';

function runsIn(folder) {
  let files;
  return async () => (await (files = new InputFiles(folder, [], files)).read('a.txt')).bytes;
}

test('a file that has just been written is read in every run', async () => {
  vi.setSystemTime(Date.now());
  onTestFinished(() => vi.useRealTimers());
  const read = runsIn(folderWith({ 'a.txt': 'one' }));
  expect(await read()).not.toBe(await read());
});

test('an older one is read once, until it changes, though it keeps its size and date', async () => {
  const folder = folderWith({ 'a.txt': 'one' });
  const path = join(folder, 'a.txt');
  utimesSync(path, 1000, 1000);
  vi.setSystemTime(statSync(path).ctimeMs + 5000);
  onTestFinished(() => vi.useRealTimers());
  const read = runsIn(folder);
  const first = await read();
  expect(await read()).toBe(first);
  expect(await read()).toBe(first);
  // The file system's own clock has to tick.
  await setTimeout(20);
  writeFileSync(path, 'two');
  utimesSync(path, 1000, 1000);
  expect(Buffer.from(await read()).toString()).toBe('two');
});
