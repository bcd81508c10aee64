import { NumberList } from '../geometry/math/lists.ts';

/** In bytes: just under the longest string that JavaScript engines can hold. */
export const LARGEST_TEXT = 500 * 2 ** 20;

/** Decodes text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or a Western code page. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes.length > LARGEST_TEXT)
    throw new Error(`The text is larger than the limit of ${LARGEST_TEXT / 2 ** 20} MiB.`);
  const encoding = utf16Kind(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

function utf16Kind(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, the ASCII that our formats start with shows as every other byte being zero.
  const start = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? '0' : 'x')).join('');
  return { x0x0: 'utf-16le', '0x0x': 'utf-16be' }[start];
}

/** The start of a file as text, to tell its format by. */
export function decodeStart(bytes: Uint8Array): string {
  return new TextDecoder(utf16Kind(bytes) ?? 'utf-8').decode(bytes.subarray(0, 1 << 16));
}

/** The same, but undefined if the file is binary. */
export function textStart(bytes: Uint8Array): string | undefined {
  const start = decodeStart(bytes);
  // eslint-disable-next-line no-control-regex
  return /[\x00-\x08]/.test(start.replace(/(?<!\0)\0+$/, '').slice(0, 1024)) ? undefined : start;
}

/** A decimal number, with a point or a comma; NaN for anything else, such as an empty text or "0x10". */
export function parseDecimal(word: string): number {
  const plain = Number(word);
  if (Number.isFinite(plain) && (plain !== 0 || word.includes('0')) && !/^\s*0[xob]/i.test(word))
    return plain;
  const withComma = /^[-+]?\d*,\d+(e[-+]?\d+)?$/i.test(word) ? Number(word.replace(',', '.')) : NaN;
  return Number.isFinite(withComma) ? withComma : NaN;
}

/** Whether a number that a file gives can be a place in a list of this length. */
export function isIndex(value: number, length: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < length;
}

const [LF, CR, SPACE, BACKSLASH, NO_BREAK_SPACE, BYTE_ORDER_MARK] = [10, 13, 32, 92, 0xa0, 0xfeff];

function isBlank(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
}

/** Reads words from lines that end in LF, CR or both. A backslash at the end of a line continues it. */
export class Words {
  line = 1;
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** The next word on any line, or '' at the end of the text. */
  next(): string {
    for (;;) {
      const word = this.nextOnLine();
      if (word !== '' || this.#at >= this.#text.length) return word;
      this.#passLineEnd();
    }
  }

  /** The same, passing over everything from a word that starts with # to the end of its line. */
  nextPastComments(): string {
    for (; ; this.skipLine()) {
      const word = this.next();
      if (!word.startsWith('#')) return word;
    }
  }

  /** The next word on this line, or ''. */
  nextOnLine(): string {
    const text = this.#text;
    for (; this.#at < text.length;) {
      const code = text.charCodeAt(this.#at);
      if (code === LF || code === CR) return '';
      if (isBlank(code)) this.#at++;
      else if (code === BACKSLASH && this.#isLineEnd(this.#at + 1)) {
        this.#at++;
        this.#passLineEnd();
      } else break;
    }
    const start = this.#at;
    while (this.#at < text.length && !isBlank(text.charCodeAt(this.#at))) this.#at++;
    if (text.charCodeAt(this.#at - 1) === BACKSLASH && this.#isLineEnd(this.#at)) this.#at--;
    return text.slice(start, this.#at);
  }

  skipLine(): void {
    while (this.#at < this.#text.length && !this.#isLineEnd(this.#at)) this.#at++;
  }

  number(word = this.nextOnLine()): number {
    const value = parseDecimal(word);
    if (!Number.isNaN(value)) return value;
    // A comment may follow a number with no space between.
    if (word.indexOf('#') > 0) return this.number(word.slice(0, word.indexOf('#')));
    if (this.#at >= this.#text.length) throw this.error('the file is cut short');
    throw this.error(word === '' ? 'a number is missing' : `expected a number, found "${word.slice(0, 40)}"`);
  }

  count(word = this.nextOnLine()): number {
    const value = this.number(word);
    if (!isIndex(value, 2 ** 32)) throw this.error(`expected a count, found "${word.slice(0, 40)}"`);
    return value;
  }

  error(cause: string): Error {
    return new Error(`on line ${this.line}, ${cause}.`);
  }

  #isLineEnd(at: number): boolean {
    const code = this.#text.charCodeAt(at);
    return code === LF || code === CR;
  }

  #passLineEnd(): void {
    this.#at += this.#text.startsWith('\r\n', this.#at) ? 2 : 1;
    this.line++;
  }
}

/** Collects lines as UTF-8 a piece at a time, since a large mesh would outgrow the longest string. */
export class TextBuilder {
  readonly #bytes = new NumberList(Uint8Array);
  #pending = '';

  line(text: string): void {
    this.#pending += `${text}\n`;
    if (this.#pending.length > 1 << 16) this.#flush();
  }

  finish(): Uint8Array {
    this.#flush();
    return this.#bytes.toArray();
  }

  #flush(): void {
    this.#bytes.append(new TextEncoder().encode(this.#pending));
    this.#pending = '';
  }
}
