import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { keyedByContent } from '../../runtime/evaluate/keys.ts';
import { graphFrom, graphRecipe, nodeRecipe } from '../support/random-graphs.ts';
import { node, toyEvaluator } from '../support/toy.ts';

const chain = (start, more = {}) => ({
  nodes: {
    x: node('add', { a: start, b: 1 }, more),
    y: node('root', { a: 'x.out' }),
    z: node('spell', { a: 'y.out' }),
    aside: node('sign', { a: 7 }),
  },
});

describe('what runs', () => {
  test('an unchanged graph, a moved or renamed node and an edit that is put back run nothing', async () => {
    const evaluate = toyEvaluator();
    expect((await evaluate(chain(8))).ran).toEqual(['add', 'root', 'sign', 'spell']);
    expect((await evaluate(chain(8))).ran).toEqual([]);
    expect((await evaluate(chain(8, { at: [5, 5], title: 'Moved' }))).ran).toEqual([]);
    expect((await evaluate({ nodes: { other: chain(8).nodes.x } })).ran).toEqual([]);
    expect((await evaluate(chain(24))).ran).toEqual(['add', 'root', 'spell']);
    const back = await evaluate(chain(8));
    expect([back.ran, back.valueOf('z.out'), back.results.get('z').status]).toEqual([[], '3', 'cached']);
  });

  test('when a rerun gives an equal small value, downstream stands', async () => {
    const evaluate = toyEvaluator();
    await evaluate(chain(8));
    expect((await evaluate(chain(9))).ran).toEqual(['add', 'root']);
  });

  test('only what the targets depend on is pulled', async () => {
    expect((await toyEvaluator()(chain(8), { targets: ['y'] })).ran).toEqual(['add', 'root']);
  });

  test('a file is keyed by its bytes', async () => {
    const files = { part: 'abc' };
    const evaluate = toyEvaluator({ files });
    const graph = { nodes: { size: node('size', { a: 'part' }) } };
    await evaluate(graph);
    expect((await evaluate(graph)).ran).toEqual([]);
    files.part = 'xyz';
    expect((await evaluate(graph)).ran).toEqual(['size']);
  });

  test('two equal nodes share one run', async () => {
    const { ran } = await toyEvaluator()({ nodes: { a: node('sign', { a: 1 }), b: node('sign', { a: 1 }) } });
    expect(ran).toEqual(['sign']);
  });

  test('a cached node still gives its warnings', async () => {
    const evaluate = toyEvaluator();
    const graph = { nodes: { a: node('sign', { a: -1 }) } };
    await evaluate(graph);
    expect((await evaluate(graph)).results.get('a')).toMatchObject({
      status: 'cached',
      warnings: ['Negative.'],
    });
  });

  test('a failed node skips its dependants and leaves other branches running', async () => {
    const { results } = await toyEvaluator()(chain(-5));
    expect(['x', 'y', 'z', 'aside'].map((id) => results.get(id).status)).toEqual([
      'ran',
      'failed',
      'skipped',
      'ran',
    ]);
    expect(results.get('y').error).toBe('No root of a negative number.');
  });

  test('a value that arrives by wire is held to the limits too', async () => {
    const { results } = await toyEvaluator()({
      nodes: { n: node('add', { a: 9 }), list: node('count', { a: 'n.out' }) },
    });
    expect(results.get('list').error).toBe('Input "a" must be from 0 to 4, not 9.');
  });

  test('a chain of 5000 nodes does not overflow the stack', async () => {
    const links = Array.from({ length: 5000 }, (_, i) => [
      `n${i}`,
      node('add', { a: i < 4999 ? `n${i + 1}.out` : 0, b: 1 }),
    ]);
    expect((await toyEvaluator()({ nodes: Object.fromEntries(links) })).valueOf('n0.out')).toBe(5000);
  });
});

describe('lists', () => {
  const lists = (a, b, last) => ({ nodes: { a: node('count', { a }), b: node('count', { a: b }), last } });
  const valueOf = async (...args) => (await toyEvaluator()(lists(...args))).valueOf('last.out');

  test('a list maps a node, and two lists pair up', async () => {
    expect(await valueOf(3, 3, node('add', { a: 'a.out', b: 10 }))).toEqual([11, 12, 13]);
    expect(await valueOf(3, 3, node('add', { a: 'a.out', b: 'b.out' }))).toEqual([2, 4, 6]);
    expect(await valueOf(2, 2, node('digits', { a: ['a.out', 'b.out'] }))).toEqual([11, 22]);
    expect(await valueOf(0, 0, node('add', { a: 'a.out' }))).toEqual([]);
  });

  test('a list input takes everything at once, and lists of lists are flat', async () => {
    expect(await valueOf(3, 2, node('total', { a: ['a.out', 'b.out'] }))).toBe(9);
    expect(await valueOf(3, 0, node('count', { a: 'a.out' }))).toEqual([1, 1, 2, 1, 2, 3]);
  });

  test('unequal lengths are an error', async () => {
    const { results } = await toyEvaluator()(lists(3, 2, node('add', { a: 'a.out', b: 'b.out' })));
    expect(results.get('last').error).toMatch(/"a" has 3 items and "b" has 2/);
  });

  test('a longer list runs only the new item', async () => {
    const evaluate = toyEvaluator();
    await evaluate(lists(3, 0, node('spell', { a: 'a.out' })));
    expect((await evaluate(lists(4, 0, node('spell', { a: 'a.out' })))).ran).toEqual(['count', 'spell']);
  });
});

