import { length } from '../../geometry/math/trig.ts';
import { loopsOf, type Region } from '../../geometry/region/region.ts';
import { routeLength } from '../../geometry/region/route.ts';
import { inWasm, putNumbers, putPaths, takeRegion, type Packed } from '../../geometry/wasm.ts';
import type { Work } from '../../geometry/work.ts';
import { layersOf, type Layers } from '../slicing/layers.ts';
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

/** The gaps between paths that end on one layer. */
interface Gaps {
  readonly region: Region;
  /** The path that each leads to. */
  readonly paths: number[];
  /** x and y of the start and of the end of each. */
  readonly ends: number[];
}

/** Fills the gaps between paths with travel that crosses no outline, where there is such a way. */
export async function keepTravelInside(
  given: Toolpath,
  stack: Layers,
  { maxDetour, retractOver }: InsideSettings,
  work: Work,
): Promise<Toolpath> {
  const toolpath = inUsualLayout(given);
  const layers = gapsByLayer(toolpath, stack);
  const ways = await work.spread(waysOfLayer, layers, maxDetour);
  const wayTo = new Map<number, Float64Array>();
  layers.forEach(({ paths }, layer) => {
    loopsOf(ways[layer]).forEach((way, gap) => way.length > 0 && wayTo.set(paths[gap], way));
  });

  const { positions, pathStarts } = toolpath;
  const builder = new ToolpathBuilder(toolpath.widths.length + 4 * wayTo.size);
  for (let path = 0; path < pathCount(toolpath); path++) {
    const way = wayTo.get(path);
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

/** A gap that leads down, or has travel of its own, was planned around the head and is left alone. */
function gapsByLayer(toolpath: Toolpath, stack: Layers): Gaps[] {
  const { positions, pathStarts } = toolpath;
  const micrometres = (z: number) => Math.round(z * 1000);
  const byHeight = new Map<number, Gaps>(
    layersOf(stack).map(({ z, region }) => [micrometres(z), { region, paths: [], ends: [] }]),
  );
  for (let path = 1; path < pathCount(toolpath); path++) {
    const at = 3 * pathStarts[path];
    if (isTravel(roleOf(toolpath, path - 1)) || isTravel(roleOf(toolpath, path))) continue;
    if (positions[at + 2] < positions[at - 1]) continue;
    if (length(positions[at] - positions[at - 3], positions[at + 1] - positions[at - 2]) <= SHORTEST_JUMP)
      continue;
    const gaps = byHeight.get(micrometres(positions[at + 2]));
    gaps?.paths.push(path);
    gaps?.ends.push(positions[at - 3], positions[at - 2], positions[at], positions[at + 1]);
  }
  return [...byHeight.values()].filter(({ paths }) => paths.length > 0);
}

/** For each gap, the shortest way that crosses no outline, as x, y pairs. It is empty if there is none short enough. */
export function waysOfLayer({ region, ends }: Omit<Gaps, 'paths'>, maxDetour: number): Packed {
  return inWasm((code) => takeRegion(code.waysInside(putPaths(region), putNumbers(ends), maxDetour)));
}
