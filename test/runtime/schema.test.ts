import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { GraphError } from '../../runtime/errors.ts';
import { parseGraph } from '../../runtime/graph/file.ts';

const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const fitsSchema = new Ajv().compile(json('docs/graph.schema.json'));

function opens(graph) {
  try {
    return Boolean(parseGraph(JSON.stringify(graph)));
  } catch (error) {
    if (error instanceof GraphError) return false;
    throw error;
  }
}

const STRANGERS = [undefined, null, true, 2, 0.5, 'a', 'a.b', 'a.b.c', [], [1, 2], [1, 2, 3], ['a.b'], {}];
const KEYS = ['größe', 'a b', 'a.b', '-a', '', 'constructor'];

/** Copies of a value, each with one part replaced, removed or renamed. */
function* variantsOf(value) {
  if (typeof value !== 'object' || value === null) return;
  for (const [key, part] of Object.entries(value)) {
    for (const other of [...STRANGERS, ...variantsOf(part)])
      yield Array.isArray(value) ? value.with(Number(key), other ?? null) : { ...value, [key]: other };
    if (Array.isArray(value)) continue;
    for (const name of KEYS) yield { ...value, [key]: undefined, [name]: part };
  }
}

test('every bundled graph fits the published schema', () => {
  const files = readdirSync('graphs').filter((file) => file.endsWith('.fab.json'));
  expect(files.filter((file) => !fitsSchema(json(`graphs/${file}`)))).toEqual([]);
});

test('the schema and the reader agree on every variant of a graph that has each field', () => {
  const variants = [...variantsOf(json('test/promises/version-1.fab.json'))].map((graph) =>
    JSON.parse(JSON.stringify(graph)),
  );
  const verdicts = variants.map(opens);
  expect(new Set(verdicts).size).toBe(2);
  expect(variants.find((graph, at) => fitsSchema(graph) !== verdicts[at])).toBeUndefined();
});
