import { both, columnOf, hasPixel, piecesAt, piecesOfRuns, ROW, rowOf, without, type Mask } from './mask.ts';
import { dilate, NEIGHBOURS } from './morphology.ts';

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

/** Pixels that one layer lacks and that need holding up. They lie in the layer `rise` above it. */
export interface Need {
  readonly pixels: Mask;
  readonly rise: number;
}

/**
 * From the top down, covers each layer's needs with pillars that hold `radius` around them, and carries those down
 * to the part or the plate. `partAt` is asked for a layer at most once, and only the last few are kept.
 */
export function findPillars(
  needs: readonly (readonly Need[])[],
  partAt: (layer: number) => Mask,
  radius: number,
): Pillar[] {
  const highestRise = needs.flat().reduce((most, { rise }) => Math.max(most, rise), 0);
  const parts = new Map<number, Mask>();
  const isPart = (layer: number, pixel: number) =>
    hasPixel(parts.get(layer) ?? parts.set(layer, partAt(layer)).get(layer)!, pixel);
  const pillars: Pillar[] = [];
  let carried: Pillar[] = [];
  for (let layer = needs.length - 1; layer >= 0; layer--) {
    parts.delete(layer + highestRise + 1);
    for (const pillar of carried) if (isPart(layer, pillar.pixel)) pillar.bottom = layer + 1;
    carried = carried.filter(({ bottom }) => bottom === 0);
    for (const { pixels, rise } of needs[layer]) {
      const cover = new Cover(pixels, radius);
      for (const pillar of carried) {
        const endsHere = pillar.top <= layer + rise;
        // Over a rise of many layers, a pillar that goes on past it need not touch the part at all.
        if ((endsHere || rise === 1) && cover.swallow(pillar.pixel) && !endsHere) pillar.holdsMore = true;
      }
      for (const pixel of cover.complete()) {
        let top = layer + 1;
        while (!isPart(top, pixel)) top++;
        pillars.push({ pixel, bottom: 0, top });
        carried.push(pillars.at(-1)!);
      }
    }
  }
  return pillars;
}

/** The pixels in need that no anchor holds yet. */
class Cover {
  readonly #need: Mask;
  readonly #radius: number;
  /** Around pixel 0. */
  readonly #disc: Mask;
  readonly #neighbours = discOf(NEIGHBOURS);
  readonly #anchors: number[] = [];
  #left: Mask;

  constructor(need: Mask, radius: number) {
    this.#need = this.#left = need;
    this.#radius = radius;
    this.#disc = discOf(radius);
  }

  /** An anchor holds what is within the radius and joined to it by such pixels. False if that is nothing. */
  swallow(anchor: number): boolean {
    if (!NEIGHBOUR_STEPS.some((step) => hasPixel(this.#need, anchor + step))) return false;
    const around = (disc: Mask) => disc.map((end) => end + anchor);
    this.#left = without(
      this.#left,
      piecesAt(both(this.#need, around(this.#disc)), around(this.#neighbours)),
    );
    return true;
  }

  /** Adds anchors in three passes until nothing is left, and gives them. */
  complete(): number[] {
    // Discs on a square grid of this pitch leave no gap.
    const pitch = Math.max(1, Math.floor(Math.SQRT2 * this.#radius));
    for (const run of runsOn(this.#left, pitch)) for (const node of multiplesIn(run, pitch)) this.#add(node);
    for (const [from, to] of runsOn(this.#left, pitch)) this.#add((from + to - 1) >> 1);
    for (const middle of middlesOfColumns(this.#left, pitch)) this.#add(middle);
    while (this.#left.length > 0) for (const middle of middlesOfPieces(this.#left)) this.#add(middle);
    return this.#anchors;
  }

  #add(anchor: number): void {
    if (!hasPixel(this.#left, anchor)) return;
    if (this.#anchors.push(anchor) > MOST_ANCHORS)
      throw new Error(`One layer needs more than ${MOST_ANCHORS} pillars. Let each hold a larger radius.`);
    this.swallow(anchor);
  }
}

const MOST_ANCHORS = 10_000;
const NEIGHBOUR_STEPS = [-ROW, 0, ROW].flatMap((row) => [row - 1, row, row + 1]);

function discOf(radius: number): Mask {
  const centre = (Math.ceil(radius) + 1) * (ROW + 1);
  return dilate(Int32Array.of(centre, centre + 1), radius).map((end) => end - centre);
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
