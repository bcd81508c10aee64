const BAR_WIDTH = 24;
const MOST_BARS = 8;
const REDRAW_MS = 60;

/** A bar for each running node, on standard error. It draws nothing unless that is a terminal. */
export class ProgressBars {
  readonly #running = new Map<string, [share: number, label: string]>();
  #drawnLines = 0;
  #drawnAt = 0;
  #timer: ReturnType<typeof setInterval> | undefined;

  /** `label` stands beside the bar. */
  update(step: string, share: number, label = step): void {
    if (!process.stderr.isTTY) return;
    this.#running.set(step, [share, label]);
    this.#timer ??= setInterval(() => this.#draw(), REDRAW_MS).unref();
    // No timer fires while a node runs on this thread.
    if (performance.now() - this.#drawnAt >= REDRAW_MS) this.#draw();
  }

  remove(step: string): void {
    this.#running.delete(step);
  }

  clear(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#running.clear();
    if (this.#drawnLines > 0) this.#draw();
  }

  #draw(): void {
    const lines = [...this.#running.values()].slice(0, MOST_BARS).map(([share, label]) => {
      const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      // A line that wrapped would throw off the count of lines to erase.
      return `${bar} ${String(Math.round(100 * share)).padStart(3)} %  ${label}`.slice(
        0,
        (process.stderr.columns || 80) - 1,
      );
    });
    const erase = this.#drawnLines > 0 ? `\x1b[${this.#drawnLines}A\x1b[J` : '';
    process.stderr.write(erase + lines.map((line) => `${line}\n`).join(''));
    this.#drawnLines = lines.length;
    this.#drawnAt = performance.now();
  }
}
