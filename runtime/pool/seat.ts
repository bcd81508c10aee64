import { messageOf } from '../errors.ts';
import type { FromWorker, Notice, Reply, StartThread, Task, Thread } from './protocol.ts';
import { CAN_SHARE } from './share.ts';

/** A task that waits for a worker, or is with one. */
export interface Order {
  readonly task: Task;
  /** Sent ahead of a worker's first batch of each spread. */
  readonly hold?: Notice;
  /** The only worker that can do it: the one on which the node is suspended. */
  readonly seat?: Seat;
  onProgress(share: number): void;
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
  readonly #stopCell = CAN_SHARE ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  #deadline: ReturnType<typeof setTimeout> | undefined;

  /** `onChange` is called when the seat becomes free or its worker is gone. */
  constructor(start: StartThread, onChange: (failedStart?: Error) => void) {
    this.#onChange = onChange;
    this.#thread = start({
      onMessage: (message) => this.#receive(message),
      onCrash: (cause) => void this.end(new Error(`The worker that ran this node crashed: ${cause}`)),
    });
    if (this.#stopCell) this.#thread.post({ do: 'watch', stopCell: this.#stopCell });
    this.#thread.setBusy?.(true);
  }

  take(order: Order): void {
    try {
      const { task, hold } = order;
      if (hold && this.#held.get(task.job) !== hold) this.#thread.post(hold);
      if (hold) this.#held.set(task.job, hold);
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
    if (this.#stopCell) Atomics.store(this.#stopCell, 0, job);
    this.#deadline ??= setTimeout(() => void this.end(new Error('Stopped.')), PATIENCE_MS);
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

  #receive(message: FromWorker): void {
    if (this.isGone) return;
    if (message.is === 'progress') return this.order?.onProgress(message.share);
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
