import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Cache } from '../../runtime/evaluate/cache.ts';
import { graphFrom, graphRecipe, nodeRecipe } from '../support/random-graphs.ts';
import { node, toyEvaluator } from '../support/toy.ts';

const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);
/** Each heap takes a little over 100 kB. */
const heaps = (values) => ({ nodes: Object.fromEntries(values.map((a) => [`h${a}`, node('heap', { a })])) });
const reruns = async (evaluate, values) => (await evaluate(heaps(values))).ran.length;

test('drops the least recently used, and never holds more than its budget', () => {
  const cache = new Cache(100);
  for (const key of 'abc') cache.set(key, key, 30);
  cache.get('a');
  cache.set('d', 'd', 30);
  cache.set('huge', 'huge', 101);
  expect([...'abcd', 'huge'].map((key) => cache.get(key))).toEqual(['a', undefined, 'c', 'd', undefined]);
  expect([cache.bytes, cache.trimmed]).toEqual([90, 30]);
});

test.each([
  ['the budget', { budget: 350_000 }, 3],
  ['the floor, if the graph is small', { floor: 550_000 }, 5],
  ['twice what the graph needs, above the floor', { floor: 0 }, 2],
  ['the budget, if there is no other limit', { budget: 750_000, floor: Infinity }, 7],
])('results of earlier edits are kept up to %s', async (_, limits, kept) => {
  const evaluate = toyEvaluator({ limits });
  for (const a of range(0, 10)) await evaluate(heaps([a]));
  expect(await reruns(evaluate, range(0, 10))).toBe(10 - kept);
});

test('a large graph outlasts a few runs that need little, but not many', async () => {
  const evaluate = toyEvaluator({ limits: { floor: 0 } });
  const afterSmallRuns = async (count) => {
    await evaluate(heaps(range(0, 30)));
    for (const a of range(100, count)) await evaluate(heaps([a]));
    return reruns(evaluate, range(0, 30));
  };
  expect([await afterSmallRuns(10), await afterSmallRuns(25)]).toEqual([0, 30]);
});

test('evaluations that are superseded leave no more behind than those that end', async () => {
  const evaluate = toyEvaluator({ limits: { floor: 0 } });
  for (const a of range(0, 10)) {
    const stop = new AbortController();
    const graph = { nodes: { heap: node('heap', { a }), top: node('top', { a: 'heap.out' }) } };
    await expect(evaluate(graph, { signal: stop.signal, onResult: () => stop.abort() })).rejects.toThrow();
  }
  expect(await reruns(evaluate, range(0, 10))).toBe(8);
});

test('a slow evaluation keeps its results, however many others have ended meanwhile', async () => {
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  const evaluate = toyEvaluator({ limits: { floor: 0 }, before: ({ type }) => type === 'toy.top' && gate });
  const graph = { nodes: { heap: node('heap', { a: -1 }), top: node('top', { a: 'heap.out' }) } };
  const slow = evaluate(graph);
  for (const a of range(0, 10)) await evaluate(heaps([a]));
  release();
  await slow;
  expect((await evaluate(graph)).ran).toEqual([]);
});

test('undoing any edit runs nothing that worked before, with no floor at all (seed 3)', async () => {
  const edits = fc.array(fc.tuple(fc.nat(), nodeRecipe), { maxLength: 6 });
  const property = fc.asyncProperty(graphRecipe, edits, async (start, changes) => {
    const evaluate = toyEvaluator({ limits: { floor: 0 } });
    let recipes = start;
    await evaluate(graphFrom(recipes));
    for (const [index, recipe] of changes) {
      const edited = recipes.with(index % recipes.length, recipe);
      await evaluate(graphFrom(edited));
      const { results } = await evaluate(graphFrom(recipes));
      expect([...results.values()].map(({ status }) => status)).not.toContain('ran');
      await evaluate(graphFrom((recipes = edited)));
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 100 });
});

test('the runner is told to collect once for every 4 MiB that is dropped', async () => {
  const collectGarbage = vi.fn();
  const evaluate = toyEvaluator({ limits: { floor: 0 }, collectGarbage });
  const counts = [];
  for (const round of range(0, 4)) {
    for (const a of range(25 * round, 25)) await evaluate(heaps([a]));
    counts.push(collectGarbage.mock.calls.length);
  }
  // A round drops 2.4 MiB.
  expect(counts).toEqual([0, 1, 1, 2]);
});
