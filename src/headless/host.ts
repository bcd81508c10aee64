import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { catalog } from '../../nodes/index.ts';
import { GraphError, messageOf, type Problem } from '../../runtime/errors.ts';
import {
  Evaluator,
  flowOf,
  type EvaluateOptions,
  type StepResult,
} from '../../runtime/evaluate/evaluator.ts';
import { planGraph, stepsBehind, stepsNeeded, type Plan } from '../../runtime/evaluate/plan.ts';
import type { Graph } from '../../runtime/graph/document.ts';
import { Pool } from '../../runtime/pool/pool.ts';
import { typeOf, type FileValue } from '../../runtime/values.ts';
import { InputFiles } from './inputs.ts';
import { writeOutputs } from './outputs.ts';
import { startingWithOwnThread } from './own-thread.ts';
import { WORKER_SCRIPT } from './package.ts';
import { holdsArrays, reportedValue, reportOf, type RunReport } from './report.ts';
import { applySettings, type Settings } from './settings.ts';
import { workerThreads } from './threads.ts';

/** A graph and where it came from. */
export interface GraphSource {
  readonly path: string;
  readonly graph: Graph;
}

export interface HostRunOptions extends Pick<EvaluateOptions, 'signal' | 'onProgress' | 'onResult'> {
  readonly outDir?: string;
  /** Lets the workers wind down while the files are written. The host is closed afterwards. */
  readonly isLast?: boolean;
  /** Told which files the run read or tried to read. */
  onFiles?(paths: ReadonlySet<string>): void;
}

/** Past this, more workers cost more in memory and start-up than they give. */
const MOST_THREADS_BY_DEFAULT = 16;

/** Runs graphs from disk to disk, with one pool of workers and one cache. */
export class Host {
  readonly #pool: Pool;
  readonly #evaluator: Evaluator;
  #lastFiles: InputFiles | undefined;
  #isClosed = false;

  /** With `usesOwnThread`, this thread is one of the `threads`. */
  constructor(threads = Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT), usesOwnThread = false) {
    if (!Number.isInteger(threads) || threads < 1 || threads > 256) {
      throw new GraphError('The number of threads must be a whole number from 1 to 256.');
    }
    const workers = workerThreads(WORKER_SCRIPT);
    this.#pool = new Pool(usesOwnThread ? startingWithOwnThread(workers) : workers, threads);
    this.#evaluator = new Evaluator(this.#pool);
  }

  /** Throws a GraphError if the graph or the settings are wrong. A node that fails is in the report. */
  async run(source: GraphSource, settings: Settings, options: HostRunOptions): Promise<RunReport> {
    if (this.#isClosed) throw new GraphError('The graph was closed.');
    const { graph, files: namedFiles } = applySettings(source.graph, settings, catalog);
    const plan = planGraph(graph, catalog);
    const { errors, warnings } = problemsOf(plan);
    if (errors.length > 0) throw new GraphError(errors);

    const targets = stepsBehind(plan.outputs.values());
    const types = new Set([...stepsNeeded(plan, targets)].reverse().map((id) => plan.steps.get(id)!.type));
    // A small graph is done before a second worker would have started.
    this.#pool.prepare([...types], types.size > 4 ? Infinity : 1);

    const files = (this.#lastFiles = new InputFiles(dirname(source.path), namedFiles, this.#lastFiles));
    const results = await this.#evaluator
      .evaluate(plan, targets, { ...options, readFile: files.read })
      .finally(() => options.onFiles?.(files.paths));
    if (options.isLast) void this.close();
    const report = reportOf(plan, results);
    report.warnings.push(...warnings);
    const toWrite = gatherOutputs(plan, results, report);
    try {
      const exported = await Promise.all([...toWrite.values()].map((file) => exportFile(file, graph, files)));
      options.signal?.throwIfAborted();
      const paths = await writeOutputs(exported, options.outDir ?? '.', [source.path, ...files.paths]);
      [...toWrite.keys()].forEach((entry, index) => (entry.path = paths[index]));
    } catch (error) {
      options.signal?.throwIfAborted();
      return { ...report, outputs: {}, errors: [{ node: null, message: messageOf(error) }] };
    }
    return report;
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#pool.close();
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

/** Fills in the report's outputs, and gives the files among them by the entry that awaits their path. */
function gatherOutputs(
  plan: Plan,
  results: ReadonlyMap<string, StepResult>,
  report: RunReport,
): Map<{ path: string }, FileValue> {
  const files = new Map<{ path: string }, FileValue>();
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
    if (areFiles)
      entries.forEach((entry, index) => files.set(entry as { path: string }, values[index] as FileValue));
    report.outputs[name] = flow.isList ? entries : entries[0];
  }
  return files;
}

async function exportFile(file: FileValue, graph: Graph, files: InputFiles): Promise<FileValue> {
  const { exportedBytes } = await import('../../runtime/graph/carry.ts');
  return { ...file, bytes: await exportedBytes(file, graph, catalog, files.read) };
}
