import type { Box } from '../../geometry/math/space.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { exitOf, spotAt } from '../toolpath/nearest.ts';
import { isTravel, roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { crossesAny, routeAround, type KeepOut } from './keep-out.ts';
import { SAME_HEIGHT, type Step } from './paths.ts';
import { addLevelTravel, copyPaths, writeStep } from './write.ts';

export interface HopSettings {
  /** Detours stay within it. */
  readonly bounds: Box;

  readonly lift: number;
}

/** Writes islands in the order given, with travel that keeps the head clear of those before. */
export class HopWriter {
  readonly builder: ToolpathBuilder;
  detours = 0;
  readonly #settings: HopSettings;
  #printed: KeepOut[] = [];
  #last: Step | undefined;

  constructor(settings: HopSettings, expectedPoints: number) {
    this.#settings = settings;
    this.builder = new ToolpathBuilder(expectedPoints);
  }

  /** The nozzle will not come below this height again, so what is no taller is never in its way. */
  forgetBelow(z: number): void {
    this.#printed = this.#tallerThan(z);
  }

  writeIsland(steps: readonly Step[], keepOut: KeepOut): void {
    for (const step of steps) {
      const last = this.#last;
      // Between its own paths the nozzle stays within the island's box, which nothing taller is near.
      if (last && !this.#keepTravel(last, step) && step === steps[0]) this.#hop(last, step);
      writeStep(this.builder, (this.#last = step));
    }
    this.#printed.push(keepOut);
  }

  /** Where two paths still follow each other, the slicer's travel stands, with its wipes and retractions. */
  #keepTravel(from: Step, to: Step): boolean {
    const { source, end } = from.path;
    const { positions, pathStarts } = source;
    if (from.entry !== 0 || to.entry !== 0 || to.path.index <= end) return false;
    if (!isOnlyTravel(source, end, to.path.index)) return false;
    const taller = this.#tallerThan(Math.min(heightOf(from), heightOf(to)));
    for (let at = 3 * pathStarts[end]; at <= 3 * pathStarts[to.path.index]; at += 3)
      if (crossesAny(taller, positions[at - 3], positions[at - 2], positions[at], positions[at + 1]))
        return false;
    copyPaths(this.builder, source, end, to.path.index);
    return true;
  }

  /** Up, across at the higher of the two heights, and down. A straight hop is left as a gap for the emitter. */
  #hop(from: Step, to: Step): void {
    const { bounds, lift } = this.#settings;
    const [start, goal] = [spotAt(from.path, exitOf(from.path, from.entry)), spotAt(to.path, to.entry)];
    const level = Math.max(heightOf(from), heightOf(to));
    const taller = this.#tallerThan(level);
    const route = routeAround(taller, start, goal, bounds);
    if (route?.length === 4) return;
    const lowest = route ? level : taller.reduce((top, { z }) => Math.max(top, z), level);
    const cruise = Math.max(lowest, Math.min(bounds.max[2], (route ? heightOf(from) : lowest) + lift));
    this.detours++;
    this.builder.startPath('jump', to.path.source.layers[to.path.index], to.path.source.tools[to.path.index]);
    if (cruise > heightOf(from)) addLevelTravel(this.builder, start, heightOf(from));
    addLevelTravel(this.builder, route ?? [...start, ...goal], cruise);
    if (cruise > heightOf(to)) addLevelTravel(this.builder, goal, heightOf(to));
  }

  #tallerThan(z: number): KeepOut[] {
    return this.#printed.filter((area) => area.z > z + SAME_HEIGHT);
  }
}

function heightOf({ path }: Step): number {
  return path.points[2];
}

function isOnlyTravel(source: Toolpath, first: number, end: number): boolean {
  for (let path = first; path < end; path++) if (!isTravel(roleOf(source, path))) return false;
  return true;
}
