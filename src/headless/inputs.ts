import { createHash } from 'node:crypto';
import { realpath, stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { HashedFile } from '../../runtime/evaluate/evaluator.ts';
import { readEmbedded } from '../../runtime/graph/assets.ts';
import type { FileReference } from '../../runtime/values.ts';
import { explain, isBelow, readShared } from './disk.ts';

/** Files that have been read, each by a stamp that any change to it alters. */
type Unchanged = Map<string, Omit<HashedFile, 'name'>>;

/** FAT keeps times to two seconds, so a file that is younger could change again without a sign. */
const SETTLING_MS = 2000;

/** The files of one run. A graph may read what lies below its own folder and what the user named, no more. */
export class InputFiles {
  /** Every path that was asked for, and where its links led. */
  readonly paths = new Set<string>();
  readonly #folder: string;
  readonly #namedByUser: ReadonlySet<string>;
  readonly #read = new Map<FileReference, Promise<HashedFile>>();
  readonly #known: Unchanged = new Map();
  readonly #knownEarlier: Unchanged | undefined;

  /** What the `earlier` run has read, and has not changed since, is not read and hashed again. */
  constructor(folder: string, namedByUser: Iterable<string> = [], earlier?: InputFiles) {
    this.#knownEarlier = earlier && earlier.#known;
    this.#folder = folder;
    this.#namedByUser = new Set(namedByUser);
  }

  readonly read = (reference: FileReference): Promise<HashedFile> => {
    if (!this.#read.has(reference)) this.#read.set(reference, this.#load(reference));
    return this.#read.get(reference)!;
  };

  async #load(reference: FileReference): Promise<HashedFile> {
    if (typeof reference === 'string') return this.#loadPath(reference);
    if ('base64' in reference) return readEmbedded(reference);
    const file = await this.#loadPath(reference.name);
    if (file.sha256 === reference.sha256) return file;
    throw new Error(
      `The file "${reference.name}" beside the graph is not the one that the graph was made with.`,
    );
  }

  async #loadPath(given: string): Promise<HashedFile> {
    const isNamed = this.#namedByUser.has(given);
    // A graph written on Windows may separate folders with backslashes.
    const path = isNamed ? given : resolve(this.#folder, given.replaceAll('\\', '/'));
    const outside = new Error("it lies outside the graph's folder. Name it with --set, or move it there.");
    try {
      if (!isNamed && !isBelow(this.#folder, path)) throw outside;
      this.paths.add(path);
      // What the user names may be a pipe, which has no real path.
      const real = await realpath(path).catch((error) => (isNamed ? path : Promise.reject(error)));
      if (!isNamed && !isBelow(await realpath(this.#folder), real)) throw outside;
      if (!isNamed && !(await stat(real)).isFile()) throw new Error('it is not an ordinary file.');
      this.paths.add(real);
      return { name: basename(path), ...(await this.#contents(real)) };
    } catch (cause) {
      throw new Error(`Cannot read "${given}": ${explain(cause)}`, { cause });
    }
  }

  async #contents(path: string): Promise<Omit<HashedFile, 'name'>> {
    const facts = await stat(path);
    const stamp = [path, facts.ino, facts.size, facts.mtimeMs, facts.ctimeMs].join();
    const isSettled = facts.isFile() && Date.now() - Math.max(facts.mtimeMs, facts.ctimeMs) > SETTLING_MS;
    const contents = this.#knownEarlier?.get(stamp) ?? hashed(await readShared(path));
    if (isSettled) this.#known.set(stamp, contents);
    return contents;
  }
}

function hashed(bytes: Uint8Array): Omit<HashedFile, 'name'> {
  return { bytes, sha256: createHash('sha256').update(bytes).digest('hex') };
}
