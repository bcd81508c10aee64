import { parseArgs, type ParseArgsConfig } from 'node:util';
import { GraphError, messageOf } from '../../runtime/errors.ts';
import { didYouMean } from '../../runtime/names.ts';

type Options = NonNullable<ParseArgsConfig['options']>;
const HELP = { help: { type: 'boolean', short: 'h' } } as const;
type Parsed<Own extends Options> = ReturnType<typeof parseArgs<{ options: Own & typeof HELP }>>['values'];

export const NODES_FLAG = { nodes: { type: 'string', multiple: true } } as const;

/** Reads a command's flags and its one optional operand. */
export function readArguments<const Own extends Options>(
  args: string[],
  own: Own,
): { flags: Parsed<Own>; operand?: string } {
  const options = { ...own, ...HELP };
  const names = Object.keys(options).map((name) => `--${name}`);
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(options, token.name)) continue;
    const hint = didYouMean(token.name, names) || ` The flags are: ${names.join(', ')}.`;
    throw new GraphError(`There is no flag "${token.rawName}".${hint}`);
  }
  const { values, positionals } = parseStrictly(args, options);
  if (positionals.length > 1) {
    const hint = positionals[1].includes('=') ? ` Did you mean "--set ${positionals[1]}"?` : '';
    throw new GraphError(`"${positionals[1]}" is one argument too many.${hint}`);
  }
  return { flags: values as Parsed<Own>, operand: positionals[0] };
}

function parseStrictly(args: string[], options: Options): { values: unknown; positionals: string[] } {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new GraphError(`${messageOf(error).split(/\.?\n/)[0]}.`);
  }
}

export function wholeNumber(
  flag: string,
  text: string | undefined,
  least: number,
  most: number,
): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new GraphError(`${flag} takes a whole number from ${least} to ${most}, not "${text}".`);
}

/** Splits each NAME=VALUE that a flag was given. */
export function readPairs(flag: string, pairs: readonly string[] = []): [name: string, value: string][] {
  return pairs.map((pair) => {
    const equals = pair.indexOf('=');
    if (equals < 1) throw new GraphError(`${flag} takes NAME=VALUE, not "${pair}".`);
    return [pair.slice(0, equals).trim(), pair.slice(equals + 1)];
  });
}
