import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compareNames, KEPT, promised } from '../support/promises.ts';
import { fabgraph, folderWith } from '../support/shell.ts';

const EXAMPLES = readdirSync('graphs').flatMap((file) => /^(.*)\.fab\.json$/.exec(file)?.[1] ?? []);

/** The names of a report's figures, and of its tables' columns. */
function namesIn(value) {
  if (Array.isArray(value)) return [...new Set(value.flatMap(namesIn))];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, inner]) => [
    name,
    ...namesIn(inner).map((it) => `${name}.${it}`),
  ]);
}

test.each(EXAMPLES)('the example %s runs without a warning, and reports what was promised', async (name) => {
  const { outputs } = JSON.parse(readFileSync(`graphs/${name}.fab.json`, 'utf8'));
  const { code, stdout, stderr } = await fabgraph(folderWith(), 'run', name, '--json');
  expect([code, stderr]).toEqual([0, '']);
  const made = JSON.parse(stdout).outputs;
  expect(Object.keys(made)).toEqual(Object.keys(outputs));
  const figures = Object.entries(made).map(([output, value]) => [`${name} ${output}`, namesIn(value)]);
  const before = promised('figures.txt').filter(([owner]) => owner.startsWith(`${name} `));
  expect(compareNames(before, figures)).toEqual(KEPT);
});
