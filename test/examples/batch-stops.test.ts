import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { batch, filesIn, scripted, start } from '../support/batches.ts';
import { folderWith } from '../support/shell.ts';

const ARGS = ['own', '--nodes', 'own.js', '--sweep', 'n=1..30', '--threads', '2', '--out-dir', 'out'];
const NOTES = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`n-${at + 1}.txt`, String(at + 1)]));

/** Rows past the tenth wait for as long as the file "hold" is there. */
async function heldBatch() {
  const wait = "while (n > 10 && process.getBuiltinModule('fs').existsSync('hold')) await sleep(20)";
  const folder = folderWith({ ...scripted(wait), hold: '' });
  const running = start(folder, 'batch', ...ARGS);
  await running.says('[10/30]');
  return { folder, running };
}

async function expectResumed(folder) {
  rmSync(join(folder, 'hold'));
  const { code, rows } = await batch(folder, ...ARGS);
  expect([code, rows.filter(({ resumed }) => resumed).length]).toEqual([0, 10]);
  expect(filesIn(join(folder, 'out'))).toEqual({
    ...NOTES,
    'summary.csv': expect.not.stringContaining('waiting'),
  });
}

test('a batch keeps others out of its folder, and resumes after a kill unless its nodes have changed', async () => {
  const { folder, running } = await heldBatch();
  expect(await batch(folder, ...ARGS)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Another batch'),
  });
  running.child.kill('SIGKILL');
  await running.exit;
  await expectResumed(folder);

  writeFileSync(join(folder, 'own.js'), scripted('n *= 2')['own.js']);
  await batch(folder, ...ARGS);
  expect(filesIn(join(folder, 'out'))['n-1.txt']).toBe('2');
});

test('Ctrl+C leaves a summary of what is done and what is waiting', async () => {
  const { folder, running } = await heldBatch();
  running.child.kill('SIGINT');
  expect([await running.exit, running.stdout]).toEqual([
    1,
    expect.stringContaining('10 of 30 rows done. The same command'),
  ]);
  expect(filesIn(join(folder, 'out'))['summary.csv'].match(/,waiting,/g)).toHaveLength(20);
  await expectResumed(folder);
});
