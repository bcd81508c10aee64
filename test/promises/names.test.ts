import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { catalog } from '../../nodes/index.ts';
import { compareNames, KEPT, promised } from '../support/promises.ts';
import { fabgraph } from '../support/shell.ts';

// Scripts and graph files depend on every line of names.txt. Lines may be added to it, and none may go.

function* nodeNames() {
  for (const { id, inputs, outputs } of catalog.values()) {
    for (const [side, ports] of Object.entries({ input: inputs, output: outputs }))
      for (const [name, { types, unit, choices = {} }] of Object.entries(ports)) {
        const kinds = [...types.map((type) => (unit ? `${type}(${unit})` : type)), ...Object.keys(choices)];
        yield [`node ${id} ${side} ${name}`, kinds];
      }
  }
}

function* graphNames() {
  for (const file of readdirSync('graphs').filter((name) => name.endsWith('.fab.json'))) {
    const { inputs = {}, outputs } = JSON.parse(readFileSync(`graphs/${file}`, 'utf8'));
    yield [`graph ${file.replace('.fab.json', '')} inputs`, Object.keys(inputs)];
    yield [`graph ${file.replace('.fab.json', '')} outputs`, Object.keys(outputs)];
  }
}

async function commandNames() {
  const wordsIn = async (pattern, ...args) => [
    ...new Set((await fabgraph('.', ...args, '--help')).stdout.match(pattern)),
  ];
  const commands = await wordsIn(/(?<=^ +fabgraph \[?)[a-z]+/gm);
  return Promise.all(
    commands.map(async (name) => [`command ${name}`, await wordsIn(/--(?!help)[a-z-]+/g, name)]),
  );
}

test('every promised name still stands, and every public name is promised', async () => {
  const present = [
    ['library', Object.keys(library)],
    ['library ports', Object.keys(library.ports)],
    ['library pathRoles', library.pathRoles.map((role, index) => `${index} ${role}`)],
    ...(await commandNames()),
    ...graphNames(),
    ...nodeNames(),
  ];
  expect(compareNames(promised('names.txt'), present)).toEqual(KEPT);
});
