import { Closest, hitsOf, type Hierarchy } from '../../../geometry/mesh/hierarchy.ts';
import { Plan } from '../../../geometry/mesh/plan.ts';

/** Rays are moved aside by this, in mm, since cells often lie exactly over a model's edges. */
const [ASIDE_X, ASIDE_Y] = [1.13e-7, 2.71e-7];
/** Where a cut runs along a wall, its depth is tried at these shares of the wall's height. */
const SHARES = [0.25, 0.5, 0.75];

/**
 * Measures against the model. Distances are to its nearest point, never straight up: a cell that lies a hair within a
 * wall is cut by the wall's whole height, and yet is on size.
 */
export class Gauge {
  readonly closest: Closest;
  readonly #model: Hierarchy;
  readonly #plan: Plan;
  #top = 0;

  constructor(model: Hierarchy) {
    [this.#model, this.#plan, this.closest] = [model, new Plan(model), new Closest(model)];
  }

  /** −∞ beside the model. */
  topAt(x: number, y: number): number {
    this.#top = -Infinity;
    this.#plan.eachOver(x, y, this.#raise);
    return this.#top;
  }

  /** How deep within the model a cut lies that has taken all above this point. */
  depthOfCut(x: number, y: number, z: number): number {
    let deepest = 0;
    for (const [top, foot] of this.#stretches(x, y)) {
      if (top <= z) break;
      const bottom = Math.max(z, foot);
      // From the bottom, which is deepest wherever the cut has a floor.
      for (const share of [0, ...SHARES]) {
        const height = bottom + share * (top - bottom);
        if (top - height > deepest) deepest = Math.max(deepest, this.closest.distanceTo(x, y, height));
      }
    }
    return deepest;
  }

  /** Where an upright line is within the model, from the top down. An open surface has all that lies under it. */
  #stretches(x: number, y: number): [top: number, foot: number][] {
    const start = this.#model.boxes[5] + 1;
    const stretches: [number, number][] = [];
    let winding = 0;
    for (const { along, enters } of hitsOf(this.#model, [x + ASIDE_X, y + ASIDE_Y, start], [0, 0, -1])) {
      if (winding === 0) stretches.push([start - along, -Infinity]);
      winding += enters ? 1 : -1;
      if (winding === 0) stretches.at(-1)![1] = start - along;
    }
    return stretches;
  }

  readonly #raise = (_: number, z: number): void => {
    if (z > this.#top) this.#top = z;
  };
}
