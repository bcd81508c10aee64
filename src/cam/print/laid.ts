// It answers the booleans that src/wasm gives up on.
import '../../geometry/region/clip.ts';
import { fieldOf, takeList, type Laid } from '../../geometry/wasm.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';

/** The beads that a step in src/wasm has laid on a run of layers. */
export function takeToolpath(laid: Laid): Toolpath {
  const roles = takeList(fieldOf(laid, 5), Uint8Array);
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
