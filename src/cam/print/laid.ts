// It answers the booleans that src/wasm gives up on.
import '../../geometry/region/clip.ts';
import { fieldOf, indicesAt, linesAt, type Laid } from '../../geometry/wasm.ts';
import type { NumberedLayer } from '../slicing/layers.ts';
import type { ToolpathBuilder } from '../toolpath/builder.ts';
import type { Role } from '../toolpath/toolpath.ts';

/** In the order of src/wasm/print/beads.ts. */
const ROLES: readonly Role[] = [
  'outer-wall',
  'inner-wall',
  'thin-wall',
  'gap-fill',
  'top-skin',
  'solid-skin',
  'bridge',
];

/** Adds the beads that a step in src/wasm has laid on a layer. */
export function addLaid(builder: ToolpathBuilder, laid: Laid, { index, z, thickness }: NumberedLayer): void {
  const roles: Role[] = [];
  for (const role of indicesAt(fieldOf(laid, 1))) roles.push(ROLES[role]);
  builder.beads(linesAt(fieldOf(laid, 0)), roles, { layer: index, z, height: thickness });
}
