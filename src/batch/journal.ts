import { createHash } from 'node:crypto';
import { appendFileSync, closeSync, constants, createReadStream, openSync } from 'node:fs';
import { lstat, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { safeFileName } from '../../runtime/names.ts';

export const PROBLEMS = v.array(v.object({ node: v.nullable(v.string()), message: v.string() }));

const ENTRY = v.object({
  row: v.string(),
  key: v.string(),
  outputs: v.record(v.string(), v.unknown()),
  warnings: PROBLEMS,
  files: v.array(
    v.object({
      output: v.string(),
      /** From the output folder, with slashes. */
      path: v.pipe(
        v.string(),
        v.check((path) => path.split('/').every((name) => name === safeFileName(name))),
      ),
      sha256: v.string(),
    }),
  ),
});

export type Entry = v.InferOutput<typeof ENTRY>;

const FILE = '.fabgraph-batch.jsonl';

/**
 * What earlier batches made in a folder: a line of JSON for each row. A line is written before its files are and holds
 * their hashes, so a kill at any moment leaves no file that is unaccounted for, and no row that is wrongly thought done.
 */
export class Journal {
  readonly #folder: string;
  readonly #entries = new Map<string, Entry>();
  readonly #hashes = new Map<string, Set<string>>();

  private constructor(folder: string) {
    this.#folder = folder;
  }

  static async read(folder: string): Promise<Journal> {
    const journal = new Journal(folder);
    const text = await readFile(join(folder, FILE), 'utf8').catch(() => '');
    for (const entry of text.split('\n').flatMap(entryIn)) {
      journal.#entries.set(`${entry.key}/${entry.row}`, entry);
      for (const { path, sha256 } of entry.files)
        journal.#hashes.set(path, (journal.#hashes.get(path) ?? new Set<string>()).add(sha256));
    }
    return journal;
  }

  /** The row's entry, if it was made from the same inputs and its files are still as they were. */
  async find(row: string, key: string): Promise<Entry | undefined> {
    const entry = this.#entries.get(`${key}/${row}`);
    for (const file of entry?.files ?? [])
      if ((await this.#hashOf(file.path)) !== file.sha256) return undefined;
    return entry;
  }

  /** Whether a batch made this file, and no one has changed it since. */
  async hasMade(path: string): Promise<boolean> {
    return this.#hashes.get(path)?.has(await this.#hashOf(path)) ?? false;
  }

  /** The line break comes first, to end whatever a kill has left of the last line. */
  add(entry: Entry): void {
    const { O_WRONLY, O_CREAT, O_APPEND, O_NOFOLLOW } = constants;
    const file = openSync(join(this.#folder, FILE), O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW);
    try {
      appendFileSync(file, `\n${JSON.stringify(entry)}`);
    } finally {
      closeSync(file);
    }
  }

  async #hashOf(path: string): Promise<string> {
    const hash = createHash('sha256');
    try {
      if (!(await lstat(join(this.#folder, path))).isFile()) return 'none';
      for await (const piece of createReadStream(join(this.#folder, path))) hash.update(piece);
      return hash.digest('hex');
    } catch {
      return 'none';
    }
  }
}

function entryIn(line: string): Entry[] {
  try {
    return [v.parse(ENTRY, JSON.parse(line))];
  } catch {
    return [];
  }
}
