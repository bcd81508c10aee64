import { concat, concatStarts } from '../../geometry/math/lists.ts';
import type { Mesh } from '../../geometry/mesh/mesh.ts';
import type { Head } from '../machine/head.ts';
import type { Milling } from '../mill/stock.ts';
import { commonOrigin, type Origin } from './origin.ts';

/** Of mills and lasers. */
export const CUTTING_ROLES = [
  'drill',
  'rough',
  'pocket',
  'finish',
  'engrave',
  /** Along the edge of a part or a hole. It may set what it surrounds free. */
  'profile',
  /** A mill's way down into the material. */
  'entry',
] as const;

/** Those up to infill are in src/wasm/print/beads.ts too, in the same order. */
export const ROLES = [
  'outer-wall',
  'inner-wall',
  'overhang-wall',
  'thin-wall',
  'gap-fill',
  'top-skin',
  'solid-skin',
  'bridge',
  'infill',
  'skirt',
  'brim',
  'support',
  'support-interface',
  /** From a program that gave it no role that we know. */
  'other',
  'travel',
  /** Travel with the filament pulled back. */
  'jump',
  ...CUTTING_ROLES,
] as const;

export type Role = (typeof ROLES)[number];
export type CuttingRole = (typeof CUTTING_ROLES)[number];

/** Paths for a tool to follow, in order. A closed path repeats its first point. */
export interface Toolpath {
  readonly kind: 'toolpath';
  /** Names the files that are made from it. */
  readonly name: string;

  /** x, y, z of the tool's tip at each point. */
  readonly positions: Float64Array;
  /** The bead at each point. A move lays the mean of the beads at its two ends. */
  readonly widths: Float32Array;
  readonly heights: Float32Array;
  /** The speed of the move that ends at each point. On travel, Infinity stands for the machine's own. */
  readonly speeds: Float32Array;
  /** mm² that the move ending at each point lays, where a program has said so exactly. At 0 the bead decides. */
  readonly sections?: Float64Array;
  /** Only for a laser: its power, in percent, on the move that ends at each point. */
  readonly powers?: Float32Array;
  /** A unit vector at each point, from the tip up the tool. Straight up if absent. */
  readonly axes?: Float32Array;
  /** 1 at the end of each move that a check has found fault with. */
  readonly marks?: Uint8Array;
  /** Once it is G-code: the line that moves to each point, counted from 1. */
  readonly lineNumbers?: Uint32Array;

  /** The point at which each path starts, and then their total. */
  readonly pathStarts: Uint32Array;
  /** For each path, an index into ROLES. */
  readonly roles: Uint8Array;
  readonly tools: Uint8Array;
  readonly layers: Uint32Array;
  /** For each path, the part fan in percent. Where it is not a number, the material decides. */
  readonly fans?: Float32Array;

  /** Only for a mill: the stock, and the tools that `tools` is an index into. A builder never carries it. */
  readonly milling?: Milling;

  /** What stands on the bed before the first bead, such as an object that is printed onto. */
  readonly obstacles?: readonly Mesh[];
  /** The head that these very moves were checked for, and the first strike in words. A builder never carries it. */
  readonly headCheck?: { readonly head: Head; readonly fault?: string };

  /** The program that the paths were read from. */
  readonly origin?: Origin;
  /** For each path, an index into the origin's setups; 0 for a path that has been added since. */
  readonly setups?: Uint32Array;
}

/**
 * The same toolpath, laid out as all others that have been through here. One that comes from another thread has a layout
 * of its own, and each loop that met it would be compiled anew.
 */
export function inUsualLayout(toolpath: Toolpath): Toolpath {
  return {
    kind: toolpath.kind,
    name: toolpath.name,
    positions: toolpath.positions,
    widths: toolpath.widths,
    heights: toolpath.heights,
    speeds: toolpath.speeds,
    sections: toolpath.sections,
    powers: toolpath.powers,
    axes: toolpath.axes,
    marks: toolpath.marks,
    lineNumbers: toolpath.lineNumbers,
    pathStarts: toolpath.pathStarts,
    roles: toolpath.roles,
    tools: toolpath.tools,
    layers: toolpath.layers,
    fans: toolpath.fans,
    milling: toolpath.milling,
    obstacles: toolpath.obstacles,
    headCheck: toolpath.headCheck,
    origin: toolpath.origin,
    setups: toolpath.setups,
  } satisfies Record<keyof Toolpath, unknown>;
}

