import { randomUUID } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { expect, onTestFinished, test, vi } from 'vitest';
import { version } from '../../package.json';
import { PREFIX, QUEUE } from '../../src/batch/queue/messages.ts';
import { Shelf } from '../../src/batch/queue/shelf.ts';
import { batch, corner, filesIn, SCALING, scripted, start, started } from '../support/batches.ts';
import { PASSWORD, startRedis } from '../support/redis.ts';
import { command, folderWith } from '../support/shell.ts';

vi.setConfig({ testTimeout: 120_000 });

const ACTIVE = `${PREFIX}:${QUEUE}:active`;
const OWN = ['own', '--nodes', 'own.js', '--out-dir', 'out'];
const until = (value) => expect.poll(value, { timeout: 20_000 });
const rowsDoneBy = (worker) => worker.stderr.match(/(?<=^done: ).*/gm) ?? [];

test('200 rows give the same files locally and through two workers, one of them killed midway', async () => {
  const models = Array.from({ length: 20 }, (_, at) => [`in/part${at}.obj`, corner(at + 1)]);
  const folder = folderWith({ 'g.fab.json': SCALING, ...Object.fromEntries(models) });
  const args = ['g', '--folder', 'in', '--sweep', 'scale=1..10'];
  expect((await batch(folder, ...args, '--out-dir', 'local')).code).toBe(0);

  const redis = await startRedis();
  const homes = [folderWith(), folderWith()];
  const [victim, survivor] = await Promise.all(homes.map((home) => redis.startWorker(home)));
  const queued = start(folder, 'batch', ...args, '--out-dir', 'queued', '--queue', redis.url);
  await victim.says(/(done: [^]*?){20}/);
  // A worker holds two rows at most, so with three active the victim dies with one in its hands.
  for (
    const signalAll = (signal) => [victim, survivor].forEach(({ child }) => child.kill(signal));
    ;
    await sleep(3)
  ) {
    signalAll('SIGSTOP');
    await sleep(50);
    const isCaught = (await redis.client.llen(ACTIVE)) >= 3;
    if (isCaught) victim.child.kill('SIGKILL');
    signalAll('SIGCONT');
    if (isCaught) break;
    expect(queued.child.exitCode).toBeNull();
  }

  expect(await queued.exit).toBe(0);
  const files = filesIn(join(folder, 'queued'));
  expect(Object.keys(files)).toHaveLength(200 + 1);
  expect(files).toEqual(filesIn(join(folder, 'local')));
  const ended = queued.stderr.match(/(?<=\] done: ).*/g);
  expect([ended.length, new Set(ended).size]).toEqual([200, 200]);
  expect(rowsDoneBy(victim).length).toBeLessThan(150);
  expect(homes.map((home) => readdirSync(home))).toEqual([[], []]);
  await until(redis.leftovers).toEqual([]);
  expect(queued.stderr + survivor.stderr).not.toContain(PASSWORD);
});

test('a large model is sent once, rows share a cache, and G-code and failures come back as they are made locally', async () => {
  const padding = `# ${'x'.repeat(97)}\n`.repeat(30_000);
  const folder = folderWith({ 'in/big.obj': corner(8) + padding, 'in/bad.stl': '?' });
  const args = ['print', '--folder', 'in', '--sweep', 'infill=10..60:10'];
  const redis = await startRedis();
  await redis.startWorker();
  const local = await batch(folder, ...args, '--out-dir', 'local');
  const queued = await batch(folder, ...args, '--out-dir', 'queued', '--queue', redis.url);
  expect([local.code, queued.code, queued.rows.at(-1).status]).toEqual([1, 1, 'done']);
  expect(filesIn(join(folder, 'queued'))).toEqual(filesIn(join(folder, 'local')));
  expect(queued.rows.at(-1).nodesCached).toBeGreaterThan(3);
  const stats = await redis.client.info('stats');
  for (const way of ['input', 'output'])
    expect(Number(stats.match(`total_net_${way}_bytes:(\\d+)`)[1])).toBeLessThan(2 * padding.length);
});

