import type { Work } from '../../geometry/work.ts';

// Layers are worked on in runs of neighbours. Passing each between threads would cost more than it takes.

/** Enough to even out layers of unequal cost. */
const RUNS_PER_THREAD = 8;
/** A run cannot be stopped, and what it makes must fit the WebAssembly's memory. */
const LONGEST_RUN = 32;

/** The layers from the first up to the end. */
export type Run = readonly [first: number, end: number];

export function runLengthFor(layerCount: number, { threads }: Work): number {
  return Math.min(LONGEST_RUN, Math.ceil(layerCount / (RUNS_PER_THREAD * threads)));
}

/** The last runs get shorter, so that the threads finish together. */
export function runsOf(layerCount: number, work: Work): Run[] {
  const longest = runLengthFor(layerCount, work);
  const runs: Run[] = [];
  for (let first = 0, end; first < layerCount; first = end) {
    const share = Math.max(longest / 4, (layerCount - first) / (2 * work.threads));
    end = Math.min(layerCount, first + Math.min(longest, Math.ceil(share)));
    runs.push([first, end]);
  }
  return runs;
}
