import { findGraph, readGraph } from './headless/graph-files.ts';
import { Host } from './headless/host.ts';
import type { RunReport } from './headless/report.ts';

export { GraphError, type Problem } from '../runtime/errors.ts';
export * from './custom/index.ts';
export type { NodeReport, RunReport } from './headless/report.ts';

export interface OpenOptions {
  /** How many workers run nodes. By default one per core, up to 16. */
  threads?: number;
  /** The paths of your own modules of nodes. Their code is run. */
  nodes?: readonly string[];
}

export interface RunOptions {
  /** Where files are written. By default the current folder. */
  outDir?: string;
  /** Aborting stops the run and rejects it. */
  signal?: AbortSignal;
}

export interface OpenGraph {
  /**
   * Runs the graph with these values for its inputs, reusing whatever earlier runs have made.
   * Rejects with a GraphError if the graph or a value is wrong; nodes that fail are in the report's `errors`.
   */
  run(inputs?: Readonly<Record<string, unknown>>, options?: RunOptions): Promise<RunReport>;
  /** Ends the workers. */
  close(): Promise<void>;
}

/** Opens a graph file, or a bundled graph by its bare name. */
export async function open(graph: string, { threads, nodes }: OpenOptions = {}): Promise<OpenGraph> {
  const path = await findGraph(graph);
  const source = { path, graph: await readGraph(path) };
  const host = await Host.start({ threads, nodes: [nodes ?? []].flat() });
  return {
    run: (inputs = {}, { outDir, signal } = {}) => host.run(source, inputs, { outDir, signal }),
    close: () => host.close(),
  };
}
