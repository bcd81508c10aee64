import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { catalog } from '../../nodes/index.ts';
import { planGraph, stepsBehind, stepsNeeded } from '../../runtime/evaluate/plan.ts';
import { parseGraph } from '../../runtime/graph/file.ts';
import { printGraph } from '../../runtime/graph/print.ts';
import { valueProblem } from '../../runtime/values.ts';

const graphs = readdirSync('graphs').filter((file) => file.endsWith('.fab.json'));
const textOf = (file) => readFileSync(`graphs/${file}`, 'utf8');

test.each([...catalog.values()])('$id has help, and defaults and slider ranges within its limits', (node) => {
  for (const port of [node, ...Object.values(node.inputs), ...Object.values(node.outputs)])
    expect(port.help).toMatch(/^[A-Z].*\.$/);
  for (const port of Object.values(node.inputs)) {
    const ends = port.range?.map((end) => (port.types[0] === 'vector' ? [end, end, end] : end)) ?? [];
    for (const value of [port.default, ...ends].filter((it) => it !== undefined)) {
      expect(valueProblem(port, value)).toBeUndefined();
    }
  }
});

test.each(graphs)('the bundled graph %s is saved as Fabgraph would save it', (file) => {
  expect(printGraph(parseGraph(textOf(file)))).toBe(textOf(file));
});

test('every node appears in a bundled graph', () => {
  const all = graphs.map(textOf).join('');
  expect([...catalog.keys()].filter((id) => !all.includes(`"${id}"`))).toEqual([]);
});

test('running the bundled graphs runs every node, but for those with tests of their own', () => {
  const onlyPreviewed = ['curves.outline', 'region.contours', 'region.medial-axis'];
  const needed = graphs.flatMap((file) => {
    const plan = planGraph(parseGraph(textOf(file)), catalog);
    return [...stepsNeeded(plan, stepsBehind(plan.outputs.values()))].map((id) => plan.steps.get(id).type);
  });
  expect([...catalog.keys()].filter((id) => !needed.includes(id))).toEqual(onlyPreviewed);
});

test('the node reference is up to date (npm run generate)', async () => {
  const { nodeReference } = await import('../../scripts/reference.ts');
  expect(readFileSync('docs/nodes.md', 'utf8')).toBe(nodeReference());
});
