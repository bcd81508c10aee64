import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import * as v from 'valibot';
import { version } from '../../../package.json';
import { FORMAT, FORMAT_VERSION } from '../../../runtime/graph/file.ts';
import type { Made } from '../../headless/host.ts';
import { failure, type JobRunner, type PackedJob } from '../job.ts';
import { PREFIX, QUEUE, RESULT, type Order, type Result } from './messages.ts';
import { connect, explainRedis, type Connection } from './redis.ts';
import { callRoll } from './roll.ts';
import { Shelf } from './shelf.ts';
import { Uploads } from './uploads.ts';

const POLL_MS = 25;
const HEARTBEAT_MS = 2000;
const LEAST_ROWS = 8;
const MOST_ROWS = 2000;
const MOST_INPUT_BYTES = 2 ** 30;

/** A break of up to some ten seconds is bridged. */
const PATIENCE = { maxRetriesPerRequest: 20, commandTimeout: 30_000 };

export interface QueueOptions {
  readonly revision: string | undefined;
  /** Told when the batch has to wait for a worker. */
  onNotice(message: string): void;
}

/** Sends jobs through BullMQ. Only a few per worker are out at a time, so Redis never holds the whole batch. */
export class QueueRunner implements JobRunner {
  readonly room = { rows: LEAST_ROWS, bytes: MOST_INPUT_BYTES };
  readonly #batch = randomUUID();
  readonly #connection: Connection;
  readonly #options: QueueOptions;
  readonly #queue: Queue<Order>;
  readonly #shelf: Shelf;
  readonly #uploads: Uploads;
  /** By job id, who waits for the result's text. Null tells that there will be none. */
  readonly #awaited = new Map<string, (text: string | null) => void>();
  readonly #end = new AbortController();
  #jobs = 0;
  #notice = '';

