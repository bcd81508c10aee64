import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { GraphError, messageOf, type Problem } from '../../runtime/errors.ts';
import {
  Evaluator,
  flowOf,
  type EvaluateOptions,
  type StepResult,
} from '../../runtime/evaluate/evaluator.ts';
import { planGraph, stepsBehind, stepsNeeded, type Plan } from '../../runtime/evaluate/plan.ts';
import type { ReadFile } from '../../runtime/graph/assets.ts';
import type { Graph } from '../../runtime/graph/document.ts';
import type { Catalog } from '../../runtime/node.ts';
import { Pool } from '../../runtime/pool/pool.ts';
import { typeOf, type FileValue } from '../../runtime/values.ts';
import { loadNodes, type NodeSet } from './custom-nodes.ts';
import { InputFiles } from './inputs.ts';
import { writeOutputs, type OutputFile } from './outputs.ts';
import { startingWithOwnThread } from './own-thread.ts';
import { WORKER_SCRIPT } from './package.ts';
import { holdsArrays, reportedValue, reportOf, withPaths, type RunReport } from './report.ts';
import { applySettings, type Settings } from './settings.ts';
import { workerThreads } from './threads.ts';

/** A graph and where it came from. */
export interface GraphSource {
  readonly path: string;
  readonly graph: Graph;
}

export interface HostOptions {
  readonly threads?: number;
  /** Makes this thread one of the `threads`. */
  readonly usesOwnThread?: boolean;
  /** Keeps results up to the cache's whole budget, for rows that come back to a model after many others. */
  readonly fillsCache?: boolean;
  /** The user's own modules of nodes. */
  readonly nodes?: readonly string[];
}

export interface HostRunOptions extends Pick<EvaluateOptions, 'signal' | 'onProgress' | 'onResult'> {
  readonly outDir?: string;
  /** Lets the workers wind down while the files are written. The host is closed afterwards. */
  readonly isLast?: boolean;
  /** Told which files the run read or tried to read. */
  onFiles?(paths: ReadonlySet<string>): void;
}

export interface MakeOptions extends EvaluateOptions {
  /** Called when the nodes have ended, however they did. */
  onEvaluated?(): void;
}

export interface Made {
  /** The paths of its files are empty. */
  readonly report: RunReport;
  /** Each with the name of the graph's output that it belongs to. */
  readonly files: readonly (OutputFile & { readonly output: string })[];
}

/** Past this, more workers cost more in memory and start-up than they give. */
const MOST_THREADS_BY_DEFAULT = 16;

/** Runs graphs from disk to disk, with one pool of workers and one cache. */
export class Host {
  readonly #threads: number;
  readonly #usesOwnThread: boolean;
  readonly #evaluator: Evaluator;
  #nodes: NodeSet;
  #pool: Pool;
  #lastFiles: InputFiles | undefined;
  #isClosed = false;

  /** Throws a GraphError if an option or one of the user's modules is wrong. */
  static async start(options: HostOptions = {}): Promise<Host> {
    return new Host(await loadNodes(options.nodes), options);
  }

