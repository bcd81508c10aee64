import { loopsOf, regionOf, type Region } from '../region/region.ts';
import { contoursOf } from './contour.ts';
import type { Grid, Image } from './image.ts';
import type { Mask } from './mask.ts';
import { maskOfImage, padded } from './sample.ts';
import { smoothOnSticks, squareCorners } from './sticks.ts';
import { straighten } from './straighten.ts';

// Topologically faithful contours, after Huang, Wang and Chen, "Algorithms for Layered Manufacturing in Image Space".
// Whatever the settings, no two sides cross, and every pixel's centre stays on its own side of the outline.

export interface TraceSettings {
  /** Whether pixels that meet at a corner are one piece. They are unless told. */
  readonly joinDiagonals?: boolean;
  /** Rounds of smoothing; 50 unless told. */
  readonly smoothing?: number;
  /** How far a side may stray from the smoothed outline, in mm. Half a pixel unless told; 0 keeps every corner. */
  readonly tolerance?: number;
}

/** Puts the centres of pixels at whole numbers. */
const IN_PIXELS: Grid = { width: 0, height: 0, pixel: 1, origin: [-0.5, -0.5] };

/** A loop of up to so many vertices is left as it is: smoothing would shrink it to a point or a line. */
const SPECK = 12;

/** The outline of what is more than half white or, inverted, of the rest of the image. */
export function traceImage(
  image: Image,
  settings: TraceSettings & { readonly invert?: boolean } = {},
): Region {
  const grid = padded(image, 1);
  return traceMask(maskOfImage(image, 1, settings.invert), { ...settings, grid });
}

export function traceMask(mask: Mask, settings: TraceSettings & { readonly grid: Grid }): Region {
  const { origin, pixel } = settings.grid;
  const { joinDiagonals = true, smoothing = 50, tolerance = pixel / 2 } = settings;
  const loops = loopsOf(contoursOf(mask, IN_PIXELS, joinDiagonals)).map((loop) => {
    if (loop.length <= 2 * SPECK) return loop;
    const pinned = squareCorners(loop);
    smoothOnSticks(loop, pinned, smoothing);
    return tolerance > 0 ? straighten(loop, pinned, tolerance / pixel) : loop;
  });
  const region = regionOf(loops);
  const { points } = region;
  for (let at = 0; at < points.length; at++) points[at] = origin[at & 1] + pixel * (points[at] + 0.5);
  return region;
}

/** How a stack holds a mask. It samples back to the same pixels, and is smoothed only enough to lose their steps. */
export function outlineOf(mask: Mask, grid: Grid): Region {
  return traceMask(mask, { grid, smoothing: 4 });
}
