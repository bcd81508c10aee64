import type { RunHooks, Runner, RunResult } from '../evaluate/calls.ts';
import { promptCollection } from './garbage.ts';
import type { Reply, StartThread, Task } from './protocol.ts';
import { Seat, type Order } from './seat.ts';
import { shareOut, type Crew } from './spread.ts';

/** Finishing a node frees memory and lets its dependants start; a quick node should not wait behind a long spread. */
const URGENCY = { resume: 2, run: 1, batch: 0 };

/** A node was suspended on a worker that had to be ended for another node's sake. */
class Displaced extends Error {}

interface Job extends RunHooks {
  readonly number: number;
  readonly type: string;
  readonly seats: Set<Seat>;
}

/** Runs nodes, and the batches that they spread, on up to `size` workers. Workers start when needed. */
export class Pool implements Runner {
  readonly #start: StartThread;
  readonly #size: number;
  #seats: Seat[] = [];
  #queue: Order[] = [];
  #prepared: readonly string[] = [];
  #jobs = 0;
  #isClosed = false;

  constructor(start: StartThread, size: number) {
    this.#start = start;
    this.#size = size;
  }

  /** Starts workers and has them load these nodes' code, while the caller is still reading files. */
  prepare(types: readonly string[], workers: number): void {
    this.#prepared = types;
    for (const seat of this.#seats) seat.notify({ do: 'prepare', types });
    while (!this.#isClosed && this.#seats.length < Math.min(workers, this.#size)) this.#addSeat();
  }

  async run(type: string, inputs: Record<string, unknown>, hooks: RunHooks): Promise<RunResult> {
    hooks.signal.throwIfAborted();
    const job: Job = { ...hooks, number: ++this.#jobs, type, seats: new Set() };
    const withdraw = () => this.#withdraw(job);
    hooks.signal.addEventListener('abort', withdraw);
    try {
      return await this.#drive(job, inputs);
    } catch (error) {
      withdraw();
      if (!(error instanceof Displaced)) throw error;
    } finally {
      hooks.signal.removeEventListener('abort', withdraw);
      for (const seat of job.seats) seat.forget(job.number);
    }
    // Nodes are pure, so starting again is safe.
    return this.run(type, inputs, hooks);
  }

  collectGarbage(): void {
    for (const seat of this.#seats) seat.notify({ do: 'collect' });
    promptCollection();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const reason = new Error('The graph was closed.');
    for (const order of this.#queue.splice(0)) order.reject(reason);
    await Promise.all(this.#seats.map((seat) => seat.end(reason)));
  }

  async #drive(job: Job, inputs: Record<string, unknown>): Promise<RunResult> {
    const task: Task = { do: 'run', job: job.number, type: job.type, inputs, threads: this.#size };
    let { reply, seat } = await this.#order(job, task);
    while (reply.is === 'spread') {
      const results = await this.#spread(job, reply);
      ({ reply, seat } = await this.#order(job, { do: 'resume', job: job.number, results }, { seat }));
    }
    return (reply as Reply & { is: 'result' }).result;
  }

  #spread(job: Job, { kernel, items, shared }: Reply & { is: 'spread' }): Promise<unknown[]> {
    const hold = { do: 'hold', job: job.number, shared } as const;
    const send: Crew['send'] = async (batch, onDone) => {
      const task: Task = { do: 'batch', job: job.number, type: job.type, kernel, ...batch };
      const { reply } = await this.#order(job, task, { hold, onPart: onDone });
      onDone(reply as Reply & { is: 'batch' });
    };
    return shareOut(items, { threads: this.#size, send, onProgress: job.onProgress });
  }

  async #order(
    job: Job,
    task: Task,
    extras: Pick<Order, 'seat' | 'hold' | 'onPart'> = {},
  ): Promise<{ reply: Reply; seat: Seat }> {
    job.signal.throwIfAborted();
    if (this.#isClosed) throw new Error('The graph was closed.');
    const answer = await new Promise<{ reply: Reply; seat: Seat }>((resolve, reject) => {
      const order = { task, ...extras, onProgress: job.onProgress, resolve, reject };
      this.#enqueue(order);
      this.#dispatch();
    });
    if (answer.reply.is !== 'result') job.seats.add(answer.seat);
    job.signal.throwIfAborted();
    if (answer.reply.is === 'error') throw new Error(answer.reply.message);
    return answer;
  }

  #enqueue(order: Order): void {
    let at = this.#queue.length;
    while (at > 0 && URGENCY[this.#queue[at - 1].task.do] < URGENCY[order.task.do]) at--;
    this.#queue.splice(at, 0, order);
  }

  #withdraw(job: Job): void {
    this.#dropOrders(({ task }) => task.job === job.number, job.signal.reason ?? new Error('Stopped.'));
    for (const seat of this.#seats) {
      if (seat.order?.task.job === job.number) job.seats.add(seat);
      seat.stop(job.number);
    }
  }

  #dropOrders(matches: (order: Order) => boolean, reason: unknown): void {
    for (const order of this.#queue) if (matches(order)) order.reject(reason);
    this.#queue = this.#queue.filter((order) => !matches(order));
  }

  #dispatch(): void {
    if (this.#isClosed) return;
    this.#seats = this.#seats.filter((seat) => !seat.isGone);
    for (let at = 0; at < this.#queue.length;) {
      const order = this.#queue[at];
      const seat = order.seat ?? this.#freeSeatFor(order.task);
      // Orders that are bound to a seat are the most urgent, so none of those follows.
      if (!seat) break;
      if (seat.order) at++;
      else {
        this.#queue.splice(at, 1);
        if (seat.isGone) order.reject(new Displaced());
        else seat.take(order);
      }
    }
    this.#clearWay();
    while (this.#seats.length < this.#size && this.#needsSeat()) this.#addSeat();
  }

  /** A worker would else keep to the items that it has in common with others until none was left. */
  #clearWay(): void {
    for (const { task, seat } of this.#queue) {
      if (task.do === 'run') for (const busy of this.#seats) busy.makeWay();
      if (!seat) break;
      seat.makeWay();
    }
  }

  /** A node is quickest where it has run before, since its code has been compiled there. */
  #freeSeatFor(task: Task): Seat | undefined {
    const free = this.#seats.filter((seat) => seat.isReady && !seat.order);
    return free.find((seat) => task.do === 'run' && seat.hasRun.has(task.type)) ?? free[0];
  }

  #needsSeat(): boolean {
    return (
      this.#queue.filter(({ seat }) => !seat).length > this.#seats.filter(({ isReady }) => !isReady).length
    );
  }

  #addSeat(): void {
    const seat = new Seat(this.#start, (failedStart) => {
      // If workers cannot start at all, each try fails one order, so the tries come to an end.
      const unlucky = failedStart && this.#queue.find((order) => !order.seat);
      if (unlucky) this.#dropOrders((order) => order === unlucky, failedStart);
      this.#dispatch();
    });
    seat.notify({ do: 'prepare', types: this.#prepared });
    this.#seats.push(seat);
  }
}
