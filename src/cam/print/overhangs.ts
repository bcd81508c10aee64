import { subtract } from '../../geometry/region/clip.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import { withoutSlivers } from '../../geometry/region/simplify.ts';
import { inWasm, linesAt, putPaths } from '../../geometry/wasm.ts';
import type { Stroke, ToolpathBuilder } from '../toolpath/builder.ts';

/** Where on a layer the middle of a wall's bead has air under it. */
export interface Overhang {
  readonly hanging: Region;
  readonly below: Region;
  readonly speed: number;
}

/** Outlines are only this true, so a bead that is out by less may as well be on the edge. */
const DOUBT = 0.01;

/** `walled` is the region that the middle of the outer wall encloses. Undefined if nothing overhangs. */
export function overhangOf(walled: Region, below: Region, speed: number): Overhang | undefined {
  const hanging = withoutSlivers(subtract(walled, below), DOUBT);
  return isEmpty(hanging) ? undefined : { hanging, below, speed };
}

/** Adds loops with a corner wherever they leave or regain the layer below, and slower between the two. */
export function addOverhangingLoops(
  builder: ToolpathBuilder,
  loops: Region,
  stroke: Stroke,
  { hanging, below, speed }: Overhang,
): void {
  const slower = Math.min(stroke.speed, speed);
  inWasm((code) => {
    const lines = code.cutAtOverhangs(putPaths(loops), putPaths(below), putPaths(hanging), DOUBT);
    builder.varyingLines(linesAt(lines), stroke, 'speed', (hangs) => (hangs ? slower : stroke.speed));
  });
}
