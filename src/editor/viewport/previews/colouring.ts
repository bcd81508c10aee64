import type { TemplateResult } from 'lit';
import { titleOf } from '../../../../runtime/ports.ts';
import { beadArea } from '../../../cam/toolpath/bead.ts';
import { machineFor, type MachineKind } from '../../../cam/toolpath/meant-for.ts';
import {
  isTravel,
  pathCount,
  roleOf,
  ROLES,
  type Role,
  type Toolpath,
} from '../../../cam/toolpath/toolpath.ts';
import { spellQuantity } from '../../model/spelling.ts';
import { rampChannel } from '../paint.ts';
import { MOVE } from './beads.ts';
import { keyLegend, rampLegend, type Key } from './legend.ts';

const ROLE_COLOURS: Record<Role, readonly number[]> = {
  'outer-wall': [255, 128, 48],
  'inner-wall': [250, 208, 70],
  'thin-wall': [255, 160, 150],
  'gap-fill': [235, 235, 240],
  'top-skin': [232, 66, 78],
  'solid-skin': [158, 96, 214],
  infill: [178, 62, 50],
  skirt: [26, 168, 140],
  brim: [70, 200, 175],
  'overhang-wall': [60, 70, 220],
  bridge: [96, 150, 205],
  support: [130, 200, 80],
  'support-interface': [50, 140, 60],
  other: [170, 160, 150],
  travel: [70, 130, 235],
  jump: [60, 200, 230],
  drill: [158, 96, 214],
  rough: [178, 62, 50],
  pocket: [250, 208, 70],
  finish: [26, 168, 140],
  engrave: [130, 200, 80],
  profile: [255, 128, 48],
  entry: [170, 160, 150],
};

/** No role, and no part of the ramp, comes near it. */
export const MARK_COLOUR = [255, 0, 200];

const MEASURES: Record<string, { unit: string; at(toolpath: Toolpath, point: number): number }> = {
  Speed: { unit: 'mm/s', at: ({ speeds }, point) => speeds[point] },
  Flow: {
    unit: 'mm³/s',
    at: ({ speeds, widths, heights }, point) => speeds[point] * beadArea(widths[point], heights[point]),
  },
  Width: { unit: 'mm', at: ({ widths }, point) => widths[point] },
  Height: { unit: 'mm', at: ({ positions }, point) => positions[3 * point + 2] },
  Power: { unit: '%', at: ({ powers }, point) => powers![point] },
};

/** The first is shown until another is chosen. */
const COLOURINGS: Record<MachineKind, string[]> = {
  printer: ['Role', 'Speed', 'Flow', 'Width', 'Height'],
  mill: ['Role', 'Speed', 'Height'],
  laser: ['Power', 'Role', 'Speed'],
};

export function colouringsOf(toolpath: Toolpath): string[] {
  return COLOURINGS[machineFor(toolpath)];
}

export interface Colouring {
  readonly name: string;
  readonly colours: Uint8Array;
  legend(showsTravel: boolean): TemplateResult;
}

export function colour(toolpath: Toolpath, name: string): Colouring {
  const colours = new Uint8Array(4 * toolpath.widths.length);
  eachMove(toolpath, (point, role) => {
    for (let channel = 0; channel < 3; channel++) colours[4 * point + channel] = ROLE_COLOURS[role][channel];
    colours[4 * point + 3] = isTravel(role) ? MOVE.travel : MOVE.bead;
  });
  if (name !== 'Role') return { name, colours, legend: colourByMeasure(toolpath, MEASURES[name], colours) };
  const roles = [...new Set(toolpath.roles)].sort((a, b) => a - b).map((index) => ROLES[index]);
  const keyOf = (role: Role): Key => [titleOf(role).replace('-', ' '), ROLE_COLOURS[role]];
  const markKeys: Key[] = toolpath.marks?.includes(1) ? [['Marked', MARK_COLOUR]] : [];
  const legend = (showsTravel: boolean) =>
    keyLegend([...roles.filter((role) => showsTravel || !isTravel(role)).map(keyOf), ...markKeys]);
  return { name, colours, legend };
}

function colourByMeasure(
  toolpath: Toolpath,
  { unit, at }: (typeof MEASURES)[string],
  colours: Uint8Array,
): () => TemplateResult {
  let [least, most] = [Infinity, 0];
  eachMove(toolpath, (point, role) => {
    if (isTravel(role)) return;
    least = Math.min(least, at(toolpath, point));
    most = Math.max(most, at(toolpath, point));
  });
  eachMove(toolpath, (point, role) => {
    const share = most > least ? (at(toolpath, point) - least) / (most - least) : 0.5;
    for (let channel = 0; channel < 3 && !isTravel(role); channel++)
      colours[4 * point + channel] = rampChannel(share, channel);
  });
  const middle = [0, 1, 2].map((channel) => rampChannel(0.5, channel));
  return () =>
    most > least ? rampLegend([least, most], unit) : keyLegend([[spellQuantity(most, unit), middle]]);
}

/** Visits the point that ends each move. One that a laser makes with its beam off counts as travel. */
function eachMove(toolpath: Toolpath, visit: (point: number, role: Role) => void): void {
  for (let path = 0; path < pathCount(toolpath); path++) {
    const role = roleOf(toolpath, path);
    for (let point = toolpath.pathStarts[path] + 1; point < toolpath.pathStarts[path + 1]; point++)
      visit(point, toolpath.powers?.[point] === 0 ? 'travel' : role);
  }
}
