import { linesOf } from '../../geometry/curves/curves.ts';
import { concat } from '../../geometry/math/lists.ts';
import { offset } from '../../geometry/region/clip.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import { medialAxis } from '../../geometry/voronoi/axis.ts';
import { buildVoronoi } from '../../geometry/voronoi/build.ts';
import type { Work } from '../../geometry/work.ts';
import { squareBetween } from '../toolpath/nearest.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { spotOf } from './clear.ts';
import { Cuts, levelsDown } from './cuts.ts';
import { depthOf, type Depth, type Operation } from './depth.ts';
import { warnIfBeyond } from './fit.ts';
import { clearDown } from './pocket.ts';
import { cutSlots, tracksOf } from './slot.ts';
import { topOf } from './stock.ts';
import { flareOf, heightAt, usualStepDown } from './tool.ts';
import { reversed } from './track.ts';

export interface Carving extends Operation {
  /** Whether the V bit levels the floor of wide places itself, and how high the ridges are that it leaves there. */
  readonly clearFloor: boolean;
  readonly ridgeHeight: number;
}

const TOLERANCE = 0.005;
/** The facets of a curve turn by less than this, and get no groove of their own. */
const LEAST_TURN = 15;
const RAMP_ANGLE = 30;

/**
 * The tip follows the medial axis, so deep that the bit touches the outline on both sides. Where that would be too
 * deep, it goes along the walls instead, and leaves a flat floor between them.
 */
export function carve(
  region: Region,
  settings: Carving,
  work: Work,
): { toolpath: Toolpath; floor: Region; depth: number } {
  const { tool, stock, stepDown = usualStepDown(tool) } = settings;
  if (tool.shape !== 'v') throw new Error(`V-carving takes a V bit, not a ${tool.shape} end mill.`);
  if (isEmpty(region)) throw new Error('There is nothing to carve: the region is empty.');
  warnIfBeyond(stock, region, work);
  const top = topOf(stock);
  const cone = heightAt(tool, Infinity);
  // Left to itself, it never goes through.
  const limit = Math.min(cone, settings.depth ?? 0.8 * (top - stock.box.min[2]));
  if ((settings.depth ?? 0) > cone)
    work.warn(`The bit's cone is only ${cone.toFixed(2)} mm long, so that is the depth.`);
  const depth = depthOf({ ...settings, depth: limit }, work);

  const axis = linesOf(medialAxis(buildVoronoi(region), { tolerance: TOLERANCE, minTurn: LEAST_TURN }));
  const grooves = axis
    .flatMap((line) => stretchesBetween(line, tool.tipDiameter / 2, depth.radius))
    .map((line) => line.map((value, at) => (at % 3 < 2 ? value : top - heightAt(tool, value))));
  const floor = offset(region, -depth.radius, 'round');
  if (grooves.length === 0 && isEmpty(floor))
    throw new Error(`The bit does not fit: the region is nowhere wider than its ${tool.tipDiameter} mm tip.`);

  const cuts = new Cuts(tool, stock);
  cutFloor(cuts, floor, depth, settings, work);
  cutWalks(cuts, walksOver(grooves), stepDown, work);
  return { toolpath: cuts.finish(), floor: offset(floor, tool.tipDiameter / 2, 'round'), depth: limit };
}

function cutFloor(cuts: Cuts, floor: Region, depth: Depth, settings: Carving, work: Work): void {
  if (!settings.clearFloor)
    return cutSlots(
      cuts,
      tracksOf(floor),
      { role: 'engrave', levels: depth.levels, rampAngle: RAMP_ANGLE },
      work,
    );
  // As if for a flat tool as wide as the bit is at the ridges' height.
  const radius = Math.min(
    depth.radius,
    cuts.tool.tipDiameter / 2 + settings.ridgeHeight * flareOf(cuts.tool),
  );
  const clearing = { ...settings, stepover: 90, direction: 'climb', rampAngle: RAMP_ANGLE } as const;
  clearDown(cuts, floor, { ...depth, radius }, clearing, work, 'engrave');
}

