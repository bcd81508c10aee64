import { pileOf, type Pile } from '../../geometry/region/pile.ts';
import type { Layers } from './layers.ts';

// Layers are worked on in runs of neighbours. Passing each between threads would cost more than it takes.

/** Enough to keep many threads busy to the end. */
const MOST_RUNS = 48;

/** The layers from the first up to the end. */
export type Run = readonly [first: number, end: number];

export function runLengthFor(layerCount: number): number {
  return Math.max(1, Math.ceil(layerCount / MOST_RUNS));
}

export function runsOf(layerCount: number): Run[] {
  const length = runLengthFor(layerCount);
  return Array.from({ length: Math.ceil(layerCount / length) }, (_, run) => [
    run * length,
    Math.min(layerCount, (run + 1) * length),
  ]);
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
