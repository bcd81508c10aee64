import { length } from '../../geometry/math/trig.ts';
import { doubledArea } from '../../geometry/mesh/normal.ts';
import type { Layer } from './layers.ts';

export type Level = Omit<Layer, 'region'>;

export interface LevelSettings {
  readonly layerHeight: number;
  /** The layer height if absent. */
  readonly firstLayerHeight?: number;
  /** If given, layers are only as thick as keeps their steps within this of the surface. */
  readonly cusp?: number;
  readonly minLayerHeight: number;
}

const MOST_LAYERS = 100_000;

/** The tops and thicknesses of the layers of a mesh, from the bottom up. The last may lie above the mesh. */
export function levelsOf(
  positions: Float64Array,
  triangles: Uint32Array,
  [bottom, top]: readonly [number, number],
  settings: LevelSettings,
): Level[] {
  const { layerHeight, firstLayerHeight = layerHeight, cusp } = settings;
  const thinnest = cusp === undefined ? layerHeight : Math.min(layerHeight, settings.minLayerHeight);
  const most = 1 + Math.ceil((top - bottom - firstLayerHeight) / thinnest);
  if (most > MOST_LAYERS) throw new Error(`That makes up to ${most} layers; the limit is ${MOST_LAYERS}.`);
  const slopes =
    cusp === undefined
      ? undefined
      : new Slopes(positions, triangles, [bottom, top], thinnest, cusp / layerHeight);

  const levels = [{ z: tidy(bottom + firstLayerHeight), thickness: firstLayerHeight }];
  for (let { z } = levels[0]; z < top;) {
    const thickness = Math.max(thinnest, slopes?.thickestFrom(z, cusp!, Math.min(layerHeight, top - z)) ?? 0);
    z = tidy(z + thickness);
    levels.push({ z, thickness });
  }
  return levels;
}

/** The height at which a layer's section is taken. */
export function middleOf({ z, thickness }: Level): number {
  return z - thickness / 2;
}

/** Takes off what sums of binary fractions leave. */
function tidy(mm: number): number {
  return Math.round(mm * 1e9) / 1e9;
}

const BANDS_PER_THINNEST = 8;
/** A face this near to level leaves no steps, however thick the layers. */
const LEVEL = 1 - 1e-8;

/**
 * For narrow bands of height, the flattest face in each. A layer of thickness t stands out from a face with the
 * unit normal n by t·|n.z| (Dolenc and Mäkelä, "Slicing procedures for layered manufacturing techniques", 1994).
 */
class Slopes {
  readonly #flatness: Float64Array;
  readonly #bottom: number;
  readonly #band: number;

  /** Faces with |n.z| up to `harmless` allow the thickest layers, and are passed over. */
  constructor(
    positions: Float64Array,
    triangles: Uint32Array,
    [bottom, top]: readonly [number, number],
    thinnest: number,
    harmless: number,
  ) {
    this.#bottom = bottom;
    this.#band = thinnest / BANDS_PER_THINNEST;
    this.#flatness = new Float64Array(this.#bandAt(top) + 1);
    for (let at = 0; at < triangles.length; at += 3) {
      const a = 3 * triangles[at];
      const b = 3 * triangles[at + 1];
      const c = 3 * triangles[at + 2];
      const normal = doubledArea(positions, a, b, c);
      const flatness = Math.abs(normal[2]) / length(normal[0], normal[1], normal[2]);
      if (!(flatness > harmless && flatness < LEVEL)) continue;
      const last = this.#bandAt(Math.max(positions[a + 2], positions[b + 2], positions[c + 2]));
      for (
        let band = this.#bandAt(Math.min(positions[a + 2], positions[b + 2], positions[c + 2]));
        band <= last;
        band++
      ) {
        if (flatness > this.#flatness[band]) this.#flatness[band] = flatness;
      }
    }
  }

  /** The thickest layer from z up, in whole micrometres as G-code holds them, whose every face allows it. */
  thickestFrom(z: number, cusp: number, most: number): number {
    let thickness = most;
    for (let band = this.#bandAt(z); band < this.#flatness.length; band++) {
      const untilBand = this.#bottom + band * this.#band - z;
      if (untilBand >= thickness) break;
      // A band that allows less than it takes to get there is left to the next layer.
      thickness = Math.min(thickness, Math.max(untilBand, cusp / this.#flatness[band]));
    }
    return Math.floor(thickness * 1000 + 1e-6) / 1000;
  }

  #bandAt(z: number): number {
    return Math.floor((z - this.#bottom) / this.#band);
  }
}
