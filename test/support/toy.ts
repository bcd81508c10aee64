import { Evaluator } from '../../runtime/evaluate/evaluator.ts';
import { planGraph } from '../../runtime/evaluate/plan.ts';
import { hashedFile } from '../../runtime/graph/assets.ts';
import { defineNode, makeCatalog } from '../../runtime/node.ts';
import { dataPort, file, list, number, several, text } from '../../runtime/ports.ts';

// Arithmetic nodes, to test the runtime without any geometry.

const zero = number('', { default: 0 });
const out = { out: number('') };
const heap = dataPort('heap');
const toy = (verb, inputs, outputs, run) =>
  defineNode({ id: `toy.${verb}`, version: 1, title: verb, help: '', inputs, outputs, run });

export const toys = makeCatalog([
  toy('add', { a: zero, b: zero }, out, ({ a, b }) => ({ out: a + b })),
  toy('sign', { a: zero }, out, ({ a }, { warn }) => (a < 0 && warn('Negative.'), { out: Math.sign(a) })),
  toy('root', { a: zero }, out, ({ a }) => {
    if (a < 0) throw new Error('No root of a negative number.');
    return { out: Math.floor(Math.sqrt(a)) };
  }),
  toy(
    'count',
    { a: number('', { default: 2, limits: [0, 4], integer: true }) },
    { out: list(number('')) },
    ({ a }) => ({
      out: Array.from({ length: a }, (_, i) => i + 1),
    }),
  ),
  toy('total', { a: list(zero) }, out, ({ a }) => ({ out: a.reduce((sum, value) => sum + value, 0) })),
  toy('digits', { a: several(zero) }, out, ({ a }) => ({
    out: a.reduce((sum, value) => (10 * sum + value) % 1e6, 0),
  })),
  toy('spell', { a: zero }, { out: text('') }, ({ a }) => ({ out: String(a) })),
  toy('heap', { a: zero }, { out: heap('') }, ({ a }) => ({
    out: { kind: 'heap', cells: new Float64Array(12_500).fill(a) },
  })),
  toy('top', { a: heap('') }, out, ({ a }) => ({ out: a.cells[0] })),
  toy('size', { a: file('') }, out, ({ a }) => ({ out: a.bytes.length })),
]);

/** Wires are given as text and values as anything else: `node('add', { a: 'x.out', b: 2 })`. */
export function node(verb, inputs = {}, more = {}) {
  const isWire = ([, value]) => /\.\w+$/.test([value].flat()[0]) && typeof [value].flat()[0] === 'string';
  const [wires, values] = [true, false].map((wanted) =>
    Object.fromEntries(Object.entries(inputs).filter((entry) => isWire(entry) === wanted)),
  );
  return { type: verb === 'group' ? 'graph.group' : `toy.${verb}`, values, wires, ...more };
}

/** An evaluator that runs nodes on this thread and keeps a log of what it really ran. */
export function toyEvaluator({
  limits = {},
  files = {},
  before = async (_call) => {},
  collectGarbage = () => {},
} = {}) {
  const log = [];
  const runner = {
    collectGarbage,
    async run(type, inputs, hooks) {
      log.push(type.slice(4));
      await before({ type, inputs, ...hooks });
      const warnings = [];
      return {
        outputs: await toys.get(type).run(inputs, { warn: (message) => warnings.push(message) }),
        warnings,
      };
    },
  };
  const evaluator = new Evaluator(runner, limits);
  const readFile = (name) => hashedFile(name, new TextEncoder().encode(files[name]));
  return async (graph, { targets = undefined, ...options } = {}) => {
    const plan = planGraph(graph, toys);
    const start = log.length;
    const results = await evaluator.evaluate(plan, targets ?? plan.steps.keys(), { readFile, ...options });
    const valueOf = (address) => {
      const [source] = plan.sourcesOf(address);
      if (!source || 'stored' in source) return source?.stored;
      const flow = results.get(source.step).outputs?.[source.port];
      const values = flow?.items.map(({ value }) => value);
      return flow?.isList ? values : values?.[0];
    };
    return { results, ran: log.slice(start).sort(), valueOf };
  };
}
