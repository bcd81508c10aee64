import { fieldOf, indicesAt, inWasm, putIndices, putNumbers } from '../../geometry/wasm.ts';
import { SHORTEST_JUMP } from '../order/travel.ts';
import { beadArea } from '../toolpath/bead.ts';
import { putMoves, takeMoves } from '../toolpath/in-wasm.ts';
import { setupOf, type Barrier, type Origin } from '../toolpath/origin.ts';
import { beadFlags, pathCount, ROLES, type Toolpath } from '../toolpath/toolpath.ts';
import { filamentArea, type Machine, type Material } from './machine.ts';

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
  const { origin, layers } = toolpath;
  return inWasm((code) => {
    const [source, lays] = [putMoves(code, toolpath), putIndices(beadFlags(toolpath))];
    const planner = code.newPlanner(
      source,
      putIndices(layers),
      lays,
      layersOf(toolpath)[0],
      putNumbers(limitsOf(job)),
    );
    if (origin) code.planTakeOver(planner, ...origin.start.after.position, origin.start.after.setup);
    let done = 0;
    for (const { path, before, after } of origin ? barriersIn(toolpath, origin) : []) {
      // Travel waits for the bead that it leads to, since a barrier in between makes it pointless.
      code.planPaths(planner, done, lastBeadBefore(toolpath, path) + 1);
      // A barrier's lines count on starting from where they did in their program.
      code.planWayOver(planner, ...before.position, layers[path]);
      code.planTakeOver(planner, ...after.position, after.setup);
      done = path;
    }
    code.planPaths(planner, done, pathCount(toolpath));
    // If the program had not retracted by its end, its end code does.
    if (origin)
      code.planLeaving(
        planner,
        ...origin.end.before.position,
        layers.at(-1)!,
        origin.end.before.retracted > 0,
      );
    const plan = code.finishPlan(planner);
    const { name, obstacles } = toolpath;
    return {
      kind: 'toolpath',
      name,
      ...takeMoves(fieldOf(plan, 0)),
      ...pathColumns(toolpath, indicesAt(fieldOf(plan, 1))),
      origin,
      obstacles,
    };
  });
}

/** In the order of the planner's Limits. */
function limitsOf(job: Job): number[] {
  const { travelSpeed, maxSpeed, reach, retraction } = job.machine;
  const topFeed = Math.min(maxSpeed.e, job.material.maxFlow / filamentArea(job.material));
  const topFlows = [false, true].map((isFirstLayer) => topFeed / filamentPerVolume(job, isFirstLayer));
  return [
    travelSpeed,
    maxSpeed.xy,
    maxSpeed.z,
    reach.max[2],
    retraction.lift,
    SHORTEST_JUMP,
    ...topFlows,
    job.firstLayerSpeed,
  ];
}

const [TRAVEL, JUMP] = [ROLES.indexOf('travel'), ROLES.indexOf('jump')];

/** `notes` has three numbers for each planned path: the path that it follows, or −1 or −2; its layer; and its setup. */
function pathColumns(
  source: Toolpath,
  notes: Uint32Array,
): Pick<Toolpath, 'roles' | 'tools' | 'layers' | 'fans' | 'setups'> {
  const count = notes.length / 3;
  const [roles, tools, layers] = [new Uint8Array(count), new Uint8Array(count), new Uint32Array(count)];
  const fans = source.fans && new Float32Array(count);
  const setups = (source.setups ?? source.origin) && new Uint32Array(count);
  for (let path = 0; path < count; path++) {
    const followed = notes[3 * path] | 0;
    roles[path] = followed >= 0 ? source.roles[followed] : followed === -1 ? TRAVEL : JUMP;
    tools[path] = followed >= 0 ? source.tools[followed] : 0;
    layers[path] = notes[3 * path + 1];
    if (fans) fans[path] = followed >= 0 ? source.fans![followed] : NaN;
    if (setups) setups[path] = followed >= 0 ? (source.setups?.[followed] ?? 0) : notes[3 * path + 2];
  }
  return { roles, tools, layers, fans, setups };
}

/** Each with the first bead after it. Throws if paths have been moved across one. */
function barriersIn(toolpath: Toolpath, origin: Origin): (Barrier & { path: number })[] {
  const barriers = [];
  const lays = beadFlags(toolpath);
  let stage = 0;
  for (let path = 0; path < lays.length; path++) {
    const next = lays[path] ? (setupOf(toolpath, path)?.stage ?? stage) : stage;
    if (next !== stage) barriers.push({ ...barrierBetween(origin, stage, next), path });
    stage = next;
  }
  if (stage < origin.barriers.length) barrierBetween(origin, stage, Infinity);
  return barriers;
}

function lastBeadBefore({ roles }: Toolpath, path: number): number {
  return roles.subarray(0, path).findLastIndex((role) => role !== TRAVEL && role !== JUMP);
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
  const lays = beadFlags(toolpath);
  for (let path = 0, last = -1; path < lays.length; path++)
    if (lays[path] && toolpath.layers[path] !== last) layers.add((last = toolpath.layers[path]));
  return [...layers].sort((a, b) => a - b);
}

/** mm of filament for each mm³ of bead. */
export function filamentPerVolume({ material, firstLayerFlow }: Job, isFirstLayer: boolean): number {
  return (material.flow * (isFirstLayer ? firstLayerFlow : 1)) / filamentArea(material);
}
