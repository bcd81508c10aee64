import { pileOf, type Pile } from '../../geometry/region/pile.ts';
import type { Work } from '../../geometry/work.ts';
import type { Layers } from './layers.ts';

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

/** Layers as they are handed to every thread. */
export interface PiledLayers {
  readonly heights: Float64Array;
  readonly thicknesses: Float64Array;
  readonly regions: Pile;
}

export function piled({ layers }: Layers): PiledLayers {
  const [heights, thicknesses] = [new Float64Array(layers.length), new Float64Array(layers.length)];
  const regions = [];
  for (let index = 0; index < layers.length; index++) {
    heights[index] = layers[index].z;
    thicknesses[index] = layers[index].thickness;
    regions.push(layers[index].region);
  }
  return { heights, thicknesses, regions: pileOf(regions) };
}
