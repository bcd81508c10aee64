import { overLimit } from '../limits.ts';
import { seededRandom } from '../math/random.ts';
import { regionOf, type Region } from './region.ts';

// A short file can hold sides that nearly all meet each other, and filling those costs the square of their number.

const MOST_CROSSINGS = 20_000_000;
/** Sides whose boxes overlap are compared too, at about a hundredth of a crossing's cost. */
const MOST_CLOSE_PAIRS = 100 * MOST_CROSSINGS;
/** Crossings in the sample at the limit, for an estimate good to 5 %. Past 100,000 sides it holds fewer, to stay quick. */
const SAMPLED_AT_LIMIT = 400;

/** Refuses loops that would take too long to fill, judging by a sample of their pairs of sides. */
export function refuseScribble(loops: readonly Float64Array[]): void {
  const count = loops.reduce((sum, loop) => sum + loop.length / 2, 0);
  const pairs = (count * count) / 2;
  if (pairs <= MOST_CROSSINGS) return;
  const samples = Math.min(count, Math.ceil((SAMPLED_AT_LIMIT * pairs) / MOST_CROSSINGS));
  const { crossing, close } = samplePairs(regionOf(loops), samples);
  // A few chance hits among very many sides prove nothing.
  const exceeds = (hits: number, most: number): boolean => hits > 20 && (hits / samples) * pairs > most;
  const advice = 'Is an outline scribbled, or drawn many times over?';
  if (exceeds(crossing, MOST_CROSSINGS)) throw overLimit(MOST_CROSSINGS, 'crossings of sides', advice);
  if (exceeds(close, MOST_CLOSE_PAIRS)) throw overLimit(MOST_CLOSE_PAIRS, 'pairs of close sides', advice);
}

function samplePairs({ points, loopStarts }: Region, samples: number): { crossing: number; close: number } {
  const nexts = Uint32Array.from({ length: points.length / 2 }, (_, point) => point + 1);
  for (let loop = 1; loop < loopStarts.length; loop++)
    if (loopStarts[loop] > loopStarts[loop - 1]) nexts[loopStarts[loop] - 1] = loopStarts[loop - 1];
  const random = seededRandom(1);
  let [crossing, close] = [0, 0];
  for (let sample = 0; sample < samples; sample++) {
    const first = Math.floor(random() * nexts.length);
    const second = Math.floor(random() * nexts.length);
    const [a, b, c, d] = [2 * first, 2 * nexts[first], 2 * second, 2 * nexts[second]];
    if (!overlap(points, a, b, c, d) || !overlap(points, a + 1, b + 1, c + 1, d + 1)) continue;
    close++;
    if (separates(points, a, b, c, d) && separates(points, c, d, a, b)) crossing++;
  }
  return { crossing, close };
}

/** Whether the span from a to b meets that from c to d. */
function overlap(values: Float64Array, a: number, b: number, c: number, d: number): boolean {
  return (
    Math.min(values[a], values[b]) <= Math.max(values[c], values[d]) &&
    Math.min(values[c], values[d]) <= Math.max(values[a], values[b])
  );
}

/** Whether c and d lie on opposite hands of the line through a and b. */
function separates(points: Float64Array, a: number, b: number, c: number, d: number): boolean {
  const hand = (point: number): number =>
    (points[b] - points[a]) * (points[point + 1] - points[a + 1]) -
    (points[b + 1] - points[a + 1]) * (points[point] - points[a]);
  return hand(c) * hand(d) < 0;
}
