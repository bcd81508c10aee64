export type Words = Readonly<Record<string, number | undefined>>;

export interface Command {
  /** `G1`, `M104`, `T0` or the name of a macro; '' on a line of bare words, such as `X5`. */
  readonly name: string;
  /** The further G and M codes that a line for a mill may hold. */
  readonly others?: readonly string[];
  /** By letter. A letter with no number, as in `G28 W`, is NaN. */
  readonly words: Words;
  /** The line in upper case, without its comments, number and checksum. */
  readonly code: string;
}

/** Stands for a line of comment. */
export const NO_COMMAND: Command = { name: ';', words: {}, code: '' };

const [SPACE, PLUS, MINUS, POINT, ZERO, NINE, A, Z] = [32, 43, 45, 46, 48, 57, 65, 90];

/** Splits one line of G-code; undefined if it holds only a comment. */
export function parseCommand(line: string): Command | undefined {
  const code = codeOf(line);
  if (code === '') return undefined;
  const words: Record<string, number> = {};
  if (!/^[A-Z]\s*[-+.\d]/.test(code)) return { name: /^\S+/.exec(code)![0], words, code };
  let name = '';
  let others: string[] | undefined;
  for (let at = 0; at < code.length;) {
    const char = code.charCodeAt(at);
    const letter = code[at++];
    if (char < A || char > Z) continue;
    const isFirst = at === 1;
    while (code.charCodeAt(at) <= SPACE) at++;
    const end = numberEnd(code, at);
    // As in firmware, there are no exponents: in `X1E-5` the E starts a new word.
    const value = end > at ? Number(code.slice(at, end)) : NaN;
    at = end;
    // What follows a leading M code may be free text, but not after those of spindle, tool change and coolant.
    const isCode =
      letter === 'G' || letter === 'M'
        ? code[0] !== 'M' || isFirst || /^M0?[3-9]\D/.test(code)
        : letter === 'T' && isFirst;
    if (!isCode) words[letter] = value;
    else if (name === '') name = letter + value;
    else (others ??= []).push(letter + value);
  }
  return { name, others, words, code };
}

function codeOf(line: string): string {
  return line
    .replace(/;.*|\([^)]*\)?/gs, ' ')
    .replace(/^\s*N\s*\d+|\*\d+\s*$/gi, '')
    .trim()
    .toUpperCase();
}

function numberEnd(code: string, at: number): number {
  let char = code.charCodeAt(at);
  if (char === PLUS || char === MINUS) char = code.charCodeAt(++at);
  while (char === POINT || (char >= ZERO && char <= NINE)) char = code.charCodeAt(++at);
  return at;
}

/** The number in a macro's `NAME=5`. */
export function parameterOf({ code }: Command, name: string): number | undefined {
  const value = Number(new RegExp(`\\s${name}=(\\S+)`).exec(code)?.[1]);
  return Number.isFinite(value) ? value : undefined;
}

/** With other words, G10 sets a tool's temperature on RepRapFirmware, or an offset. */
export function isFirmwareRetraction({ name, words }: Command): boolean {
  return name === 'G10' && (words.P ?? words.L ?? words.R) === undefined && !(words.S! > 1);
}
