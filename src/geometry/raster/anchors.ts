import {
  both,
  columnOf,
  hasPixel,
  NO_PIXELS,
  piecesAt,
  piecesOfRuns,
  ROW,
  rowOf,
  without,
  type Mask,
} from './mask.ts';
import { discAround, NEIGHBOURS } from './morphology.ts';

// Where thin pillars must stand, after Huang, Wang and Chen, "Algorithms for Layered Manufacturing in Image Space".
// Lengths are in pixels.

/** One pixel over a range of layers. */
export interface Pillar {
  readonly pixel: number;
  /** Its lowest layer: 0 on the plate, or else it stands on the part. */
  bottom: number;
  /** The layer that it holds up, which is the one above its own last. */
  readonly top: number;
  /** Whether it also holds something that it passes on the way, and so may not be moved. */
  holdsMore?: boolean;
}

const MOST_ANCHORS = 10_000;
const NEIGHBOUR_STEPS = [-ROW, 0, ROW].flatMap((row) => [row - 1, row, row + 1]);

/**
 * From the top down, covers what hangs over each layer with pillars that hold `radius` around them, and carries those
 * and any `given` ones down to the part or the plate. `partAt` is asked for one layer at a time.
 */
export function findPillars(
  needs: readonly Mask[],
  partAt: (layer: number) => Mask,
  radius: number,
  given: readonly Pillar[] = [],
): Pillar[] {
  const pillars = given.map((pillar) => ({ ...pillar }));
  for (let layer = needs.length - 1; layer >= 0; layer--) {
    const carried = pillars.filter(({ bottom, top }) => bottom === 0 && top > layer);
    const part = carried.length > 0 ? partAt(layer) : NO_PIXELS;
    let left = needs[layer];
    for (const pillar of carried) {
      if (hasPixel(part, pillar.pixel)) pillar.bottom = layer + 1;
      const held = pillar.bottom === 0 ? heldBy(pillar.pixel, needs[layer], radius) : NO_PIXELS;
      if (held.length > 0) pillar.holdsMore = true;
      left = without(left, held);
    }
    for (const pixel of anchorsFor(left, radius)) pillars.push({ pixel, bottom: 0, top: layer + 1 });
  }
  return pillars;
}

/** Grow-and-swallow from one pixel: what is within the radius, and joined to it by other such pixels. */
export function heldBy(anchor: number, mask: Mask, radius: number): Mask {
  if (mask.length === 0 || !NEIGHBOUR_STEPS.some((step) => hasPixel(mask, anchor + step))) return NO_PIXELS;
  return piecesAt(both(mask, discAround(anchor, radius)), discAround(anchor, NEIGHBOURS));
}

/**
 * Pixels of the need that between them hold all of it: at a grid's nodes, then along its lines, then anywhere.
 * Their hold spreads `through` a mask that has the need in it.
 */
export function anchorsFor(need: Mask, radius: number, through = need): number[] {
  const anchors: number[] = [];
  let left = need;
  const add = (anchor: number) => {
    if (!hasPixel(left, anchor)) return;
    if (anchors.push(anchor) > MOST_ANCHORS)
      throw new Error(
        `One layer needs more than the limit of ${MOST_ANCHORS} pillars. Let each hold a larger radius.`,
      );
    left = without(left, heldBy(anchor, through, radius));
  };
  // Discs on a square grid of this pitch leave no gap.
  const pitch = Math.max(1, Math.floor(Math.SQRT2 * radius));
  for (const run of runsOn(left, pitch)) multiplesIn(run, pitch).forEach(add);
  for (const [from, to] of runsOn(left, pitch)) add((from + to - 1) >> 1);
  middlesOfColumns(left, pitch).forEach(add);
  while (left.length > 0) middlesOfPieces(left).forEach(add);
  return anchors;
}

type Run = readonly [from: number, to: number];

/** The runs on every `pitch`th row. */
function runsOn(mask: Mask, pitch: number): Run[] {
  const runs: Run[] = [];
  for (let at = 0; at < mask.length; at += 2)
    if (rowOf(mask[at]) % pitch === 0) runs.push([mask[at], mask[at + 1]]);
  return runs;
}

/** The pixels of a run in every `pitch`th column. */
function multiplesIn([from, to]: Run, pitch: number): number[] {
  const pixels = [];
  for (let pixel = from + pitch - 1 - ((columnOf(from) + pitch - 1) % pitch); pixel < to; pixel += pitch)
    pixels.push(pixel);
  return pixels;
}

/** The middle of each stretch that the mask has in every `pitch`th column. */
function middlesOfColumns(mask: Mask, pitch: number): number[] {
  const pixels = new Set(runsOn(mask, 1).flatMap((run) => multiplesIn(run, pitch)));
  return [...pixels]
    .filter((pixel) => !pixels.has(pixel - ROW))
    .map((first) => {
      let count = 1;
      while (pixels.has(first + count * ROW)) count++;
      return first + ROW * (count >> 1);
    });
}

/** For each piece, the middle of its middle run. On a piece's first pixel, a pillar's tip would half miss it. */
function middlesOfPieces(mask: Mask): number[] {
  const runsByPiece = new Map<number, number[]>();
  piecesOfRuns(mask).forEach((piece, run) =>
    (runsByPiece.get(piece) ?? runsByPiece.set(piece, []).get(piece)!).push(run),
  );
  return [...runsByPiece.values()].map((runs) => {
    const run = runs[runs.length >> 1];
    return (mask[2 * run] + mask[2 * run + 1] - 1) >> 1;
  });
}
