import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { GraphError, type Problem } from '../../runtime/errors.ts';
import { planGraph } from '../../runtime/evaluate/plan.ts';
import type { Graph } from '../../runtime/graph/document.ts';
import { graphSignature } from '../../runtime/graph/signature.ts';
import { own } from '../../runtime/names.ts';
import type { Catalog } from '../../runtime/node.ts';
import type { Port, Ports } from '../../runtime/ports.ts';
import { explain, readShared } from '../headless/disk.ts';
import { problemsOf, type GraphSource } from '../headless/host.ts';
import { applySettings, noSuchInput } from '../headless/settings.ts';
import { folderSource } from './folder.ts';
import type { OutFolder } from './out-folder.ts';
import { combine, labelOf, type Row, type Source } from './rows.ts';
import { sweepSource } from './sweep.ts';
import { tableSource } from './table.ts';

/** Where a batch's rows come from, as the flags have it. */
export interface Call {
  readonly set: Readonly<Record<string, string>>;
  /** Each DIR or NAME=DIR. */
  readonly folders: readonly string[];
  readonly tables: readonly string[];
  readonly sweeps: readonly (readonly [input: string, values: string])[];
}

export interface Listing {
  readonly rows: readonly Row[];
  /** The graph, the tables, and every file that a row names. */
  readonly files: ReadonlySet<string>;
  /** For the summary, which is opened by whoever saved the table. */
  readonly separator: ',' | ';';
  readonly warnings: readonly string[];
}

const LARGEST_TABLE = 64 * 2 ** 20;
const ROWS_PLANNED = 50;

/** Throws a GraphError for all that can be seen to be wrong before any row has run. */
export async function listRows(
  call: Call,
  { path, graph }: GraphSource,
  catalog: Catalog,
  out: OutFolder,
): Promise<Listing> {
  const ports = graphSignature(graph, catalog).inputs;
  const fileInputs = Object.keys(ports).filter((name) => ports[name].types[0] === 'file');
  const fixed = fixedSource(call.set, fileInputs[0]);
  const sweeps = call.sweeps.map(([input, values]) => sweepSource(input, portOf(ports, input), values));
  for (const { settings } of [fixed, ...sweeps].flatMap(({ rows }) => rows)) {
    for (const file of applySettings(graph, settings, catalog).files) await stat(file).catch(refusing(file));
  }
  const folders = await Promise.all(call.folders.map((text) => readFolder(text, ports, fileInputs, out)));
  const tables = await Promise.all(call.tables.map((name) => readTable(name, ports)));
  const sources = [fixed, ...folders, ...tables, ...sweeps];
  const rows = combine(sources);
  refuseFaultyGraph(graph, rows, catalog);
  const named = rows.flatMap(({ settings }) => fileInputs.flatMap((input) => own(settings, input) || []));
  return {
    rows,
    files: new Set([path, ...call.tables, ...named].map((file) => resolve(file))),
    separator: tables[0]?.hasSemicolons ? ';' : ',',
    warnings: sources.flatMap(({ warnings = [] }) => warnings),
  };
}

/** Of the values that all rows share, only the model goes into their names. */
function fixedSource(settings: Call['set'], model: string | undefined): Source {
  const name = model === undefined ? '' : labelOf(model, own(settings, model) ?? '', true);
  return { flag: '--set', inputs: Object.keys(settings), rows: [{ name, settings }] };
}

function portOf(ports: Ports, input: string): Port {
  const port = own(ports, input);
  if (!port) throw noSuchInput(input, Object.keys(ports));
  return port;
}

async function readFolder(text: string, ports: Ports, fileInputs: string[], out: OutFolder): Promise<Source> {
  const pair = (await stat(text).catch(() => false)) ? null : /^([^=/\\]+)=(.+)$/.exec(text);
  const [input, folder] = pair?.slice(1) ?? [fileInputs[0], text];
  if (input === undefined)
    throw new GraphError('The graph has no input that takes a file, so --folder has no use.');
  const port = portOf(ports, input);
  if (!fileInputs.includes(input))
    throw new GraphError(`Input "${input}" takes no file. Give it values with --sweep.`);
  return folderSource(input, port, folder, out.isMade);
}

async function readTable(name: string, ports: Ports): Promise<ReturnType<typeof tableSource>> {
  const bytes = await readShared(name, LARGEST_TABLE).catch(refusing(name));
  return tableSource(bytes, ports, { name, folder: dirname(resolve(name)) });
}

function refusing(path: string): (error: unknown) => never {
  return (error) => {
    throw new GraphError(`Cannot read "${path}": ${explain(error)}`);
  };
}

/** The graph cannot be judged alone, since rows may give what it lacks. It is at fault if no row can be planned. */
function refuseFaultyGraph(graph: Graph, rows: readonly Row[], catalog: Catalog): void {
  const faults: Problem[][] = [];
  for (const { settings } of rows.slice(0, ROWS_PLANNED)) {
    try {
      faults.push(problemsOf(planGraph(applySettings(graph, settings, catalog).graph, catalog)).errors);
    } catch {
      // A wrong value fails its row when that is reached.
    }
    if (faults.at(-1)?.length === 0) return;
  }
  if (faults.length > 0) throw new GraphError(faults[0]);
}
