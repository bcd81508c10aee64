// What the host is asked. Its side is in src/geometry/wasm.ts.

export declare function isClear(from: i32, to: i32): bool;