describe('groups and bypasses', () => {
  const double = {
    inputs: { n: { to: ['sum.a', 'sum.b'], value: 4 } },
    outputs: { out: 'sum.out' },
    nodes: { sum: node('add') },
  };
  const group = (inputs, graph = double) => node('group', inputs, { graph });

  test("a group's input comes from its wire, else its value, else the inner graph", async () => {
    const graph = { nodes: { a: group({}), b: group({ n: 5 }), c: group({ n: 'b.out' }) } };
    const { valueOf, results } = await toyEvaluator()(graph);
    expect(['a', 'b', 'c'].map((id) => valueOf(`${id}.out`))).toEqual([8, 10, 20]);
    expect([...results.keys()].sort()).toEqual(['a/sum', 'b/sum', 'c/sum']);
  });

  test('groups nest, and lists map through them', async () => {
    const nodes = { one: group({}), two: group({ n: 'one.out' }) };
    const twice = { inputs: { n: { to: ['one.n'] } }, outputs: { out: 'two.out' }, nodes };
    const { valueOf } = await toyEvaluator()({
      nodes: { list: node('count'), g: group({ n: 'list.out' }, twice) },
    });
    expect([valueOf('g.out'), valueOf('g/one/sum.out')]).toEqual([
      [4, 8],
      [2, 4],
    ]);
  });

  test('a bypassed node passes its input on and does not run', async () => {
    const graph = chain(8);
    graph.nodes.y.bypassed = true;
    const { valueOf, ran } = await toyEvaluator()(graph);
    expect([valueOf('z.out'), ran]).toEqual(['9', ['add', 'sign', 'spell']]);
  });
});

describe('superseding', () => {
  function stalled() {
    const calls = [];
    const evaluate = toyEvaluator({ before: (call) => new Promise((go) => calls.push({ ...call, go })) });
    return { calls, evaluate, stop: new AbortController() };
  }
  const one = (a) => ({ nodes: { n: node('add', { a }) } });

  test('aborting rejects the evaluation and stops its run', async () => {
    const { calls, evaluate, stop } = stalled();
    const first = evaluate(one(1), { signal: stop.signal });
    await vi.waitUntil(() => calls.length === 1);
    stop.abort();
    await expect(first).rejects.toThrow(/abort/);
    await vi.waitFor(() => expect(calls[0].signal.aborted).toBe(true));
  });

  test('a new evaluation takes over a run that it needs too, with its progress', async () => {
    const { calls, evaluate, stop } = stalled();
    evaluate(one(1), { signal: stop.signal }).catch(() => {});
    await vi.waitUntil(() => calls.length === 1);
    stop.abort();
    const shares = [];
    const second = evaluate(one(1), { onProgress: (_, share) => shares.push(share) });
    await new Promise((wake) => setTimeout(wake, 80));
    calls[0].onProgress(0.5);
    calls[0].go();
    expect((await second).valueOf('n.out')).toBe(1);
    expect([calls.length, calls[0].signal.aborted, shares]).toEqual([1, false, [0, 0.5, 1]]);
  });
});

test('keys tell apart values that JSON would confuse', () => {
  const values = [
    0,
    -0,
    '0',
    NaN,
    null,
    undefined,
    [1],
    new Uint8Array([1]),
    new Float32Array([1]),
    { 0: 1 },
    ['a,b'],
    ['a', 'b'],
  ];
  expect(new Set(values.map((value) => keyedByContent(value).key)).size).toBe(values.length);
});

test("an array's key follows its own items, wherever they lie", () => {
  const keyOf = (array) => keyedByContent(array).key;
  const block = new Float64Array(new SharedArrayBuffer(40));
  block.set([1, 0, 1, 0, -0]);
  expect(keyOf(block.subarray(2, 4))).toBe(keyOf(Float64Array.of(1, 0)));
  const views = [
    [0, 0],
    [0, 1],
    [1, 2],
    [4, 5],
    [0, 2],
    [1, 3],
  ].map((span) => block.subarray(...span));
  const others = [new Float32Array(0), new Float32Array(2), new Uint32Array(2)];
  expect(new Set([...views, ...others].map(keyOf)).size).toBe(9);
});

test('after any edits, and with any cache size, incremental results equal fresh ones (seed 2)', async () => {
  const edits = fc.array(fc.tuple(fc.nat(), nodeRecipe), { maxLength: 8 });
  const seen = ({ results }) =>
    [...results.keys()].sort().map((id) => {
      const { status, outputs, error, warnings } = results.get(id);
      return [id, status === 'cached' ? 'ran' : status, outputs, error, warnings];
    });
  const property = fc.asyncProperty(
    graphRecipe,
    edits,
    fc.constantFrom({ budget: 0 }, { budget: 1500 }, { floor: 0 }, {}),
    async (start, changes, limits) => {
      const incremental = toyEvaluator({ limits });
      const recipes = [...start];
      for (const [index, recipe] of [[0, start[0]], ...changes]) {
        recipes[index % (recipes.length + 1)] = recipe;
        expect(seen(await incremental(graphFrom(recipes)))).toEqual(
          seen(await toyEvaluator()(graphFrom(recipes))),
        );
      }
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 200 });
});
