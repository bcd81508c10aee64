import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Pool } from '../../runtime/pool/pool.ts';
import { workerThreads } from '../../src/headless/threads.ts';

let script;

beforeAll(async () => {
  const outDir = mkdtempSync(join(tmpdir(), 'fabgraph-'));
  const rolldownOptions = { output: { entryFileNames: 'worker.mjs' } };
  const options = { ssr: 'test/support/pool-worker.ts', outDir, rolldownOptions };
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: true },
    build: options,
  });
  script = pathToFileURL(join(outDir, 'worker.mjs'));
  return () => rmSync(outDir, { recursive: true });
});

function poolOf(size) {
  const pool = new Pool(workerThreads(script), size);
  onTestFinished(() => pool.close());
  const run = async (id, inputs = {}, hooks = {}) => {
    const all = { signal: new AbortController().signal, onProgress() {}, ...hooks };
    return (await pool.run(`test.${id}`, inputs, all)).outputs.out.value;
  };
  return Object.assign(run, { close: () => pool.close(), collectGarbage: () => pool.collectGarbage() });
}

const cell = () => new Int32Array(new SharedArrayBuffer(4));
const until = (condition) => vi.waitUntil(condition, { timeout: 20_000 });

/** So that the pool cannot lose patience, however busy the machine is. */
function holdTheClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
}

const WEIGHTS = [
  ['light', false],
  ['bulky', true],
];

test.each(WEIGHTS)('%s items keep their order, use every thread and report progress', async (_, isBulky) => {
  const shares = [];
  const results = await poolOf(2)(
    'squares',
    { count: 100, isBulky, gate: cell() },
    { onProgress: (share) => shares.push(share) },
  );
  expect(results.map(([square]) => square)).toEqual(Array.from({ length: 100 }, (_, i) => i * i));
  expect(new Set(results.map(([, thread]) => thread)).size).toBe(2);
  expect([shares.toSorted((a, b) => a - b), shares.at(-1)]).toEqual([shares, 1]);
});

test.each([1, 3])('on %i threads, other nodes get in between the items of a long spread', async (size) => {
  const [run, gate, threads] = [poolOf(size), cell(), cell()];
  // While the gate is shut, these would take longer than a test may.
  const counts = new Int32Array(new SharedArrayBuffer(4 * 8000));
  const slow = run('slow', { gate, counts, threads });
  await until(() => Atomics.load(threads, 0) === size);
  // It needs a worker to start on, and then the same one to resume on.
  expect(await run('squares', { count: 0 })).toEqual([]);
  expect(counts.at(-1)).toBe(0);
  Atomics.notify(gate, 0, Atomics.store(gate, 0, 1));
  expect(await slow).toEqual([...counts.keys()]);
  expect(new Set(counts)).toEqual(new Set([1]));
});

test('a long spread stops between its items, and keeps its worker', async () => {
  const [run, stop] = [poolOf(1), new AbortController()];
  const before = await run('thread');
  const counts = new Int32Array(new SharedArrayBuffer(4 * 8000));
  holdTheClock();
  const hooks = { signal: stop.signal, onProgress: () => stop.abort() };
  await expect(run('slow', { gate: cell(), counts, threads: cell() }, hooks)).rejects.toThrow(/abort/);
  expect([await run('thread'), counts.at(-1)]).toEqual([before, 0]);
});

test('one thread is enough for several nodes that spread at once', async () => {
  const run = poolOf(1);
  const results = await Promise.all([3, 0, 50].map((count) => run('squares', { count })));
  expect(results.map(({ length }) => length)).toEqual([3, 0, 50]);
});

test('faults fail their node alone', async () => {
  const run = poolOf(2);
  for (const isBulky of [false, true])
    await expect(run('squares', { count: 100, isBulky, failAt: 40 })).rejects.toThrow('Item 40 is bad.');
  await expect(run('stray')).rejects.toThrow(/kernel must be exported/);
  await expect(run('liar')).rejects.toThrow(/did not give a number for its output "out"/);
  await expect(run('thread', { unsendable() {} })).rejects.toThrow(/could not be sent/);
  expect(await run('squares', { count: 4 })).toHaveLength(4);
});

test('a worker lets go of dead shared memory each time that it is asked to', async () => {
  const run = poolOf(1);
  // Left alone, an idle worker may collect once, but not round after round.
  for (let round = 0; round < 8; round++) {
    const freed = cell();
    await run('litter', { freed });
    run.collectGarbage();
    await until(() => Atomics.load(freed, 0));
    expect(freed[0]).toBe(1);
  }
});

test('large results come back in shared memory', async () => {
  const big = await poolOf(1)('big');
  expect([big.buffer instanceof SharedArrayBuffer, big[99_999]]).toEqual([true, 7]);
});

test('a crashed worker is replaced, and the next node in line runs', async () => {
  const run = poolOf(1);
  const [before, crash, after] = await Promise.allSettled([run('thread'), run('crash'), run('thread')]);
  expect(crash.reason.message).toMatch(/crashed: it exited with code 3/);
  expect(after.value).toBeGreaterThan(before.value);
});

test('if no worker can start, every node fails with the cause', async () => {
  const pool = new Pool(workerThreads(new URL('missing.mjs', script)), 2);
  onTestFinished(() => pool.close());
  const hooks = { signal: new AbortController().signal, onProgress() {} };
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => pool.run('test.thread', {}, hooks)));
  expect(outcomes.map(({ reason }) => reason.message)).toEqual(
    Array(3).fill(expect.stringMatching(/crashed: .*missing/)),
  );
});

test('a stuck worker is replaced when its node is superseded', async () => {
  const [run, stop, started] = [poolOf(1), new AbortController(), cell()];
  const before = await run('thread');
  const stuck = run('stuck', { started }, { signal: stop.signal });
  await until(() => started[0] === 1);
  stop.abort();
  await expect(stuck).rejects.toThrow();
  expect(await run('thread')).toBeGreaterThan(before);
});

test('a node that reports progress stops by itself, and keeps its worker', async () => {
  const [run, stop] = [poolOf(1), new AbortController()];
  const before = await run('thread');
  holdTheClock();
  await expect(run('patient', {}, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(
    /abort/,
  );
  expect(await run('thread')).toBe(before);
});

test('a node that was suspended on a worker that crashed starts again', async () => {
  const [run, gate] = [poolOf(1), cell()];
  let crash;
  // The crash is next in line when the last batch is done, before the node can be resumed.
  const held = run(
    'held',
    { gate },
    { onProgress: () => void (crash ??= run('crash').catch((error) => error)) },
  );
  await until(() => crash !== undefined);
  Atomics.notify(gate, 0, Atomics.store(gate, 0, 1));
  expect(await held).toEqual([0, 1]);
  expect((await crash).message).toMatch(/crashed/);
});

test('closing rejects what is running and what comes later', async () => {
  const run = poolOf(1);
  const outcomes = Promise.allSettled([run('stuck', { started: cell() }), run('thread')]);
  await run.close();
  expect((await outcomes).map(({ reason }) => reason.message)).toEqual([
    'The graph was closed.',
    'The graph was closed.',
  ]);
  await expect(run('thread')).rejects.toThrow(/closed/);
});
