import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { catalog } from '../../nodes/index.ts';
import { Evaluator } from '../../runtime/evaluate/evaluator.ts';
import { planGraph } from '../../runtime/evaluate/plan.ts';
import { adapt } from '../../src/custom/adapt.ts';
import { readGraph } from '../../src/headless/graph-files.ts';
import { InputFiles } from '../../src/headless/inputs.ts';
import { runNode } from '../support/nodes.ts';

const EXAMPLES = readdirSync('graphs').flatMap((file) => /^(.*)\.fab\.json$/.exec(file)?.[1] ?? []);

function passedOn(value, port) {
  const node = { id: 'my.pass', inputs: { value: port }, outputs: { value: port }, run: (inputs) => inputs };
  return adapt(node, '', String).run({ value }, {});
}

// Otherwise a custom node that passed a value on unchanged would be blamed for it.
test.each(EXAMPLES)('every value in %s has the layout that custom nodes are promised', async (name) => {
  const problems = [];
  const run = async (type, inputs) => {
    const outputs = await runNode(type, inputs);
    for (const [name, port] of Object.entries(catalog.get(type).outputs))
      await passedOn(outputs[name], port).catch(({ message }) =>
        problems.push(`${type} ${name}: ${message}`),
      );
    return { outputs, warnings: [] };
  };
  const plan = planGraph(await readGraph(`graphs/${name}.fab.json`), catalog);
  const readFile = new InputFiles(resolve('graphs')).read;
  const results = await new Evaluator({ run }).evaluate(plan, [...plan.steps.keys()], { readFile });
  expect([...problems, ...[...results.values()].flatMap(({ error }) => error ?? [])]).toEqual([]);
});
