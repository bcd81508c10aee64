import type { Redis } from 'ioredis';
import { sha256Of } from '../job.ts';
import { PREFIX } from './messages.ts';

/** A batch that gives no sign of life for this long is taken for dead, and Redis drops its shelf. */
const LEASE_SECONDS = 60;
/** Small enough that heartbeats get through between the pieces of a large file. */
const PIECE_BYTES = 2 ** 20;
const LARGEST_FILE = 2 ** 31;

/** Writes only to a shelf that still exists: one made anew would never expire. */
const IF_OPEN = `if redis.call('EXISTS', KEYS[1]) == 0 then return nil end
return redis.call(ARGV[1], KEYS[1], ARGV[2], ARGV[3])`;

/** All that one batch has in Redis, but for its jobs: input files, output files and results, in a single hash. */
export class Shelf {
  readonly #redis: Redis;
  readonly #key: string;

  constructor(redis: Redis, batch: string) {
    this.#redis = redis;
    this.#key = `${PREFIX}:batch:${batch}`;
  }

  async open(): Promise<void> {
    await this.#redis.multi().hset(this.#key, 'open', 1).expire(this.#key, LEASE_SECONDS).exec();
  }

  /** False if it has expired. */
  async renew(): Promise<boolean> {
    return (await this.#redis.expire(this.#key, LEASE_SECONDS)) === 1;
  }

  async isOpen(): Promise<boolean> {
    return (await this.#redis.exists(this.#key)) === 1;
  }

  async close(): Promise<void> {
    await this.#redis.unlink(this.#key);
  }

  async putFile(name: string, bytes: Uint8Array): Promise<void> {
    for (const [index, field] of piecesOf(name, bytes.length).entries()) {
      const piece = bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES);
      await this.#write('HSET', field, Buffer.from(piece));
    }
  }

  /** In shared memory, which spares a copy on the way to a thread. Undefined if it is not there whole. */
  async getFile(name: string, size: number, sha256: string): Promise<Uint8Array | undefined> {
    if (size > LARGEST_FILE) return undefined;
    const bytes = new Uint8Array(new SharedArrayBuffer(size));
    for (const [index, field] of piecesOf(name, size).entries()) {
      const piece = await this.#redis.hgetBuffer(this.#key, field);
      if (piece?.length !== Math.min(PIECE_BYTES, size - index * PIECE_BYTES)) return undefined;
      bytes.set(piece, index * PIECE_BYTES);
    }
    return sha256Of(bytes) === sha256 ? bytes : undefined;
  }

  async dropFile(name: string, size: number): Promise<void> {
    if (size > 0 && size <= LARGEST_FILE) await this.#redis.hdel(this.#key, ...piecesOf(name, size));
  }

  /** Counts a start of the job, and gives how many there have been. */
  async countStart(job: string): Promise<number> {
    return Number(await this.#write('HINCRBY', `starts:${job}`, 1));
  }

  /** The first result stands, should two workers have run the job. */
  async putResult(job: string, text: string): Promise<void> {
    await this.#write('HSETNX', `result:${job}`, text);
  }

  getResults(jobs: readonly string[]): Promise<(string | null)[]> {
    return this.#redis.hmget(this.#key, ...jobs.map((job) => `result:${job}`));
  }

  async dropResult(job: string): Promise<void> {
    await this.#redis.hdel(this.#key, `result:${job}`, `starts:${job}`);
  }

  #write(command: string, field: string, value: Buffer | string | number): Promise<unknown> {
    return this.#redis.eval(IF_OPEN, 1, this.#key, command, field, value);
  }
}

function piecesOf(name: string, size: number): string[] {
  return Array.from({ length: Math.ceil(size / PIECE_BYTES) }, (_, index) => `file:${name}:${index}`);
}
