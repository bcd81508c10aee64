import { length, sinCos } from '../../geometry/math/trig.ts';
import type { Shaft } from '../../geometry/raster/braces.ts';
import { hasPixel } from '../../geometry/raster/mask.ts';
import { centreOf, pixelAt } from '../../geometry/raster/sample.ts';
import { strutsAlong, type Joint } from '../../geometry/raster/struts.ts';
import { countMeetings, type Obstacles } from './obstacles.ts';

// A pillar as it is printed: a thin tip, a neck that may lean, an upright shaft, and a foot. Places and radii are in
// mm, and heights in layers.

export interface Build {
  readonly layerHeight: number;
  readonly radius: number;
  readonly tipRadius: number;
  /** The height over which a pillar narrows to its tip. */
  readonly neck: number;
  /** How far the tip goes on into the part. */
  readonly penetration: number;
  readonly baseLayers: number;
  /** The height over which a pillar widens onto the base. */
  readonly flare: number;
  readonly obstacles: Obstacles;
}

/** The straight way down from where the part is held, to the plate or the part. */
export interface Anchor extends Shaft {
  readonly holdsMore?: boolean;
}

/** The shaft goes up to where the neck starts. */
export interface Route extends Shaft {
  readonly anchor: Anchor;
}

/** How far aside a shaft is tried, in its own radii. */
const SIDESTEPS = [1, 2, 3, 4.5];
export const FARTHEST_SIDESTEP = SIDESTEPS[SIDESTEPS.length - 1];
const DIRECTIONS = Array.from({ length: 12 }, (_, step) => sinCos(30 * step));
/** What it costs, in mm of sidestep, to run too near the part for a mm, and to stand on it. Both leave marks. */
const [GRAZING, STANDING] = [10, 5];

/** The way down that does the part the least harm. */
export function routeOf(anchor: Anchor, build: Build): Route {
  const top = Math.max(anchor.top - build.neck, (anchor.bottom + anchor.top) >> 1);
  let best: Route = { x: anchor.x, y: anchor.y, bottom: anchor.bottom, top, anchor };
  let least = anchor.holdsMore ? 0 : costOf(best, build);
  for (const sidestep of SIDESTEPS.map((radii) => radii * build.radius)) {
    for (const [dy, dx] of sidestep < least ? DIRECTIONS : []) {
      const route = routeThrough(anchor.x + sidestep * dx, anchor.y + sidestep * dy, anchor, build);
      const cost = route ? costOf(route, build) : Infinity;
      if (cost < least) [best, least] = [route!, cost];
    }
  }
  return best;
}

/** With its neck leaning by 45° at most, unless the part or the plate is in the way of that. */
function routeThrough(nearX: number, nearY: number, anchor: Anchor, build: Build): Route | undefined {
  const { grid, stride, sections } = build.obstacles;
  // Only the centre of a rough pixel is sure to be in the part, for a foot to stand on.
  const pixel = pixelAt(grid, nearX, nearY);
  const [x, y] = centreOf(grid, pixel);
  const top =
    anchor.top - Math.max(build.neck, Math.ceil(length(x - anchor.x, y - anchor.y) / build.layerHeight));
  if (top <= build.baseLayers) return undefined;
  if (countMeetings(build.obstacles, 'solid', [x, y, top], [anchor.x, anchor.y, anchor.top - stride]) > 0)
    return undefined;
  let section = Math.floor((top - 1) / stride);
  while (section >= 0 && !hasPixel(sections[section].solid, pixel)) section--;
  return { x, y, bottom: section < 0 ? 0 : section * stride + 1, top, anchor };
}

function costOf({ x, y, bottom, top, anchor }: Route, { obstacles, neck, layerHeight }: Build): number {
  // A foot and a tip are thin, and are meant to be near the part.
  const foot = bottom > 0 ? Math.min(top, bottom + neck / 2) : 0;
  const halfway = [(x + anchor.x) / 2, (y + anchor.y) / 2, (top + anchor.top) / 2] as const;
  const grazed =
    countMeetings(obstacles, 'near', [x, y, foot], [x, y, top]) +
    countMeetings(obstacles, 'near', [x, y, top], halfway);
  const sidestep = length(x - anchor.x, y - anchor.y);
  return sidestep + GRAZING * grazed * obstacles.stride * layerHeight + (bottom > 0 ? STANDING : 0);
}

export function strutsOfPillar({ x, y, bottom, top, anchor }: Route, build: Build): number[] {
  const { radius, tipRadius, neck, penetration, baseLayers, flare } = build;
  // A short pillar has no room to reach its full width.
  const widest = (levels: number) => tipRadius + (radius - tipRadius) * Math.min(1, levels / neck);
  const width = widest(Math.min(anchor.top - top, bottom > 0 ? top - bottom : neck));
  const onPart: Joint[] = [
    [x, y, Math.max(0, bottom - penetration), tipRadius],
    [x, y, bottom, tipRadius],
    [x, y, Math.min(top, bottom + neck), width],
  ];
  const isFlared = flare > 0 && top >= baseLayers + flare;
  const onPlate: Joint[] = isFlared
    ? [
        [x, y, 0, 2 * radius],
        [x, y, baseLayers, 2 * radius],
        [x, y, baseLayers + flare, width],
      ]
    : [[x, y, 0, width]];
  return strutsAlong([
    ...(bottom > 0 ? onPart : onPlate),
    [x, y, top, width],
    [anchor.x, anchor.y, anchor.top, tipRadius],
    [anchor.x, anchor.y, anchor.top + penetration, tipRadius],
  ]);
}
