import type { Grid } from '../../geometry/raster/image.ts';
import { hasPixel, type Mask } from '../../geometry/raster/mask.ts';
import { dilate } from '../../geometry/raster/morphology.ts';
import { maskOf, pixelAt } from '../../geometry/raster/sample.ts';
import type { Region } from '../../geometry/region/region.ts';

/** A rough picture of the part, by which pillars and braces find their way round it. */
export interface Obstacles {
  readonly grid: Grid;
  /** Only every so many layers are looked at, from layer 0 on. */
  readonly stride: number;
  readonly sections: readonly Obstacle[];
}

export interface Obstacle {
  readonly solid: Mask;
  /** Where the middle of a pillar would be too near to it. */
  readonly near: Mask;
}

export function obstacleOf(region: Region, { grid, clearance }: { grid: Grid; clearance: number }): Obstacle {
  const solid = maskOf(region, grid);
  return { solid, near: dilate(solid, clearance / grid.pixel) };
}

/** On how many of the layers that are looked at a straight line, from below to above, lies in the part or near it. */
export function countMeetings(
  { grid, stride, sections }: Obstacles,
  what: keyof Obstacle,
  from: readonly [x: number, y: number, level: number, ...number[]],
  to: typeof from,
): number {
  let count = 0;
  for (let section = Math.ceil(from[2] / stride); section * stride < to[2]; section++) {
    const share = (section * stride - from[2]) / (to[2] - from[2]);
    const pixel = pixelAt(grid, from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]));
    if (hasPixel(sections[section][what], pixel)) count++;
  }
  return count;
}
