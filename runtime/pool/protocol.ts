import type { RunResult } from '../evaluate/calls.ts';

/**
 * A worker does one task at a time and ends it with one reply. A node that spreads work ends its task with a
 * `spread` reply and stays suspended on its worker, which is then free for batches, until a `resume` task.
 */
export type Task =
  | { do: 'run'; job: number; type: string; inputs: Record<string, unknown>; threads: number }
  | ({ do: 'batch'; job: number; type: string; kernel: string } & Batch)
  | { do: 'resume'; job: number; results: readonly unknown[] };

export type Reply =
  | { is: 'result'; result: RunResult }
  | ({ is: 'batch' } & Done)
  | { is: 'spread'; kernel: string; items: readonly unknown[]; shared: unknown }
  | { is: 'error'; message: string };

export interface Batch {
  readonly items: readonly unknown[];
  /** Where several workers have the same items: how many of them they have taken between them. */
  readonly taken?: Int32Array;
}

/** Some of a batch's items: where they stand in it, and their results. */
export interface Done {
  readonly places: readonly number[];
  readonly results: readonly unknown[];
}

/** The cells of a worker's signals: the number of a job to stop, and 1 while a more urgent task waits for it. */
export const [STOP, MAKE_WAY] = [0, 1];

/** Messages that get no reply. */
export type Notice =
  /** Where memory is shared, the pool can signal to a worker that is busy. */
  | { do: 'watch'; signals: Int32Array }
  /** Loads the code of these node types, so that it is there when they are run. */
  | { do: 'prepare'; types: readonly string[] }
  | { do: 'hold'; job: number; shared: unknown }
  | { do: 'forget'; job: number }
  | { do: 'collect' };

export type ToWorker = Task | Notice;
export type FromWorker =
  | Reply
  | { is: 'ready' }
  | { is: 'progress'; share: number }
  /** A long batch hands results over as it goes. Its reply holds the rest. */
  | ({ is: 'part' } & Done);

/** A Web Worker or a worker thread, as the pool sees it. */
export interface Thread {
  post(message: ToWorker): void;
  terminate(): void | Promise<unknown>;
  /** Lets a host keep its process alive only while there is work. */
  setBusy?(isBusy: boolean): void;
}

export type StartThread = (listeners: {
  onMessage(message: FromWorker): void;
  onCrash(cause: string): void;
}) => Thread;
