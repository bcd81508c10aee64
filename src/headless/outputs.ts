import { lstat, mkdir, realpath } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { distinctFileNames } from '../../runtime/names.ts';
import { explain } from './disk.ts';
import { writeWhole } from './drafts.ts';

export interface OutputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/**
 * Writes files into a folder, each whole or not at all, and gives their paths. A name that would replace one of
 * the run's own inputs, or another of its outputs, gets a number.
 */
export async function writeOutputs(
  files: readonly OutputFile[],
  folder: string,
  inputs: Iterable<string>,
): Promise<string[]> {
  if (files.length === 0) return [];
  try {
    await mkdir(folder, { recursive: true });
    const realFolder = await realpath(folder);
    const taken = [...inputs]
      .filter((path) => [realFolder, resolve(folder)].includes(dirname(path)))
      .map((path) => basename(path));
    const names = distinctFileNames(
      files.map(({ name }) => name),
      taken,
    );
    const paths = names.map((name) => resolve(folder, name));
    for (const path of paths) await checkReplaceable(path);
    await writeWhole(
      realFolder,
      files.map(({ bytes }, index) => ({ name: names[index], bytes })),
    );
    return paths;
  } catch (cause) {
    throw new Error(`Cannot write to "${folder}": ${explain(cause)}`, { cause });
  }
}

/** Finds what would make a file fail to get its name, while no other has been replaced yet. */
async function checkReplaceable(path: string): Promise<void> {
  const facts = await lstat(path).catch((error) =>
    error.code === 'ENOENT' ? undefined : Promise.reject(error),
  );
  if (facts?.isDirectory()) throw new Error(`"${path}" is a folder.`);
}