  private constructor(nodes: NodeSet, options: HostOptions) {
    const { threads = Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT), usesOwnThread = false } =
      options;
    if (!Number.isInteger(threads) || threads < 1 || threads > 256) {
      throw new GraphError('The number of threads must be a whole number from 1 to 256.');
    }
    this.#evaluator = new Evaluator(
      { run: (...call) => this.#pool.run(...call), collectGarbage: () => this.#pool.collectGarbage() },
      options.fillsCache ? { floor: Infinity } : {},
    );
    this.#threads = threads;
    this.#usesOwnThread = usesOwnThread;
    this.#nodes = nodes;
    this.#pool = this.#newPool();
  }

  get threads(): number {
    return this.#threads;
  }

  /** The built-in nodes and the user's own. */
  get catalog(): Catalog {
    return this.#nodes.catalog;
  }

  /** A hash of the user's code, if there is any. */
  get revision(): string | undefined {
    return this.#nodes.code?.revision;
  }

  /** Goes on with other custom nodes, on new workers. What built-in nodes have made stays in the cache. */
  useNodes(nodes: NodeSet): void {
    if (nodes.code?.revision === this.revision) return;
    void this.#pool.close();
    this.#nodes = nodes;
    this.#pool = this.#newPool();
  }

  /** Throws a GraphError if the graph or the settings are wrong. A node that fails is in the report. */
  async run(source: GraphSource, settings: Settings, options: HostRunOptions): Promise<RunReport> {
    const { graph, files: namedFiles } = applySettings(source.graph, settings, this.catalog);
    const inputs = (this.#lastFiles = new InputFiles(dirname(source.path), namedFiles, this.#lastFiles));
    const { report, files } = await this.make(graph, {
      ...options,
      readFile: inputs.read,
      onEvaluated: () => {
        options.onFiles?.(inputs.paths);
        if (options.isLast) void this.close();
      },
    });
    try {
      const paths = await writeOutputs(files, options.outDir ?? '.', [source.path, ...inputs.paths]);
      return { ...report, outputs: withPaths(report.outputs, files, paths) };
    } catch (error) {
      return { ...report, outputs: {}, errors: [{ node: null, message: messageOf(error) }] };
    }
  }

  /** A run that touches no disk: `readFile` gives the files that go in, and those that come out are returned. */
  async make(graph: Graph, options: MakeOptions): Promise<Made> {
    if (this.#isClosed) throw new GraphError('The graph was closed.');
    const { catalog } = this;
    const plan = planGraph(graph, catalog);
    const { errors, warnings } = problemsOf(plan);
    if (errors.length > 0) throw new GraphError(errors);

    const targets = stepsBehind(plan.outputs.values());
    const types = new Set([...stepsNeeded(plan, targets)].reverse().map((id) => plan.steps.get(id)!.type));
    // A small graph is done before a second worker would have started.
    this.#pool.prepare([...types], types.size > 4 ? Infinity : 1);

    const results = await this.#evaluator.evaluate(plan, targets, options).finally(options.onEvaluated);
    const report = reportOf(plan, results);
    report.warnings.push(...warnings);
    const exports = gatherOutputs(plan, results, report).map(async ({ output, file }) => ({
      output,
      name: file.name,
      bytes: await exportFile(file, graph, catalog, options.readFile),
    }));
    try {
      return { report, files: await Promise.all(exports) };
    } catch (error) {
      return {
        report: { ...report, outputs: {}, errors: [{ node: null, message: messageOf(error) }] },
        files: [],
      };
    } finally {
      options.signal?.throwIfAborted();
    }
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#pool.close();
  }

  #newPool(): Pool {
    const workers = workerThreads(WORKER_SCRIPT, this.#nodes.code);
    return new Pool(
      this.#usesOwnThread ? startingWithOwnThread(this.catalog, workers) : workers,
      this.#threads,
    );
  }
}

/** A faulty node stops a run only if an output depends on it. */
export function problemsOf(plan: Plan): { errors: Problem[]; warnings: Problem[] } {
  const needed = stepsNeeded(plan, stepsBehind(plan.outputs.values()));
  const faulty = [...plan.steps.values()].flatMap(({ id, problem }) =>
    problem ? [{ node: id, message: problem }] : [],
  );
  const errors = [...plan.problems, ...faulty.filter(({ node }) => needed.has(node))];
  if (plan.outputs.size === 0)
    errors.push({ node: null, message: 'The graph has no outputs, so there is nothing to make.' });
  return { errors, warnings: faulty.filter(({ node }) => !needed.has(node)) };
}

/** Fills in the report's outputs, and gives the files among them. */
function gatherOutputs(
  plan: Plan,
  results: ReadonlyMap<string, StepResult>,
  report: RunReport,
): { output: string; file: FileValue }[] {
  const files: { output: string; file: FileValue }[] = [];
  for (const [name, [source]] of plan.outputs) {
    const flow = source && flowOf(source, results);
    const values = flow?.items.map(({ value }) => value) ?? [];
    const areFiles = values.some((value) => typeOf(value) === 'file');
    if (!flow || (areFiles && report.errors.length > 0)) continue;
    if (!areFiles && values.some(holdsArrays)) {
      const message = `Output "${name}" is geometry, which is not written anywhere. Pass it through a node that saves it.`;
      report.warnings.push({ node: null, message });
    }
    const entries = values.map((value) => (areFiles ? { path: '' } : reportedValue(value)));
    if (areFiles) for (const file of values) files.push({ output: name, file: file as FileValue });
    report.outputs[name] = flow.isList ? entries : entries[0];
  }
  return files;
}

async function exportFile(
  file: FileValue,
  graph: Graph,
  catalog: Catalog,
  readFile: ReadFile,
): Promise<Uint8Array> {
  const { exportedBytes } = await import('../../runtime/graph/carry.ts');
  return exportedBytes(file, graph, catalog, readFile);
}
