/** Lets tasks run side by side, but for those that ask to run alone. They start in the order in which they came. */
export class Turns {
  readonly #unfinished = new Set<Promise<unknown>>();
  #lastAlone: Promise<unknown> = Promise.resolve();

  take<Value>(isAlone: boolean, task: () => Promise<Value>): Promise<Value> {
    const running = Promise.allSettled(isAlone ? [...this.#unfinished] : [this.#lastAlone]).then(task);
    const ended: Promise<unknown> = running.catch(() => {}).then(() => this.#unfinished.delete(ended));
    this.#unfinished.add(ended);
    if (isAlone) this.#lastAlone = ended;
    return running;
  }
}
