import type { Affine, Point3 } from '../../../geometry/math/space.ts';
import { length } from '../../../geometry/math/trig.ts';
import { dot } from '../../../geometry/math/vectors.ts';
import { beadArea, widthToFill } from '../../toolpath/bead.ts';
import type { ToolpathBuilder } from '../../toolpath/builder.ts';
import type { Bead, Strand } from './strands.ts';
import type { Hit } from './trace.ts';

export interface LaySettings {
  /** The bead's section: what the true gap holds, width × height, or a circle as wide as the nozzle. */
  readonly flow: 'gap' | 'rectangle' | 'round';
  readonly nozzleDiameter: number;
  readonly tiltTool: boolean;
  readonly toWorld: Affine;
  /** In the view, the unit vector along which beads are lifted off the target. */
  readonly up: Point3;
  readonly standoff: number;
}

/** On a wall the gap is nothing, but a bead has to have a height. */
const THINNEST = 0.1;

/** Adds a projected run as a path. */
export function layRun(
  builder: ToolpathBuilder,
  strand: Strand,
  run: readonly Hit[],
  settings: LaySettings,
): void {
  const { toWorld, up, tiltTool } = settings;
  const lift = settings.standoff + strand.lift;
  builder.startPath(strand.role, strand.layer, strand.tool);
  if (strand.fan !== undefined) builder.setFan(strand.fan);
  run.forEach(({ x, y, z, normal }, at) => {
    const [from, to] = [run[Math.max(0, at - 1)], run[Math.max(1, at)]];
    const { width, height, section, speed } = beadBetween(from, to, strand, settings);
    const tip = turned([x + lift * up[0], y + lift * up[1], z + lift * up[2]], toWorld);
    builder.point(...tip, width, height, speed);
    builder.setSection(section);
    if (tiltTool) builder.setAxis(...turned(normal, toWorld));
  });
}

/** Each section is square to the move, so filament goes by the length in space. */
function beadBetween(from: Hit, to: Hit, strand: Strand, { flow, nozzleDiameter, up }: LaySettings): Bead {
  const bead = strand.beadAt(to.point);
  if (flow === 'rectangle') return { ...bead, section: bead.width * bead.height };
  if (flow === 'round') {
    const section = (Math.PI * nozzleDiameter * nozzleDiameter) / 4;
    return { ...bead, width: widthToFill(section / bead.height, bead.height), section };
  }
  const squeeze = Math.max(THINNEST, Math.abs(dot(to.normal, up)));
  const height = bead.height * squeeze;
  if (!strand.isPacked) return { ...bead, height, section: beadArea(bead.width, height) };
  // A slope stretches the area that a bead has to cover. What does not go into its length goes into its width.
  const run = length(to.x - from.x, to.y - from.y);
  const spread = Math.max(1, run / length(run, to.z - from.z) / Math.max(THINNEST, to.normal[2]));
  const section = bead.section * squeeze * spread;
  return { ...bead, width: height > 0 ? widthToFill(section / height, height) : 0, height, section };
}

export function turned([x, y, z]: Point3, m: Affine): [number, number, number] {
  return [m[0] * x + m[1] * y + m[2] * z, m[4] * x + m[5] * y + m[6] * z, m[8] * x + m[9] * y + m[10] * z];
}
