#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { version } from '../../package.json';
import { describeProblem, GraphError, messageOf } from '../../runtime/errors.ts';
import { didYouMean, own } from '../../runtime/names.ts';
import { EXIT, say } from './terminal.ts';

const USAGE = `Fabgraph ${version}: from shape to machine code, as a node graph.

  fabgraph [edit] [GRAPH] [--port N] [--no-open]   serve the editor and open it
  fabgraph run GRAPH [--set NAME=VALUE]... [--out-dir DIR] [--json] [--threads N] [--watch]
  fabgraph batch GRAPH [--folder DIR] [--csv FILE] [--sweep NAME=VALUES]...   run a graph many times
  fabgraph worker --queue URL                      run the rows that batches put on a queue
  fabgraph check GRAPH                             find faults without running anything
  fabgraph nodes [TYPE] [--json]                   list the node types, or describe one

GRAPH is a path or the name of a bundled graph, as in:

  fabgraph run print --set model=part.stl --set infill=20

"fabgraph run GRAPH --help" lists a graph's inputs. Every command takes --nodes FILE, your own module of nodes.
Exit codes: 0 done, 1 the graph failed, 2 the call or the graph file is wrong.`;

// Loaded one at a time, so that no command pays for another's start-up.
const COMMANDS: Record<string, () => Promise<{ main(args: string[]): Promise<number> }>> = {
  edit: () => import('./edit.ts'),
  run: () => import('./head-start.ts').then(() => import('./run.ts')),
  batch: () => import('./batch.ts'),
  worker: () => import('./worker.ts'),
  check: () => import('./check.ts'),
  nodes: () => import('./nodes.ts'),
};

async function main(args: string[]): Promise<number> {
  const [first = 'edit', ...rest] = args;
  if (['--help', '-h', 'help', '--version', '-v'].includes(first)) {
    console.log(/^-+v/.test(first) ? version : USAGE);
    return EXIT.done;
  }
  const command = own(COMMANDS, first);
  if (command) return (await command()).main(rest);
  if (/^[a-z]+$/i.test(first) && !existsSync(first)) await refuseMistypedCommand(first);
  return (await COMMANDS.edit()).main(args);
}

/** `fabgraph print` edits a graph, but `fabgraph rnu` is a slip. */
async function refuseMistypedCommand(word: string): Promise<void> {
  const graphs = await (await import('../headless/graph-files.ts')).bundledGraphs();
  if (graphs.includes(word) || existsSync(`${word}.fab.json`)) return;
  const hint = didYouMean(word, [...Object.keys(COMMANDS), ...graphs]) || ' See "fabgraph --help".';
  throw new GraphError(`There is no command or graph "${word}".${hint}`);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  const isWrongCall = error instanceof GraphError;
  for (const line of isWrongCall ? error.problems.map(describeProblem) : [messageOf(error)])
    say('error', line);
  process.exitCode = isWrongCall ? EXIT.wrongCall : EXIT.failed;
}
