import { NumberList } from '../../geometry/math/lists.ts';

const [NEWLINE, SPACE, MINUS, POINT, ZERO, SEMICOLON] = [10, 32, 45, 46, 48, 59];
/** Firmware reads numbers in single precision, so anything near this is a fault anyway. */
const LARGEST = 2e9;
const SCALES = [1, 10, 100, 1000, 10_000, 100_000];

/** Builds G-code as bytes, which for a million moves is several times quicker than joining strings. */
export class GcodeText {
  /** Lines ended so far. */
  lines = 0;
  readonly #bytes: NumberList<Uint8Array>;

  constructor(expectedBytes = 1024) {
    this.#bytes = new NumberList(Uint8Array, expectedBytes);
  }

  get byteLength(): number {
    return this.#bytes.length;
  }

  /** Starts a line. The text must be ASCII. */
  write(text: string): void {
    const bytes = this.#bytes;
    bytes.reserve(text.length);
    for (let at = 0; at < text.length; at++) bytes.data[bytes.length++] = text.charCodeAt(at);
  }

  /** Adds a word such as ` X1.5`: in fixed point whatever its size, since firmware takes an `e` for a new word. */
  word(letter: string, value: number, decimals: number): void {
    const scale = SCALES[decimals];
    const units = Math.round(value * scale);
    const size = Math.abs(units);
    if (!(size < LARGEST * scale)) throw new Error(`G-code cannot hold ${letter} = ${value}.`);
    const bytes = this.#bytes;
    if (bytes.length + 24 > bytes.data.length) bytes.reserve(24);
    const { data } = bytes;
    let at = bytes.length;
    data[at++] = SPACE;
    data[at++] = letter.charCodeAt(0);
    data[at] = MINUS;
    at += units < 0 ? 1 : 0;
    // In two parts, since the digits of 32-bit integers are found several times faster than those of a double.
    let whole = (size / scale) | 0;
    let fraction = (size - whole * scale) | 0;
    for (let rest = whole; rest > 9; rest = (rest / 10) | 0) at++;
    for (let place = at++; place === at - 1 || whole > 0; whole = (whole / 10) | 0)
      data[place--] = ZERO + (whole % 10);
    if (fraction > 0) {
      data[at] = POINT;
      for (let place = at + decimals; place > at; fraction = (fraction / 10) | 0)
        data[place--] = ZERO + (fraction % 10);
      for (at += decimals + 1; data[at - 1] === ZERO;) at--;
    }
    bytes.length = at;
  }

  endLine(): void {
    this.#bytes.push(NEWLINE);
    this.lines++;
  }

  line(text: string): void {
    this.write(text);
    this.endLine();
  }

  /** Adds whole lines, after which there are `total`. */
  addLines(bytes: Uint8Array, total: number): void {
    this.#bytes.append(bytes);
    this.lines = total;
  }

  /** Whatever the text holds, it stays one comment. */
  comment(text: string): void {
    this.line(`; ${toAscii(text)}`.slice(0, 79).trimEnd());
  }

  /** The offset of the comments and empty lines that the text ends with. */
  closingCommentsAt(): number {
    const { data } = this.#bytes;
    let at = this.#bytes.length;
    while (at > 1) {
      const before = data.lastIndexOf(NEWLINE, at - 2) + 1;
      if (data[before] !== SEMICOLON && data[before] !== NEWLINE) break;
      at = before;
    }
    return at;
  }

  toBytes(): Uint8Array {
    return this.#bytes.finish();
  }
}

/** Printable ASCII only: a line break would start a command, and some controllers act on bytes above 127. */
export function toAscii(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/g, '_');
}

/** A number in plain digits. */
export function fixed(value: number, decimals: number): string {
  return String(Number(value.toFixed(decimals)) + 0);
}
