import { resolve } from 'node:path';
import { GraphError, messageOf } from '../../runtime/errors.ts';
import { freeName, nearestName } from '../../runtime/names.ts';
import type { Port, Ports } from '../../runtime/ports.ts';
import { quoted } from '../formats/names.ts';
import { parseQuantity } from '../formats/quantity.ts';
import { readCsv, type Csv, type CsvRecord } from './csv.ts';
import { joinLabels, labelOf, refuseTooMany, type Row, type Source } from './rows.ts';

interface Column {
  readonly at: number;
  readonly heading: string;
  /** Absent for a column of notes. */
  readonly input?: { readonly name: string; readonly port: Port; readonly unit?: string };
}

type InputColumn = Required<Column>;

/** Headings that are plainly no input, so that they need no warning. */
const NOTES = /^(#|(name|notes?|comments?|remarks?|description|id)$)/i;
const TOTAL = /^((grand )?totals?|sum|summe|gesamt|somme|totale|totaal|suma):?$/i;
const MAY_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2}([.,])\d{3}(?!\d)/;
const MOST_COLUMNS = 1000;

/** A row for each record of a CSV file whose headings are the graph's inputs. Its paths start from `folder`. */
export function tableSource(
  bytes: Uint8Array,
  ports: Ports,
  { name, folder }: { name: string; folder: string },
): Source & { hasSemicolons: boolean } {
  try {
    const csv = readCsv(bytes, (cell) => inputOf(cell, ports) !== undefined);
    const columns = columnsOf(csv.header, ports);
    const totals = totalsOf(csv, columns);
    const records = csv.records.filter((record) => record !== totals);
    if (records.length === 0) throw new Error('It has no rows below its header.');
    refuseTooMany(records.length);
    const inputs = columns.filter((column): column is InputColumn => column.input !== undefined);
    const hasDecimalCommas = showsDecimalCommas(records, inputs);
    const rows = records.map((record) => rowOf(record, columns, { folder, hasDecimalCommas }));
    const warnings = [
      ...doubtsAbout(columns, rows),
      ...(totals ? [`Line ${totals.line} is passed over as a total.`] : []),
    ];
    return {
      flag: '--csv',
      inputs: inputs.map(({ input }) => input.name),
      rows,
      warnings: warnings.map((warning) => `${name}: ${warning}`),
      hasSemicolons: csv.separator === ';' && (csv.header.cells.length > 1 || hasDecimalCommas),
    };
  } catch (error) {
    throw new GraphError(`${name}: ${messageOf(error)}`);
  }
}

/** A sheet's last line may add up the others. In a column of text, the word may be meant as it stands. */
function totalsOf({ records }: Csv, columns: readonly Column[]): CsvRecord | undefined {
  const last = records.at(-1);
  const at = last?.cells.findIndex(Boolean) ?? -1;
  const port = columns[at]?.input?.port;
  const isFreeText = port?.types[0] === 'text' && !port.choices;
  return last && TOTAL.test(last.cells[at]) && !isFreeText ? last : undefined;
}

function doubtsAbout(columns: readonly Column[], rows: readonly Row[]): string[] {
  const strangers = columns.filter(({ input, heading }) => !input && !NOTES.test(heading));
  const bare = rows.filter(({ settings, problem }) => !problem && Object.keys(settings).length === 0);
  return [
    ...strangers.map(
      ({ heading }) => `Column ${quoted(heading)} is no input. It is only copied to the summary.`,
    ),
    ...bare.map(({ line }) => `Line ${line} sets no input, so it runs with the graph's own values.`),
  ];
}

/** `Layer height (mm)` is the input `layerHeight`. */
function inputOf(heading: string, ports: Ports): Column['input'] {
  if (Object.hasOwn(ports, heading)) return { name: heading, port: ports[heading] };
  const { words, unit } = splitHeading(heading);
  const plain = (text: string) => text.toLowerCase().replace(/[-_\s]/g, '');
  const name = Object.keys(ports).find((input) => plain(input) === plain(words));
  return name === undefined ? undefined : { name, port: ports[name], unit };
}

function splitHeading(heading: string): { words: string; unit?: string } {
  const bracket = /[([]([^()[\]]{1,20})[)\]]$/.exec(heading);
  return { words: heading.slice(0, bracket?.index).trim(), unit: bracket?.[1].trim() };
}

