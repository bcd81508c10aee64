import { basename } from 'node:path';
import { describeProblem, GraphError, type Problem } from '../../runtime/errors.ts';
import { graphSignature } from '../../runtime/graph/signature.ts';
import { Batch, previewOf, type RowReport } from '../batch/batch.ts';
import { listRows, type Call, type Listing } from '../batch/call.ts';
import { problemsIn, type JobRunner } from '../batch/job.ts';
import { localRunner } from '../batch/local.ts';
import { OutFolder } from '../batch/out-folder.ts';
import { summaryOf } from '../batch/summary.ts';
import { bundledGraphs, findGraph, readGraph } from '../headless/graph-files.ts';
import { Host, type GraphSource } from '../headless/host.ts';
import { NODES_FLAG, readArguments, readPairs, wholeNumber } from './arguments.ts';
import { aboutRow, BatchProgress } from './batch-progress.ts';
import { printGraphHelp } from './describe.ts';
import { stopSignal } from './stopping.ts';
import { EXIT, printable, printableJson, say, table, withoutPasswords } from './terminal.ts';

const USAGE = `fabgraph batch GRAPH [--folder DIR] [--csv FILE] [--sweep NAME=VALUES]... [FLAGS]

Runs a graph for every combination of what these give. The same command again resumes it.

  --folder [NAME=]DIR  a row for each file in a folder; NAME is by default the first input that takes a file
  --csv FILE           a row for each line of a table whose header names inputs
  --sweep NAME=VALUES  a row for each value of a list, 10,20,40 or "0,1;0,2", or of a range, 0.1..0.3:0.05

  --set NAME=VALUE     give an input the same value in every row
  --out-dir DIR        where the files and summary.csv are written; by default GRAPH-batch
  --json               print the whole report as JSON
  --dry-run            list the rows, and run none
  --redo               also run the rows that are done already
  --threads N          how many threads run nodes; by default one per core
  --queue URL          leave the rows to the workers at redis://HOST:PORT; see "fabgraph worker --help"
  --nodes FILE         load your own module of nodes`;

const FLAGS = {
  folder: { type: 'string', multiple: true },
  csv: { type: 'string', multiple: true },
  sweep: { type: 'string', multiple: true },
  set: { type: 'string', multiple: true },
  'out-dir': { type: 'string' },
  json: { type: 'boolean' },
  'dry-run': { type: 'boolean' },
  redo: { type: 'boolean' },
  threads: { type: 'string' },
  queue: { type: 'string' },
  ...NODES_FLAG,
} as const;

type Flags = ReturnType<typeof readArguments<typeof FLAGS>>['flags'];

/** Its warnings and errors are those of the batch as a whole. */
interface BatchReport {
  rows: RowReport[];
  summary: { path: string } | null;
  warnings: Problem[];
  errors: Problem[];
}

interface Setup {
  readonly flags: Flags;
  readonly host: Host;
  readonly source: GraphSource;
  readonly listing: Listing;
  readonly out: OutFolder;
}

export async function main(args: string[]): Promise<number> {
  const report: BatchReport = { rows: [], summary: null, warnings: [], errors: [] };
  let exit: number = EXIT.done;
  try {
    const { flags, operand } = readArguments(args, FLAGS);
    if (flags.help) return await printGraphHelp(USAGE, operand, flags.nodes);
    const setup = await setUp(flags, operand);
    report.warnings = setup.listing.warnings.map((message) => ({ node: null, message }));
    for (const warning of setup.listing.warnings) say('warning', warning);
    if (flags['dry-run']) list(setup, report);
    else await run(setup, report);
    if (report.rows.some(({ status }) => status === 'failed')) exit = EXIT.failed;
  } catch (error) {
    report.errors = problemsIn(error).map(({ node, message }) => ({
      node,
      message: withoutPasswords(message),
    }));
    for (const problem of report.errors) say('error', describeProblem(problem));
    exit = error instanceof GraphError ? EXIT.wrongCall : EXIT.failed;
  }
  // A script that asked for JSON gets a report even when nothing could be run.
  if (args.includes('--json')) console.log(printableJson(report));
  else if (report.summary) console.log(`${tally(report.rows)}\nsummary: ${printable(report.summary.path)}`);
  return exit;
}

