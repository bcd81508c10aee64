import { createHash } from 'node:crypto';
import { parse } from 'node:path';
import { GraphError } from '../../runtime/errors.ts';
import { safeFileName } from '../../runtime/names.ts';

/** One run of the graph, or the share that one source has in it. */
export interface Row {
  /** What its files are called. */
  readonly name: string;
  /** By input, text as `--set` takes it. */
  readonly settings: Readonly<Record<string, string>>;
  /** A table's other cells, by heading. They only go into the summary. */
  readonly notes?: Readonly<Record<string, string>>;
  /** Its line in a table. */
  readonly line?: number;
  /** Why it cannot be run. */
  readonly problem?: string;
}

/** A folder, a table or a sweep. */
export interface Source {
  /** The flag that gave it. */
  readonly flag: string;
  readonly inputs: readonly string[];
  readonly rows: readonly Row[];
  readonly warnings?: readonly string[];
}

export const MOST_ROWS = 100_000;

/** File systems allow 255, and an ending and a number may follow. */
const LONGEST_NAME_BYTES = 150;

/**
 * Every combination of the sources' rows, each with a name of its own. The last source changes fastest, so that rows
 * on one model follow each other while its results are in the cache.
 */
export function combine(sources: readonly Source[]): Row[] {
  refuseOverlap(sources);
  refuseTooMany(sources.reduce((count, { rows }) => count * rows.length, 1));
  const rows = sources.reduce<Row[]>(
    (sofar, source) => sofar.flatMap((first) => source.rows.map((second) => joined(first, second))),
    [{ name: '', settings: {} }],
  );
  return withDistinctNames(rows);
}

export function refuseTooMany(count: number): void {
  if (count > MOST_ROWS)
    throw new GraphError(`That makes ${count} rows, more than the limit of ${MOST_ROWS}.`);
}

/** What a value adds to its row's name. */
export function labelOf(input: string, value: string, isFile: boolean): string {
  return isFile
    ? parse(value).name
    : `${input}-${value.replace(/(?<=\d),(?=\d)/g, '.').replace(/\s+/g, '-')}`;
}

export function joinLabels(labels: readonly string[]): string {
  return labels.filter(Boolean).join('_');
}

function refuseOverlap(sources: readonly Source[]): void {
  const givers = new Map<string, string>();
  for (const { flag, inputs } of sources) {
    for (const input of inputs) {
      if (givers.has(input)) {
        throw new GraphError(`Input "${input}" is given twice: by ${givers.get(input)} and by ${flag}.`);
      }
      givers.set(input, flag);
    }
  }
}

function joined(first: Row, second: Row): Row {
  return {
    ...first,
    ...second,
    name: joinLabels([first.name, second.name]),
    settings: { ...first.settings, ...second.settings },
    notes: { ...first.notes, ...second.notes },
    problem: first.problem ?? second.problem,
  };
}

/** Names differ whatever the letter case or the form of their accents, since many file systems ignore both. */
function withDistinctNames(rows: readonly Row[]): Row[] {
  const names = rows.map(({ name }) => shortened(safeFileName(name.replace(/^\.+/, '') || 'default')));
  const wanted = new Set(names.map(folded));
  const counts = new Map<string, number>();
  return rows.map((row, index) => {
    const name = names[index];
    let count = (counts.get(folded(name)) ?? 0) + 1;
    while (count > 1 && wanted.has(folded(`${name}-${count}`))) count++;
    counts.set(folded(name), count);
    return { ...row, name: count > 1 ? `${name}-${count}` : name };
  });
}

export function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/** A hash stands for what is cut off, so that a name does not depend on the other rows. */
function shortened(name: string): string {
  if (Buffer.byteLength(name) <= LONGEST_NAME_BYTES) return name;
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(LONGEST_NAME_BYTES - 9));
  return `${name.slice(0, read)}-${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}