  private constructor(connection: Connection, options: QueueOptions) {
    this.#connection = connection;
    this.#options = options;
    this.#shelf = new Shelf(connection.redis, this.#batch);
    this.#uploads = new Uploads(this.#shelf);
    this.#queue = new Queue<Order>(QUEUE, {
      connection: connection.redis,
      prefix: PREFIX,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 10 } },
    });
    // The command that meets an error reports it.
    this.#queue.on('error', () => {});
  }

  static async open(url: string, options: QueueOptions): Promise<QueueRunner> {
    const runner = new QueueRunner(await connect(url, PATIENCE), options);
    try {
      await runner.#shelf.open();
    } catch (error) {
      await runner.close();
      throw runner.#breakdown(error);
    }
    void runner.#repeat(POLL_MS, () => runner.#collect());
    void runner.#repeat(HEARTBEAT_MS, () => runner.#heartbeat());
    return runner;
  }

  run(job: PackedJob, signal: AbortSignal): Promise<Made> {
    const stops = [signal, this.#end.signal];
    for (const stop of stops) stop.throwIfAborted();
    setMaxListeners(0, ...stops);
    return new Promise((resolve, reject) => {
      const leave = () => reject(stops.find(({ aborted }) => aborted)!.reason);
      for (const stop of stops) stop.addEventListener('abort', leave);
      this.#send(job)
        .then(resolve, (error) => reject(this.#breakdown(error)))
        .finally(() => stops.forEach((stop) => stop.removeEventListener('abort', leave)));
    });
  }

  /** Workers drop the rows of a batch whose shelf is gone. Without Redis at hand, it is left to expire. */
  async close(): Promise<void> {
    const { redis } = this.#connection;
    this.#end.abort();
    const clear = async () => {
      await this.#shelf.close();
      await Promise.all([...this.#awaited.keys()].map((id) => this.#queue.remove(id)));
      await this.#queue.close();
    };
    const patience = sleep(HEARTBEAT_MS, undefined, { ref: false });
    if (redis.status === 'ready') await Promise.race([clear().catch(() => {}), patience]);
    redis.disconnect();
  }

  async #send({ name, graph, unreadable, files }: PackedJob): Promise<Made> {
    const id = `${this.#batch}-${++this.#jobs}`;
    await this.#uploads.hold(files);
    this.#end.signal.throwIfAborted();
    const order: Order = {
      batch: this.#batch,
      name,
      graph: JSON.stringify({ ...graph, format: FORMAT, version: FORMAT_VERSION }),
      unreadable,
      files: Object.fromEntries([...files].map(([sha256, { length }]) => [sha256, length])),
      revision: this.#options.revision,
    };
    await this.#queue.add('row', order, { jobId: id });
    const text = await new Promise<string | null>((arrive) => this.#awaited.set(id, arrive));
    const made =
      text === null ? failure('The job left the queue without a result.') : await this.#fetch(id, text);
    await Promise.all([this.#shelf.dropResult(id), this.#uploads.release(files)]);
    return made;
  }

  async #fetch(id: string, text: string): Promise<Made> {
    const damaged = failure('The result came back damaged.');
    const result = resultIn(text);
    if (!result) return damaged;
    const files: Made['files'][number][] = [];
    for (const [index, { output, name, size, sha256 }] of result.files.entries()) {
      const bytes = await this.#shelf.getFile(`${id}:${index}`, size, sha256);
      await this.#shelf.dropFile(`${id}:${index}`, size);
      if (bytes) files.push({ output, name, bytes });
    }
    return files.length === result.files.length ? { report: result.report, files } : damaged;
  }

  /** Asking, unlike listening, misses nothing while the connection is broken. Those in `lost` get no more time. */
  async #collect(lost: readonly string[] = []): Promise<void> {
    const ids = [...this.#awaited.keys()];
    if (ids.length === 0) return;
    for (const [index, text] of (await this.#shelf.getResults(ids)).entries()) {
      if (text === null && !lost.includes(ids[index])) continue;
      this.#awaited.get(ids[index])?.(text);
      this.#awaited.delete(ids[index]);
    }
  }

  async #heartbeat(): Promise<void> {
    if (!(await this.#shelf.renew())) throw new Error("it no longer holds this batch's files");
    const { rowsAtOnce, otherVersions } = await callRoll(this.#connection.redis);
    this.room.rows = Math.min(Math.max(LEAST_ROWS, 2 * rowsAtOnce), MOST_ROWS);
    if (this.#awaited.size === 0) return;
    this.#tell(rowsAtOnce > 0 ? '' : this.#waitingNotice(otherVersions));
    const ids = [...this.#awaited.keys()];
    const states = await Promise.all(ids.map((id) => this.#queue.getJobState(id)));
    await this.#collect(ids.filter((_, index) => states[index] === 'unknown'));
  }

  #waitingNotice(otherVersions: readonly string[]): string {
    const hint =
      otherVersions.length > 0
        ? `Those there run Fabgraph ${otherVersions.join(' or ')}, and this is ${version}: the versions must be equal.`
        : 'Start one with "fabgraph worker" and the same --queue.';
    return `Waiting for a worker at ${this.#connection.address}. ${hint}`;
  }

  #tell(notice: string): void {
    if (notice && notice !== this.#notice) this.#options.onNotice(notice);
    this.#notice = notice;
  }

  async #repeat(ms: number, work: () => Promise<void>): Promise<void> {
    try {
      for (;;) {
        await work();
        await sleep(ms, undefined, { signal: this.#end.signal });
      }
    } catch (error) {
      this.#end.abort(this.#breakdown(error));
    }
  }

  #breakdown(cause: unknown): Error {
    return new Error(`Redis at ${this.#connection.address} failed: ${explainRedis(cause)}`);
  }
}

function resultIn(text: string): Result | undefined {
  try {
    return v.parse(RESULT, JSON.parse(text));
  } catch {
    return undefined;
  }
}
