import { CUTTING_ROLES, type Role } from '../../toolpath/toolpath.ts';

// The comments by which slicers name roles and layers.

/** PrusaSlicer, SuperSlicer, Cura and ideaMaker write TYPE; Bambu Studio FEATURE; Simplify3D feature. */
export const ROLE_TAG = /^\s*;\s*(?:(?:TYPE|FEATURE)\s*:|feature\s)\s*(.*)/i;
/** Our own programs for mills and lasers name their roles so. */
const OPERATION_TAG = /^\s*;\s*Operation:\s*(\w*)/;
export const LAYER_TAG = /^\s*;\s*(?:LAYER_CHANGE|CHANGE_LAYER|LAYER\s*:\s*-?\d+|layer \d+, Z.*)\s*$/i;
export const SIZE_TAG = /^\s*;\s*(Z|Z_HEIGHT|HEIGHT|LAYER_HEIGHT|WIDTH|LINE_WIDTH):\s*([\d.]+)\s*$/i;

/** The first that fits counts. */
const ROLE_WORDS: readonly [RegExp, Role][] = [
  [/support.*interface|dense support/, 'support-interface'],
  [/support|raft/, 'support'],
  [/skirt/, 'skirt'],
  [/brim/, 'brim'],
  [/overhang/, 'overhang-wall'],
  [/bridge/, 'bridge'],
  [/gap/, 'gap-fill'],
  [/thin wall|single extrusion/, 'thin-wall'],
  [/external|outer/, 'outer-wall'],
  [/perimeter|wall/, 'inner-wall'],
  [/\btop|ironing/, 'top-skin'],
  [/solid|skin|bottom/, 'solid-skin'],
  [/fill/, 'infill'],
];

export function roleOfTag(tag: string): Role {
  const name = ROLE_TAG.exec(tag)?.[1].toLowerCase() ?? '';
  return ROLE_WORDS.find(([words]) => words.test(name))?.[1] ?? 'other';
}

export function cuttingRoleOf(line: string): Role | undefined {
  const name = OPERATION_TAG.exec(line)?.[1];
  return name === undefined ? undefined : (CUTTING_ROLES.find((role) => role === name) ?? 'other');
}
