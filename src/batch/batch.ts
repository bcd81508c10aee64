import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Problem } from '../../runtime/errors.ts';
import type { Graph } from '../../runtime/graph/document.ts';
import type { Catalog } from '../../runtime/node.ts';
import type { GraphSource } from '../headless/host.ts';
import { InputFiles } from '../headless/inputs.ts';
import { withPaths, type RunReport } from '../headless/report.ts';
import { applySettings } from '../headless/settings.ts';
import { keyOf, packJob, problemsIn, type JobRunner, type PackedJob } from './job.ts';
import type { Entry } from './journal.ts';
import type { OutFolder } from './out-folder.ts';
import type { Row } from './rows.ts';

export interface RowReport {
  name: string;
  /** Its line in the CSV file, if there is one. */
  line?: number;
  /** A row is still `waiting` at the end only if the batch was stopped. */
  status: 'done' | 'failed' | 'waiting';
  /** Whether an earlier batch had made it. */
  resumed: boolean;
  /** The values as they were understood; as they were given if one is wrong. */
  inputs: Record<string, unknown>;
  outputs: RunReport['outputs'];
  nodesRan: number;
  nodesCached: number;
  warnings: Problem[];
  errors: Problem[];
}

export interface BatchOptions {
  readonly source: GraphSource;
  readonly catalog: Catalog;
  /** The hash of the user's own nodes. */
  readonly revision: string | undefined;
  readonly runner: JobRunner;
  readonly out: OutFolder;
  /** Also runs the rows that an earlier batch has made. */
  readonly redo: boolean;
  readonly signal: AbortSignal;
  onRow(report: RowReport): void;
}

/** How often a full runner is asked again, since workers may join a queue. */
const RECHECK_MS = 500;

/** Starts rows in their order, as many at once as the runner has room for. */
export class Batch {
  /** One for each row, filled in as they end. */
  readonly reports: RowReport[];
  readonly #rows: readonly Row[];
  readonly #options: BatchOptions;
  readonly #underWay = new Map<PackedJob, Promise<void>>();
  readonly #breakdown = new AbortController();
  readonly #signal: AbortSignal;
  #lastFiles: InputFiles | undefined;
  #onRoom = (): void => {};

  constructor(rows: readonly Row[], options: BatchOptions) {
    this.#rows = rows;
    this.#options = options;
    this.#signal = AbortSignal.any([options.signal, this.#breakdown.signal]);
    this.reports = rows.map(waitingReport);
  }

  /** Rejects if it is stopped or the runner breaks down, once the files that were being written are whole. */
  async run(): Promise<void> {
    for (const [index, row] of this.#rows.entries()) {
      // Rows that fail at once would otherwise leave no turn for Ctrl+C.
      await nextTurn();
      if (this.#signal.aborted) break;
      await this.#start(row, this.reports[index]).catch((error) =>
        this.#end(this.reports[index], { errors: problemsIn(error) }),
      );
    }
    await Promise.all(this.#underWay.values());
    this.#signal.throwIfAborted();
  }

  async #start(row: Row, report: RowReport): Promise<void> {
    const { out, revision, redo } = this.#options;
    const job = await this.#pack(row, report);
    const key = keyOf(job, revision);
    const earlier = redo ? undefined : await out.resume(row.name, key);
    if (earlier) return this.#end(report, { ...this.#figuresOf(earlier), resumed: true });
    await this.#roomFor(job);
    const running = this.#finish(job, key, report)
      .catch((error) => this.#breakdown.abort(error))
      .finally(() => {
        this.#underWay.delete(job);
        this.#onRoom();
      });
    this.#underWay.set(job, running);
  }

  async #pack(row: Row, report: RowReport): Promise<PackedJob> {
    const { source, catalog, out } = this.#options;
    const { graph, files: named } = applyRow(row, source.graph, catalog, report);
    const files = (this.#lastFiles = new InputFiles(dirname(source.path), named, this.#lastFiles));
    const job = await packJob(row.name, graph, catalog, files.read);
    await out.spare(files.paths);
    return job;
  }

  async #roomFor(job: PackedJob): Promise<void> {
    while (this.#underWay.size > 0 && !this.#fits(job)) {
      await new Promise<void>((wake) => {
        this.#onRoom = wake;
        setTimeout(wake, RECHECK_MS).unref();
      });
    }
  }

  #fits(job: PackedJob): boolean {
    const { room } = this.#options.runner;
    // A file counts for each row, since each may make results of its own from it.
    const bytes = [job, ...this.#underWay.keys()]
      .flatMap((each) => [...each.files.values()])
      .reduce((sum, { length }) => sum + length, 0);
    return this.#underWay.size < room.rows && bytes <= room.bytes;
  }

  async #finish(job: PackedJob, key: string, report: RowReport): Promise<void> {
    this.#signal.throwIfAborted();
    const made = await this.#options.runner.run(job, this.#signal);
    const { nodes, warnings, errors } = made.report;
    report.nodesRan = nodes.filter(({ status }) => status === 'ran').length;
    report.nodesCached = nodes.filter(({ status }) => status === 'cached').length;
    if (errors.length > 0) return this.#end(report, { warnings, errors });
    const outcome = await this.#options.out.write(job.name, key, made).then(
      (entry) => this.#figuresOf(entry),
      (error) => ({ warnings, errors: problemsIn(error) }),
    );
    this.#end(report, outcome);
  }

  #figuresOf({ outputs, warnings, files }: Entry): Partial<RowReport> {
    const paths = files.map(({ path }) => join(this.#options.out.path, path));
    return { outputs: withPaths(outputs, files, paths), warnings };
  }

  #end(report: RowReport, outcome: Partial<RowReport>): void {
    Object.assign(report, outcome, { status: outcome.errors ? 'failed' : 'done' });
    this.#options.onRow(report);
  }
}

/** What can be told of a row without running it. */
export function previewOf(row: Row, graph: Graph, catalog: Catalog): RowReport {
  const report = waitingReport(row);
  try {
    applyRow(row, graph, catalog, report);
    return report;
  } catch (error) {
    return { ...report, status: 'failed', errors: problemsIn(error) };
  }
}

/** Also notes in the report how the row's values were understood. */
function applyRow(
  row: Row,
  graph: Graph,
  catalog: Catalog,
  report: RowReport,
): { graph: Graph; files: string[] } {
  if (row.problem) throw new Error(row.problem);
  const applied = applySettings(graph, row.settings, catalog);
  for (const name of Object.keys(row.settings)) report.inputs[name] = applied.graph.inputs![name].value;
  return applied;
}

function waitingReport({ name, line, settings }: Row): RowReport {
  return {
    name,
    line,
    status: 'waiting',
    resumed: false,
    inputs: { ...settings },
    outputs: {},
    nodesRan: 0,
    nodesCached: 0,
    warnings: [],
    errors: [],
  };
}