test('a row that kills each worker fails alone', async () => {
  const folder = folderWith(scripted("if (n === 2) process.kill(process.pid, 'SIGKILL'); await sleep(100)"));
  const redis = await startRedis();
  const workers = await Promise.all([1, 2, 3].map(() => redis.startWorker(folder, '--nodes', 'own.js')));
  const { code, rows } = await batch(folder, ...OWN, '--sweep', 'n=1..8', '--queue', redis.url);
  expect([code, rows.filter(({ status }) => status !== 'done')]).toMatchObject([
    1,
    [{ name: 'n-2', errors: [{ message: expect.stringContaining('2 workers ended') }] }],
  ]);
  expect(workers.filter(({ child }) => child.signalCode)).toHaveLength(2);
});

test('a batch waits for a worker of its own version, and the queue needs no package but is loaded only for --queue', async () => {
  const [folder, install] = [folderWith(scripted()), folderWith({ 'package.json': { type: 'module' } })];
  for (const name of ['dist', 'graphs', 'node_modules/clipper2-wasm'])
    cpSync(name, join(install, name), { recursive: true });
  const scripts = readdirSync(join(install, 'dist'))
    .filter((name) => name.endsWith('.js'))
    .map((name) => join(install, 'dist', name));
  for (const path of scripts)
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll(`\`${version}\``, '`99.0.0`'));
  const redis = await startRedis();
  const waiting = start(folder, 'batch', ...OWN, '--sweep', 'n=1,2', '--queue', redis.url);
  await waiting.says('Start one with "fabgraph worker"');
  const cli = join(install, 'dist/cli.js');
  const other = started(process.execPath, [cli, 'worker', '--queue', redis.url, '--nodes', 'own.js'], folder);
  await other.says('Working for the queue');
  await waiting.says(`run Fabgraph 99.0.0, and this is ${version}`);
  await redis.startWorker(folder, '--nodes', 'own.js');
  expect([await waiting.exit, rowsDoneBy(other)]).toEqual([0, []]);

  const args = [cli, 'batch', ...OWN, '--sweep', 'n=3'];
  expect((await command(process.execPath, [...args, '--queue', redis.url], folder)).code).toBe(0);
  expect(rowsDoneBy(other)).toEqual(['n-3']);

  // With the queue's code taken away, all but --queue still works.
  const queueCode = scripts.filter((path) => /bullmq|ioredis/i.test(readFileSync(path, 'utf8')));
  queueCode.forEach((path) => rmSync(path));
  expect((await command(process.execPath, [...args, '--redo'], folder)).code).toBe(0);
  expect((await command(process.execPath, [...args, '--queue', redis.url], folder)).stderr).toMatch(
    'Cannot find module',
  );
});

test('Ctrl+C withdraws a batch, and lets a worker finish its rows', async () => {
  const folder = folderWith(scripted('await sleep(n < 100 ? 1e6 : 500)'));
  const redis = await startRedis();
  const worker = await redis.startWorker(folder, '--nodes', 'own.js');
  const endless = start(folder, 'batch', ...OWN, '--sweep', 'n=1..50', '--queue', redis.url);
  await until(() => redis.client.llen(ACTIVE)).toBe(2);
  endless.child.kill('SIGINT');
  expect([await endless.exit, endless.stderr]).toEqual([1, expect.stringContaining('was stopped')]);
  await until(redis.leftovers).toEqual([]);

  const brief = start(folder, 'batch', ...OWN, '--sweep', 'n=101,102', '--queue', redis.url);
  await until(() => redis.client.llen(ACTIVE)).toBe(2);
  worker.child.kill('SIGINT');
  expect(await Promise.all([worker.exit, brief.exit])).toEqual([0, 0]);
});

