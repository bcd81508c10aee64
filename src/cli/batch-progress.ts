import { describeProblem, type Problem } from '../../runtime/errors.ts';
import type { RowReport } from '../batch/batch.ts';
import { ProgressBars } from './progress.ts';
import { printable, say } from './terminal.ts';

export function aboutRow({ name, line }: RowReport, problem: Problem): string {
  return `${name}${line ? ` (line ${line})` : ''}: ${describeProblem(problem)}`;
}

/** Tells of rows as they end, on standard error: by a bar on a terminal, and otherwise by a line each. */
export class BatchProgress {
  readonly #bars = new ProgressBars();
  readonly #total: number;
  #since = performance.now();
  #ended = 0;
  #resumed = 0;
  #failed = 0;

  constructor(total: number) {
    this.#total = total;
  }

  onRow(row: RowReport): void {
    const { name, status, resumed, warnings, errors } = row;
    this.#ended++;
    if (resumed) this.#resumed++;
    if (status === 'failed') this.#failed++;
    if (this.#ended === this.#resumed) this.#since = performance.now();
    if (!process.stderr.isTTY && !resumed)
      console.error(printable(`[${this.#ended}/${this.#total}] ${status}: ${name}`));
    for (const warning of resumed ? [] : warnings) this.say('warning', aboutRow(row, warning));
    for (const error of errors) this.say('error', aboutRow(row, error));
    this.draw();
  }

  say(kind: 'warning' | 'error', message: string): void {
    this.#bars.clear();
    say(kind, message);
    this.draw();
  }

  clear(): void {
    this.#bars.clear();
  }

  draw(): void {
    const ran = this.#ended - this.#resumed;
    const secondsLeft = ((performance.now() - this.#since) / 1000 / ran) * (this.#total - this.#ended);
    const parts = [
      `${this.#ended} of ${this.#total} rows`,
      this.#failed > 0 && `${this.#failed} failed`,
      ran > 2 &&
        `about ${secondsLeft < 100 ? `${Math.ceil(secondsLeft)} s` : `${Math.round(secondsLeft / 60)} min`} left`,
    ];
    this.#bars.update('batch', this.#ended / this.#total, parts.filter(Boolean).join(', '));
  }
}
