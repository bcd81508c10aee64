import type { Point3 } from '../../../geometry/math/space.ts';
import { between } from '../../../geometry/math/vectors.ts';
import { offset } from '../../../geometry/region/clip.ts';
import { loopsOf } from '../../../geometry/region/region.ts';
import type { Work } from '../../../geometry/work.ts';
import type { CuttingRole, Toolpath } from '../../toolpath/toolpath.ts';
import { CLEARANCE, Cuts } from '../cuts.ts';
import { runFor } from '../entry.ts';
import { topOf } from '../stock.ts';
import { Guard, runBetween } from './guard.ts';
import { inOrder, Squares } from './order.ts';
import { crossings, runOf, unpacked, withShortMoves, type Pass } from './passes.ts';
import type { Site } from './site.ts';

/** In diameters: the longest link that stays down. */
const LONGEST_LINK = 3;
/** A ramp starts this far above its pass, in mm: more than roughing usually leaves. */
const RAMP_HEIGHT = 0.5;

/** Joins finishing passes into chains, and writes them. */
export class Linker {
  readonly #site: Site;
  readonly #rampAngle: number;
  readonly #cuts: Cuts;
  readonly #guard: Guard;
  /** Links stay within these. */
  readonly #bounds: Float64Array[];
  readonly #neighbourhoods: Squares;
  readonly #squares: Squares;
  /** For each square, the lowest that the tool has been. Above that there is nothing to hit. */
  readonly #visited = new Map<number, Point3>();

  constructor(site: Site, stepover: number, rampAngle: number) {
    const { diameter } = site.tool;
    this.#squares = new Squares(site.stock.box.min, diameter);
    this.#neighbourhoods = new Squares(site.stock.box.min, Math.max(stepover, diameter / 2));
    this.#site = site;
    this.#rampAngle = rampAngle;
    this.#cuts = new Cuts(site.tool, site.stock);
    this.#guard = new Guard(site);
    this.#bounds = site.boundary ? loopsOf(offset(site.boundary, site.tolerance)) : [];
  }

  /** Waterlines keep to their order, top down, however far apart they are. A raster's lines do so where they meet. */
  cutAll(
    passes: readonly Pass[],
    kind: 'waterlines' | 'zigzag' | 'one-way',
    work: Pick<Work, 'progress'>,
  ): void {
    const isReversible = kind === 'zigzag';
    const squares = this.#neighbourhoods;
    const nearness = { squares, height: kind === 'waterlines' ? Infinity : squares.side };
    const firstLayer = this.#cuts.layer;
    let [done, lastRank] = [0, 0];
    const distanceTo = (pass: Pass) => this.#nearestStart(pass, isReversible).distance;
    for (const pass of inOrder(passes, nearness, distanceTo)) {
      work.progress(done++ / passes.length);
      this.#cuts.layer = firstLayer + pass.rank;
      lastRank = Math.max(lastRank, pass.rank + 1);
      const points = unpacked(pass.points);
      const { point } = this.#nearestStart(pass, isReversible);
      if (pass.isLoop) this.#cutLoop([...points.slice(point), ...points.slice(1, point + 1)]);
      else this.#cutLine(point > 0 ? points.reverse() : points);
    }
    this.#cuts.layer = firstLayer + lastRank;
  }

  finish(): Toolpath {
    return this.#cuts.finish();
  }

  get #here(): Point3 {
    return [this.#cuts.x, this.#cuts.y, this.#cuts.z];
  }

  #nearestStart({ points, isLoop }: Pass, isReversible: boolean): { point: number; distance: number } {
    const { stock } = this.#site;
    const [x, y, z] = Number.isNaN(this.#cuts.x) ? [stock.zero[0], stock.zero[1], topOf(stock)] : this.#here;
    const step = isLoop ? 3 : isReversible ? points.length - 3 : points.length;
    let [point, least] = [0, Infinity];
    for (let at = 0; at < points.length; at += step) {
      const [dx, dy, dz] = [points[at] - x, points[at + 1] - y, points[at + 2] - z];
      if (dx * dx + dy * dy + dz * dz < least) [point, least] = [at / 3, dx * dx + dy * dy + dz * dz];
    }
    return { point, distance: least };
  }

