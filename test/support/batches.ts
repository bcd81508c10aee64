import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { CLI, fabgraph, graphFile } from './shell.ts';

/** A corner of a cube, as OBJ. Its volume is a sixth of the cube's. */
export function corner(side) {
  return `v 0 0 0\nv ${side} 0 0\nv 0 ${side} 0\nv 0 0 ${side}\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n`;
}

/** Scales a model, and gives it as STL with its facts. */
export const SCALING = graphFile({
  inputs: { model: { to: ['load.file'] }, scale: { to: ['grow.scale'] } },
  outputs: { mesh: 'save.file', facts: 'measure.facts' },
  nodes: {
    load: { type: 'mesh.load' },
    grow: { type: 'shape.transform', wires: { shape: 'load.mesh' } },
    measure: { type: 'shape.measure', wires: { shape: 'grow.shape' } },
    save: { type: 'mesh.save', wires: { mesh: 'grow.shape' } },
  },
});

/** A graph and a module whose one node gives a file for `n`, after running `code`. */
export function scripted(code = '') {
  return {
    'own.js': `import { defineNode, ports } from 'fabgraph';
      export const note = defineNode({
        id: 'test.note',
        inputs: { n: ports.number('Which.', { default: 0 }) },
        outputs: { file: ports.file('The note.') },
        async run({ n }) {
          let name = 'note.txt';
          const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
          ${code};
          return { file: { kind: 'file', name, bytes: new TextEncoder().encode(String(n)) } };
        },
      });`,
    'own.fab.json': graphFile({
      inputs: { n: { to: ['note.n'] } },
      outputs: { file: 'note.file' },
      nodes: { note: { type: 'test.note' } },
    }),
  };
}

/** Runs a batch to its end, and gives its report with `code` and `stderr`. */
export async function batch(folder, ...args) {
  const { code, stdout, stderr } = await fabgraph(folder, 'batch', ...args, '--json');
  return { code, stderr, ...JSON.parse(stdout) };
}

/** Starts a program that is killed, at the latest, when the test ends. */
export function started(program, args, cwd) {
  const child = spawn(program, args, { cwd });
  const running = {
    child,
    stdout: '',
    stderr: '',
    exit: new Promise((done) => child.on('close', (code, signal) => done(code ?? signal))),
    says: (pattern) =>
      expect.poll(() => running.stdout + running.stderr, { timeout: 40_000, interval: 10 }).toMatch(pattern),
  };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (data) => (running[stream] += data));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await running.exit;
  });
  return running;
}

export function start(folder, ...args) {
  return started(process.execPath, [CLI, ...args], folder);
}

/** Every file below a folder, but for the journal, by its path from there. */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== '.fabgraph-batch.jsonl')
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.sort().map((path) => [relative(folder, path), readFileSync(path, 'latin1')]),
  );
}
