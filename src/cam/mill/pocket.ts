import type { Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { clearPatch, nearestFirst, planPatches, type Direction } from './clear.ts';
import { Cuts } from './cuts.ts';
import { depthOf, type Depth, type Operation } from './depth.ts';
import { centresWithin } from './fit.ts';
import { topOf } from './stock.ts';

export interface Pocketing extends Operation {
  /** In percent of the width that the tool cuts. */
  readonly stepover: number;
  readonly direction: Direction;
  readonly rampAngle: number;
}

/** Holes in the region stay standing, as islands. */
export function millPocket(
  region: Region,
  settings: Pocketing & { stockToLeave: number },
  work: Work,
): Toolpath {
  const depth = depthOf(settings, work);
  const cuts = new Cuts(settings.tool, settings.stock);
  clearDown(cuts, centresWithin(region, depth.radius + settings.stockToLeave, work), depth, settings, work);
  return cuts.finish();
}

/** Takes each connected area to its full depth before the next. */
export function clearDown(
  cuts: Cuts,
  centres: Region,
  { levels, radius }: Depth,
  { direction, rampAngle, stepover }: Pocketing,
  work: Work,
  role: 'pocket' | 'engrave' = 'pocket',
): void {
  const clearing = { role, direction, rampAngle, stepover: (2 * radius * stepover) / 100 };
  const patches = planPatches(centres, { ...cuts.tool, diameter: 2 * radius }, clearing);
  let done = 0;
  for (const patch of nearestFirst(cuts, patches)) {
    levels.forEach((level, index) => {
      work.progress(done++ / (patches.length * levels.length));
      clearPatch(cuts, patch, levels[index - 1] ?? topOf(cuts.stock), level, clearing);
      cuts.layer++;
    });
  }
}
