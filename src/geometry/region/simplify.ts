import { inWasm, putNumbers, putPaths, takeNumbers, takeRegion } from '../wasm.ts';
import { isEmpty, regionOf, type Region } from './region.ts';

/**
 * Drops points while the line stays within `tolerance` of them all (Douglas and Peucker, 1973).
 * Points have two or three coordinates; the ends are kept.
 */
export function simplifyLine(line: Float64Array, tolerance: number, stride: 2 | 3 = 2): Float64Array {
  return inWasm((code) => takeNumbers(code.simplifyLine(putNumbers(line), tolerance, stride)));
}

/** The same for loops of x, y pairs. A loop that shrinks to a line is dropped. */
export function simplifyLoops(loops: readonly Float64Array[], tolerance: number): Region {
  return simplifyRegion(regionOf(loops), tolerance);
}

export function simplifyRegion(region: Region, tolerance: number): Region {
  return inWasm((code) => takeRegion(code.simplifyLoops(putPaths(region), tolerance)));
}

/** Drops loops that are, on average, thinner than this: what rounding leaves where two boundaries coincide. */
export function withoutSlivers(region: Region, thinnest: number): Region {
  return isEmpty(region)
    ? region
    : inWasm((code) => takeRegion(code.withoutSlivers(putPaths(region), thinnest)));
}

/** The same region with corners added, so that no side is longer than `longest`. */
export function withShortSides(region: Region, longest: number): Region {
  return inWasm((code) => takeRegion(code.withShortSides(putPaths(region), longest)));
}