function columnsOf({ line, cells }: CsvRecord, ports: Ports): Column[] {
  const columns: Column[] = [];
  const width = cells.findLastIndex(Boolean) + 1;
  if (width > MOST_COLUMNS) throw new Error(`It has more columns than the limit of ${MOST_COLUMNS}.`);
  const names = Object.keys(ports);
  const given = cells.slice(0, width).map((cell) => inputOf(cell, ports));
  const unused = names.filter((name) => !given.some((input) => input?.name === name));
  for (const [at, input] of given.entries()) {
    const wrong = (cause: string) => new Error(`On line ${line}, column ${quoted(cells[at])} ${cause}`);
    const meant =
      !input && cells[at] && !NOTES.test(cells[at]) && nearestName(splitHeading(cells[at]).words, unused);
    if (meant)
      throw wrong(`is no input. Did you mean "${meant}"? If it holds notes, start its heading with #.`);
    if (input && columns.some((other) => other.input?.name === input.name)) throw wrong('comes twice.');
    if (input && !hasKnownUnit(input))
      throw wrong(
        `has a unit that does not fit. Give it ${input.port.unit ? `in ${input.port.unit}` : 'without one'}.`,
      );
    const isTaken = (heading: string) => columns.some((other) => other.heading === heading);
    columns.push({ at, heading: freeName(cells[at] || `#${at + 1}`, isTaken), input });
  }
  if (given.some(Boolean)) return columns;
  throw new Error(`It needs a header line that names inputs of the graph: ${names.join(', ')}.`);
}

/** Numbers are converted from a heading's unit; vectors are not. */
function hasKnownUnit({ port, unit }: InputColumn['input']): boolean {
  const [type] = port.types;
  if (!unit || (type !== 'number' && type !== 'vector')) return true;
  try {
    const factor = parseQuantity(`1 ${unit}`, port.unit);
    return type === 'number' || factor === 1;
  } catch {
    return false;
  }
}

/** Whether the table's own numbers tell that 1,125 is a fraction. */
function showsDecimalCommas(records: readonly CsvRecord[], inputs: readonly InputColumn[]): boolean {
  const cells = inputs
    .filter(({ input }) => input.port.types[0] === 'number')
    .flatMap(({ at }) => records.map(({ cells }) => cells[at] ?? ''))
    .filter((cell) => !MAY_BE_THOUSANDS.test(cell));
  return cells.some((cell) => /^[-+]?\d+,\d+[^,]*$/.test(cell)) && !cells.some((cell) => /\d\.\d/.test(cell));
}

interface Dialect {
  readonly folder: string;
  readonly hasDecimalCommas: boolean;
}

function rowOf({ line, cells }: CsvRecord, columns: readonly Column[], dialect: Dialect): Row {
  const [settings, notes]: [string, string][][] = [[], []];
  const labels: string[] = [];
  let problem = cells.slice(columns.length).some(Boolean)
    ? 'It has more cells than the header. A cell with a separator in it, such as a decimal comma, needs quotation marks.'
    : undefined;
  for (const { at, heading, input } of columns) {
    const cell = cells[at] ?? '';
    if (!input) notes.push([heading, cell]);
    else problem ??= cellProblem(cell, input, dialect);
    if (!input || cell === '') continue;
    const value = settingOf(cell, input, dialect);
    settings.push([input.name, value]);
    labels.push(
      labelOf(input.name, input.port.types[0] === 'file' ? value : cell, input.port.types[0] === 'file'),
    );
  }
  const name = notes.find(([heading]) => heading.toLowerCase() === 'name')?.[1] || joinLabels(labels);
  return { name, line, problem, settings: Object.fromEntries(settings), notes: Object.fromEntries(notes) };
}

function cellProblem(
  cell: string,
  { name, port }: InputColumn['input'],
  dialect: Dialect,
): string | undefined {
  // The graph's own sample would be made in its place, under this row's name.
  if (cell === '' && port.types[0] === 'file' && !port.optional) return `The cell for "${name}" is blank.`;
  if (port.types[0] !== 'number' || !dialect.hasDecimalCommas || MAY_BE_THOUSANDS.exec(cell)?.[1] !== '.')
    return undefined;
  const [fraction, whole] = [cell.replace('.', ','), cell.replace('.', '')];
  return `The table has decimal commas, so "${cell}" for "${name}" could be ${fraction} or ${whole}: write it as one of those.`;
}

function settingOf(cell: string, { port, unit }: InputColumn['input'], dialect: Dialect): string {
  // A table made on Windows parts folders with backslashes.
  if (port.types[0] === 'file') return resolve(dialect.folder, cell.replaceAll('\\', '/'));
  if (port.types[0] !== 'number') return cell;
  const number = dialect.hasDecimalCommas ? cell.replace(/^([-+]?\d+),(?=\d)/, '$1.') : cell;
  return unit && /\d$/.test(number) ? `${number} ${unit}` : number;
}
