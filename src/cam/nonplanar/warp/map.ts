// A warp gives each point a level, which rises with Z. Moving every point to the height of its level makes the
// curved layers flat; a layer's sheet is found again as the points that have its level.
import type { Field } from '../../../geometry/field/field.ts';
import { PlainInterpreter } from '../../../geometry/field/plain.ts';
import type { Point3 } from '../../../geometry/math/space.ts';
import { length } from '../../../geometry/math/trig.ts';
import type { Mesh } from '../../../geometry/mesh/mesh.ts';
import type { Layers } from '../../slicing/layers.ts';
import type { Sheets } from '../sheet.ts';

/** The layers are the surfaces on which a field is constant, or cones that fall by `slope` away from the Z axis. */
export type Guide = Field | { readonly kind: 'cone'; readonly slope: number };

export interface WarpMap {
  readonly kind: 'warp';
  readonly guide: Guide;
  /** Where the guide's x, y and z are zero. */
  readonly origin: Point3;
  /** Up to this height, a point's level is its height. */
  readonly flatTop: number;
  /** The height above that over which the layers take on the guide's shape. */
  readonly fade: number;
  /** The guide's least value at `flatTop`. Counted from there, the fade only ever makes layers thinner. */
  readonly least: number;
}

/** A solid in which curved layers are flat. Only Slice takes it, so nothing can part the two or move one alone. */
export interface Warped {
  readonly kind: 'warped';
  readonly mesh: Mesh;
  readonly map: WarpMap;
}

export type Values = (x: number, y: number, z: number) => number;

export function valuesOf(guide: Guide, [left, front, floor]: Point3): Values {
  if (guide.kind === 'cone') return (x, y, z) => z + guide.slope * length(x - left, y - front);
  const field = new PlainInterpreter(guide);
  return (x, y, z) => field.valueAt(x - left, y - front, z - floor);
}

/** How closely a level is found, and the step over which a slope is taken, in mm. */
const CLOSE = 1e-7;
const STEP = 1e-4;
const MOST_TRIES = 60;

export class Warp {
  readonly #map: WarpMap;
  readonly #valueAt: Values;

  constructor(map: WarpMap) {
    this.#map = map;
    this.#valueAt = valuesOf(map.guide, map.origin);
  }

  /** The guide's value, less what is left at this height of the bend that it has at the top of the flat base. */
  readonly levelAt = (x: number, y: number, z: number): number => {
    const { flatTop, fade, least } = this.#map;
    if (z <= flatTop) return z;
    const held = z < flatTop + fade ? (1 - (z - flatTop) / fade) * this.#bendAt(x, y) : 0;
    return flatTop + this.#valueAt(x, y, z) - least - held;
  };

  /** At a kink, such as the tip of a cone, the mean of both sides. */
  gradientAt(x: number, y: number, z: number): Point3 {
    const { levelAt } = this;
    return [
      (levelAt(x + STEP, y, z) - levelAt(x - STEP, y, z)) / (2 * STEP),
      (levelAt(x, y + STEP, z) - levelAt(x, y - STEP, z)) / (2 * STEP),
      (levelAt(x, y, z + STEP) - levelAt(x, y, z - STEP)) / (2 * STEP),
    ];
  }

  /** By secants, and by halving where one would leave the heights that are known to enclose it. NaN if there is none. */
  heightOf(x: number, y: number, level: number): number {
    const { flatTop, fade } = this.#map;
    if (level <= flatTop) return level;
    let [low, high] = [flatTop, Infinity];
    let [lastZ, lastMiss] = [flatTop, flatTop - level];
    // This is right at once for a guide that is z plus something of x and y.
    const bend = this.#bendAt(x, y);
    let z = flatTop + Math.max(level - flatTop - bend, ((level - flatTop) * fade) / (fade + Math.abs(bend)));
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const miss = this.levelAt(x, y, z) - level;
      if (Math.abs(miss) < CLOSE) return z;
      if (miss < 0) low = z;
      else high = z;
      const secant = z - (miss * (z - lastZ)) / (miss - lastMiss);
      [lastZ, lastMiss] = [z, miss];
      z = secant > low && secant < high ? secant : Math.min((low + high) / 2, 2 * low - flatTop + 1);
    }
    return NaN;
  }

  #bendAt(x: number, y: number): number {
    return this.#valueAt(x, y, this.#map.flatTop) - this.#map.least;
  }
}

export function warpSheets({ heights, thicknesses }: Layers, map: WarpMap): Sheets {
  const warp = new Warp(map);
  return (layer) => {
    const [level, thickness] = [heights[layer], thicknesses[layer]];
    return {
      sample(x, y, spot) {
        spot.z = warp.heightOf(x, y, level);
        spot.gap = spot.z - warp.heightOf(x, y, level - thickness);
        const [alongX, alongY, up] = level > map.flatTop + STEP ? warp.gradientAt(x, y, spot.z) : [0, 0, 1];
        spot.slopeX = -alongX / up;
        spot.slopeY = -alongY / up;
        return spot.gap > 0 && up > 0;
      },
    };
  };
}
