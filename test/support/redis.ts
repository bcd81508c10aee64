import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { start, started } from './batches.ts';
import { folderWith } from './shell.ts';

export const PASSWORD = 'hunter2';

/** A server of this test's own, on a free port of the loopback, with a client. */
export async function startRedis(...settings) {
  const port = await freePort();
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--save',
    '',
    '--requirepass',
    PASSWORD,
    ...settings,
  ];
  const launch = async () => {
    const server = started('redis-server', args, folderWith());
    await server.says('Ready to accept connections');
    return server;
  };
  const server = await launch();
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  const client = new Redis(url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return {
    url,
    client,
    async stop() {
      client.disconnect();
      server.child.kill('SIGKILL');
      await server.exit;
    },
    launch,
    /** It takes two rows at once, and by default has an empty folder. */
    async startWorker(folder = folderWith(), ...flags) {
      const worker = start(folder, 'worker', '--queue', url, '--threads', '1', ...flags);
      await worker.says('Working for the queue');
      return worker;
    },
    /** The keys that are neither BullMQ's few for a queue nor the roll of workers. */
    leftovers: async () =>
      (await client.keys('*')).filter(
        (key) => !/:(meta|id|events|marker|stalled|stalled-check|workers)$/.test(key),
      ),
  };
}

function freePort() {
  return new Promise((done) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => done(port));
    });
  });
}
