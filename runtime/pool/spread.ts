import { sizeOf } from '../evaluate/keys.ts';
import type { Batch, Done } from './protocol.ts';
import { CAN_SHARE } from './share.ts';

// How the items of a spread are shared out among the workers.

/** Enough to even out layers of unequal cost, and few enough that messages cost little. */
const BATCHES_PER_THREAD = 16;
/** Up to this size, a copy of all the items for each worker costs less than a message for each batch. */
const MOST_BYTES_OFFERED = 1 << 16;

export interface Crew {
  readonly threads: number;
  /** Has the next free worker do a batch, whose results may come in several parts. */
  send(batch: Batch, onDone: (done: Done) => void): Promise<void>;
  onProgress(share: number): void;
}

/** Sends a batch whose items start at this place in the whole list. */
type Send = (batch: Batch, first: number) => Promise<void>;

/** The result of each item, in their order. */
export async function shareOut(items: readonly unknown[], crew: Crew): Promise<unknown[]> {
  const all = Array.from<unknown>({ length: items.length });
  let count = 0;
  const send: Send = (batch, first) =>
    crew.send(batch, ({ places, results }) => {
      places.forEach((place, at) => (all[first + place] = results[at]));
      crew.onProgress((count += places.length) / items.length);
    });
  const isLight = CAN_SHARE && sizeOf(items, MOST_BYTES_OFFERED) <= MOST_BYTES_OFFERED;
  await Promise.all((isLight ? offer : deal)(items, crew.threads, send));
  return all;
}

/** Every worker gets all the items, and takes the next that is left without waiting to be told. */
function offer(items: readonly unknown[], threads: number, send: Send): Promise<void>[] {
  const taken = new Int32Array(new SharedArrayBuffer(4));
  return Array.from({ length: Math.min(threads, items.length) }, async () => {
    try {
      // A worker breaks off when something more urgent needs it.
      while (Atomics.load(taken, 0) < items.length) await send({ items, taken }, 0);
    } finally {
      // After a failure, the others have no reason to go on.
      Atomics.store(taken, 0, items.length);
    }
  });
}

/** Each item goes to one worker only. */
function deal(items: readonly unknown[], threads: number, send: Send): Promise<void>[] {
  const size = Math.max(1, Math.ceil(items.length / (threads * BATCHES_PER_THREAD)));
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    send({ items: items.slice(index * size, (index + 1) * size) }, index * size),
  );
}
