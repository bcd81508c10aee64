import { MOST_TEXT_LINES, overLimit } from '../../geometry/limits.ts';
import type { Point3 } from '../../geometry/math/space.ts';
import { quoted } from '../names.ts';
import { parseDecimal } from '../text.ts';

/** An entity, a table's entry or the like: the pairs of code and value from one code 0 to the next. */
export class DxfRecord {
  readonly type: string;
  readonly codes: number[] = [];
  /** A polyline's vertices, or a block's entities. */
  readonly parts: DxfRecord[] = [];
  readonly #values: string[] = [];
  readonly #line: number;

  constructor(type: string, line: number) {
    this.type = type;
    this.#line = line;
  }

  add(code: number, value: string): void {
    this.codes.push(code);
    this.#values.push(value);
  }

  text(code: number): string | undefined {
    const escaped = this.#values[this.codes.indexOf(code)];
    return escaped?.replace(/\\U\+([\da-f]{4})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
  }

  /** The value of the pair at this place. */
  numberAt(place: number): number {
    const value = parseDecimal(this.#values[place]);
    if (Number.isNaN(value)) throw this.error(`has ${quoted(this.#values[place])} where a number belongs`);
    return value;
  }

  number(code: number, usual = 0): number {
    const place = this.codes.indexOf(code);
    return place < 0 ? usual : this.numberAt(place);
  }

  numbers(code: number): number[] {
    return this.codes.flatMap((each, place) => (each === code ? [this.numberAt(place)] : []));
  }

  /** By the code of its x. Those of y and z are 10 and 20 more. */
  point(code: number, usualZ = 0): Point3 {
    return [this.number(code), this.number(code + 10), this.number(code + 20, usualZ)];
  }

  points(code: number): Point3[] {
    const [xs, ys, zs] = [code, code + 10, code + 20].map((each) => this.numbers(each));
    if (xs.length !== ys.length) throw this.error('has a point that lacks a coordinate');
    return xs.map((x, i) => [x, ys[i], zs[i] ?? 0]);
  }

  error(cause: string): Error {
    return new Error(`the ${this.type.slice(0, 40)} on line ${this.#line} ${cause}.`);
  }
}

export interface DxfFile {
  /** These three go by names in upper case. */
  readonly variables: Map<string, DxfRecord>;
  readonly layers: Map<string, DxfRecord>;
  readonly blocks: Map<string, DxfRecord>;
  readonly entities: DxfRecord[];
}

export function parseDxf(text: string): DxfFile {
  const file: DxfFile = { variables: new Map(), layers: new Map(), blocks: new Map(), entities: [] };
  let section: string | undefined;
  let list = file.entities;
  for (const record of recordsOf(text)) {
    const { type } = record;
    const name = record.text(2)?.toUpperCase() ?? '';
    if (type === 'SECTION') [section, list] = [name, file.entities];
    else if (type === 'ENDSEC' || type === 'EOF') section = undefined;
    else if (section === 'HEADER') file.variables.set(type, record);
    else if (section === 'TABLES' && type === 'LAYER') file.layers.set(name, record);
    else if (section !== 'BLOCKS' && section !== 'ENTITIES') continue;
    else if (type === 'BLOCK') list = file.blocks.set(name, record).get(name)!.parts;
    else if (type === 'VERTEX') list.at(-1)?.parts.push(record);
    else if (type !== 'SEQEND' && type !== 'ENDBLK') list.push(record);
  }
  if (section !== undefined) throw new Error('the file is cut short.');
  return file;
}

/** A variable of the header, which starts with code 9, is given as a record too. */
function* recordsOf(text: string): Generator<DxfRecord> {
  const lines = text.split(/\r{0,2}\n|\r/, MOST_TEXT_LINES + 1);
  if (lines.length > MOST_TEXT_LINES) throw overLimit(MOST_TEXT_LINES, 'lines');
  let record: DxfRecord | undefined;
  for (let at = 0; at < lines.length && record?.type !== 'EOF'; at++) {
    // A value may be empty, but a code never is.
    const code = lines[at].trim();
    if (code === '') continue;
    if (!/^-?\d+$/.test(code))
      throw new Error(`on line ${at + 1}, expected a group code, found ${quoted(code)}.`);
    const value = lines[++at]?.trim() ?? '';
    if (Number(code) === 0 || Number(code) === 9) {
      if (record) yield record;
      record = new DxfRecord(value.toUpperCase(), at + 1);
    } else record?.add(Number(code), value);
  }
  if (record) yield record;
}
