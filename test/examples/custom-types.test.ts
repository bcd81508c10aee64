import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { LEAN } from '../support/custom.ts';
import { command, folderWith } from '../support/shell.ts';

const TYPED = `
import { defineNode, open, pathRoles, ports, type Mesh, type Report, type Toolpath, type Vector } from 'fabgraph';

export const typed = defineNode({
  id: 'my.typed',
  inputs: {
    side: ports.choice('', { choices: { left: 'Left', right: 'Right' }, default: 'left' }),
    shift: ports.optional(ports.vector('')),
    meshes: ports.list(ports.mesh('')),
    path: ports.toolpath(''),
  },
  outputs: { facts: ports.report('') },
  async run({ side, shift, meshes, path }, { warn }) {
    const known: ['left' | 'right', Vector | undefined, Mesh[], Toolpath] = [side, shift, meshes, path];
    // @ts-expect-error It may be missing.
    warn(pathRoles[shift[0]]);
    const facts: Report = { kind: 'report', figures: { count: known.length } };
    return { facts };
  },
});

// @ts-expect-error No such choice.
ports.choice('', { choices: { left: 'Left' }, default: 'up' });
// @ts-expect-error The output is a mesh.
defineNode({ id: 'my.wrong', inputs: {}, outputs: { mesh: ports.mesh('') }, run: () => ({ mesh: 1 }) });
await open('print', { nodes: ['typed.mjs'] });
`;

test("the types of a node's run follow from its ports, with no other package installed", async () => {
  const folder = folderWith({ 'lean.mts': LEAN['lean.js'], 'typed.mts': TYPED });
  for (const path of ['package.json', 'dist/types'])
    cpSync(path, join(folder, 'node_modules/fabgraph', path), { recursive: true });
  const args = '--strict --module nodenext --noEmit lean.mts typed.mts'.split(' ');
  const { code, stdout } = await command(
    process.execPath,
    [resolve('node_modules/typescript/bin/tsc'), ...args],
    folder,
  );
  expect([code, stdout]).toEqual([0, '']);
});
