import { GROUP } from '../../runtime/graph/document.ts';
import { didYouMean } from '../../runtime/names.ts';
import { familyOf, NODE_ID } from '../../runtime/node.ts';
import type { Port } from '../../runtime/ports.ts';
import { valueProblem } from '../../runtime/values.ts';
import { ports } from './ports.ts';

// Plain JavaScript has no compiler to catch these slips, and each would show only later, as a fault in our own code.

type Rules = Readonly<Record<string, readonly [wanted: string, isRight: (value: unknown) => boolean]>>;

const isText = (value: unknown) => typeof value === 'string';
const isRecord = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);
const TEXT = ['text', isText] as const;
const TEXTS = ['a list of texts', (value: unknown) => Array.isArray(value) && value.every(isText)] as const;
const SWITCH = ['true or false', (value: unknown) => typeof value === 'boolean'] as const;
const SPAN = [
  '[least, most]',
  (span: unknown) =>
    Array.isArray(span) && span.map((end) => typeof end).join() === 'number,number' && span[0] <= span[1],
] as const;
const CHECKED_APART = ['', () => true] as const;

const NODE_RULES: Rules = {
  id: CHECKED_APART,
  version: ['a whole number from 1', (value) => Number.isInteger(value) && Number(value) >= 1],
  title: TEXT,
  help: TEXT,
  search: TEXTS,
  inputs: ['an object of ports by name', isRecord],
  outputs: ['an object of ports by name', isRecord],
  run: ['a function', (value) => typeof value === 'function'],
};

const PORT_RULES: Rules = {
  types: CHECKED_APART,
  arity: CHECKED_APART,
  help: CHECKED_APART,
  default: CHECKED_APART,
  optional: SWITCH,
  unit: TEXT,
  range: SPAN,
  limits: SPAN,
  integer: SWITCH,
  multiline: SWITCH,
  extensions: [
    "a list of endings such as 'csv'",
    (value) => Array.isArray(value) && value.every((it) => isText(it) && /^[^.A-Z]+$/.test(it)),
  ],
  choices: ['an object of labels by name', (value) => isRecord(value) && Object.values(value!).every(isText)],
};

export function portMakers(): string {
  return Object.keys(ports).join(', ');
}

/** The first thing wrong with what `defineNode` was given. */
export function definitionProblem(given: unknown): string | undefined {
  const node: Record<string, unknown> = Object(given);
  const { id } = node;
  if (!isText(id) || !NODE_ID.test(id))
    return `A node needs an id of the form family.verb in lower case, such as "my.twist", not ${JSON.stringify(id)}.`;
  if (familyOf(id) === familyOf(GROUP)) return `The family of "${id}" is kept for groups.`;
  const missing = ['inputs', 'outputs', 'run'].find((name) => node[name] === undefined);
  const problem =
    fieldsProblem(node, NODE_RULES) ??
    (missing && `"${missing}" is missing.`) ??
    portsProblem('input', node.inputs!) ??
    portsProblem('output', node.outputs!);
  return problem && `In the node "${id}", ${problem}`;
}

function fieldsProblem(fields: object, rules: Rules): string | undefined {
  for (const [name, value] of Object.entries(fields)) {
    if (!Object.hasOwn(rules, name)) return `"${name}" means nothing.${didYouMean(name, Object.keys(rules))}`;
    const [wanted, isRight] = rules[name];
    if (value !== undefined && !isRight(value)) return `"${name}" must be ${wanted}.`;
  }
  return undefined;
}

function portsProblem(side: 'input' | 'output', all: object): string | undefined {
  if (side === 'output' && Object.keys(all).length === 0) return 'there must be an output.';
  for (const [name, port] of Object.entries(all)) {
    if (!/^\p{L}[\p{L}\p{N}_]*$/u.test(name) || name in Object.prototype)
      return `the ${side} "${name}" needs another name: a word such as "layerHeight".`;
    const problem = portProblem(Object(port), side);
    if (problem) return `the ${side} "${name}" ${problem}`;
  }
  return undefined;
}

function portProblem(port: Port, side: 'input' | 'output'): string | undefined {
  if (!Array.isArray(port.types) || !Object.hasOwn(ports, port.types[0]))
    return `is not a port. Make one as in ports.mesh('Its help.'). There are: ${portMakers()}.`;
  if (!isText(port.help)) return 'needs its help text first, and then its options.';
  if (side === 'output' && port.optional) return 'cannot be optional.';
  const wrongOption = fieldsProblem(port, PORT_RULES);
  if (wrongOption) return `has a wrong option: ${wrongOption}`;
  if (port.default === undefined) return undefined;
  if (port.types[0] === 'file') return 'is a file, which cannot have a default.';
  const wrongDefault = valueProblem(port, port.default);
  return wrongDefault && `has a wrong default: it ${wrongDefault}`;
}
