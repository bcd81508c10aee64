import { parse } from 'csv-parse/sync';
import { decodeText, textStart } from '../formats/text.ts';

export interface CsvRecord {
  /** Where it starts. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Csv {
  readonly separator: string;
  readonly header: CsvRecord;
  /** Those below the header that are not blank. */
  readonly records: readonly CsvRecord[];
}

/** The first wins if a table has one column, which leaves its decimal commas whole. */
const SEPARATORS = [';', ',', '\t', '|'];
const HEADER_WITHIN_RECORDS = 50;
/** A spreadsheet may save all of its 1,048,576 rows, though they are blank. */
const MOST_LINES = 1_100_000;

/**
 * Reads a table as spreadsheets save it. Its header, and with that its separator, is the record near the top that has
 * the most cells for which `isHeading` holds.
 */
export function readCsv(bytes: Uint8Array, isHeading: (cell: string) => boolean): Csv {
  if (textStart(bytes) === undefined) throw new Error('It is not text. Save the sheet as CSV.');
  const whole = decodeText(bytes).replaceAll('\ufeff', '').replace(/\r\n?/g, '\n');
  if (whole.split('\n', MOST_LINES + 1).length > MOST_LINES)
    throw new Error(`It has more lines than the limit of ${MOST_LINES}.`);
  const stated = /^"?sep=([^\n"])"?[,;\t]*$/im.exec(whole.split('\n', 1)[0]);
  // The line stays, empty, so that the others keep their numbers.
  // eslint-disable-next-line no-control-regex -- old programs end a file with these
  const text = whole.slice(stated?.[0].length).replace(/(?<![\0\x1a])[\0\x1a]+$/, '');
  const { separator, line } = findHeader(text, stated ? [stated[1]] : SEPARATORS, isHeading);

  const { records, brokenLine } = split(text, separator);
  if (brokenLine) throw new Error(`A quotation mark on line ${brokenLine} is never closed.`);
  const [header, ...rest] = records.filter((record) => record.line >= line);
  if (!header) throw new Error('It is empty.');
  // Tables that were joined end to end repeat their header.
  const isHeader = ({ cells }: CsvRecord) => header.cells.every((cell, at) => cell === (cells[at] ?? ''));
  return { separator, header, records: rest.filter((record) => !isHeader(record)) };
}

function findHeader(
  text: string,
  separators: readonly string[],
  isHeading: (cell: string) => boolean,
): { separator: string; line: number } {
  let best = { separator: separators[0], line: 1, headings: -1, filled: 0 };
  for (const separator of separators) {
    for (const { line, cells } of split(text, separator, HEADER_WITHIN_RECORDS).records) {
      const [headings, filled] = [cells.filter(isHeading).length, cells.filter(Boolean).length];
      const isBetter = headings > best.headings || (headings === best.headings && filled > best.filled);
      if (isBetter) best = { separator, line, headings, filled };
    }
  }
  return best;
}

function split(text: string, delimiter: string, to?: number): { records: CsvRecord[]; brokenLine?: number } {
  const records: CsvRecord[] = [];
  let line = 1;
  const keep = (cells: string[], { lines }: { lines: number }) => {
    const trimmed = cells.map((cell) => cell.trim());
    // Text that was copied from a page of Markdown may still have its fence.
    if (trimmed.some(Boolean) && !/^```\w*$/.test(trimmed[0])) records.push({ line, cells: trimmed });
    line = lines + 1;
    return null;
  };
  // People type a space after a comma, also before a quoted cell. Trimming would swallow tabs that part empty cells.
  const delimiters = delimiter === '\t' ? [delimiter] : [`${delimiter}  `, `${delimiter} `, delimiter];
  try {
    const lenient = { relax_quotes: true, relax_column_count: true };
    parse(text, { ...lenient, delimiter: delimiters, record_delimiter: '\n', to, on_record: keep });
    return { records };
  } catch {
    return { records, brokenLine: line };
  }
}

export type Cell = string | number | boolean | null | undefined;

/** With semicolons go decimal commas. No cell can become a formula. */
export function writeCsv(records: readonly (readonly Cell[])[], separator: ',' | ';'): string {
  const text = records
    .map((cells) => `${cells.map((cell) => spell(cell, separator)).join(separator)}\r\n`)
    .join('');
  // Excel needs the mark to see UTF-8, but it trips up scripts, so plain ASCII goes without.
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}

function spell(cell: Cell, separator: string): string {
  if (typeof cell !== 'number') {
    const text = defused(String(cell ?? ''), separator);
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }
  return Number.isFinite(cell) ? String(cell).replace('.', separator === ';' ? ',' : '.') : '';
}

/** A spreadsheet that expects another separator ignores the quotation marks, and starts cells inside the text. */
function defused(text: string, separator: string): string {
  if (/^-\d+([.,]\d+)?$/.test(text)) return text;
  const inner = text.replace(/[,;\t\r\n](?=[ "]*[=+\-@])/g, (mark) =>
    mark === separator ? mark : `${mark}'`,
  );
  return /^([\t\r]|[\s"]*[=+\-@＝＋－＠])/.test(text) ? `'${inner}` : inner;
}
