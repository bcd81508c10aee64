import { traceAsdf } from '../../geometry/asdf/contour.ts';
import { offsetPlane } from '../../geometry/asdf/offset.ts';
import { contoursOf } from '../../geometry/raster/contour.ts';
import { grownOutline } from '../../geometry/raster/grow.ts';
import type { Grid, Image } from '../../geometry/raster/image.ts';
import { hasPixel, ROW, type Mask } from '../../geometry/raster/mask.ts';
import { maskOfImage, padded } from '../../geometry/raster/sample.ts';
import { intersect, offset, subtract, unite } from '../../geometry/region/clip.ts';
import { isEmpty, islandsOf, loopsOf, NOTHING, regionOf, type Region } from '../../geometry/region/region.ts';
import { simplifyRegion } from '../../geometry/region/simplify.ts';
import type { Work } from '../../geometry/work.ts';
import { fixed } from '../machine/gcode-text.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { Cuts } from './cuts.ts';
import { counted, depthOf, placeOf } from './depth.ts';
import { countPieces, warnIfBeyond } from './fit.ts';
import { clearDown, type Pocketing } from './pocket.ts';
import { cutSlots } from './slot.ts';
import type { Stock } from './stock.ts';
import { reversed, Track } from './track.ts';

export interface Isolating extends Omit<Pocketing, 'rampAngle'> {
  /** 0 takes all the other copper away. */
  readonly passes: number;
  readonly copper: 'white' | 'black';
  readonly method: 'auto' | 'lattice' | 'tree';
}

/** A lattice of distances takes 9 bytes a pixel. */
const MOST_IN_LATTICE = 32e6;
/** The cut is a tenth of a millimetre deep, and a V bit's tip is made for it. */
const PLUNGE = 90;

/** Cuts round the tracks and pads of a circuit board. */
export function isolate(board: Image | Region, settings: Isolating, work: Work): Toolpath {
  const depth = depthOf(settings, work);
  const { copper, grown } =
    board.kind === 'image'
      ? growImage(board, depth.radius, settings, work)
      : { copper: board, grown: offset(board, depth.radius, 'round') };
  if (isEmpty(copper)) throw new Error('There is no copper to keep: the board is blank.');
  warnIfBeyond(settings.stock, copper, work);
  warnOfShorts(copper, grown, depth.radius, work);

  const cuts = new Cuts(settings.tool, settings.stock);
  const step = (2 * depth.radius * settings.stepover) / 100;
  if (settings.passes === 0) {
    const bare = subtract(unite(faceOf(settings.stock), offset(grown, step / 2, 'round')), grown);
    clearDown(cuts, bare, depth, { ...settings, rampAngle: PLUNGE }, work, 'engrave');
  } else {
    const tracks = Array.from({ length: settings.passes }, (_, pass) => offset(grown, pass * step, 'round'))
      .flatMap(loopsOf)
      .map((loop) => new Track(settings.direction === 'climb' ? reversed(loop) : loop, true));
    cutSlots(cuts, tracks, { role: 'engrave', levels: depth.levels, rampAngle: PLUNGE }, work);
  }
  return cuts.finish();
}

function growImage(
  image: Image,
  radius: number,
  settings: Isolating,
  work: Work,
): { copper: Region; grown: Region } {
  const padding = Math.ceil(radius / image.pixel) + 3;
  const grid = padded(image, padding);
  const mask = maskOfImage(image, padding, settings.copper === 'black');
  if (mask.length === 0) return { copper: NOTHING, grown: NOTHING };
  if (image.pixel > radius)
    work.warn(
      `A pixel is ${fixed(image.pixel, 3)} mm, which is coarse for a cut ${fixed(2 * radius, 3)} mm wide.`,
    );
  const isLarge = grid.width * grid.height > MOST_IN_LATTICE;
  const usesTree = settings.method === 'auto' ? isLarge : settings.method === 'tree';
  const grown = usesTree ? grownByTree(mask, grid, radius, work) : grownOutline(mask, grid, radius);
  return { copper: contoursOf(mask, grid), grown: simplifyRegion(grown, image.pixel / 4) };
}

export function grownByTree(
  mask: Mask,
  { width, height, pixel, origin }: Grid,
  distance: number,
  work: Work,
): Region {
  const counts = [width - 1, height - 1] as const;
  const tree = offsetPlane(
    { counts, isInside: (i, j) => hasPixel(mask, j * ROW + i) },
    distance / pixel,
    work,
  );
  const loops = traceAsdf(tree, { origin: [0, 0, 0.5], step: 1 }, counts);
  return regionOf(loops.map((loop) => loop.map((value, at) => origin[at & 1] + pixel * (value + 0.5))));
}

function faceOf({ box: { min, max } }: Stock): Region {
  return regionOf([Float64Array.of(min[0], min[1], max[0], min[1], max[0], max[1], min[0], max[1])]);
}

/** Where the tool cannot pass between two tracks, it leaves them joined. */
function warnOfShorts(copper: Region, grown: Region, radius: number, work: Work): void {
  const shorts = countPieces(copper) - countPieces(grown);
  if (shorts <= 0) return;
  const [x, y] = firstOverlap(islandsOf(copper).map((piece) => offset(piece, radius, 'round'))).points;
  work.warn(
    `${counted(shorts, 'track')} left joined to another, across a gap narrower than the ` +
      `${fixed(2 * radius, 3)} mm cut${x === undefined ? '' : `, such as at ${placeOf(x, y)}`}. Use a finer tool.`,
  );
}

function firstOverlap(regions: readonly Region[]): Region {
  if (regions.length < 2) return NOTHING;
  const halves = [regions.slice(0, regions.length >> 1), regions.slice(regions.length >> 1)];
  const across = intersect(unite(...halves[0]), unite(...halves[1]));
  return halves.reduce((found, half) => (isEmpty(found) ? firstOverlap(half) : found), across);
}
