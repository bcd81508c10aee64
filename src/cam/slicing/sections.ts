import { offset, subtract, unite } from '../../geometry/region/clip.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import { stackOf, type Layers } from './layers.ts';
import type { Level, LevelSettings } from './levels.ts';

// What slicing is for every kind of solid, once its outlines are found.

export interface SliceSettings extends LevelSettings {
  /** How far the first layer is drawn in, to make up for its being squashed outwards. */
  readonly elephantFoot: number;
  /** How far an outline may stray from the true section. */
  readonly resolution: number;
}

/** At least one of the regions must hold something. */
export function stackSections(
  name: string,
  levels: readonly Level[],
  regions: readonly Region[],
  { elephantFoot }: SliceSettings,
): Layers {
  const layers = levels.map(({ z, thickness }, index) => ({ z, thickness, region: regions[index] }));
  while (isEmpty(layers.at(-1)!.region)) layers.pop();
  layers[0].region = drawIn(layers[0].region, elephantFoot);
  return stackOf(name, layers);
}

/** Half of the least width that a feature may be left with: room for one loop of usual beads. */
const FOOT_SPARES = 0.4;

/** Draws a layer in, except where it is so narrow that it would lose its hold on the bed. */
function drawIn(region: Region, distance: number): Region {
  if (distance === 0) return region;
  const roomy = offset(offset(region, -distance - FOOT_SPARES), distance + FOOT_SPARES + 0.01);
  return unite(offset(region, -distance), subtract(region, roomy));
}
