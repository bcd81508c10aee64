import { inWasm, putPaths, takeRegion, type Code, type Paths } from '../wasm.ts';
import { isEmpty, loopsOf, type Region } from './region.ts';

/** In mm: the least move that keeps two outlines apart. Booleans are slow where outlines run together. */
export const HAIR = 3e-6;

/** An offset with mitred corners that is left for a boolean to work out, which spares untangling it first. */
interface Mitred {
  readonly kind: 'mitred';
  readonly region: Region;
  readonly distance: number;
}

/** Loops that may cross, and stand for what they wind round counter-clockwise. */
export type Tangle = Region | Mitred;

/** Grows by a positive distance and shrinks by a negative one. */
export function mitred(region: Region, distance: number): Tangle {
  return isEmpty(region) ? region : { kind: 'mitred', region, distance };
}

export function hasLoops(tangle: Tangle): boolean {
  return tangle.kind === 'mitred' || !isEmpty(tangle);
}

export function putTangle(code: Code, tangle: Tangle): Paths {
  return tangle.kind === 'mitred' ? code.mitre(putPaths(tangle.region), tangle.distance) : putPaths(tangle);
}

export function loopsOfTangle(tangle: Tangle): Float64Array[] {
  return loopsOf(tangle.kind === 'mitred' ? inWasm((code) => takeRegion(putTangle(code, tangle))) : tangle);
}
