// It answers the booleans that src/wasm gives up on.
import '../../geometry/region/clip.ts';
import { fieldOf, takeList, type Laid } from '../../geometry/wasm.ts';
import { ROLES, type Role, type Toolpath } from '../toolpath/toolpath.ts';

/** In the order of src/wasm/print/beads.ts. */
const LAID_ROLES = (
  ['outer-wall', 'inner-wall', 'thin-wall', 'gap-fill', 'top-skin', 'solid-skin', 'bridge', 'infill'] as const
).map((role: Role) => ROLES.indexOf(role));

/** The beads that a step in src/wasm has laid on a run of layers. */
export function takeToolpath(laid: Laid): Toolpath {
  const laidRoles = takeList(fieldOf(laid, 5), Uint32Array);
  const roles = new Uint8Array(laidRoles.length);
  for (let path = 0; path < roles.length; path++) roles[path] = LAID_ROLES[laidRoles[path]];
  return {
    kind: 'toolpath',
    name: '',
    positions: takeList(fieldOf(laid, 0), Float64Array),
    widths: takeList(fieldOf(laid, 1), Float32Array),
    heights: takeList(fieldOf(laid, 2), Float32Array),
    speeds: takeList(fieldOf(laid, 3), Float32Array),
    pathStarts: takeList(fieldOf(laid, 4), Uint32Array),
    roles,
    tools: new Uint8Array(roles.length),
    layers: takeList(fieldOf(laid, 6), Uint32Array),
  };
}
