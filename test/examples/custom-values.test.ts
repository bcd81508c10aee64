import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { catalog } from '../../nodes/index.ts';
import { Evaluator } from '../../runtime/evaluate/evaluator.ts';
import { planGraph } from '../../runtime/evaluate/plan.ts';
import { layoutProblem } from '../../src/custom/check-values.ts';
import { readGraph } from '../../src/headless/graph-files.ts';
import { InputFiles } from '../../src/headless/inputs.ts';
import { runNode } from '../support/nodes.ts';

const EXAMPLES = readdirSync('graphs').flatMap((file) => /^(.*)\.fab\.json$/.exec(file)?.[1] ?? []);

// Otherwise a custom node that passed a value on unchanged would be blamed for it.
test.each(EXAMPLES)('every value in %s has the layout that custom nodes are promised', async (name) => {
  const problems = [];
  const run = async (type, inputs) => {
    const outputs = await runNode(type, inputs);
    for (const [port, { arity }] of Object.entries(catalog.get(type).outputs))
      for (const value of arity === 'list' ? outputs[port] : [outputs[port]])
        if (layoutProblem(value)) problems.push(`${type} ${port}: ${layoutProblem(value)}`);
    return { outputs, warnings: [] };
  };
  const plan = planGraph(await readGraph(`graphs/${name}.fab.json`), catalog);
  const readFile = new InputFiles(resolve('graphs')).read;
  const results = await new Evaluator({ run }).evaluate(plan, [...plan.steps.keys()], { readFile });
  expect([...problems, ...[...results.values()].flatMap(({ error }) => error ?? [])]).toEqual([]);
});