test('a wrong password, a lost server and a stopped one are named, and a worker outlasts the break', async () => {
  const folder = folderWith(scripted('await sleep(n < 100 ? 1e6 : 0)'));
  const redis = await startRedis();
  const run = (url, values = 'n=1') => batch(folder, ...OWN, '--sweep', values, '--queue', url);
  const reports = [
    await run(redis.url.replace(PASSWORD, `${PASSWORD}x`)),
    await run(redis.url.replace(/:\w+@/, '')),
  ];
  const worker = await redis.startWorker(folder, '--nodes', 'own.js');
  const cutOff = run(redis.url);
  await until(() => redis.client.llen(ACTIVE)).toBe(1);
  await redis.stop();
  reports.push(await cutOff, await run(redis.url));
  expect(
    reports.map(({ code, errors }) => [code, errors[0].message.replace(/127\.0\.0\.1:\d+/, 'HOST')]),
  ).toEqual([
    [2, 'Cannot reach Redis at HOST: the user or the password is wrong.'],
    [2, 'Cannot reach Redis at HOST: it wants a password.'],
    [1, 'Redis at HOST failed: the connection is lost.'],
    [2, 'Cannot reach Redis at HOST: nothing is listening there.'],
  ]);
  await redis.launch();
  expect((await run(redis.url, 'n=101')).code).toBe(0);
  expect(JSON.stringify([reports, worker.stderr])).not.toContain(PASSWORD);
});

test("a worker reads none of its own files, and runs no other's code", async () => {
  const home = folderWith({ 'own.obj': corner(1) });
  const redis = await startRedis();
  await redis.startWorker(home);
  const queue = new Queue(QUEUE, { connection: redis.client, prefix: PREFIX });
  onTestFinished(() => queue.close());
  const id = randomUUID();
  const shelf = new Shelf(redis.client, id);
  await shelf.open();
  for (const [at, value] of ['own.obj', join(home, 'own.obj'), { name: 'own.obj', sha256: '0' }].entries()) {
    const graph = JSON.stringify({ ...SCALING, inputs: { model: { to: ['load.file'], value } } });
    await queue.add('row', { batch: id, name: '', graph, unreadable: {}, files: {} }, { jobId: `job${at}` });
    await until(() => shelf.getResults([`job${at}`])).toEqual([
      expect.stringContaining('did not come with the job'),
    ]);
  }
  const { rows } = await batch(folderWith(scripted()), ...OWN, '--sweep', 'n=1', '--queue', redis.url);
  expect(rows[0].errors[0].message).toMatch('same --nodes');
});

test('what comes back stays in the output folder, and a job that is lost or damaged fails its row', async () => {
  const folder = folderWith(scripted());
  const redis = await startRedis();
  const running = batch(folder, ...OWN, '--sweep', 'n=1..3', '--queue', redis.url);
  const queue = new Queue(QUEUE, { connection: redis.client, prefix: PREFIX });
  onTestFinished(() => queue.close());
  await until(() => queue.getWaitingCount()).toBe(3);
  const [escaping, damaged, lost] = (await queue.getWaiting()).sort((a, b) => a.id.localeCompare(b.id));
  const shelf = new Shelf(redis.client, lost.data.batch);
  const sha256 = 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855';
  const files = ['../../up.txt', join(folder, 'there.txt')].map((name) => ({
    output: 'file',
    name,
    size: 0,
    sha256,
  }));
  const report = { outputs: { file: [] }, nodes: [], warnings: [], errors: [] };
  await shelf.putResult(escaping.id, JSON.stringify({ report, files }));
  await shelf.putResult(damaged.id, JSON.stringify({ report, files: [{ ...files[0], size: 5 }] }));
  await lost.remove();
  const { rows } = await running;
  expect(rows.map(({ errors }) => errors[0]?.message)).toEqual([
    undefined,
    expect.stringMatching('damaged'),
    expect.stringMatching('without a result'),
  ]);
  expect(Object.keys(filesIn(folder)).filter((path) => !path.startsWith('out/n-1/'))).toEqual([
    'out/summary.csv',
    'own.fab.json',
    'own.js',
  ]);
});
