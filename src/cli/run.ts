import { GraphError } from '../../runtime/errors.ts';
import { loadNodes } from '../headless/custom-nodes.ts';
import { bundledGraphs, findGraph, readGraph } from '../headless/graph-files.ts';
import { Host, type HostRunOptions } from '../headless/host.ts';
import type { Settings } from '../headless/settings.ts';
import { NODES_FLAG, readArguments, readPairs, wholeNumber } from './arguments.ts';
import { printGraphHelp } from './describe.ts';
import { ProgressBars } from './progress.ts';
import { printReport } from './summary.ts';
import { EXIT } from './terminal.ts';
import { watch } from './watch.ts';

const USAGE = `fabgraph run GRAPH [--set NAME=VALUE]... [--out-dir DIR] [--json] [--threads N] [--watch] [--nodes FILE]...

  --set NAME=VALUE  give one of the graph's inputs a value
  --out-dir DIR     where files are written; by default the current folder
  --json            print the whole report as JSON
  --threads N       how many threads run nodes; by default one per core
  --watch           run again whenever the graph or a file that it read changes
  --nodes FILE      load your own module of nodes`;

const FLAGS = {
  set: { type: 'string', multiple: true },
  'out-dir': { type: 'string' },
  json: { type: 'boolean' },
  threads: { type: 'string' },
  watch: { type: 'boolean' },
  ...NODES_FLAG,
} as const;

export function main(args: string[]): Promise<number> {
  return reportingWrongCalls(args.includes('--json'), () => run(args));
}

async function run(args: string[]): Promise<number> {
  const { flags, operand } = readArguments(args, FLAGS);
  if (flags.help) return printGraphHelp(USAGE, operand, flags.nodes);
  if (operand === undefined)
    throw new GraphError(`Name the graph to run: a file, or one of ${(await bundledGraphs()).join(', ')}.`);
  const settings = Object.fromEntries(readPairs('--set', flags.set));
  const path = await findGraph(operand);

  const threads = wholeNumber('--threads', flags.threads, 1, 256);
  const host = await Host.start({ threads, usesOwnThread: !flags.watch });
  const asJson = flags.json ?? false;
  const once = (options: HostRunOptions, onModule?: (path: string) => void) =>
    reportingWrongCalls(asJson, async () => {
      // Loaded for each run, so that a watch follows the modules and outlives a slip in them.
      const nodes = await loadNodes(flags.nodes, onModule);
      options.signal?.throwIfAborted();
      host.useNodes(nodes);
      return runOnce(host, path, settings, { ...options, outDir: flags['out-dir'] }, asJson);
    });
  try {
    if (!flags.watch) return await once({ isLast: true });
    return await watch(path, async (options, onModule) => {
      await once(options, onModule);
      console.error('Watching for changes. Ctrl+C stops.');
    });
  } finally {
    await host.close();
  }
}

async function runOnce(
  host: Host,
  path: string,
  settings: Settings,
  options: HostRunOptions,
  asJson: boolean,
): Promise<number> {
  const bars = new ProgressBars();
  const source = { path, graph: await readGraph(path) };
  const report = await host
    .run(source, settings, {
      ...options,
      onProgress: (id, share) => bars.update(id, share),
      onResult: (id) => bars.remove(id),
    })
    .finally(() => bars.clear());
  printReport(report, asJson);
  return report.errors.length > 0 ? EXIT.failed : EXIT.done;
}

/** A script that asked for JSON gets a report even when nothing could be run. */
async function reportingWrongCalls(asJson: boolean, work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof GraphError)) throw error;
    printReport({ outputs: {}, nodes: [], warnings: [], errors: [...error.problems] }, asJson);
    return EXIT.wrongCall;
  }
}
