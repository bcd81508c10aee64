import * as v from 'valibot';
import { DIALECT_TITLES, PRINTERS } from './choices.ts';
import { customPrinter } from './custom.ts';
import type { Machine } from './machine.ts';

// Each message follows the name of its field.

function within(least: number, most: number) {
  const message = `must be a number from ${least} to ${most}`;
  return v.pipe(v.number(message), v.minValue(least, message), v.maxValue(most, message));
}

function oneOf<Name extends string>(names: Readonly<Record<Name, unknown>>) {
  const message = `must be one of ${Object.keys(names).join(', ')}`;
  return v.pipe(
    v.string(message),
    v.trim(),
    v.toLowerCase(),
    v.picklist(Object.keys(names) as Name[], message),
  );
}

/** An object that may leave out any of its fields, but hold no others: a misspelt limit must not pass unseen. */
function someOf<Entries extends v.ObjectEntries>(entries: Entries) {
  return v.partial(v.strictObject(entries, `takes the fields ${Object.keys(entries).join(', ')}`));
}

const perAxis = (most: number) =>
  someOf({ xy: within(0.01, most), z: within(0.01, most), e: within(0.01, most) });
const side = within(10, 10_000);
const pixels = v.pipe(within(8, 1024), v.integer('must be a whole number'));
const code = v.pipe(
  v.union([v.string(), v.array(v.string())], 'must be a text or a list of lines'),
  v.transform((lines) => [lines].flat().join('\n')),
);
const thumbnail = v.strictObject(
  { width: pixels, height: pixels, format: oneOf({ png: 0, qoi: 0 }) },
  'takes the fields width, height, format',
);

const SCHEMA = someOf({
  name: v.pipe(
    v.string('must be a text'),
    v.transform((name) => name.replace(/[\s\p{Cc}]+/gu, ' ').trim()),
    v.nonEmpty('must be a name'),
  ),
  preset: oneOf(PRINTERS),
  dialect: oneOf(DIALECT_TITLES),
  size: v.strictTuple([side, side, side], 'must be three numbers, for X, Y and Z'),
  origin: oneOf({ corner: 0, center: 0 }),
  nozzleDiameter: within(0.05, 10),
  coldestNozzle: within(150, 400),
  maxNozzleTemperature: within(170, 500),
  maxBedTemperature: within(0, 200),
  maxSpeed: perAxis(2000),
  maxAcceleration: perAxis(100_000),
  jerk: perAxis(100),
  travelSpeed: within(0.1, 2000),
  printAcceleration: within(10, 100_000),
  travelAcceleration: within(10, 100_000),
  retraction: someOf({ length: within(0, 20), speed: within(1, 200), lift: within(0, 20) }),
  head: someOf({
    radius: within(0, 1000),
    height: within(0, 1000),
    angle: within(0, 89),
    nozzleAngle: within(0, 89),
    nozzleLength: within(0, 1000),
  }),
  hasArcs: v.boolean('must be true or false'),
  thumbnails: v.pipe(v.array(thumbnail, 'must be a list'), v.maxLength(8, 'may hold 8 pictures at most')),
  startCode: code,
  endCode: code,
});

/** Reads a printer from JSON. */
export function parsePrinter(text: string, fileName: string): Machine {
  const refuse = (cause: string) => new Error(`The printer file ${fileName} cannot be used: ${cause}.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw refuse(slipIn(text) ?? `it is not JSON (${(error as Error).message})`);
  }
  const { success, output, issues } = v.safeParse(SCHEMA, json);
  if (!success) throw refuse(issues.slice(0, 3).map(explain).join('; '));
  if (!output.preset && !(output.size && output.dialect))
    throw refuse('it needs "size" and "dialect", or a "preset" to start from');
  if (output.origin && !output.size) throw refuse('"origin" needs "size" beside it');
  return customPrinter({ name: fileName.replace(/\.json$/i, ''), ...output });
}

/** What people write by hand, and JSON does not allow. */
const SLIPS: readonly [RegExp, string][] = [
  [/:\s*-?\d+,\d/, 'a number has a decimal comma; write a point'],
  [/,\s*[}\]]/, 'a comma follows the last entry; take it out'],
  [/\/[/*]|#/, 'there is a comment, which JSON does not allow'],
];

function slipIn(text: string): string | undefined {
  const bare = text.replace(/"(?:[^"\\\n]|\\.){0,10000}"?/g, '""');
  for (const [sign, slip] of SLIPS) {
    const at = bare.search(sign);
    if (at >= 0) return `on line ${bare.slice(0, at).split(/\r\n?|\n/).length}, ${slip}`;
  }
  return undefined;
}

function explain(issue: v.BaseIssue<unknown>): string {
  const keys = issue.path?.map(({ key }) => String(key)) ?? [];
  const quote = (path: string[]) => (path.length > 0 ? `"${path.join('.')}"` : 'the file');
  const found = issue.input === undefined ? 'and is missing' : `not ${issue.received}`;
  if (issue.path?.at(-1)?.origin !== 'key') return `${quote(keys)} ${issue.message}, ${found}`;
  const fault = issue.expected === 'never' ? 'is not known' : 'is missing';
  return `${quote(keys)} ${fault} (${quote(keys.slice(0, -1))} ${issue.message})`;
}
