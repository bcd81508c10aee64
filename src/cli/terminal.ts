export const EXIT = { done: 0, failed: 1, wrongCall: 2 } as const;

const COLOURS = { error: 31, warning: 33 };

/** Text from a graph or a file must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** A message may repeat an argument, and that may be a queue's address. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/*)[^]*@/gi, '$1***@');
}

/** JSON escapes the first 32 control characters, but not the others, which terminals obey too. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(/\p{Cc}/gu, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
}

export function say(kind: keyof typeof COLOURS, message: string): void {
  const label =
    process.stderr.isTTY && process.stderr.hasColors() ? `\x1b[${COLOURS[kind]}m${kind}\x1b[0m` : kind;
  console.error(`${label}: ${printable(withoutPasswords(message))}`);
}

/** Rows with their columns lined up. */
export function table(rows: readonly (readonly string[])[], indent = '  '): string {
  const widths = rows[0]?.map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const line = (row: readonly string[]) =>
    row.map((cell, column) => printable(cell).padEnd(widths[column])).join('  ');
  return rows.map((row) => (indent + line(row)).trimEnd()).join('\n');
}