export function pathCount(toolpath: Toolpath): number {
  return toolpath.roles.length;
}

export function roleOf(toolpath: Toolpath, path: number): Role {
  return ROLES[toolpath.roles[path]];
}

export function isTravel(role: Role): boolean {
  return role === 'travel' || role === 'jump';
}

const LAYS = Uint8Array.from(ROLES, (role) => Number(!isTravel(role)));

/** For each path, 1 unless it is travel. */
export function beadFlags({ roles }: Toolpath): Uint8Array {
  const flags = new Uint8Array(roles.length);
  for (let path = 0; path < roles.length; path++) flags[path] = LAYS[roles[path]];
  return flags;
}

/** A view of one path's x, y, z triples. */
export function pointsOf({ positions, pathStarts }: Toolpath, path: number): Float64Array {
  return positions.subarray(3 * pathStarts[path], 3 * pathStarts[path + 1]);
}

export function isLoop({ positions, pathStarts }: Toolpath, path: number): boolean {
  const [first, last] = [3 * pathStarts[path], 3 * pathStarts[path + 1] - 3];
  return last > first && [0, 1, 2].every((axis) => positions[first + axis] === positions[last + axis]);
}

/** The length of the move that ends at this point. */
export function moveLength(positions: Float64Array, point: number): number {
  const at = 3 * point;
  const dx = positions[at] - positions[at - 3];
  const dy = positions[at + 1] - positions[at - 2];
  const dz = positions[at + 2] - positions[at - 1];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** The paths of each part in turn. */
export function joinToolpaths(name: string, parts: readonly Toolpath[]): Toolpath {
  const all = <Field extends keyof Toolpath>(field: Field) => parts.map((part) => part[field]);
  const axesOf = ({ axes, positions }: Toolpath) =>
    axes ?? Float32Array.from(positions, (_, at) => Number(at % 3 === 2));
  const sparse = <Kind extends Float64Array | Float32Array | Uint32Array | Uint8Array>(
    Kind: new (length: number) => Kind,
    columns: (Kind | undefined)[],
    like: 'widths' | 'roles',
    blank = 0,
  ) => {
    const blanks = (part: number) => new Kind(parts[part][like].length).fill(blank) as Kind;
    return columns.some(Boolean)
      ? concat(
          Kind,
          columns.map((column, part) => column ?? blanks(part)),
        )
      : undefined;
  };
  return {
    kind: 'toolpath',
    name,
    positions: concat(Float64Array, all('positions')),
    widths: concat(Float32Array, all('widths')),
    heights: concat(Float32Array, all('heights')),
    speeds: concat(Float32Array, all('speeds')),
    axes: all('axes').some(Boolean) ? concat(Float32Array, parts.map(axesOf)) : undefined,
    pathStarts: concatStarts(all('pathStarts')),
    roles: concat(Uint8Array, all('roles')),
    tools: concat(Uint8Array, all('tools')),
    layers: concat(Uint32Array, all('layers')),
    sections: sparse(Float64Array, all('sections'), 'widths'),
    powers: sparse(Float32Array, all('powers'), 'widths'),
    marks: sparse(Uint8Array, all('marks'), 'widths'),
    lineNumbers: sparse(Uint32Array, all('lineNumbers'), 'widths'),
    fans: sparse(Float32Array, all('fans'), 'roles', NaN),
    setups: sparse(Uint32Array, all('setups'), 'roles'),
    origin: all('origin').reduce(commonOrigin, undefined),
    obstacles: all('obstacles').some(Boolean)
      ? [...new Set(parts.flatMap((part) => part.obstacles ?? []))]
      : undefined,
  };
}
