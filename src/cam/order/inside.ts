import { concat, concatStarts } from '../../geometry/math/lists.ts';
import { length } from '../../geometry/math/trig.ts';
import { regionAt, type Pile } from '../../geometry/region/pile.ts';
import { routeLength } from '../../geometry/region/route.ts';
import { inWasm, putNumbers, putPaths, takeRegion, type Packed } from '../../geometry/wasm.ts';
import type { Work } from '../../geometry/work.ts';
import { layerCount, type Layers } from '../slicing/layers.ts';
import { runsOf, type Run } from '../slicing/runs.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { inUsualLayout, isTravel, pathCount, roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { SHORTEST_JUMP } from './travel.ts';
import { addLevelTravel, copyPaths } from './write.ts';

export interface InsideSettings {
  /** The most that a way inside may be longer than the straight line, as a factor. */
  readonly maxDetour: number;
  /** A longer move is made with the filament pulled back, even inside. */
  readonly retractOver: number;
}

/** The gaps between paths, layer after layer. */
interface Gaps {
  /** x and y of the start and of the end of each. */
  readonly ends: Float64Array;
  /** The first of each layer, and then their total. */
  readonly starts: Uint32Array;
}

const NONE = -1;

const micrometres = (z: number): number => Math.round(z * 1000);

/** Fills the gaps between paths with travel that crosses no outline, where there is such a way. */
export async function keepTravelInside(
  given: Toolpath,
  stack: Layers,
  { maxDetour, retractOver }: InsideSettings,
  work: Work,
): Promise<Toolpath> {
  const toolpath = inUsualLayout(given);
  const { gaps, gapBefore } = findGaps(toolpath, stack);
  const shared = { gaps, regions: stack.regions, maxDetour };
  const ways = joinWays(await work.spread(waysOfRun, runsOf(layerCount(stack), work), shared));

  const { positions, pathStarts } = toolpath;
  // A way that starts with a rise has one more point.
  const mostAdded = ways.points.length / 2 + ways.loopStarts.length;
  const builder = new ToolpathBuilder(toolpath.widths.length + mostAdded);
  for (let path = 0; path < pathCount(toolpath); path++) {
    const way = wayAcross(ways, gapBefore[path]);
    // Oozing does no harm inside, but it would show on a top face.
    const retracts = way && (routeLength(way) > retractOver || roleOf(toolpath, path - 1) === 'top-skin');
    // A straight jump is left to the emitter, which lifts the nozzle too.
    if (way && (!retracts || way.length > 4)) {
      const at = 3 * pathStarts[path];
      builder.startPath(retracts ? 'jump' : 'travel', toolpath.layers[path], toolpath.tools[path]);
      if (positions[at - 1] < positions[at + 2]) addLevelTravel(builder, way.slice(0, 2), positions[at - 1]);
      addLevelTravel(builder, way, positions[at + 2]);
    }
    copyPaths(builder, toolpath, path, path + 1);
  }
  return builder.finish(toolpath.name);
}

function wayAcross({ points, loopStarts }: Packed, gap: number): Float64Array | undefined {
  if (gap === NONE || loopStarts[gap] === loopStarts[gap + 1]) return undefined;
  return points.subarray(2 * loopStarts[gap], 2 * loopStarts[gap + 1]);
}

/** `gapBefore` has the number of the gap that leads to each path. */
function findGaps(toolpath: Toolpath, stack: Layers): { gaps: Gaps; gapBefore: Int32Array } {
  const { positions, pathStarts } = toolpath;
  const layers = layersOfGaps(toolpath, stack);
  const starts = new Uint32Array(layerCount(stack) + 1);
  for (let path = 0; path < layers.length; path++) if (layers[path] !== NONE) starts[layers[path] + 1]++;
  for (let layer = 1; layer < starts.length; layer++) starts[layer] += starts[layer - 1];

  const next = starts.slice();
  const ends = new Float64Array(4 * starts[layerCount(stack)]);
  const gapBefore = new Int32Array(layers.length).fill(NONE);
  for (let path = 0; path < layers.length; path++) {
    if (layers[path] === NONE) continue;
    const gap = (gapBefore[path] = next[layers[path]]++);
    const at = 3 * pathStarts[path];
    for (let axis = 0; axis < 2; axis++) {
      ends[4 * gap + axis] = positions[at - 3 + axis];
      ends[4 * gap + 2 + axis] = positions[at + axis];
    }
  }
  return { gaps: { ends, starts }, gapBefore };
}

/**
 * For each path, the layer on which the gap before it ends. A gap that leads down, or has travel of its own, was
 * planned around the head and is left alone.
 */
function layersOfGaps(toolpath: Toolpath, { heights }: Layers): Int32Array {
  const { positions, pathStarts } = toolpath;
  const byHeight = new Map<number, number>();
  heights.forEach((z, layer) => byHeight.set(micrometres(z), layer));
  const layers = new Int32Array(pathCount(toolpath)).fill(NONE);
  for (let path = 1; path < layers.length; path++) {
    const at = 3 * pathStarts[path];
    if (isTravel(roleOf(toolpath, path - 1)) || isTravel(roleOf(toolpath, path))) continue;
    if (positions[at + 2] < positions[at - 1]) continue;
    if (length(positions[at] - positions[at - 3], positions[at + 1] - positions[at - 2]) <= SHORTEST_JUMP)
      continue;
    layers[path] = byHeight.get(micrometres(positions[at + 2])) ?? NONE;
  }
  return layers;
}

/** For each gap, the shortest way that crosses no outline, as x, y pairs. It is empty if there is none short enough. */
export function waysOfRun(
  [first, end]: Run,
  { gaps, regions, maxDetour }: { gaps: Gaps; regions: Pile; maxDetour: number },
): Packed {
  const ways: Packed[] = [];
  for (let layer = first; layer < end; layer++) {
    const ends = gaps.ends.subarray(4 * gaps.starts[layer], 4 * gaps.starts[layer + 1]);
    if (ends.length === 0) continue;
    const region = regionAt(regions, layer);
    ways.push(inWasm((code) => takeRegion(code.waysInside(putPaths(region), putNumbers(ends), maxDetour))));
  }
  return joinWays(ways);
}

function joinWays(parts: readonly Packed[]): Packed {
  const [points, loopStarts] = [parts.map((part) => part.points), parts.map((part) => part.loopStarts)];
  return { points: concat(Float64Array, points), loopStarts: concatStarts(loopStarts) };
}
