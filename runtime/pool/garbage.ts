/** Node needs 64 MiB. Chromium weighs it against all else that the thread holds, and often ignores as little as that. */
const BALLAST_BYTES = 256 * 2 ** 20;

/**
 * Prompts this thread to collect its garbage. Shared memory is freed only when every thread that has seen it has done
 * so, and V8 does not count it as a reason to. It does count an ordinary buffer, which takes no memory while untouched.
 */
export function promptCollection(): void {
  try {
    const ballast: ArrayBuffer & { transfer?(bytes: number): unknown } = new ArrayBuffer(BALLAST_BYTES);
    // If it outlived the collection, the next one would need more still.
    ballast.transfer?.(0);
  } catch {
    // An engine that has no room for it has already collected in search of some.
  }
}
