import type { Grid, Image } from '../../geometry/raster/image.ts';

export interface DotSettings {
  readonly burn: 'dark' | 'light';
  readonly method: 'dither' | 'threshold' | 'grey';
  /** In percent. */
  readonly threshold: number;
  readonly spacing: number;
  /** Of the whole picture, in mm. */
  readonly width?: number;
}

/** How much each dot is burnt, from 0 to FULL. */
export interface Dots extends Grid {
  readonly levels: Uint8Array;
}

/** With more levels, the noise in a photograph would make a move of every dot. */
export const FULL = 64;
const MOST_DOTS = 50_000_000;

export function dotsOf(image: Image, settings: DotSettings): Dots {
  const { spacing, method, threshold } = settings;
  const pixel = settings.width ? settings.width / image.width : image.pixel;
  const [width, height] = [image.width, image.height].map((side) =>
    Math.max(1, Math.round((side * pixel) / spacing)),
  );
  if (width * height > MOST_DOTS)
    throw new Error(
      `That makes ${width} × ${height} dots; the limit is ${MOST_DOTS} in all. Widen the spacing.`,
    );
  const shares = resampled(burnOf(image, settings), image, width, height);
  const levels = new Uint8Array(shares.length);
  if (method === 'dither') dither(shares, width, levels);
  else if (method === 'grey') shares.forEach((share, at) => (levels[at] = Math.round(FULL * share)));
  else shares.forEach((share, at) => (levels[at] = share > 0 && 100 * share >= threshold ? FULL : 0));
  return { width, height, pixel: spacing, origin: image.origin, levels };
}

/** From 0 to 255. Where there is no picture, nothing is burnt. */
function burnOf({ values, transparent, heights }: Image, { burn }: DotSettings): Uint8Array {
  return values.map((value, at) =>
    transparent?.[at] || heights?.[at] === -Infinity ? 0 : burn === 'dark' ? 255 - value : value,
  );
}

/** The mean of what each dot covers, from 0 to 1. */
function resampled(values: Uint8Array, from: Grid, width: number, height: number): Float32Array {
  const [columns, rows] = [overlaps(from.width, width), overlaps(from.height, height)];
  const shares = new Float32Array(width * height);
  for (const row of rows) {
    for (const column of columns)
      shares[row.dot * width + column.dot] +=
        (row.share * column.share * values[row.pixel * from.width + column.pixel]) / 255;
  }
  return shares;
}

/** Along one side: each pixel and dot that overlap, and the share of the dot. */
function overlaps(pixels: number, dots: number): { pixel: number; dot: number; share: number }[] {
  const found = [];
  for (let pixel = 0, dot = 0, done = 0; dot < dots;) {
    const end = Math.min((pixel + 1) * dots, (dot + 1) * pixels);
    found.push({ pixel, dot, share: (end - done) / pixels });
    if (end === (pixel + 1) * dots) pixel++;
    if (end === (dot + 1) * pixels) dot++;
    done = end;
  }
  return found;
}

/** Floyd and Steinberg, "An Adaptive Algorithm for Spatial Greyscale", 1976, with rows taken to and fro. */
function dither(shares: Float32Array, width: number, levels: Uint8Array): void {
  let [errors, next] = [new Float32Array(width + 2), new Float32Array(width + 2)];
  for (let start = 0, step = 1; start < shares.length; start += width, step = -step) {
    for (let column = step > 0 ? 0 : width - 1; column >= 0 && column < width; column += step) {
      // A blank background gets no stray dots.
      if (shares[start + column] === 0) continue;
      const at = column + 1;
      const wanted = shares[start + column] + errors[at];
      const error = wanted >= 0.5 ? wanted - 1 : wanted;
      if (wanted >= 0.5) levels[start + column] = FULL;
      errors[at + step] += (7 * error) / 16;
      next[at - step] += (3 * error) / 16;
      next[at] += (5 * error) / 16;
      next[at + step] += error / 16;
    }
    [errors, next] = [next, errors.fill(0)];
  }
}
