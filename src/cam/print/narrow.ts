import { intersect, offset, subtract } from '../../geometry/region/clip.ts';
import { mitred, putTangle, type Tangle } from '../../geometry/region/mitre.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import { fieldOf, inWasm, linesAt, putPaths } from '../../geometry/wasm.ts';
import { beadSpacing, widthToFill } from '../toolpath/bead.ts';
import type { Stroke, ToolpathBuilder } from '../toolpath/builder.ts';

/**
 * A loop or a zigzag passes twice through a narrow place. It is drawn only where each pass gets this share of its
 * spacing; anything narrower is left to one bead of varying width.
 */
export const TIGHTEST_FIT = 0.92;

/** Keeps slivers of rounding error along every boundary from being taken for gaps. */
export const SLACK = 0.01;

// As shares of the line width:
/** Less than this is not worth a bead. */
export const NARROWEST = 0.2;
/** A nozzle cannot lay a free-standing wall much narrower than itself, so thinner ones are widened. */
const NARROWEST_WALL = 0.7;
const WIDEST = 1.9;

/**
 * Fills the parts of `room` that lie outside `roomy`, each with one bead whose width follows it.
 * Gives the number of those that were too narrow even for that.
 */
export function addNarrowBeads(
  builder: ToolpathBuilder,
  room: Tangle,
  roomy: Tangle,
  stroke: Stroke & { role: 'thin-wall' | 'gap-fill' },
): number {
  const { role, width, height } = stroke;
  const parts = subtract(room, roomy);
  if (isEmpty(parts)) return 0;
  const thinnest = NARROWEST_WALL * width;
  return inWasm((code) => {
    const outline = role === 'thin-wall' ? putTangle(code, room) : 0;
    const made = code.narrowLines(putPaths(parts), outline, width, NARROWEST * width, thinnest);
    builder.varyingLines(linesAt(fieldOf(made, 0)), stroke, 'width', (gap) =>
      Math.min(WIDEST * width, role === 'gap-fill' ? widthToFill(gap, height) : Math.max(gap, thinnest)),
    );
    return fieldOf(made, 1);
  });
}

/** Gives single beads to the parts of a region that have no room for two, and returns the rest. */
export function fillNarrowParts(
  builder: ToolpathBuilder,
  region: Region,
  stroke: Stroke & { role: 'gap-fill' },
): Region {
  const half = TIGHTEST_FIT * beadSpacing(stroke.width, stroke.height);
  const roomy = mitred(offset(region, -half), half + SLACK);
  addNarrowBeads(builder, region, roomy, stroke);
  return intersect(region, roomy);
}
