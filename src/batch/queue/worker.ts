import { Worker, type Job as QueuedJob } from 'bullmq';
import * as v from 'valibot';
import { Cache } from '../../../runtime/evaluate/cache.ts';
import { parseGraph } from '../../../runtime/graph/file.ts';
import type { Host, Made } from '../../headless/host.ts';
import type { RunReport } from '../../headless/report.ts';
import { failure, runJob, sha256Of } from '../job.ts';
import { rowsAtOnce } from '../local.ts';
import { ORDER, PREFIX, QUEUE, type Order, type Result } from './messages.ts';
import { connect, explainRedis, type Connection } from './redis.ts';
import { enrol } from './roll.ts';
import { Shelf } from './shelf.ts';
import { Turns } from './turns.ts';

/** A dead worker's rows go to another after about the sum of these. Nodes run on other threads, so locks are renewed in time. */
const LOCKS = { lockDuration: 8000, lockRenewTime: 2000, stalledInterval: 2000 };
const MOST_STARTS = 2;
const BATCH_CHECK_MS = 1000;
const KEPT_INPUT_BYTES = 512 * 2 ** 20;

export interface WorkerOptions {
  readonly host: Host;
  onRow(name: string, report: RunReport): void;
  onNotice(message: string): void;
}

/** Runs the rows of any batch on a queue. It opens no file: all comes from the batch's shelf, and goes back there. */
export class QueueWorker {
  readonly #connection: Connection;
  readonly #options: WorkerOptions;
  readonly #worker: Worker;
  readonly #inputs = new Cache<Promise<Uint8Array | undefined>>(KEPT_INPUT_BYTES);
  readonly #turns = new Turns();
  readonly #leaveRoll: () => Promise<unknown>;

  private constructor(connection: Connection, options: WorkerOptions, leaveRoll: () => Promise<unknown>) {
    this.#connection = connection;
    this.#options = options;
    this.#leaveRoll = leaveRoll;
    this.#worker = new Worker(QUEUE, (job) => this.#take(job), {
      ...LOCKS,
      connection: connection.redis,
      prefix: PREFIX,
      concurrency: rowsAtOnce(options.host),
      // BullMQ would count a row that only waited beside the one that killed the worker.
      maxStalledCount: 1000,
      runRetryDelay: 1000,
    });
    this.#tellOfBreaks();
  }

  static async start(url: string, options: WorkerOptions): Promise<QueueWorker> {
    const connection = await connect(url, { maxRetriesPerRequest: null });
    try {
      return new QueueWorker(connection, options, await enrol(connection.redis, rowsAtOnce(options.host)));
    } catch (cause) {
      connection.redis.disconnect();
      throw new Error(`Redis at ${connection.address} failed: ${explainRedis(cause)}`, { cause });
    }
  }

  get address(): string {
    return this.#connection.address;
  }

  /** Finishes the rows that it has taken, unless Redis is out of reach. */
  async close(): Promise<void> {
    const { redis } = this.#connection;
    const left = this.#leaveRoll().catch(() => {});
    if (redis.status === 'ready') await Promise.all([left, this.#worker.close()]);
    redis.disconnect();
  }

  #tellOfBreaks(): void {
    const { redis, address } = this.#connection;
    let last = '';
    const tell = (notice: string) => notice !== last && this.#options.onNotice((last = notice));
    redis.on('reconnecting', () => tell(`Redis at ${address} is out of reach. Trying again.`));
    redis.on('ready', () => tell(`Redis at ${address} is back.`));
    this.#worker.on(
      'error',
      (error) => redis.status === 'ready' && tell(`Redis at ${address}: ${explainRedis(error)}`),
    );
  }

  /** A row whose worker died runs alone, so that a second death can be laid at its door. */
  async #take({ id = '', data, stalledCounter }: QueuedJob): Promise<void> {
    const order = v.parse(ORDER, data);
    const shelf = new Shelf(this.#connection.redis, order.batch);
    await this.#turns.take(stalledCounter > 0, async () => {
      const starts = await shelf.countStart(id);
      // The batch has ended.
      if (starts === 0) return;
      const made =
        starts > MOST_STARTS
          ? failure(
              `${MOST_STARTS} workers ended while they ran this row. It may need more memory than they have.`,
            )
          : await this.#make(order, shelf).catch(failure);
      await deliver(made, id, shelf).catch((error) =>
        deliver(failure(`Redis did not take the result: ${explainRedis(error)}`), id, shelf),
      );
      this.#options.onRow(order.name, made.report);
    });
  }

  async #make(order: Order, shelf: Shelf): Promise<Made> {
    const { host } = this.#options;
    if (order.revision && order.revision !== host.revision) {
      throw new Error("A worker lacks this batch's own nodes. Give each the same --nodes as the batch.");
    }
    const stop = new AbortController();
    const check = async () => (await shelf.isOpen()) || stop.abort(new Error('Its batch has ended.'));
    const checking = setInterval(() => void check().catch(() => {}), BATCH_CHECK_MS);
    try {
      const job = { ...order, graph: parseGraph(order.graph) };
      return await runJob(host, job, (sha256) => this.#input(sha256, order, shelf), stop.signal);
    } finally {
      clearInterval(checking);
    }
  }

  async #input(sha256: string, { batch, files }: Order, shelf: Shelf): Promise<Uint8Array | undefined> {
    if (!Object.hasOwn(files, sha256)) return undefined;
    // By batch, so that no one gets another's file by naming its hash.
    const key = `${batch}/${sha256}`;
    const bytes = this.#inputs.get(key) ?? shelf.getFile(sha256, files[sha256], sha256);
    this.#inputs.set(key, bytes, files[sha256] + 1024);
    if (!(await bytes)) this.#inputs.drop(key);
    return bytes;
  }
}

async function deliver({ report, files }: Made, id: string, shelf: Shelf): Promise<void> {
  const result: Result = { report, files: [] };
  for (const [index, { output, name, bytes }] of files.entries()) {
    await shelf.putFile(`${id}:${index}`, bytes);
    result.files.push({ output, name, size: bytes.length, sha256: sha256Of(bytes) });
  }
  await shelf.putResult(id, JSON.stringify(result));
}
