import { length } from '../../geometry/math/trig.ts';
import { SHORTEST_JUMP } from '../order/travel.ts';
import { beadArea } from '../toolpath/bead.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { setupOf, type Barrier, type Handover, type Origin } from '../toolpath/origin.ts';
import { isTravel, pathCount, roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { filamentArea, onGrid, type Machine, type Material } from './machine.ts';

export interface Job {
  readonly machine: Machine;
  readonly material: Material;
  readonly firstLayerSpeed: number;
  /** A factor on the first layer's extrusion. */
  readonly firstLayerFlow: number;
  /** Whether runs of short moves along a circle are written as G2 and G3. */
  readonly arcs: boolean;
}

/**
 * Turns a toolpath into exactly what the machine will do: coordinates on G-code's micrometre grid, travel
 * between the paths, and speeds within the limits of the axes and the hot end. Travel that the toolpath already
 * has is followed as it is.
 */
export function planMoves(toolpath: Toolpath, job: Job): Toolpath {
  const planner = new Planner(toolpath, job);
  const { origin } = toolpath;
  if (origin) planner.takeOver(origin.start.after);
  // Travel waits for the bead that it leads to, since a barrier in between makes it pointless.
  let [waiting, stage] = [0, 0];
  for (let path = 0; path < pathCount(toolpath); path++) {
    if (isTravel(roleOf(toolpath, path))) continue;
    const next = setupOf(toolpath, path)?.stage ?? stage;
    if (next !== stage) {
      planner.cross(barrierBetween(origin!, stage, next), toolpath.layers[path]);
      [waiting, stage] = [path, next];
    }
    while (waiting <= path) planner.follow(waiting++);
  }
  if (origin && stage < origin.barriers.length) barrierBetween(origin, stage, Infinity);
  while (waiting < pathCount(toolpath)) planner.follow(waiting++);
  if (origin) planner.leave(origin.end.before, toolpath.layers.at(-1)!);
  return planner.builder.finish(toolpath.name);
}

function barrierBetween({ barriers }: Origin, stage: number, next: number): Barrier {
  if (next === stage + 1) return barriers[stage];
  const { command, line } = barriers[Math.min(stage, next)];
  throw new Error(
    `Paths have been moved across the ${command} on line ${line} of their program, which has to stay in its place.`,
  );
}

/** mm² that the move ending at this point lays, before any factor on flow. */
export function sectionAt({ widths, heights, sections }: Toolpath, point: number): number {
  if (sections !== undefined && sections[point] > 0) return sections[point];
  return (beadArea(widths[point - 1], heights[point - 1]) + beadArea(widths[point], heights[point])) / 2;
}

/** The layers that hold beads, from the lowest up, in whatever order they are printed. */
export function layersOf(toolpath: Toolpath): number[] {
  const layers = new Set<number>();
  for (let path = 0; path < pathCount(toolpath); path++)
    if (!isTravel(roleOf(toolpath, path))) layers.add(toolpath.layers[path]);
  return [...layers].sort((a, b) => a - b);
}

/** mm of filament for each mm³ of bead. */
export function filamentPerVolume({ material, firstLayerFlow }: Job, isFirstLayer: boolean): number {
  return (material.flow * (isFirstLayer ? firstLayerFlow : 1)) / filamentArea(material);
}

class Planner {
  readonly builder: ToolpathBuilder;
  readonly #source: Toolpath;
  readonly #job: Job;
  readonly #firstLayer: number;
  /** Where the nozzle is; not a number before the first path. */
  #x = NaN;
  #y = NaN;
  #z = NaN;
  /** The highest bead so far. */
  #top = -Infinity;
  /** Set from the end of a program's own lines until the next path, which may lie anywhere. */
  #handover: Handover | undefined;

  constructor(source: Toolpath, job: Job) {
    this.#source = source;
    this.#job = job;
    this.#firstLayer = layersOf(source)[0];
    this.builder = new ToolpathBuilder(source.widths.length + 5 * pathCount(source));
  }

  follow(path: number): void {
    const source = this.#source;
    const { positions, widths, heights, speeds, sections, pathStarts } = source;
    const { machine, material, firstLayerSpeed } = this.#job;
    const first = pathStarts[path];
    const end = pathStarts[path + 1];
    if (first === end) return;
    const x = onGrid(positions[3 * first]);
    const y = onGrid(positions[3 * first + 1]);
    const z = onGrid(positions[3 * first + 2]);
    const lays = !isTravel(roleOf(source, path));
    const isFirstLayer = source.layers[path] === this.#firstLayer;
    const topSpeed = lays && isFirstLayer ? firstLayerSpeed : Infinity;
    const topFeed = Math.min(machine.maxSpeed.e, material.maxFlow / filamentArea(material));
    const topFlow = topFeed / filamentPerVolume(this.#job, isFirstLayer);

    this.#travelTo(x, y, z, source.layers[path], this.#handover ? this.#top : -Infinity);
    this.#handover = undefined;
    this.builder.startLike(source, path);
    this.builder.point(
      x,
      y,
      z,
      widths[first],
      heights[first],
      Math.min(this.#asked(speeds[first]), topSpeed),
    );
    for (let point = first + 1; point < end; point++) {
      const at = 3 * point;
      const hasMoved = this.#moveTo(
        onGrid(positions[at]),
        onGrid(positions[at + 1]),
        onGrid(positions[at + 2]),
        lays
          ? Math.min(speeds[point], topSpeed, topFlow / sectionAt(source, point))
          : this.#asked(speeds[point]),
        widths[point],
        heights[point],
      );
      if (hasMoved && sections) this.builder.setSection(sections[point]);
      if (lays && this.#z > this.#top) this.#top = this.#z;
    }
  }

  /** Carries on from where a program's own lines have left the nozzle. */
  takeOver(handover: Handover): void {
    [this.#x, this.#y, this.#z] = handover.position;
    this.#handover = handover;
  }

  /** A barrier's lines count on starting from where they did in their program. */
  cross({ before, after }: Barrier, layer: number): void {
    this.#travelTo(...before.position, layer, this.#top);
    this.takeOver(after);
  }

  /** End code counts on starting from the last bead. From any other, it first has to be clear of the print. */
  leave({ position: [x, y, z], retracted }: Handover, layer: number): void {
    if (x === this.#x && y === this.#y && z === this.#z) return;
    const { retraction, reach } = this.#job.machine;
    // If the program had not retracted by then, its end code does.
    this.#startTravel(retracted > 0, layer);
    const clear = onGrid(Math.max(this.#z, this.#top + retraction.lift));
    this.#moveTo(this.#x, this.#y, Math.min(reach.max[2], clear), this.#asked(Infinity));
  }

  #asked(speed: number): number {
    return speed === Infinity ? this.#job.machine.travelSpeed : speed;
  }

  /** Up, across and down, so that the nozzle never dives sideways into the print. It crosses no lower than `floor`. */
  #travelTo(x: number, y: number, z: number, layer: number, floor: number): void {
    const { retraction, travelSpeed, reach } = this.#job.machine;
    if (Number.isNaN(this.#x)) [this.#x, this.#y, this.#z] = [x, y, z];
    if (x === this.#x && y === this.#y && z === this.#z) return;
    const from = Math.max(this.#z, floor);
    const isJump = Math.max(length(x - this.#x, y - this.#y), Math.abs(z - from)) > SHORTEST_JUMP;
    const lifted = Math.min(reach.max[2], onGrid(from + (isJump ? retraction.lift : 0)));
    const cruise = Math.max(from, lifted, z);
    this.#startTravel(isJump, layer);
    this.#moveTo(this.#x, this.#y, cruise, travelSpeed);
    this.#moveTo(x, y, cruise, travelSpeed);
    this.#moveTo(x, y, z, travelSpeed);
  }

  #startTravel(isJump: boolean, layer: number): void {
    this.builder.startPath(isJump ? 'jump' : 'travel', layer);
    // This tells the writer that the barrier comes first.
    if (this.#handover) this.builder.setSetup(this.#handover.setup);
    this.builder.point(this.#x, this.#y, this.#z, 0, 0, this.#job.machine.travelSpeed);
  }

  #moveTo(x: number, y: number, z: number, speed: number, width = 0, height = 0): boolean {
    const { maxSpeed } = this.#job.machine;
    const dx = Math.abs(x - this.#x);
    const dy = Math.abs(y - this.#y);
    const dz = Math.abs(z - this.#z);
    const level = dx * dx + dy * dy;
    if (level + dz === 0) return false;
    const allowed = Math.sqrt(level + dz * dz) * Math.min(maxSpeed.xy / Math.sqrt(level), maxSpeed.z / dz);
    this.builder.point(x, y, z, width, height, Math.min(speed, allowed));
    this.#x = x;
    this.#y = y;
    this.#z = z;
    return true;
  }
}
