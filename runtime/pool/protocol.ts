import type { RunResult } from '../evaluate/calls.ts';

/**
 * A worker does one task at a time and ends it with one reply. A node that spreads work ends its task with a
 * `spread` reply and stays suspended on its worker, which is then free for batches, until a `resume` task.
 */
export type Task =
  | { do: 'run'; job: number; type: string; inputs: Record<string, unknown>; threads: number }
  | { do: 'batch'; job: number; type: string; kernel: string; items: readonly unknown[] }
  | { do: 'resume'; job: number; results: readonly unknown[] };

export type Reply =
  | { is: 'result'; result: RunResult }
  | { is: 'batch'; results: unknown[] }
  | { is: 'spread'; kernel: string; items: readonly unknown[]; shared: unknown }
  | { is: 'error'; message: string };

/** Messages that get no reply. */
export type Notice =
  /** Where memory is shared, the pool writes the number of a job to stop into this cell. */
  | { do: 'watch'; stopCell: Int32Array }
  /** Loads the code of these node types, so that it is there when they are run. */
  | { do: 'prepare'; types: readonly string[] }
  | { do: 'hold'; job: number; shared: unknown }
  | { do: 'forget'; job: number }
  | { do: 'collect' };

export type ToWorker = Task | Notice;
export type FromWorker = Reply | { is: 'ready' } | { is: 'progress'; share: number };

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
