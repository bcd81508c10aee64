import { length } from '../../geometry/math/trig.ts';
import type { Work } from '../../geometry/work.ts';
import { copyPaths } from '../order/write.ts';
import { layersOf, type Layer, type Layers } from '../slicing/layers.ts';
import { beadArea, widthToFill } from '../toolpath/bead.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { isTravel, pathCount, roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { follow, type Station } from './follow.ts';
import { sheetsOf } from './layer-map.ts';
import type { Sheet } from './sheet.ts';

export interface CarrySettings {
  /** How far a straight move may stray from a smooth sheet. */
  readonly tolerance: number;
  /** Whether the tool stands square to the sheet rather than upright. */
  readonly tiltTool: boolean;
}

interface Bent {
  readonly layer: Layer;
  readonly sheet: () => Sheet;
}

const micrometres = (z: number): number => Math.round(z * 1000);

/**
 * Moves flat paths onto the sheets of the layers at whose heights they lie; all others stay as they are. A move keeps
 * the area that it covers, seen from above, and fills that to the local gap. So its volume is right on any slope.
 */
export async function carryToolpath(
  flat: Toolpath,
  stacks: readonly Layers[],
  settings: CarrySettings,
  work: Work,
): Promise<Toolpath> {
  const bent = await bentLayersOf(stacks);
  if (bent.size === 0) return flat;
  const { positions, pathStarts } = flat;
  const builder = new ToolpathBuilder(2 * flat.widths.length);
  const bentAt = (point: number) => bent.get(micrometres(positions[3 * point + 2]));
  for (let path = 0; path < pathCount(flat); path++) {
    if (path % 64 === 0) work.progress(path / pathCount(flat));
    const [first, last] = [pathStarts[path], pathStarts[path + 1] - 1];
    const [from, to] = [bentAt(first), bentAt(last)];
    if (last < first || !(from ?? to)) copyPaths(builder, flat, path, path + 1);
    else if (isTravel(roleOf(flat, path))) {
      // Travel between layers is left out, for Clear travel to plan.
      if (from === to) carryTravel(builder, flat, path, from!.sheet(), settings.tolerance);
    } else if (from === to) carryBead(builder, flat, path, from!, settings);
    else throw new Error(`A path on layer ${flat.layers[path] + 1} is not flat, so it cannot be unwarped.`);
  }
  return builder.finish(flat.name);
}

async function bentLayersOf(stacks: readonly Layers[]): Promise<Map<number, Bent>> {
  const bent = new Map<number, Bent>();
  for (const stack of stacks) {
    if (!stack.map) continue;
    const sheets = await sheetsOf(stack, stack.map);
    layersOf(stack).forEach((layer, index) => {
      if (bent.has(micrometres(layer.z)))
        throw new Error(`Two curved layers have the flat height ${layer.z}. Unwarp each set on its own.`);
      let sheet: Sheet | undefined;
      bent.set(micrometres(layer.z), { layer, sheet: () => (sheet ??= sheets(index)) });
    });
  }
  return bent;
}

function stationsTo({ positions }: Toolpath, point: number, sheet: Sheet, tolerance: number) {
  const at = 3 * point;
  return follow(sheet, positions[at - 3], positions[at - 2], positions[at], positions[at + 1], tolerance);
}

/** Travel that leaves the sheet is left out too. */
function carryTravel(
  builder: ToolpathBuilder,
  flat: Toolpath,
  path: number,
  sheet: Sheet,
  tolerance: number,
): void {
  const way: Station[] = [];
  for (let point = flat.pathStarts[path] + 1; point < flat.pathStarts[path + 1]; point++) {
    const stations = stationsTo(flat, point, sheet, tolerance);
    if (!stations) return;
    for (const station of stations.slice(way.length > 0 ? 1 : 0)) way.push(station);
  }
  if (way.length > 0) builder.startLike(flat, path);
  for (const { x, y, z } of way) builder.point(x, y, z, 0, 0, flat.speeds[flat.pathStarts[path + 1] - 1]);
}

function carryBead(
  builder: ToolpathBuilder,
  flat: Toolpath,
  path: number,
  { layer, sheet }: Bent,
  { tolerance, tiltTool }: CarrySettings,
): void {
  const { widths, heights, speeds, pathStarts, positions } = flat;
  /** The width of the strip that a flat bead fills, seen from above. */
  const stripAt = (point: number) => beadArea(widths[point], heights[point]) / layer.thickness;
  builder.startLike(flat, path);
  for (let point = pathStarts[path] + 1; point < pathStarts[path + 1]; point++) {
    const stations = stationsTo(flat, point, sheet(), tolerance);
    if (!stations) {
      const [x, y] = positions.slice(3 * point, 3 * point + 2).map((mm) => Number(mm.toFixed(2)));
      throw new Error(
        `On layer ${flat.layers[path] + 1}, the move to X ${x} Y ${y} leaves the curved layer.`,
      );
    }
    const [before, change] = [stripAt(point - 1), stripAt(point) - stripAt(point - 1)];
    for (let at = point === pathStarts[path] + 1 ? 0 : 1; at < stations.length; at++) {
      const [from, to] = [stations[Math.max(0, at - 1)], stations[Math.max(1, at)]];
      const run = length(to.x - from.x, to.y - from.y);
      const strip = before + (change * (from.share + to.share)) / 2;
      const section = strip * to.gap * (run > 0 ? run / length(run, to.z - from.z) : 1);
      const { x, y, z, slopeX, slopeY } = stations[at];
      const upright = 1 / length(slopeX, slopeY, 1);
      const height = to.gap * upright;
      builder.point(x, y, z, widthToFill(section / height, height), height, speeds[point]);
      builder.setSection(section);
      if (tiltTool) builder.setAxis(-slopeX * upright, -slopeY * upright, upright);
    }
  }
}
