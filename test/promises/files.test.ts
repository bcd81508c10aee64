import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parseGraph } from '../../runtime/graph/file.ts';
import { printGraph } from '../../runtime/graph/print.ts';
import { fabgraph, folderWith } from '../support/shell.ts';

// People have files like this one. Never change it: a new format version gets a migration, and a file of its own.
const PATH = resolve('test/promises/version-1.fab.json');

test('a graph of format version 1 opens and saves whole', () => {
  const text = readFileSync(PATH, 'utf8');
  expect(JSON.parse(printGraph(parseGraph(text)))).toEqual(JSON.parse(text));
});

test('it runs, and its report has the promised shape', async () => {
  const folder = folderWith();
  const { code, stdout } = await fabgraph(folder, 'run', PATH, '--json');
  // A corner of a cube of 6 mm, at twice its size.
  const times = (count) => expect.closeTo((count * 12 ** 3) / 6, 6);
  expect([code, readdirSync(folder)]).toEqual([0, ['grown.obj']]);
  expect(JSON.parse(stdout)).toMatchObject({
    outputs: {
      hull: times(1),
      volumes: [1, 2, 3].map(times),
      mesh: { path: expect.stringMatching(/grown\.obj$/) },
    },
    nodes: expect.arrayContaining([
      expect.objectContaining({
        id: 'grow/transform',
        type: 'shape.transform',
        status: 'ran',
        ms: expect.any(Number),
      }),
    ]),
    warnings: [{ node: 'extra', message: expect.stringContaining('future.node') }],
    errors: [],
  });
});
