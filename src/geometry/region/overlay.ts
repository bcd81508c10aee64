import { inWasm, takeRegion } from '../wasm.ts';
import { putTangle, type Tangle } from './mitre.ts';
import type { Region } from './region.ts';

// Booleans of loops that cross cleanly, as those of a slicer nearly always do. It is several times quicker than
// Clipper there, and gives up on the rest: anything that touches, runs together or lies very far apart.

/** Which places are inside, by whether the first operand winds round them: forwards, backwards, and the second. */
export const RULES = {
  positive: 0b00_100_100,
  nonZero: 0b00_101_101,
  both: 0b00_100_000,
  onlyFirst: 0b00_000_100,
};

/** With a `tolerance`, the result is tidied as by `tidyRegion`. */
export function overlay(first: Tangle, second: Tangle, rule: number, tolerance?: number): Region | undefined {
  return inWasm((code) => {
    const loops = code.overlay(putTangle(code, first), putTangle(code, second), rule);
    if (loops === 0) return undefined;
    return takeRegion(tolerance === undefined ? loops : code.tidy(loops, tolerance));
  });
}
