import { filled, Indices, Numbers, Singles } from '../arrays';
import { Paths } from '../paths';

/** Few levels, which compress well. */
const DARKEST = 120;
const SHADE_STEP = 15;
const SHADE_STEPS: f64 = 7;
const TOP_SHADE = 255;
// The view is from the front right, 30° above the bed.
const RIGHT_X: f64 = 0.8;
const RIGHT_Y: f64 = 0.6;
const SIN_TILT: f64 = 0.5;
const COS_TILT: f64 = 0.866;
const MARGIN: f64 = 0.04;

/**
 * A square of brightnesses, in rows from the bottom up; 0 where there is nothing. Of the paths of x, y, z triples, the
 * `sides` are shaded by their direction and the `tops` evenly lit. `widths` has the bead of each path.
 */
export function sketch(paths: Paths, widths: Numbers, sides: Indices, tops: Indices, side: i32): Indices {
  const canvas = new Canvas(side, frameOf(paths, sides.length > 0 ? sides : tops));
  for (let at = 0; at < sides.length; at++) canvas.draw(paths, sides[at], widths[sides[at]], false);
  for (let at = 0; at < tops.length; at++) canvas.draw(paths, tops[at], widths[tops[at]], true);
  return canvas.shades;
}

/** The sketch in orange, in the middle of a clear picture. A pixel's bytes are red, green, blue and opacity. */
export function colourSketch(shades: Indices, side: i32, width: i32, height: i32): Indices {
  const pixels = filled<i32>(width * height, 0);
  const shown = min(width, height);
  const corner = ((height - shown) >> 1) * width + ((width - shown) >> 1);
  for (let row = 0; row < shown; row++) {
    const from = (((2 * row + 1) * side) / (2 * shown)) * side;
    for (let column = 0; column < shown; column++) {
      const shade = shades[from + ((2 * column + 1) * side) / (2 * shown)];
      if (shade === 0) continue;
      pixels[corner + row * width + column] =
        shade | (((128 * shade) / 255) << 8) | (((48 * shade) / 255) << 16) | (255 << 24);
    }
  }
  return pixels;
}

function across(p: Numbers, at: i32): f64 {
  return RIGHT_X * p[at] + RIGHT_Y * p[at + 1];
}

function upward(p: Numbers, at: i32): f64 {
  return SIN_TILT * (RIGHT_X * p[at + 1] - RIGHT_Y * p[at]) + COS_TILT * p[at + 2];
}

/** Left, bottom, right and top of some of the paths. */
function frameOf(paths: Paths, some: Indices): Numbers {
  const frame: Numbers = [Infinity, Infinity, -Infinity, -Infinity];
  for (let index = 0; index < some.length; index++) {
    for (let at = 3 * paths.starts[some[index]]; at < 3 * paths.starts[some[index] + 1]; at += 3) {
      const u = across(paths.points, at);
      const v = upward(paths.points, at);
      if (u < frame[0]) frame[0] = u;
      if (v < frame[1]) frame[1] = v;
      if (u > frame[2]) frame[2] = u;
      if (v > frame[3]) frame[3] = v;
    }
  }
  return frame;
}

class Canvas {
  readonly shades: Indices;
  private readonly side: i32;
  /** The height of what each pixel shows. Seen from above, the higher of two things in line is the nearer. */
  private readonly heights: Singles;
  private readonly scale: f64;
  private readonly left: f64;
  private readonly bottom: f64;

  constructor(side: i32, frame: Numbers) {
    const scale = (side * (1 - 2 * MARGIN)) / (Math.max(frame[2] - frame[0], frame[3] - frame[1]) + 1);
    this.side = side;
    this.shades = filled<i32>(side * side, 0);
    this.heights = filled<f32>(side * side, -Infinity);
    this.scale = scale;
    this.left = (frame[0] + frame[2] - side / scale) / 2;
    this.bottom = (frame[1] + frame[3] - side / scale) / 2;
  }

  /** Dabs along a path, and skips the points that lie within a dab of the last. */
  draw(paths: Paths, path: i32, width: f64, isTop: bool): void {
    if (paths.sizeOf(path) === 0) return;
    const p = paths.points;
    const first = 3 * paths.starts[path];
    const dab = Math.max(1, Math.min(16, Math.ceil(0.7 * width * this.scale)));
    // Tops are sunk a little, so that they do not show through the wall before them.
    const sunk = isTop ? (1.5 * dab) / this.scale : 0;
    let u = (across(p, first) - this.left) * this.scale;
    let v = (upward(p, first) - this.bottom) * this.scale;
    for (let at = first + 3; at < 3 * paths.starts[path + 1]; at += 3) {
      const du = (across(p, at) - this.left) * this.scale - u;
      const dv = (upward(p, at) - this.bottom) * this.scale - v;
      const pixels = Math.max(Math.abs(du), Math.abs(dv));
      if (pixels < 1) continue;
      const steps = Math.ceil(pixels / Math.max(1, dab / 2));
      const facing = Math.abs(0.8 * du - 1.2 * dv) / Math.sqrt(du * du + 4 * dv * dv);
      const shade = isTop ? TOP_SHADE : DARKEST + SHADE_STEP * i32(Math.round(SHADE_STEPS * facing));
      for (let step: f64 = 0; step < steps; step++)
        this.dab(u + (du * step) / steps, v + (dv * step) / steps, p[at + 2] - sunk, dab, shade);
      u += du;
      v += dv;
    }
  }

  private dab(u: f64, v: f64, z: f64, size: f64, shade: i32): void {
    const side = this.side;
    const column = Math.round(u - size / 2);
    const row = Math.round(v - size / 2);
    if (!(column >= 0 && row >= 0 && column + size <= side && row + size <= side)) return;
    for (let start = i32(row * side + column); start < i32(row + size) * side; start += side) {
      for (let pixel = start; pixel < start + i32(size); pixel++) {
        if (z < this.heights[pixel]) continue;
        this.heights[pixel] = f32(z);
        this.shades[pixel] = shade;
      }
    }
  }
}
