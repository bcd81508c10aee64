import { parseDecimal } from './text.ts';

const [SPACE, SLASH, COLON, CLOSE] = [32, 47, 58, 62];
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const PASSED_OVER = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!', '>'],
];

/**
 * Steps through the tags of an XML text without building a tree: a mesh has a tag for every vertex and triangle.
 * Names lose their prefix and are given in lower case.
 * Document types are passed over, so no entity is ever fetched or expanded.
 */
export class XmlTags {
  /** The name of the current tag. */
  name = '';
  prefix = '';
  /** `<a/>` both opens and closes. */
  opens = false;
  closes = false;
  readonly #text: string;
  readonly #open: string[] = [];
  /** Names and values in turn. */
  readonly #attributes: string[] = [];
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Moves to the next tag; false at the end. */
  next(): boolean {
    const text = this.#text;
    if (!this.#findTag()) return false;
    this.opens = text.charCodeAt(this.#at + 1) !== SLASH;
    this.#at += this.opens ? 1 : 2;
    this.#readName();
    this.#readAttributes();
    this.closes = !this.opens || text.charCodeAt(this.#at - 2) === SLASH;
    if (!this.closes) this.#open.push(this.name);
    else if (!this.opens && this.#open.pop() !== this.name)
      throw this.error(`</${this.name}> closes nothing`);
    return true;
  }

  /** How many elements lie around the current tag. */
  get depth(): number {
    return this.#open.length - (this.closes ? 0 : 1);
  }

  /** Moves to the next opening tag inside the element that was met at `depth`; false at that element's end. */
  nextWithin(depth: number): boolean {
    while (this.#open.length > depth && this.next()) if (this.opens) return true;
    return false;
  }

  /** By its name with any prefix, or with none. */
  attribute(name: string): string | undefined {
    const attributes = this.#attributes;
    let at = 0;
    while (at < attributes.length && attributes[at] !== name) at += 2;
    if (at === attributes.length) {
      at = attributes.findIndex(
        (key, i) => i % 2 === 0 && key.endsWith(`:${name}`) && !key.startsWith('xmlns'),
      );
    }
    return at < 0 ? undefined : unescape(attributes[at + 1]);
  }

  number(name: string): number {
    const text = this.attribute(name);
    const value = parseDecimal(text ?? '');
    if (!Number.isNaN(value)) return value;
    const cause = text === undefined ? 'is missing' : `is "${text.slice(0, 40)}", not a number`;
    throw this.error(`"${name}" of <${this.name}> ${cause}`);
  }

  /** The number between this tag and the next, which comments or a CDATA section may surround. */
  contentNumber(): number {
    const content = this.closes ? '' : this.#text.slice(this.#at, this.#find('</'));
    const text = unescape(content.replace(/<!--.*?(-->|$)|<!\[CDATA\[|\]\]>/gs, '')).trim();
    const value = parseDecimal(text);
    if (Number.isNaN(value)) throw this.error(`<${this.name}> holds "${text.slice(0, 40)}", not a number`);
    return value;
  }

  error(cause: string): Error {
    return new Error(
      `on line ${this.#text.slice(0, this.#at).split(/\r\n?|\n/).length} of its XML, ${cause}.`,
    );
  }

  #findTag(): boolean {
    const text = this.#text;
    for (;;) {
      const start = text.indexOf('<', this.#at);
      if (start < 0 && this.#open.length === 0) return false;
      this.#at = start < 0 ? this.#find('<') : start;
      if (text[start + 1] !== '!' && text[start + 1] !== '?') return true;
      const [, end] = PASSED_OVER.find(([opening]) => text.startsWith(opening, start))!;
      this.#at = this.#find(end) + end.length;
    }
  }

  #readName(): void {
    const text = this.#text;
    let start = this.#at;
    this.prefix = '';
    for (
      let code;
      (code = text.charCodeAt(this.#at)) > SPACE && code !== SLASH && code !== CLOSE;
      this.#at++
    ) {
      if (code === COLON) [this.prefix, start] = [text.slice(start, this.#at), this.#at + 1];
    }
    this.name = text.slice(start, this.#at).toLowerCase();
  }

  #readAttributes(): void {
    const text = this.#text;
    this.#attributes.length = 0;
    for (;;) {
      const code = text.charCodeAt(this.#at++);
      if (code === CLOSE) return;
      if (code <= SPACE || code === SLASH) continue;
      const equals = this.#find('=');
      const name = text
        .slice(this.#at - 1, equals)
        .trimEnd()
        .toLowerCase();
      for (this.#at = equals + 1; text.charCodeAt(this.#at) <= SPACE;) this.#at++;
      const quote = text[this.#at++];
      if (quote !== '"' && quote !== "'")
        throw this.error(`an attribute of <${this.name}> has no quoted value`);
      const end = this.#find(quote);
      this.#attributes.push(name, text.slice(this.#at, end));
      this.#at = end + 1;
    }
  }

  #find(text: string): number {
    const found = this.#text.indexOf(text, this.#at);
    if (found < 0) throw this.error('the file is cut short');
    return found;
  }
}

/** For an attribute's value. Characters that XML has no way to hold become spaces. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function unescape(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi, (whole, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
  );
}
