// What the host is asked. Its side is in src/geometry/wasm.ts.
import { Paths } from './paths';
import { Chains } from './region/chain';

/** Angles are in degrees. */
export declare function sinOf(angle: f64): f64;
export declare function cosOf(angle: f64): f64;
export declare function directionOf(x: f64, y: f64): f64;

/** Throws if that many lines are more than a layer may have. */
export declare function checkLines(count: f64): void;

/** A boolean by Clipper, for loops that `overlay` gives up on. */
export declare function clip(first: Paths, second: Paths, rule: i32): Paths;

/** Throws if the loops would take too long to fill. */
export declare function refuseScribble(loops: Paths): void;

/** Makes loops of all the chains. */
export declare function closeGaps(chains: Chains): Paths;

export declare function isClear(from: i32, to: i32): bool;
