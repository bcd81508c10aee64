import { once } from 'node:events';
import { describeProblem, GraphError } from '../../runtime/errors.ts';
import { Host } from '../headless/host.ts';
import type { RunReport } from '../headless/report.ts';
import { NODES_FLAG, readArguments, wholeNumber } from './arguments.ts';
import { stopSignal } from './stopping.ts';
import { EXIT, printable, say } from './terminal.ts';

const USAGE = `fabgraph worker --queue URL [--threads N] [--nodes FILE]...

Runs the rows of every "fabgraph batch" with the same --queue, until it is stopped. It needs none of their files.

  --queue URL   redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS
  --threads N   how many threads run nodes; by default one per core
  --nodes FILE  load your own module of nodes`;

const FLAGS = { queue: { type: 'string' }, threads: { type: 'string' }, ...NODES_FLAG } as const;

export async function main(args: string[]): Promise<number> {
  const { flags, operand } = readArguments(args, FLAGS);
  if (flags.help) {
    console.log(USAGE);
    return EXIT.done;
  }
  if (flags.queue === undefined || operand !== undefined)
    throw new GraphError('A worker takes a queue and no graph: fabgraph worker --queue redis://HOST:PORT');
  const host = await Host.start({
    fillsCache: true,
    threads: wholeNumber('--threads', flags.threads, 1, 256),
    nodes: flags.nodes,
  });
  const { QueueWorker } = await import('../batch/queue/worker.ts');
  const worker = await QueueWorker.start(flags.queue, {
    host,
    onRow,
    onNotice: (text) => say('warning', text),
  });
  const stopped = once(stopSignal(), 'abort');
  console.error(`Working for the queue at ${worker.address}. Ctrl+C stops.`);
  await stopped;
  console.error('Finishing the rows in hand. Ctrl+C again leaves them to another worker.');
  await worker.close();
  await host.close();
  // The queue's client would go on trying to reach a server that is down.
  return process.exit(EXIT.done);
}

function onRow(name: string, { errors }: RunReport): void {
  const line = errors.length > 0 ? `failed: ${name}: ${describeProblem(errors[0])}` : `done: ${name}`;
  console.error(printable(line));
}
