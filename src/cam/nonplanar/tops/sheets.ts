import { length } from '../../../geometry/math/trig.ts';
import type { Patch } from '../../../geometry/mesh/patches.ts';
import { Plan } from '../../../geometry/mesh/plan.ts';
import type { Transect } from '../../../geometry/mesh/transect.ts';
import { countUpTo } from '../../../geometry/math/lists.ts';
import type { Layers } from '../../slicing/layers.ts';
import { OVERRUN, type Sheet, type Sheets, type Spot } from '../sheet.ts';

/** The surface on which the nozzle runs for one curved layer. */
export interface TopSurface extends Patch {
  /** Of each facet before it was sunk, since sinking tips slivers over. */
  readonly normals: Float64Array;
  /** Whether it lies on the stairs of the flat layers, and not on another curved one. */
  readonly isDeepest: boolean;
}

/** A flat layer reaches as far as the floor of the curved ones is above the plane at which it was cut. */
export interface Stairs {
  readonly planes: Float64Array;
  /** The bed, and then the top of each layer. */
  readonly treads: Float64Array;
}

export interface TopsMap {
  readonly kind: 'tops';
  readonly surfaces: readonly TopSurface[];
  readonly stairs: Stairs;
}

export function topSheets({ thicknesses }: Layers, { surfaces, stairs }: TopsMap): Sheets {
  return (layer) => new FacetedSheet(surfaces[layer], thicknesses[layer], stairs);
}

/** Facets closer than this in height share the point, in mm. */
const SAME_HEIGHT = 1e-6;

class FacetedSheet implements Sheet {
  readonly #plan: Plan;
  readonly #surface: TopSurface;
  readonly #thickness: number;
  readonly #stairs: Stairs | undefined;
  /** The last move that was broken up, along which the next samples lie. */
  #move: Transect | undefined;

  constructor(surface: TopSurface, thickness: number, stairs: Stairs) {
    this.#plan = new Plan(surface.positions, surface.triangles);
    this.#surface = surface;
    this.#thickness = thickness;
    this.#stairs = surface.isDeepest ? stairs : undefined;
  }

  sample(x: number, y: number, spot: Spot): boolean {
    if (!this.#sampleEven(x, y, spot)) return false;
    const stairs = this.#stairs;
    if (stairs) spot.gap = spot.z - stairs.treads[countUpTo(stairs.planes, spot.z - spot.gap)];
    return true;
  }

  breaks(ax: number, ay: number, bx: number, by: number): number[] {
    this.#move = this.#plan.transect(ax, ay, bx, by);
    const folds = this.#move.crossings();
    if (!this.#stairs) return folds;
    const { planes } = this.#stairs;
    const spot = { z: NaN, gap: NaN, slopeX: 0, slopeY: 0 };
    const look = (share: number) => (
      this.#sampleEven(ax + share * (bx - ax), ay + share * (by - ay), spot),
      spot
    );
    const shares: number[] = [];
    let [start, startZ] = [0, look(0).z];
    for (const end of [...folds, 1]) {
      const { gap } = look((start + end) / 2);
      const endZ = look(end).z;
      const steps: number[] = [];
      const [low, high] = [Math.min(startZ, endZ) - gap, Math.max(startZ, endZ) - gap];
      for (let plane = countUpTo(planes, low + SAME_HEIGHT); planes[plane] < high - SAME_HEIGHT; plane++)
        steps.push(start + ((end - start) * (planes[plane] + gap - startZ)) / (endZ - startZ));
      shares.push(...steps.sort((a, b) => a - b), end);
      [start, startZ] = [end, endZ];
    }
    return shares.slice(0, -1);
  }

  /** As if the layer lay on another like it. Just past the rim, the sheet goes on level. */
  #sampleEven(x: number, y: number, spot: Spot): boolean {
    if (this.#sampleFacets(x, y, spot)) return true;
    const near = this.#plan.nearest(x, y, OVERRUN);
    return near !== undefined && this.#sampleFacets(near.x, near.y, spot);
  }

  /**
   * On an edge or a corner, the normal is the mean of the facets there. Under a ridge, sunk facets pass through one
   * another, and the lowest is the true offset.
   */
  #sampleFacets(x: number, y: number, spot: Spot): boolean {
    const { normals } = this.#surface;
    let lowest = Infinity;
    let nx = 0;
    let ny = 0;
    let nz = 0;
    const near = this.#move?.holds(x, y) ? this.#move : this.#plan;
    near.eachOver(x, y, (facet, z) => {
      if (z > lowest + SAME_HEIGHT) return;
      if (z < lowest - SAME_HEIGHT) nx = ny = nz = 0;
      lowest = Math.min(lowest, z);
      nx += normals[3 * facet];
      ny += normals[3 * facet + 1];
      nz += normals[3 * facet + 2];
    });
    spot.z = lowest;
    spot.slopeX = -nx / nz;
    spot.slopeY = -ny / nz;
    spot.gap = (this.#thickness * length(nx, ny, nz)) / nz;
    return nz > 0;
  }
}
