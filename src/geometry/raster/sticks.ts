// Loops from marching squares, in pixels, with the pixels' centres at whole numbers. Each vertex lies on a stick
// between two centres, so one of its coordinates is whole and the other, along which it may slide, never is.

/** How near a vertex may come to either end of its stick. */
export const CLEARANCE = 0.01;
const DAMPING = 0.5;

/** The offset of the coordinate along which a vertex slides. That of its other coordinate is this ^ 1. */
export function slidingOf(loop: Float64Array, vertex: number): number {
  return 2 * vertex + (Number.isInteger(loop[2 * vertex]) ? 1 : 0);
}

/** Where the line through two vertices crosses the line of a stick. Not finite if they are parallel. */
export function crossingOf(loop: Float64Array, sliding: number, from: number, to: number): number {
  const along = sliding & 1;
  const start = loop[2 * from + 1 - along];
  const share = (loop[sliding ^ 1] - start) / (loop[2 * to + 1 - along] - start);
  return loop[2 * from + along] + share * (loop[2 * to + along] - loop[2 * from + along]);
}

/**
 * Marks the two vertices of each corner at which rows of two or more sticks meet squarely. No smooth curve samples so.
 * Left to slide, they would draw the sides of a rectangle in by half a pixel.
 */
export function squareCorners(loop: Float64Array): Uint8Array {
  const count = loop.length / 2;
  const axisOf = (vertex: number) => slidingOf(loop, vertex % count) & 1;
  const pinned = new Uint8Array(count);
  for (let first = 0; first < count; first++) {
    const axis = axisOf(first);
    if (axisOf(first + 1) === axis && axisOf(first + 2) !== axis && axisOf(first + 3) !== axis)
      pinned[(first + 1) % count] = pinned[(first + 2) % count] = 1;
  }
  return pinned;
}

/** Slides each vertex that is not pinned towards the chord between its neighbours, all at once in each round. */
export function smoothOnSticks(loop: Float64Array, pinned: Uint8Array, rounds: number): void {
  const count = loop.length / 2;
  const slidings = new Int32Array(count);
  for (let vertex = 0; vertex < count; vertex++) slidings[vertex] = slidingOf(loop, vertex);
  const moved = new Float64Array(count);
  for (let round = 0; round < rounds; round++) {
    for (let vertex = 0, before = count - 1; vertex < count; before = vertex++) {
      const now = loop[slidings[vertex]];
      const goal = crossingOf(loop, slidings[vertex], before, vertex + 1 < count ? vertex + 1 : 0);
      const end = Math.floor(now);
      const next = pinned[vertex] || !Number.isFinite(goal) ? now : now + DAMPING * (goal - now);
      moved[vertex] = Math.min(end + 1 - CLEARANCE, Math.max(end + CLEARANCE, next));
    }
    for (let vertex = 0; vertex < count; vertex++) loop[slidings[vertex]] = moved[vertex];
  }
}
