import { curvesOf, isClosedLine, linesOf, loopOf, type Curves } from '../../geometry/curves/curves.ts';
import { length } from '../../geometry/math/trig.ts';
import { loopArea, loopCentroid, loopsOf, regionOf, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { fixed } from '../machine/gcode-text.ts';
import type { Spot } from '../toolpath/nearest.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { nearestFirst } from './clear.ts';
import { CLEARANCE, Cuts } from './cuts.ts';
import { depthOf, type Operation } from './depth.ts';
import { warnIfBeyond } from './fit.ts';
import { topOf } from './stock.ts';
import { heightAt } from './tool.ts';
import { Track } from './track.ts';

export interface Drilling extends Operation {
  /** How much deeper each peck goes. If absent, the tool's diameter. */
  readonly peck?: number;
  /** The diameters of the circles to drill. If absent, they are about the tool's. */
  readonly minDiameter?: number;
  readonly maxDiameter?: number;
}

const NEAR_ENOUGH = 0.1;
/** The least distance from a loop's middle to its sides, as a share of the greatest. An octagon has 0.92. */
const ROUNDNESS = 0.88;

/** Drills the middle of each circle of the right size, and gives the rest of the shape. */
export function drill<Shape extends Region | Curves>(
  shape: Shape,
  settings: Drilling,
  work: Work,
): { toolpath: Toolpath; rest: Shape; holes: number } {
  const { tool, stock } = settings;
  const { maxDiameter = Math.max(tool.diameter, settings.minDiameter ?? 0) + NEAR_ENOUGH } = settings;
  const { minDiameter = Math.min(tool.diameter, maxDiameter) - NEAR_ENOUGH } = settings;
  const circles = loopsIn(shape).map((loop) => loop && circleOf(loop));
  const chosen = circles.map(
    (circle) => !!circle && circle.diameter >= minDiameter && circle.diameter <= maxDiameter,
  );
  if (!chosen.includes(true)) throw new Error(noCircles(circles, minDiameter, maxDiameter));
  const centres = circles.filter((_, index) => chosen[index]).map((circle) => circle!.centre);
  const oversize =
    tool.diameter - Math.min(...circles.map((it, index) => (chosen[index] ? it!.diameter : Infinity)));
  if (oversize > 2 * NEAR_ENOUGH)
    work.warn(`The tool is up to ${fixed(oversize, 2)} mm wider than the circles.`);

  const { levels } = depthOf({ ...settings, stepDown: settings.peck ?? tool.diameter }, work);
  const tip = heightAt(tool, Infinity);
  if (settings.depth === undefined && tip > stock.spoilDepth + 0.01) {
    work.warn(
      `The holes will not open to their full size. The tool's tip needs a spoil depth of ${fixed(tip, 2)} mm in Stock.`,
    );
  }
  warnIfBeyond(stock, shape, work);
  const cuts = new Cuts(tool, stock);
  const spots = [...new Map(centres.map((spot) => [spot.map((it) => fixed(it, 2)).join(), spot])).values()];
  const tracks = spots.map((spot) => new Track(Float64Array.from(spot), true));
  for (const track of nearestFirst(cuts, tracks)) peck(cuts, track.at(0), levels);
  return { toolpath: cuts.finish(), rest: without(shape, chosen), holes: spots.length };
}

/** As plain moves, since GRBL has no drilling cycles. */
function peck(cuts: Cuts, [x, y]: Spot, levels: readonly number[]): void {
  const above = topOf(cuts.stock) + CLEARANCE;
  cuts.start(x, y);
  levels.forEach((level, index) => {
    if (index > 0) {
      cuts.rapid(x, y, above);
      cuts.rapid(x, y, levels[index - 1] + CLEARANCE);
    }
    cuts.cut('drill', x, y, level);
  });
  cuts.layer++;
}

function loopsIn(shape: Region | Curves): (Float64Array | undefined)[] {
  if (shape.kind === 'curves')
    return linesOf(shape).map((line) => (isClosedLine(line) ? loopOf(line) : undefined));
  // In a region with holes, a small disc is a part. In one without, the discs mark the holes.
  const loops = loopsOf(shape);
  const hasHoles = loops.some((loop) => loopArea(loop) < 0);
  return loops.map((loop) => (hasHoles && loopArea(loop) > 0 ? undefined : loop));
}

function circleOf(loop: Float64Array): { centre: Spot; diameter: number } | undefined {
  const centre = loopCentroid(loop);
  let [sum, most] = [0, 0];
  for (let at = 0; at < loop.length; at += 2) {
    const radius = length(loop[at] - centre[0], loop[at + 1] - centre[1]);
    [sum, most] = [sum + radius, Math.max(most, radius)];
  }
  const least = Math.sqrt(new Track(loop, true).nearest(centre).square);
  return least >= ROUNDNESS * most && most > 0 ? { centre, diameter: (4 * sum) / loop.length } : undefined;
}

function noCircles(
  circles: readonly ({ diameter: number } | undefined)[],
  minDiameter: number,
  maxDiameter: number,
): string {
  const sizes = [...new Set(circles.flatMap((circle) => (circle ? Number(fixed(circle.diameter, 1)) : [])))];
  const found = sizes.sort((a, b) => a - b).slice(0, 12);
  return (
    `There is no circle from ${fixed(minDiameter, 2)} to ${fixed(maxDiameter, 2)} mm across to drill.` +
    (found.length > 0 ? ` There are some of ${found.join(', ')} mm.` : '')
  );
}

function without<Shape extends Region | Curves>(shape: Shape, chosen: readonly boolean[]): Shape {
  const isKept = (_: unknown, index: number) => !chosen[index];
  if (shape.kind === 'curves')
    return { ...curvesOf(linesOf(shape).filter(isKept)), tags: shape.tags?.filter(isKept) } as Shape;
  return regionOf(loopsOf(shape).filter(isKept)) as Shape;
}
