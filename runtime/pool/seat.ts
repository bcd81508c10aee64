import { messageOf } from '../errors.ts';
import {
  MAKE_WAY,
  STOP,
  type Done,
  type FromWorker,
  type Notice,
  type Reply,
  type StartThread,
  type Task,
  type Thread,
} from './protocol.ts';
import { CAN_SHARE } from './share.ts';

/** A task that waits for a worker, or is with one. */
export interface Order {
  readonly task: Task;
  /** Sent ahead of a worker's first batch of each spread. */
  readonly hold?: Notice;
  /** The only worker that can do it: the one on which the node is suspended. */
  readonly seat?: Seat;
  onProgress(share: number): void;
  onPart?(done: Done): void;
  resolve(answer: { reply: Reply; seat: Seat }): void;
  reject(error: unknown): void;
}

/** With the hand-over time of `Calls`, this keeps a stop within 200 ms. */
const PATIENCE_MS = 120;

/** One worker, for as long as it lives. */
export class Seat {
  order: Order | undefined;
  /** Until its worker has started, a seat takes no order: another may well be free sooner. */
  isReady = false;
  isGone = false;
  /** The types of the nodes that have been started here. */
  readonly hasRun = new Set<string>();
  readonly #thread: Thread;
  readonly #onChange: (failedStart?: Error) => void;
  readonly #held = new Map<number, Notice>();
  readonly #signals = CAN_SHARE ? new Int32Array(new SharedArrayBuffer(8)) : undefined;
  #deadline: ReturnType<typeof setTimeout> | undefined;

  /** `onChange` is called when the seat becomes free or its worker is gone. */
  constructor(start: StartThread, onChange: (failedStart?: Error) => void) {
    this.#onChange = onChange;
    this.#thread = start({
      onMessage: (message) => this.#receive(message),
      onCrash: (cause) => void this.end(new Error(`The worker that ran this node crashed: ${cause}`)),
    });
    if (this.#signals) this.#thread.post({ do: 'watch', signals: this.#signals });
    this.#thread.setBusy?.(true);
  }

  take(order: Order): void {
    try {
      const { task, hold } = order;
      if (hold && this.#held.get(task.job) !== hold) this.#thread.post(hold);
      if (hold) this.#held.set(task.job, hold);
      this.#signal(MAKE_WAY, 0);
      this.#thread.post(task);
      this.order = order;
      if (task.do === 'run') this.hasRun.add(task.type);
      this.#thread.setBusy?.(true);
    } catch (error) {
      order.reject(new Error(`A value could not be sent to a worker: ${messageOf(error)}`));
    }
  }

  /** Asks the worker to stop this job if it is at it, and ends the worker if it does not. */
  stop(job: number): void {
    if (this.order?.task.job !== job) return;
    this.#signal(STOP, job);
    this.#deadline ??= setTimeout(() => void this.end(new Error('Stopped.')), PATIENCE_MS);
  }

  /** Asks the worker to leave the rest of any items that it has in common with others. */
  makeWay(): void {
    this.#signal(MAKE_WAY, 1);
  }

  forget(job: number): void {
    this.#held.delete(job);
    this.notify({ do: 'forget', job });
  }

  notify(notice: Notice): void {
    if (!this.isGone) this.#thread.post(notice);
  }

  async end(reason: Error): Promise<void> {
    if (this.isGone) return;
    this.isGone = true;
    const ended = this.#thread.terminate();
    this.#release()?.reject(reason);
    this.#onChange(this.isReady ? undefined : reason);
    await ended;
  }

  #signal(cell: number, value: number): void {
    if (this.#signals) Atomics.store(this.#signals, cell, value);
  }

  #receive(message: FromWorker): void {
    if (this.isGone) return;
    if (message.is === 'progress') return this.order?.onProgress(message.share);
    if (message.is === 'part') return this.order?.onPart?.(message);
    this.#thread.setBusy?.(false);
    if (message.is === 'ready') this.isReady = true;
    else this.#release()?.resolve({ reply: message, seat: this });
    this.#onChange();
  }

  #release(): Order | undefined {
    const { order } = this;
    clearTimeout(this.#deadline);
    this.order = this.#deadline = undefined;
    return order;
  }
}
