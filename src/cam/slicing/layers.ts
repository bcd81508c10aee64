import { pileOf, regionAt, type Pile } from '../../geometry/region/pile.ts';
import type { Region } from '../../geometry/region/region.ts';
import type { LayerMap } from '../nonplanar/layer-map.ts';

export interface Layer {
  /** The height of the layer's top, where the nozzle runs. */
  readonly z: number;
  readonly thickness: number;
  readonly region: Region;
}

/** A stack of flat layers, from the bottom up. `layersOf` gives them one by one. */
export interface Layers {
  readonly kind: 'layers';
  /** Names the files that are made from it. */
  readonly name: string;
  /** Of each layer's top. */
  readonly heights: Float64Array;
  readonly thicknesses: Float64Array;
  readonly regions: Pile;
  /** If given, the layers only stand for curved ones. Their heights then give no more than their order. */
  readonly map?: LayerMap;
}

export function stackOf(name: string, layers: readonly Layer[], map?: LayerMap): Layers {
  return {
    kind: 'layers',
    name,
    heights: new Float64Array(layers.map(({ z }) => z)),
    thicknesses: new Float64Array(layers.map(({ thickness }) => thickness)),
    regions: pileOf(layers.map(({ region }) => region)),
    ...(map && { map }),
  };
}

export function layerCount({ heights }: Layers): number {
  return heights.length;
}

/** Its region is a view into the stack. */
export function layerAt({ heights, thicknesses, regions }: Layers, index: number): Layer {
  return { z: heights[index], thickness: thicknesses[index], region: regionAt(regions, index) };
}

export function layersOf(stack: Layers): Layer[] {
  return Array.from(stack.heights, (_, index) => layerAt(stack, index));
}

/** A layer that knows its place in the stack, for work that is done one layer at a time. */
export interface NumberedLayer extends Layer {
  readonly index: number;
}

export function numbered(stack: Layers): NumberedLayer[] {
  return layersOf(stack).map((layer, index) => ({ ...layer, index }));
}

/** The same stack with other regions. */
export function withRegions(stack: Layers, regions: readonly Region[]): Layers {
  return { ...stack, regions: pileOf(regions) };
}

/** Two stacks can be combined layer by layer only if they were cut at the same heights. */
export function checkSameHeights(a: Layers, b: Layers): void {
  if (layerCount(a) !== layerCount(b) || a.heights.some((z, index) => z !== b.heights[index])) {
    throw new Error('The two sets of layers lie at different heights. Take both from the same Slice.');
  }
}

/** For work that takes the layers' heights at their word. `who` starts the sentence. */
export function checkFlat({ map }: Layers, who: string): void {
  if (map) throw new Error(`${who} needs flat layers, and these are curved.`);
}