  /** Ramps down along the loop, and then goes once round from there. */
  #cutLoop(loop: readonly Point3[]): void {
    const drop = this.#isNear(this.#here, loop[0]) ? this.#cuts.z - loop[0][2] : RAMP_HEIGHT;
    const height = Math.min(RAMP_HEIGHT, Math.max(0, drop));
    const [head, tail] = divide(loop, runFor(height, this.#rampAngle));
    this.#rampAlong(head, height);
    this.#follow([...tail, ...head.slice(1)]);
  }

  /** Unless it is a step from the last pass, ramps down to the line's start from further along it. */
  #cutLine(line: readonly Point3[]): void {
    const isStep = this.#isNear(this.#here, line[0]) && this.#cuts.z - line[0][2] < this.#site.tool.diameter;
    if (isStep) this.#linkTo('finish', line[0]);
    else this.#rampAlong(divide(line, runFor(RAMP_HEIGHT, this.#rampAngle))[0].reverse(), RAMP_HEIGHT);
    this.#follow(line);
  }

  /** Starts `height` above the line, and ends on it. */
  #rampAlong(line: readonly Point3[], height: number): void {
    const whole = runOf(line);
    let left = whole;
    line.forEach(([x, y, z], at) => {
      if (at === 0) return this.#approach([x, y, z + height]);
      left = at < line.length - 1 ? left - runBetween(line[at - 1], line[at]) : 0;
      this.#cuts.cut('entry', x, y, z + (height * left) / (whole || 1));
    });
    this.#cuts.cut('entry', ...line.at(-1)!);
  }

  /** Stays down if it is near. Else comes from above: by a rapid as far as the tool has been before, if it has. */
  #approach(to: Point3): void {
    if (!this.#isNear(this.#here, to)) {
      const [x, y, z] = this.#doorTo(to);
      this.#cuts.start(x, y, Math.max(z, to[2] - CLEARANCE));
      // A model may stand above its stock.
      this.#cuts.cut('entry', ...this.#guard.clear([x, y, Math.min(this.#cuts.z, Math.max(z, to[2]))]));
    }
    this.#linkTo('entry', to);
  }

  /** The point that is known to be clear from which `to` is reached soonest. */
  #doorTo(to: Point3): Point3 {
    const { stock, tool } = this.#site;
    const timeFrom = (from: Point3) =>
      runBetween(from, to) / tool.feed + Math.max(0, from[2] - to[2]) / tool.plungeFeed;
    let door: Point3 = [to[0], to[1], Math.max(to[2], topOf(stock))];
    for (const square of this.#squares.around(this.#squares.at(to), LONGEST_LINK)) {
      const spot = this.#visited.get(square);
      if (!spot || timeFrom(spot) >= timeFrom(door) || !this.#isNear(spot, to)) continue;
      if (this.#isOpenBetween([spot[0], spot[1], Math.max(spot[2], to[2])], to)) door = spot;
    }
    return door;
  }

  /** Whether the way has no hill that is higher than both its ends. */
  #isOpenBetween(from: Point3, to: Point3): boolean {
    const highest = Math.max(from[2], to[2]) + CLEARANCE;
    return this.#guard.line([from, to]).every(([, , z]) => z <= highest);
  }

  #isNear(from: Point3, to: Point3): boolean {
    const isShort = runBetween(from, to) <= LONGEST_LINK * this.#site.tool.diameter;
    return isShort && crossings(from, to, this.#bounds).length === 0;
  }

  /** Up before across, and across before down, where there is far to go: what is lower may not be finished yet. */
  #linkTo(role: CuttingRole, to: Point3): void {
    const from = this.#here;
    const isFar = Math.abs(from[2] - to[2]) > this.#site.tool.diameter;
    const corner: Point3 = from[2] < to[2] ? [from[0], from[1], to[2]] : [to[0], to[1], from[2]];
    for (const point of this.#guard.line(isFar ? [from, corner, to] : [from, to]))
      this.#cuts.cut(role, ...point);
  }

  #follow(line: readonly Point3[]): void {
    for (const point of line) this.#cuts.cut('finish', ...point);
    for (const point of withShortMoves(line, this.#site.tool.diameter)) {
      const square = this.#squares.at(point);
      if (point[2] < (this.#visited.get(square)?.[2] ?? Infinity)) this.#visited.set(square, point);
    }
  }
}

/** The line up to so far along it, and the rest. */
function divide(line: readonly Point3[], run: number): [Point3[], Point3[]] {
  for (let at = 1, left = run; at < line.length; at++) {
    const step = runBetween(line[at - 1], line[at]);
    if (step > left) {
      const point = between(line[at - 1], line[at], left / step);
      return [
        [...line.slice(0, at), point],
        [point, ...line.slice(at)],
      ];
    }
    left -= step;
  }
  return [[...line], line.slice(-1)];
}
