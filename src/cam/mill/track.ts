import { boxOf, type Box } from '../../geometry/math/space.ts';
import { length } from '../../geometry/math/trig.ts';
import { countUpTo } from '../../geometry/math/lists.ts';
import type { Spot } from '../toolpath/nearest.ts';

/**
 * A line in the plane, measured along its length. A place may lie beyond the end: a closed track then goes round
 * again, and an open one comes back.
 */
export class Track {
  readonly isClosed: boolean;
  readonly box: Box;
  /** From end to end, or once round. */
  readonly length: number;
  /** x, y pairs of one whole trip back to the start, and how far along each is. */
  readonly #points: Float64Array;
  readonly #places: Float64Array;
  readonly #period: number;

  /** A closed track's last point joins its first. */
  constructor(points: Float64Array, isClosed: boolean) {
    const back = isClosed ? points.subarray(0, 2) : reversed(points).subarray(2);
    const trip = (this.#points = new Float64Array(points.length + back.length));
    trip.set(points);
    trip.set(back, points.length);
    const places = (this.#places = new Float64Array(trip.length / 2));
    for (let point = 1, at = 2; point < places.length; point++, at += 2)
      places[point] = places[point - 1] + length(trip[at] - trip[at - 2], trip[at + 1] - trip[at - 1]);
    this.isClosed = isClosed;
    this.box = boxOf(points, 2);
    this.#period = places[places.length - 1];
    this.length = isClosed ? this.#period : this.#period / 2;
  }

  at(place: number): Spot {
    const [p, places] = [this.#points, this.#places];
    if (this.#period === 0) return [p[0], p[1]];
    const within = place - this.#period * Math.floor(place / this.#period);
    const next = Math.max(1, Math.min(places.length - 1, countUpTo(places, within)));
    const share = (within - places[next - 1]) / (places[next] - places[next - 1] || 1);
    const at = 2 * next;
    return [p[at - 2] + share * (p[at] - p[at - 2]), p[at - 1] + share * (p[at + 1] - p[at - 1])];
  }

  /** Visits each corner after `from` and before `to`, and then `to` itself. */
  walk(from: number, to: number, visit: (x: number, y: number, place: number) => void): void {
    const [p, places, period] = [this.#points, this.#places, this.#period];
    for (let lap = period * Math.floor(from / period); lap < to; lap += period) {
      for (
        let point = Math.max(1, countUpTo(places, from - lap + SAME_PLACE));
        point < places.length;
        point++
      ) {
        if (lap + places[point] >= to - SAME_PLACE) break;
        visit(p[2 * point], p[2 * point + 1], lap + places[point]);
      }
    }
    visit(...this.at(to), to);
  }

  /** The nearest place, between corners too, and the square of its distance. */
  nearest([x, y]: Spot): { place: number; square: number } {
    const [p, places] = [this.#points, this.#places];
    let place = 0;
    let least = Infinity;
    for (let point = 1, at = 2; point < places.length; point++, at += 2) {
      const dx = p[at] - p[at - 2];
      const dy = p[at + 1] - p[at - 1];
      const px = x - p[at - 2];
      const py = y - p[at - 1];
      const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
      const square = (px - share * dx) * (px - share * dx) + (py - share * dy) * (py - share * dy);
      if (square >= least) continue;
      least = square;
      place = places[point - 1] + share * (places[point] - places[point - 1]);
    }
    return { place, square: least };
  }
}

const SAME_PLACE = 1e-7;

/** Points of `stride` coordinates each, last first. */
export function reversed(points: Float64Array, stride = 2): Float64Array {
  return points.map((_, at) => points[points.length - stride - at + 2 * (at % stride)]);
}
