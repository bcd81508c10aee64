import { sinCos } from '../math/trig.ts';
import { both, either, NO_PIXELS, piecesAt, without, type Mask } from './mask.ts';
import { dilate, NEIGHBOURS } from './morphology.ts';

// Where a stack of layers needs support, after Huang, Wang and Chen, "Algorithms for Layered Manufacturing in
// Image Space". Stacks run from the bottom up, and lengths are in pixels.

/** One layer, and the two parts of its shadow: the pixels of the layer above that are not its own. */
export interface Overhang {
  readonly part: Mask;
  /** What holds itself up. */
  readonly held: Mask;
  /** What needs support. */
  readonly hanging: Mask;
}

/**
 * How many pixels a layer may stick out. Sampling moves each outline by up to half a pixel, which is allowed for,
 * and a pixel's neighbours are always in reach, or the steps of a sampled wall would all need support.
 */
export function reachOf(thickness: number, overhang: number, pixel: number): number {
  const [sin, cos] = sinCos(overhang);
  return Math.max(NEIGHBOURS, (thickness * sin) / cos / pixel + 0.5);
}

/**
 * Grow-and-swallow. A pixel holds itself up if it is within `reach` of the layer below, and joined to where the layers
 * overlap by other such pixels. Nearness alone is not enough: the tip of a hook may be near and yet start in the air.
 */
export function overhangOf(part: Mask, above: Mask, reach: number): Overhang {
  const shadow = without(above, part);
  if (shadow.length === 0) return { part, held: NO_PIXELS, hanging: NO_PIXELS };
  const held = piecesAt(both(shadow, dilate(part, reach)), dilate(both(part, above), NEIGHBOURS));
  return { part, held, hanging: without(shadow, held) };
}

/** Under everything that hangs, a column down to the part or the bed. */
export function generalSupport(overhangs: readonly Overhang[]): Mask[] {
  return carryDown(overhangs, (above, { part, hanging }) => without(either(hanging, above), part));
}

/**
 * The same in fewer pieces, for filament printers. `closed` is the general support of each layer after closing.
 * Closing what is carried down instead would make it swell from layer to layer.
 */
export function cleanedSupport(overhangs: readonly Overhang[], closed: readonly Mask[]): Mask[] {
  return carryDown(overhangs, (above, { part, held }, layer) =>
    without(without(either(above, closed[layer]), held), part),
  );
}

function carryDown(
  overhangs: readonly Overhang[],
  step: (above: Mask, overhang: Overhang, layer: number) => Mask,
): Mask[] {
  const supports = new Array<Mask>(overhangs.length);
  for (let layer = overhangs.length - 1; layer >= 0; layer--)
    supports[layer] = step(supports[layer + 1] ?? NO_PIXELS, overhangs[layer], layer);
  return supports;
}