/** The stretches of a line of x, y and clearance on which the clearance is within bounds. */
function stretchesBetween(line: Float64Array, least: number, most: number): Float64Array[] {
  const stretches: number[][] = [];
  let isOn = false;
  for (let at = 3; at < line.length; at += 3) {
    const [from, rise] = [line[at - 1], line[at + 2] - line[at - 1]];
    const bounds =
      rise === 0 ? [from >= least && from <= most ? 0 : 2, 2] : [(least - from) / rise, (most - from) / rise];
    const [start, end] = [Math.max(0, Math.min(...bounds)), Math.min(1, Math.max(...bounds))];
    // Exact at both ends, since stretches are joined where their ends are equal.
    const pointAt = (share: number) =>
      [0, 1, 2].map((axis) => (1 - share) * line[at - 3 + axis] + share * line[at + axis]);
    if (start < end) {
      if (!isOn || start > 0) stretches.push(pointAt(start));
      stretches.at(-1)!.push(...pointAt(end));
    }
    isOn = start < end && end === 1;
  }
  return stretches.map((points) => new Float64Array(points));
}

/** One unbroken walk over each connected set of grooves. Going back along a groove is quicker than lifting out. */
function walksOver(grooves: readonly Float64Array[]): Float64Array[] {
  const nameOf = (line: Float64Array) => line.subarray(0, 3).join();
  const leaving = new Map<string, { groove: number; line: Float64Array }[]>();
  const ways = grooves.flatMap((line, groove) => [line, reversed(line, 3)].map((line) => ({ groove, line })));
  for (const way of ways) leaving.set(nameOf(way.line), [...(leaving.get(nameOf(way.line)) ?? []), way]);
  const isCut = new Uint8Array(grooves.length);
  const walkFrom = (start: string): Float64Array => {
    const [steps, wayBack]: Float64Array[][] = [[], []];
    let useful = 0;
    for (let here = start; ;) {
      // Shallow branches are the spurs into corners. Taking them on the way spares coming back for them.
      const [next] = leaving
        .get(here)!
        .filter(({ groove }) => !isCut[groove])
        .sort((a, b) => b.line.at(-1)! - a.line.at(-1)!);
      const step = next?.line ?? wayBack.pop();
      if (!step) return concat(Float64Array, steps.slice(0, useful));
      steps.push(step);
      here = nameOf(step.subarray(-3));
      if (!next) continue;
      [isCut[next.groove], useful] = [1, steps.length];
      wayBack.push(reversed(step, 3));
    }
  };
  const shallowFirst = ways.toSorted((a, b) => b.line[2] - a.line[2]);
  return shallowFirst.flatMap(({ groove, line }) => (isCut[groove] ? [] : [walkFrom(nameOf(line))]));
}

/** Nearest first; a deep one in several passes, to and fro. */
function cutWalks(cuts: Cuts, walks: Float64Array[], stepDown: number, work: Work): void {
  for (const count = walks.length; walks.length > 0;) {
    work.progress(1 - walks.length / count);
    const squares = walks.map((walk) => squareBetween(spotOf(cuts), [walk[0], walk[1]]));
    let [walk] = walks.splice(squares.indexOf(squares.reduce((a, b) => Math.min(a, b))), 1);
    const lowest = walk.reduce(
      (least, value, at) => (at % 3 === 2 ? Math.min(least, value) : least),
      Infinity,
    );
    cuts.start(walk[0], walk[1]);
    for (const level of levelsDown(topOf(cuts.stock), lowest, stepDown)) {
      cuts.follow(
        'engrave',
        walk.map((value, at) => (at % 3 === 2 ? Math.max(value, level) : value)),
      );
      walk = reversed(walk, 3);
      cuts.layer++;
    }
  }
}
