import { createHash } from 'node:crypto';
import { version } from '../../package.json';
import { GraphError, messageOf, type Problem } from '../../runtime/errors.ts';
import type { HashedFile } from '../../runtime/evaluate/evaluator.ts';
import { mapFiles, type ReadFile } from '../../runtime/graph/assets.ts';
import type { Graph } from '../../runtime/graph/document.ts';
import type { Catalog } from '../../runtime/node.ts';
import type { Host, Made } from '../headless/host.ts';

/** A row with nothing left to look up on a disk. */
export interface Job {
  readonly name: string;
  /** With the row's values in it, and each file given by name and hash. */
  readonly graph: Graph;
  /** Why a file could not be read, by its reference in JSON. That matters only if a node asks for it. */
  readonly unreadable: Readonly<Record<string, string>>;
}

export interface PackedJob extends Job {
  /** The files' bytes by hash. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** What runs jobs: this process's threads, or the workers of a queue. */
export interface JobRunner {
  /** How many rows may be under way at once, and how many bytes of input files they may have between them. */
  readonly room: { readonly rows: number; readonly bytes: number };
  /** A row's failure is in the report. A rejection ends the batch. */
  run(job: PackedJob, signal: AbortSignal): Promise<Made>;
  close(): Promise<void>;
}

export async function packJob(
  name: string,
  graph: Graph,
  catalog: Catalog,
  readFile: ReadFile,
): Promise<PackedJob> {
  const files = new Map<string, Uint8Array>();
  const unreadable: Record<string, string> = {};
  const packed = await mapFiles(graph, catalog, async (reference) => {
    try {
      const { name, bytes, sha256 } = await readFile(reference);
      files.set(sha256, bytes);
      return { name, sha256 };
    } catch (error) {
      unreadable[JSON.stringify(reference)] = messageOf(error);
      return reference;
    }
  });
  return { name, graph: packed, unreadable, files };
}

/** Equal keys give equal files. `revision` is the hash of the user's own nodes. */
export function keyOf({ graph }: Job, revision: string | undefined): string {
  return sha256Of(JSON.stringify([version, revision, graph]));
}

export function sha256Of(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}

/** Files come from `bytesOf` alone, so a path in the graph leads nowhere. */
export async function runJob(
  host: Host,
  { graph, unreadable }: Job,
  bytesOf: (sha256: string) => Promise<Uint8Array | undefined> | Uint8Array | undefined,
  signal: AbortSignal,
): Promise<Made> {
  const readFile: ReadFile = async (reference): Promise<HashedFile> => {
    const key = JSON.stringify(reference);
    if (Object.hasOwn(unreadable, key)) throw new Error(unreadable[key]);
    if (typeof reference === 'object' && 'sha256' in reference) {
      const bytes = await bytesOf(reference.sha256);
      if (bytes) return { name: reference.name, sha256: reference.sha256, bytes };
    }
    throw new Error(`The file ${key.slice(0, 200)} did not come with the job.`);
  };
  try {
    return await host.make(graph, { readFile, signal });
  } catch (error) {
    signal.throwIfAborted();
    return failure(error);
  }
}

export function failure(cause: unknown): Made {
  return { report: { outputs: {}, nodes: [], warnings: [], errors: problemsIn(cause) }, files: [] };
}

export function problemsIn(cause: unknown): Problem[] {
  return cause instanceof GraphError ? [...cause.problems] : [{ node: null, message: messageOf(cause) }];
}
