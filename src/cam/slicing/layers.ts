import type { Region } from '../../geometry/region/region.ts';
import type { LayerMap } from '../nonplanar/layer-map.ts';

export interface Layer {
  /** The height of the layer's top, where the nozzle runs. */
  readonly z: number;
  readonly thickness: number;
  readonly region: Region;
}

/** A stack of flat layers, from the bottom up. */
export interface Layers {
  readonly kind: 'layers';
  /** Names the files that are made from it. */
  readonly name: string;
  readonly layers: readonly Layer[];
  /** If given, the layers only stand for curved ones. Their heights then give no more than their order. */
  readonly map?: LayerMap;
}

/** A layer that knows its place in the stack, for work that is done one layer at a time. */
export interface NumberedLayer extends Layer {
  readonly index: number;
}

export function numbered({ layers }: Layers): NumberedLayer[] {
  return layers.map(({ z, thickness, region }, index) => ({ z, thickness, region, index }));
}

/** The same stack with other regions. */
export function withRegions(stack: Layers, regions: readonly Region[]): Layers {
  return {
    ...stack,
    layers: stack.layers.map(({ z, thickness }, index) => ({ z, thickness, region: regions[index] })),
  };
}

/** Two stacks can be combined layer by layer only if they were cut at the same heights. */
export function checkSameHeights(a: Layers, b: Layers): void {
  if (a.layers.length !== b.layers.length || a.layers.some(({ z }, index) => z !== b.layers[index].z)) {
    throw new Error('The two sets of layers lie at different heights. Take both from the same Slice.');
  }
}

/** For work that takes the layers' heights at their word. `who` starts the sentence. */
export function checkFlat({ map }: Layers, who: string): void {
  if (map) throw new Error(`${who} needs flat layers, and these are curved.`);
}
