import { lstat, mkdir, readdir, realpath } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { GraphError } from '../../runtime/errors.ts';
import { distinctFileNames, freeName, safeFileName } from '../../runtime/names.ts';
import { explain, isBelow } from '../headless/disk.ts';
import { sweepDrafts } from '../headless/drafts.ts';
import type { Made } from '../headless/host.ts';
import { writeOutputs } from '../headless/outputs.ts';
import { sha256Of } from './job.ts';
import { Journal, type Entry } from './journal.ts';
import { lockFolder } from './lock.ts';
import { folded, type Row } from './rows.ts';

/**
 * Where a batch's files go. A row's one file is named after the row; several go into a folder of that name. No name is
 * given twice, or given to a file that the batch reads.
 */
export class OutFolder {
  readonly path: string;
  readonly #realPath: string;
  readonly #journal: Journal;
  readonly #taken = new Set<string>();
  readonly #spared = new Set<string>();
  #rowNames = new Set<string>();
  #summary = '';
  #unlock: (() => Promise<void>) | undefined;

  private constructor(path: string, realPath: string, journal: Journal) {
    this.path = path;
    this.#realPath = realPath;
    this.#journal = journal;
  }

  /** Changes nothing yet, so that a wrong call leaves no trace. */
  static async find(path: string): Promise<OutFolder> {
    return new OutFolder(resolve(path), await realOf(path), await Journal.read(path));
  }

  /** Whether this is the folder itself, or something that a batch has put there. */
  readonly isMade = async (path: string): Promise<boolean> => {
    const way = relative(this.#realPath, await realOf(path));
    return way === '' || way === 'summary.csv' || this.#journal.hasMade(way);
  };

  /** Makes and locks the folder, and clears away the drafts that a killed batch has left. */
  async open(rows: readonly Row[], inputs: Iterable<string>): Promise<void> {
    this.#rowNames = new Set(rows.map(({ name }) => folded(name)));
    await this.spare(inputs);
    this.#summary = this.#claim('summary', '.csv');
    try {
      await mkdir(this.path, { recursive: true });
      this.#unlock = await lockFolder(this.path);
      await sweepDrafts(this.#realPath);
      for (const entry of await readdir(this.path, { withFileTypes: true })) {
        if (entry.isDirectory() && this.#rowNames.has(folded(entry.name)))
          await sweepDrafts(join(this.#realPath, entry.name));
      }
    } catch (error) {
      throw error instanceof GraphError
        ? error
        : new Error(`Cannot write to "${this.path}": ${explain(error)}`);
    }
  }

  /** Keeps these files from being replaced, and any links to them. */
  async spare(paths: Iterable<string>): Promise<void> {
    for (const path of paths) {
      if (this.#spared.has(path)) continue;
      this.#spared.add(path);
      for (const real of [await realOf(path), join(await realOf(dirname(path)), basename(path))]) {
        if (isBelow(this.#realPath, real))
          this.#taken.add(folded(relative(this.#realPath, real).split(sep)[0]));
      }
    }
  }

  /** What an earlier batch made for this row, if it still stands. */
  async resume(row: string, key: string): Promise<Entry | undefined> {
    const entry = await this.#journal.find(row, key);
    const names = entry?.files.map(({ path }) => folded(path.split('/')[0])) ?? [];
    if (names.some((name) => this.#taken.has(name))) return undefined;
    for (const name of names) this.#taken.add(name);
    return entry;
  }

  async write(row: string, key: string, { report: { outputs, warnings }, files }: Made): Promise<Entry> {
    const folder = files.length > 1 ? this.#claim(row, '') : '';
    const names =
      files.length === 1
        ? [this.#claim(row, /\.[^.]{1,16}$/.exec(safeFileName(files[0].name))?.[0] ?? '')]
        : distinctFileNames(files.map(({ name }) => name));
    const listed = files.map(({ output, bytes }, index) => ({
      output,
      path: folder ? `${folder}/${names[index]}` : names[index],
      sha256: sha256Of(bytes),
    }));
    if (folder && (await lstat(join(this.path, folder)).catch(() => undefined))?.isSymbolicLink()) {
      throw new Error(`Cannot write to "${join(this.path, folder)}": it is a link.`);
    }
    const entry = { row, key, outputs, warnings, files: listed };
    this.#journal.add(entry);
    await writeOutputs(
      files.map(({ bytes }, index) => ({ name: names[index], bytes })),
      join(this.path, folder),
      [],
    );
    return entry;
  }

  async writeSummary(text: string): Promise<string> {
    const [path] = await writeOutputs([{ name: this.#summary, bytes: Buffer.from(text) }], this.path, []);
    return path;
  }

  async close(): Promise<void> {
    await this.#unlock?.();
  }

  #claim(stem: string, ending: string): string {
    const isTaken = (candidate: string) =>
      this.#taken.has(folded(candidate + ending)) ||
      (candidate !== stem && this.#rowNames.has(folded(candidate)));
    const name = freeName(stem, isTaken) + ending;
    this.#taken.add(folded(name));
    return name;
  }
}

function realOf(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}
