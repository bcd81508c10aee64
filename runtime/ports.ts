import type { FileValue, Report, Vector } from './values.ts';

/** How many values a port takes or gives. */
export type Arity =
  /** One value. A list wired into it maps the node over the list. */
  | 'one'
  /** One value from each of several wires. Lists on those wires map the node too. */
  | 'several'
  /** A whole list. As an input, everything on its wires arrives together. */
  | 'list';

export interface NumberOptions {
  readonly default?: number;
  readonly unit?: string;
  /** Where a slider is comfortable. */
  readonly range?: readonly [number, number];
  /** Outside these the result would be meaningless, so the value is refused. */
  readonly limits?: readonly [number, number];
  readonly integer?: boolean;
}

/** An input or output of a node. `Value` is what the node's `run` sees. */
export interface Port<Value = unknown> extends Omit<NumberOptions, 'default'> {
  readonly types: readonly string[];
  readonly help: string;
  readonly arity: Arity;
  readonly default?: unknown;
  readonly optional?: boolean;
  /** Each allowed text, with its label. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly multiline?: boolean;
  /** File name endings that a file picker should offer. */
  readonly extensions?: readonly string[];
  /** Why a value of the right type will not do, worded to follow the port's name; undefined if it will. */
  readonly problem?: (value: never) => string | undefined;
  /** For an output of several types: which it gives for each type that the node turns into another. */
  readonly givesFor?: Readonly<Record<string, string>>;
  /** Never set: it carries `Value` for type inference. */
  readonly carries?: Value;
}

export type Ports = Readonly<Record<string, Port>>;
export type ValuesOf<P extends Ports> = { [Name in keyof P]: P[Name] extends Port<infer V> ? V : never };

export function number(help: string, options: NumberOptions = {}): Port<number> {
  return { types: ['number'], arity: 'one', help, ...options };
}

export function boolean(help: string, options: { default?: boolean } = {}): Port<boolean> {
  return { types: ['boolean'], arity: 'one', help, ...options };
}

export function text(help: string, options: { default?: string; multiline?: boolean } = {}): Port<string> {
  return { types: ['text'], arity: 'one', help, ...options };
}

export function choice<Name extends string>(
  help: string,
  options: { choices: Readonly<Record<Name, string>>; default: NoInfer<Name> },
): Port<Name> {
  return { types: ['text'], arity: 'one', help, ...options };
}

/** Range and limits apply to each of the three numbers. */
export function vector(
  help: string,
  options: Omit<NumberOptions, 'default'> & { default?: Vector } = {},
): Port<Vector> {
  return { types: ['vector'], arity: 'one', help, ...options };
}

export function file(help: string, options: { extensions?: readonly string[] } = {}): Port<FileValue> {
  return { types: ['file'], arity: 'one', help, ...options };
}

/** Makes the port builder for a kind of value that only wires can bring, such as a mesh. */
export function dataPort<Value extends { kind: string }>(
  ...kinds: Value['kind'][]
): (help: string) => Port<Value> {
  return (help) => ({ types: kinds, arity: 'one', help });
}

export const report = dataPort<Report>('report');

export function optional<Value>(port: Port<Value>): Port<Value | undefined> {
  return { ...port, optional: true };
}

export function several<Value>(port: Port<Value>): Port<Value[]> {
  return { ...port, arity: 'several' } as Port<Value[]>;
}

export function list<Value>(port: Port<Value>): Port<Value[]> {
  return { ...port, arity: 'list' } as Port<Value[]>;
}

const TYPED_IN = ['number', 'boolean', 'text', 'vector', 'file'];

/** Whether a graph file can hold this input's value, so that it needs no wire. */
export function isParameter(port: Port): boolean {
  return port.arity === 'one' && TYPED_IN.includes(port.types[0]);
}

/** Stands for a group's port that leads to a node of an unknown type. Anything fits it, since nothing is known. */
export const UNKNOWN_PORT: Port = {
  types: ['unknown'],
  arity: 'list',
  help: 'It leads to a node that is not known.',
};

export function isUnknown(port: Port): boolean {
  return port.types[0] === UNKNOWN_PORT.types[0];
}

/** An output that can give several types fits if any of them does; the value itself is checked on arrival. */
export function fits(output: Port, input: Port): boolean {
  return isUnknown(output) || isUnknown(input) || output.types.some((type) => input.types.includes(type));
}

/** `layerHeight` reads "Layer height". */
export function titleOf(name: string): string {
  const words = name.replace(/([a-z\d])([A-Z])/g, '$1 $2').toLowerCase();
  return (words.charAt(0).toUpperCase() + words.slice(1))
    .replace(/\bgcode\b/i, 'G-code')
    .replace(/\bxy\b/i, 'XY');
}
