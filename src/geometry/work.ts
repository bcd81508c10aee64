/** What a long algorithm can ask of whoever runs it. A node passes its context, which has this shape. */
export interface Work {
  /**
   * Calls `kernel(item, shared)` for each item, perhaps on other threads. The kernel must be exported by the
   * module that the node loads, and may use nothing but its arguments.
   */
  spread<Item, Shared, Result>(
    kernel: (item: Item, shared: Shared) => Result,
    items: readonly Item[],
    shared: Shared,
  ): Promise<Result[]>;
  /** How many threads a spread may use. It says how finely to cut work up, and must not change the result. */
  readonly threads: number;
  /** Reports a share from 0 to 1. Throws when the result is no longer wanted. */
  progress(share: number): void;
  warn(message: string): void;
}
