import type { Point3 } from '../../../geometry/math/space.ts';
import { length } from '../../../geometry/math/trig.ts';
import { between } from '../../../geometry/math/vectors.ts';
import { Dropper } from './drop.ts';
import type { Site } from './site.ts';

/** The distance as seen from above. */
export function runBetween(from: Point3, to: Point3): number {
  return length(to[0] - from[0], to[1] - from[1]);
}

/** Every cut goes through here. It is tried as a whole, not at samples, and is lifted over whatever is in its way. */
export class Guard {
  readonly #tool: Dropper;
  readonly #smaller: Dropper;
  readonly #tolerance: number;

  constructor({ obstacles, limits, tolerance }: Site) {
    this.#tool = new Dropper(obstacles);
    this.#smaller = new Dropper(limits);
    this.#tolerance = tolerance;
  }

  /** The point itself, unless the tool would be in the model there. */
  clear(point: Point3): Point3 {
    return this.#smaller.isBlocked(...point) ? this.#lifted(point) : point;
  }

  /** Visits the points after `from`, which must be clear, up to `to` or above it. */
  move(from: Point3, to: Point3, visit: (point: Point3) => void): void {
    const ahead = [this.clear(to)];
    for (let here = from; ahead.length > 0;) {
      const next = ahead[ahead.length - 1];
      // Up a wall, a move this short cannot be further into it than that.
      const isShort = runBetween(here, next) < this.#tolerance / 2;
      const worst = isShort ? undefined : this.#smaller.worstAlong(here, next);
      if (worst === undefined) visit((here = ahead.pop()!));
      else ahead.push(this.#lifted(between(here, next, Math.min(0.95, Math.max(0.05, worst)))));
    }
  }

  line(points: readonly Point3[]): Point3[] {
    const cleared = [this.clear(points[0])];
    for (const point of points.slice(1)) this.move(cleared.at(-1)!, point, (next) => cleared.push(next));
    return cleared;
  }

  #lifted([x, y, z]: Point3): Point3 {
    return [x, y, this.#tool.heightAt(x, y, z)];
  }
}
