import { pathCount, roleOf, type Role, type Toolpath } from '../toolpath/toolpath.ts';
import type { GcodeText } from './gcode-text.ts';
import type { ThumbnailSpec } from './machine.ts';

interface Size {
  readonly width: number;
  readonly height: number;
}

/** Each takes four bytes a pixel, in rows from the bottom up, and gives an image file in base64. */
export type Codecs = Record<ThumbnailSpec['format'], (size: Size, pixels: Uint8Array) => string>;

/** A square of brightnesses, in rows from the bottom up; 0 where there is nothing. */
interface Sketch {
  readonly side: number;
  readonly shades: Uint8Array;
}

/** What is seen from the side is shaded by its direction; what is seen from above is evenly lit. The rest is hidden. */
const SIDES: readonly Role[] = ['outer-wall', 'overhang-wall', 'thin-wall', 'other'];
const TOPS: readonly Role[] = ['inner-wall', 'top-skin'];
const [RED, GREEN, BLUE] = [255, 128, 48];
/** Few levels, which compress well. */
const [DARKEST, SHADE_STEP, SHADE_STEPS, TOP_SHADE] = [120, 15, 7, 255];
// The view is from the front right, 30° above the bed.
const [RIGHT_X, RIGHT_Y] = [0.8, 0.6];
const [SIN_TILT, COS_TILT] = [0.5, 0.866];
const MARGIN = 0.04;
const BASE64_PER_ROW = 76;

export function writeThumbnails(
  text: GcodeText,
  toolpath: Toolpath,
  specs: readonly ThumbnailSpec[],
  codecs: Codecs,
): void {
  if (specs.length === 0) return;
  const sketch = sketchOf(toolpath, Math.max(...specs.map(({ width, height }) => Math.min(width, height))));
  for (const spec of specs) {
    const base64 = codecs[spec.format](spec, pixelsOf(sketch, spec));
    const tag = spec.format === 'png' ? 'thumbnail' : 'thumbnail_QOI';
    text.line(';');
    text.line(`; ${tag} begin ${spec.width}x${spec.height} ${base64.length}`);
    for (let at = 0; at < base64.length; at += BASE64_PER_ROW)
      text.line(`; ${base64.slice(at, at + BASE64_PER_ROW)}`);
    text.line(`; ${tag} end`);
  }
  text.line(';');
}

function sketchOf(toolpath: Toolpath, side: number): Sketch {
  const [sides, tops]: number[][] = [[], []];
  for (let path = 0; path < pathCount(toolpath); path++) {
    if (SIDES.includes(roleOf(toolpath, path))) sides.push(path);
    else if (TOPS.includes(roleOf(toolpath, path))) tops.push(path);
  }
  const frame = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of sides.length > 0 ? sides : tops) widen(frame, toolpath, path);
  const canvas = new Canvas(side, frame);
  for (const path of sides) canvas.draw(toolpath, path, false);
  for (const path of tops) canvas.draw(toolpath, path, true);
  return canvas;
}

const across = (p: Float64Array, at: number): number => RIGHT_X * p[at] + RIGHT_Y * p[at + 1];
const away = (p: Float64Array, at: number): number => RIGHT_X * p[at + 1] - RIGHT_Y * p[at];
const upward = (p: Float64Array, at: number): number => SIN_TILT * away(p, at) + COS_TILT * p[at + 2];

/** Grows left, bottom, right and top to hold a path. */
function widen(frame: number[], { positions, pathStarts }: Toolpath, path: number): void {
  for (let at = 3 * pathStarts[path]; at < 3 * pathStarts[path + 1]; at += 3) {
    const u = across(positions, at);
    const v = upward(positions, at);
    if (u < frame[0]) frame[0] = u;
    if (v < frame[1]) frame[1] = v;
    if (u > frame[2]) frame[2] = u;
    if (v > frame[3]) frame[3] = v;
  }
}

class Canvas implements Sketch {
  readonly side: number;
  readonly shades: Uint8Array;
  /** The height of what each pixel shows. Seen from above, the higher of two things in line is the nearer. */
  readonly #heights: Float32Array;
  readonly #scale: number;
  readonly #left: number;
  readonly #bottom: number;

  constructor(side: number, [left, bottom, right, top]: number[]) {
    this.side = side;
    this.shades = new Uint8Array(side * side);
    this.#heights = new Float32Array(side * side).fill(-Infinity);
    this.#scale = (side * (1 - 2 * MARGIN)) / (Math.max(right - left, top - bottom) + 1);
    this.#left = (left + right - side / this.#scale) / 2;
    this.#bottom = (bottom + top - side / this.#scale) / 2;
  }

  /** Dabs along a path, and skips the points that lie within a dab of the last. */
  draw({ positions, widths, pathStarts }: Toolpath, path: number, isTop: boolean): void {
    const scale = this.#scale;
    const first = 3 * pathStarts[path];
    const dab = Math.max(1, Math.min(16, Math.ceil(0.7 * widths[pathStarts[path + 1] - 1] * scale)));
    // Tops are sunk a little, so that they do not show through the wall before them.
    const sunk = isTop ? (1.5 * dab) / scale : 0;
    let u = (across(positions, first) - this.#left) * scale;
    let v = (upward(positions, first) - this.#bottom) * scale;
    for (let at = first + 3; at < 3 * pathStarts[path + 1]; at += 3) {
      const du = (across(positions, at) - this.#left) * scale - u;
      const dv = (upward(positions, at) - this.#bottom) * scale - v;
      const pixels = Math.max(Math.abs(du), Math.abs(dv));
      if (pixels < 1) continue;
      const steps = Math.ceil(pixels / Math.max(1, dab / 2));
      const facing = Math.abs(0.8 * du - 1.2 * dv) / Math.sqrt(du * du + 4 * dv * dv);
      const shade = isTop ? TOP_SHADE : DARKEST + SHADE_STEP * Math.round(SHADE_STEPS * facing);
      for (let step = 0; step < steps; step++)
        this.#dab(u + (du * step) / steps, v + (dv * step) / steps, positions[at + 2] - sunk, dab, shade);
      u += du;
      v += dv;
    }
  }

  #dab(u: number, v: number, z: number, size: number, shade: number): void {
    const { side, shades } = this;
    const column = Math.round(u - size / 2);
    const row = Math.round(v - size / 2);
    if (!(column >= 0 && row >= 0 && column + size <= side && row + size <= side)) return;
    for (let start = row * side + column; start < (row + size) * side; start += side) {
      for (let pixel = start; pixel < start + size; pixel++) {
        if (z < this.#heights[pixel]) continue;
        this.#heights[pixel] = z;
        shades[pixel] = shade;
      }
    }
  }
}

/** The sketch in colour, in the middle of a clear picture. */
function pixelsOf({ side, shades }: Sketch, { width, height }: Size): Uint8Array {
  const pixels = new Uint8Array(4 * width * height);
  const shown = Math.min(width, height);
  const corner = ((height - shown) >> 1) * width + ((width - shown) >> 1);
  for (let row = 0; row < shown; row++) {
    const from = Math.floor(((row + 0.5) * side) / shown) * side;
    for (let column = 0; column < shown; column++) {
      const shade = shades[from + Math.floor(((column + 0.5) * side) / shown)];
      if (shade === 0) continue;
      const at = 4 * (corner + row * width + column);
      pixels[at] = (RED * shade) / 255;
      pixels[at + 1] = (GREEN * shade) / 255;
      pixels[at + 2] = (BLUE * shade) / 255;
      pixels[at + 3] = 255;
    }
  }
  return pixels;
}
