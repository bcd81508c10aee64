import { Cache } from './cache.ts';
import type { Keyed } from './keys.ts';

export interface CallResult {
  readonly outputs: Readonly<Record<string, readonly Keyed[]>>;
  readonly warnings: readonly string[];
  /** Roughly what it keeps alive. */
  readonly bytes: number;
}

export interface CacheLimits {
  /** Bytes that the cache never exceeds. */
  readonly budget?: number;
  /** Bytes that it may hold however small the graph is. */
  readonly floor?: number;
}

const CACHE_BUDGET = 512 * 2 ** 20;
/** About ten edits of a small print. The editor with two workers then stays within the budget as a whole. */
const CACHE_FLOOR = 96 * 2 ** 20;
/** A graph needs little while a wire is loose or a node fails, and that must not cost it a large model. */
const NEEDS_REMEMBERED = 20;
/**
 * A collection takes a few milliseconds on every thread, so it waits until there is this much to gain. Waiting for more
 * than one edit of a print costs far more than what is dropped: V8 enlarges its own heaps to hold the rest of the garbage.
 */
const GARBAGE_BYTES = 4 * 2 ** 20;

/** The results that are kept between evaluations. The room for them follows what the evaluations need. */
export class KeptResults {
  readonly #cache: Cache<CallResult>;
  readonly #floor: number;
  readonly #onGarbage: () => void;
  #needs: number[] = [];
  /** How much the cache had dropped at the last collection. */
  #collected = 0;

  constructor({ budget = CACHE_BUDGET, floor = CACHE_FLOOR }: CacheLimits, onGarbage: () => void) {
    this.#onGarbage = onGarbage;
    this.#cache = new Cache(budget);
    this.#floor = floor;
  }

  get(key: string): CallResult | undefined {
    return this.#cache.get(key);
  }

  add(key: string, result: CallResult): void {
    this.#cache.set(key, result, result.bytes);
  }

  /** Call it when an evaluation has ended, however it did, with the results that it used. */
  tidy(used: ReadonlyMap<string, CallResult>): void {
    let need = 0;
    for (const [key, result] of used) {
      // What it took early on may have grown stale while other evaluations ran beside it.
      this.add(key, result);
      need += result.bytes;
    }
    this.#needs = [...this.#needs, need].slice(-NEEDS_REMEMBERED);
    // Twice the need holds the graph as it is and as it was, so undoing an edit runs nothing.
    this.#cache.trim(Math.max(this.#floor, 2 * Math.max(...this.#needs)));
    this.#reportGarbage();
  }

  #reportGarbage(): void {
    if (this.#cache.trimmed - this.#collected < GARBAGE_BYTES) return;
    this.#collected = this.#cache.trimmed;
    this.#onGarbage();
  }
}
