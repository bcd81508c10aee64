import { NumberList } from '../../../geometry/math/lists.ts';
import { length } from '../../../geometry/math/trig.ts';
import { contoursOf } from '../../../geometry/raster/contour.ts';
import { addRun, ROW, type Mask } from '../../../geometry/raster/mask.ts';
import { loopsOf } from '../../../geometry/region/region.ts';
import { simplifyLoops } from '../../../geometry/region/simplify.ts';
import type { Spot } from '../../toolpath/nearest.ts';
import { levelsDown } from '../cuts.ts';
import { topOf } from '../stock.ts';
import { Dropper } from './drop.ts';
import { flatsOf, type Job, type Survey } from './survey.ts';

/** From under the stock's top down to the lowest that the tool gets, with one on each level face. */
export function levelsOf(job: Job, stepDown: number): number[] {
  const { fluteLength } = job.site.tool;
  if (stepDown > fluteLength)
    throw new Error(`The step-down is ${stepDown} mm, but the flutes are only ${fluteLength} mm long.`);
  const top = topOf(job.site.stock);
  const lowest = job.survey.heights.reduce((a, b) => Math.min(a, b));
  if (lowest >= top - job.site.tolerance) return [];
  const stops = [top, ...flatsOf(job, stepDown / 4).filter((z) => z > lowest + job.site.tolerance)];
  stops.push(lowest > job.site.floor ? lowest + job.site.tolerance / 2 : lowest);
  return stops.slice(1).flatMap((to, index) => levelsDown(stops[index], to, stepDown));
}

/** Puts node (column, row) at those very coordinates. */
const BY_NODES = { width: ROW, height: ROW, pixel: 1, origin: [-0.5, -0.5] } as const;
const DEEPEST = 10;

/** Finds the outlines of where the tool's axis may be at one height. */
export class Level {
  readonly #survey: Survey;
  readonly #z: number;
  readonly #tolerance: number;
  readonly #tool: Dropper;
  readonly #smaller: Dropper;

  constructor({ site, survey }: Job, z: number) {
    this.#survey = survey;
    this.#z = z;
    this.#tolerance = site.tolerance;
    this.#tool = new Dropper(site.obstacles);
    this.#smaller = new Dropper(site.limits);
  }

  /** Loops of x, y pairs, with the model on their right. They may cross by about the tolerance. */
  outlines(): Float64Array[] {
    const rough = loopsOf(contoursOf(this.#freeNodes(), BY_NODES, false));
    const settled = rough.map((loop) => this.#settle(loop));
    return loopsOf(simplifyLoops(settled, this.#tolerance / 2)).map((loop) => {
      const points: number[] = [];
      for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2)
        this.#refine(points, [loop[a], loop[a + 1]], [loop[b], loop[b + 1]], DEEPEST);
      return new Float64Array(points);
    });
  }

  /** The outermost never are, so that all loops close. */
  #freeNodes(): Mask {
    const { columns, rows, heights } = this.#survey;
    const runs = new NumberList(Int32Array);
    for (let row = 1; row < rows - 1; row++) {
      for (let column = 1; column < columns - 1; column++) {
        if (this.#isFree(heights[row * columns + column]))
          addRun(runs, row * ROW + column, row * ROW + column + 1);
      }
    }
    return runs.toArray();
  }

  #isFree(height: number): boolean {
    return height <= this.#z + 1e-7;
  }

  /** Moves each point from the middle of a cell's side to where the tool touches the model. */
  #settle(loop: Float64Array): Float64Array {
    const settled = new Float64Array(loop.length);
    for (let at = 0; at < loop.length; at += 2) {
      const one = this.#nodeAt(Math.floor(loop[at]), Math.floor(loop[at + 1]));
      const other = this.#nodeAt(Math.ceil(loop[at]), Math.ceil(loop[at + 1]));
      const free = one.isFree ? one : other;
      const blocked = one.isFree ? other : one;
      settled.set(blocked.isFree ? free.spot : this.#lastFree(free.spot, blocked.spot), at);
    }
    return settled;
  }

  #nodeAt(column: number, row: number): { spot: Spot; isFree: boolean } {
    const { columns, spacing, left, front, heights } = this.#survey;
    const isFree = this.#isFree(heights[row * columns + column]);
    return { spot: [left + column * spacing, front + row * spacing], isFree };
  }

  /** On the way to where the tool is blocked. It backs away from one triangle at a time, which saves most searches. */
  #lastFree(free: Spot, blocked: Spot): Spot {
    const dx = blocked[0] - free[0];
    const dy = blocked[1] - free[1];
    const fine = this.#tolerance / (4 * length(dx, dy));
    let share = 1;
    while (share > 0 && this.#tool.isBlocked(free[0] + share * dx, free[1] + share * dy, this.#z)) {
      let far = share;
      for (share = 0; far - share > fine;) {
        const middle = (share + far) / 2;
        if (this.#tool.isBlockedAgain(free[0] + middle * dx, free[1] + middle * dy, this.#z)) far = middle;
        else share = middle;
      }
    }
    return [free[0] + share * dx, free[1] + share * dy];
  }

  /** Adds `from`, and corners on the way to `to` where a straight move would gouge or stand off. */
  #refine(points: number[], from: Spot, to: Spot, depth: number): void {
    const corner = depth > 0 ? this.#cornerBetween(from, to) : undefined;
    if (!corner) return void points.push(...from);
    this.#refine(points, from, corner, depth - 1);
    this.#refine(points, corner, to, depth - 1);
  }

  #cornerBetween(from: Spot, to: Spot): Spot | undefined {
    const [z, tolerance] = [this.#z, this.#tolerance];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const run = length(dx, dy);
    if (run < 2 * tolerance) return undefined;
    const worst = this.#smaller.worstAlong([...from, z], [...to, z]);
    const share = worst ?? 0.5;
    const aside = (left: number): Spot => [
      from[0] + share * dx - (left * dy) / run,
      from[1] + share * dy + (left * dx) / run,
    ];
    // Away from the model until the tool is free, or towards it until it is not.
    const gouges = worst !== undefined;
    const furthest = 2 * this.#survey.spacing;
    for (let near = 0, far = tolerance; near < furthest; near = far, far *= 2) {
      const spot = aside(gouges ? far : -far);
      if (this.#tool.isBlocked(...spot, z) === gouges) continue;
      if (gouges) return this.#lastFree(spot, aside(near));
      return near > 0 ? this.#lastFree(aside(-near), spot) : undefined;
    }
    return undefined;
  }
}
