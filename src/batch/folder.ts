import { readdir, stat } from 'node:fs/promises';
import { parse, resolve } from 'node:path';
import { GraphError } from '../../runtime/errors.ts';
import type { Port } from '../../runtime/ports.ts';
import { explain } from '../headless/disk.ts';
import { folded, type Row, type Source } from './rows.ts';

/** What file managers, archivers and office programs leave behind. */
const LITTER = /^(\.|~\$)|^(thumbs\.db|desktop\.ini|__macosx)$/i;
const MOST_NAMED = 5;

/** A row for each file in a folder that the input can take. `isMade` tells what a batch has put there itself. */
export async function folderSource(
  input: string,
  port: Port,
  folder: string,
  isMade: (path: string) => Promise<boolean>,
): Promise<Source> {
  const endings = port.extensions?.map((ending) => `.${ending.replace(/^\./, '').toLowerCase()}`);
  const [files, others]: string[][] = [[], []];
  for (const name of await namesIn(folder)) {
    const path = resolve(folder, name);
    if (LITTER.test(name) || (await isMade(path))) continue;
    // A broken link gets a row, whose failure then tells of it.
    const facts = await stat(path).catch(() => undefined);
    const fits = endings?.some((ending) => name.toLowerCase().endsWith(ending)) ?? true;
    if (fits && (facts?.isFile() ?? true)) files.push(path);
    else others.push(facts?.isDirectory() ? `${name}/` : name);
  }
  const rule = `Input "${input}" takes ${endings ? `${endings.join(', ')} ` : ''}files, and subfolders are not searched.`;
  if (files.length === 0) throw new GraphError(`There is nothing to run in "${folder}". ${rule}`);
  const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : '';
  const passedOver = `Passed over in "${folder}": ${others.slice(0, MOST_NAMED).join(', ')}${more}. ${rule}`;
  return {
    flag: '--folder',
    inputs: [input],
    rows: rowsOf(input, files),
    warnings: others.length > 0 ? [passedOver] : [],
  };
}

async function namesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    const cause = { ENOENT: 'there is no such folder.', ENOTDIR: 'it is not a folder.' }[error.code ?? ''];
    throw new GraphError(`Cannot read the folder "${folder}": ${cause ?? explain(error)}`);
  });
  return names.sort().sort(new Intl.Collator('en', { numeric: true }).compare);
}

/** Files that differ only in their ending keep it in their names. */
function rowsOf(input: string, paths: readonly string[]): Row[] {
  const counts = new Map<string, number>();
  for (const stem of paths.map((path) => folded(parse(path).name)))
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return paths.map((path) => {
    const { name, ext } = parse(path);
    return {
      name: counts.get(folded(name))! > 1 ? name + ext.replace('.', '-') : name,
      settings: { [input]: path },
    };
  });
}
