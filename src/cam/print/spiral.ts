import { length } from '../../geometry/math/trig.ts';
import { offset } from '../../geometry/region/clip.ts';
import { loopArea, loopsOf } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { checkFlat, layersOf, stackOf, type Layer, type Layers } from '../slicing/layers.ts';
import { beadSpacing } from '../toolpath/bead.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';

export interface SpiralSettings {
  readonly baseLayers: number;
  readonly lineWidth: number;
  readonly speed: number;
}

/** The bead tapers to this share of a layer at both ends; to nothing, it would be no bead. */
const TAPER = 0.02;

/** One wall that climbs without a seam or a stop, from the top of the base to a level rim. */
export async function makeSpiral(
  stack: Layers,
  settings: SpiralSettings,
  work: Work,
): Promise<{ toolpath: Toolpath; base: Layers }> {
  checkFlat(stack, 'Spiral vase');
  const { baseLayers, lineWidth, speed } = settings;
  const layers = layersOf(stack).slice(baseLayers);
  const outlines = await work.spread(outlinesOfLayer, layers, lineWidth);
  // A pointed top runs out of room for a wall before it runs out of layers.
  while (outlines.at(-1)?.length === 0) outlines.pop();
  checkOutlines(outlines, layers, work);

  const builder = new ToolpathBuilder();
  let end: ArrayLike<number> = outlines[0][0];
  outlines.forEach(([outline], turn) => {
    const { z, thickness } = layers[turn];
    const loop = startedNear(outline, end[0], end[1]);
    const add = (x: number, y: number, top: number, share: number) =>
      builder.point(x, y, top, lineWidth, thickness * Math.max(TAPER, share), speed);
    builder.startPath('outer-wall', baseLayers + turn);
    // The first turn is a wedge on the level base; each later one lies a whole layer above the one before.
    const route = turn === 0 ? loop : [end[0], end[1], ...loop];
    eachAlong(route, (x, y, share) => add(x, y, z - thickness * (1 - share), turn === 0 ? share : 1));
    if (turn === outlines.length - 1) eachAlong(loop, (x, y, share) => share > 0 && add(x, y, z, 1 - share));
    end = loop;
  });
  return {
    toolpath: builder.finish(stack.name),
    base: stackOf(stack.name, layersOf(stack).slice(0, baseLayers)),
  };
}

/** The middle of a wall inside each outline, largest first. Holes are passed over: a vase has one wall. */
export function outlinesOfLayer({ region, thickness }: Layer, lineWidth: number): Float64Array[] {
  const loops = loopsOf(offset(region, -beadSpacing(lineWidth, thickness) / 2)).filter(
    (loop) => loopArea(loop) > 0,
  );
  return loops.sort((a, b) => loopArea(b) - loopArea(a)).map((loop) => loop.slice());
}

function checkOutlines(outlines: readonly Float64Array[][], layers: readonly Layer[], work: Work): void {
  if (outlines.length === 0) throw new Error('Above its base the part has no room for a wall.');
  const empty = outlines.findIndex(({ length }) => length === 0);
  if (empty >= 0)
    throw new Error(`The spiral would break at Z ${layers[empty].z}, where the part has no room for a wall.`);
  const split = outlines.findIndex(({ length }) => length > 1);
  if (split >= 0)
    work.warn(`From Z ${layers[split].z} the part has several outlines. A spiral follows only the largest.`);
}

/** The loop as a closed line that starts at its point nearest to (x, y). */
function startedNear(loop: Float64Array, x: number, y: number): number[] {
  let nearest = { distance: Infinity, next: 0, x, y };
  for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
    const dx = loop[b] - loop[a];
    const dy = loop[b + 1] - loop[a + 1];
    const share = Math.min(
      1,
      Math.max(0, ((x - loop[a]) * dx + (y - loop[a + 1]) * dy) / (dx * dx + dy * dy)),
    );
    const distance = length(loop[a] + share * dx - x, loop[a + 1] + share * dy - y);
    if (distance < nearest.distance)
      nearest = { distance, next: b, x: loop[a] + share * dx, y: loop[a + 1] + share * dy };
  }
  return [
    nearest.x,
    nearest.y,
    ...loop.subarray(nearest.next),
    ...loop.subarray(0, nearest.next),
    nearest.x,
    nearest.y,
  ];
}

/** Visits each point of a line with the share of the line's length that lies behind it. */
function eachAlong(line: readonly number[], visit: (x: number, y: number, share: number) => void): void {
  const reached = [0];
  for (let at = 2; at < line.length; at += 2)
    reached.push(reached[at / 2 - 1] + length(line[at] - line[at - 2], line[at + 1] - line[at - 1]));
  reached.forEach((distance, point) =>
    visit(line[2 * point], line[2 * point + 1], distance / reached.at(-1)!),
  );
}
