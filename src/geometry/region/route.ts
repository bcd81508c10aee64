import { length } from '../math/trig.ts';
import { host, inWasm, numbersAt, putNumbers } from '../wasm.ts';

/**
 * The shortest way from the first of these x, y pairs to the second that turns only at the others, as x, y pairs, if
 * there is one. `isClear` says whether a straight move between two of them, given by their numbers, is allowed.
 */
export function shortestRoute(
  points: readonly number[],
  isClear: (from: number, to: number) => boolean,
): number[] | undefined {
  host.isClear = isClear;
  const route = inWasm((code) => [...numbersAt(code.routeAskingHost(putNumbers(points)))]);
  return route.length > 0 ? route : undefined;
}

export function routeLength(route: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 2; at < route.length; at += 2)
    sum += length(route[at - 2] - route[at], route[at - 1] - route[at + 1]);
  return sum;
}
