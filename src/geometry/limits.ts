// Limits on what one value may hold, and the wording of a refusal. They are listed in docs/limits.md.

export const MOST_TRIANGLES = 20_000_000;
/** Of one drawing or region. */
export const MOST_POINTS = 5_000_000;
/** Of a text that is split into its lines. */
export const MOST_TEXT_LINES = 50_000_000;

/** From the origin along any axis, in mm. */
export const FARTHEST = 1e9;

export function tooFar(coordinate: number): Error {
  return new Error(`A coordinate is ${coordinate}; the limit is ${FARTHEST} mm from the origin.`);
}

export function checkCoordinates(coordinates: ArrayLike<number>): void {
  for (let at = 0; at < coordinates.length; at++)
    if (!(Math.abs(coordinates[at]) <= FARTHEST)) throw tooFar(coordinates[at]);
}

/** Call it before the work is done. A count that is not a number is refused too. */
export function checkLimit(count: number, most: number, things: string, advice = ''): void {
  if (count <= most) return;
  const made = count < 1e15 ? Math.ceil(count) : 'countless';
  throw new Error(`That makes ${made} ${things}; the limit is ${most}. ${advice}`.trim());
}

/** For work that is counted as it goes, so that its total is not known. */
export function overLimit(most: number, things: string, advice = ''): Error {
  return new Error(`That makes more ${things} than the limit of ${most}. ${advice}`.trim());
}
