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

export function runsOf(layerCount: number, work: Work): Run[] {
  const length = runLengthFor(layerCount, work);
  const runs: Run[] = [];
  for (let first = 0; first < layerCount; first += length)
    runs.push([first, Math.min(layerCount, first + length)]);
  return runs;
}