async function setUp(flags: Flags, graph: string | undefined): Promise<Setup> {
  if (graph === undefined)
    throw new GraphError(`Name the graph to run: a file, or one of ${(await bundledGraphs()).join(', ')}.`);
  const path = await findGraph(graph);
  const call = callOf(flags);
  const source = { path, graph: await readGraph(path) };
  const host = await Host.start({
    fillsCache: true,
    threads: wholeNumber('--threads', flags.threads, 1, 256),
    nodes: flags.nodes,
  });
  const out = await OutFolder.find(
    flags['out-dir'] ?? `${basename(path).replace(/(\.fab)?\.json$/i, '')}-batch`,
  );
  return { flags, host, source, out, listing: await listRows(call, source, host.catalog, out) };
}

function callOf({ set, folder: folders = [], csv: tables = [], sweep = [], queue, threads }: Flags): Call {
  if (folders.length + tables.length + sweep.length === 0)
    throw new GraphError('Say where the rows come from: --folder DIR, --csv FILE or --sweep NAME=VALUES.');
  if (queue !== undefined && threads !== undefined)
    throw new GraphError('With --queue the workers run the nodes, so give --threads to "fabgraph worker".');
  return {
    set: Object.fromEntries(readPairs('--set', set)),
    folders,
    tables,
    sweeps: readPairs('--sweep', sweep),
  };
}

function list({ flags, listing, source, host }: Setup, report: BatchReport): void {
  report.rows = listing.rows.map((row) => previewOf(row, source.graph, host.catalog));
  const spell = ({ inputs }: RowReport) =>
    Object.entries(inputs)
      .map(([name, value]) => `${name}=${value ?? ''}`)
      .join(' ');
  if (!flags.json)
    console.log(
      table(
        report.rows.map((row) => [row.name, spell(row)]),
        '',
      ),
    );
  for (const row of report.rows) for (const error of row.errors) say('error', aboutRow(row, error));
}

async function run(setup: Setup, report: BatchReport): Promise<void> {
  const { flags, host, source, listing, out } = setup;
  const signal = stopSignal();
  const progress = new BatchProgress(listing.rows.length);
  const runner = await openRunner(setup, progress);
  try {
    await out.open(listing.rows, listing.files);
    const { catalog, revision } = host;
    const onRow = (row: RowReport) => progress.onRow(row);
    const batch = new Batch(listing.rows, {
      source,
      catalog,
      revision,
      runner,
      out,
      redo: flags.redo ?? false,
      signal,
      onRow,
    });
    report.rows = batch.reports;
    progress.draw();
    await batch.run().finally(async () => {
      const inputs = graphSignature(source.graph, catalog).inputs;
      const text = summaryOf(listing.rows, report.rows, {
        folder: out.path,
        inputs,
        separator: listing.separator,
      });
      report.summary = { path: await out.writeSummary(text) };
    });
  } finally {
    progress.clear();
    await Promise.all([runner.close(), out.close()]);
  }
}

async function openRunner({ flags, host }: Setup, progress: BatchProgress): Promise<JobRunner> {
  if (flags.queue === undefined) return localRunner(host);
  // BullMQ and its client are loaded here and nowhere earlier.
  const { QueueRunner } = await import('../batch/queue/runner.ts');
  return QueueRunner.open(flags.queue, {
    revision: host.revision,
    onNotice: (message) => progress.say('warning', message),
  });
}

function tally(rows: readonly RowReport[]): string {
  const count = (status: RowReport['status']) => rows.filter((row) => row.status === status).length;
  const resumed = rows.filter((row) => row.resumed).length;
  const parts = [
    `${count('done')} of ${rows.length} rows done${resumed > 0 ? ` (${resumed} by an earlier run)` : ''}.`,
    count('failed') > 0 && `${count('failed')} failed.`,
    count('waiting') > 0 && 'The same command again runs the rest.',
  ];
  return parts.filter(Boolean).join(' ');
}
