// What the host is asked. Its side is in src/geometry/wasm.ts.
import { Paths } from './paths';

/** Angles are in degrees. */
export declare function sinOf(angle: f64): f64;
export declare function cosOf(angle: f64): f64;
export declare function directionOf(x: f64, y: f64): f64;

/** Throws if that many lines are more than a layer may have. */
export declare function checkLines(count: f64): void;

/** A boolean by Clipper, for loops that `overlay` gives up on. */
export declare function clip(first: Paths, second: Paths, rule: i32): Paths;

export declare function isClear(from: i32, to: i32): bool;
