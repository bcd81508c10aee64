import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { catalog } from '../../nodes/index.ts';
import { conversion } from '../../runtime/edit/fitting.ts';
import { groupParts, ungroup } from '../../runtime/edit/groups.ts';
import { publishInput, publishOutput, setValue, unpublishInput, valueAt } from '../../runtime/edit/inputs.ts';
import { editAt, removeNodes } from '../../runtime/edit/nodes.ts';
import { copyParts, insertParts } from '../../runtime/edit/parts.ts';
import { renamePort } from '../../runtime/edit/rename.ts';
import { connect, splice } from '../../runtime/edit/wires.ts';
import { wiresOf } from '../../runtime/graph/document.ts';
import { graphFrom, graphRecipe } from '../support/random-graphs.ts';
import { node, toyEvaluator, toys } from '../support/toy.ts';

const CHAIN = {
  nodes: {
    a: node('add', { a: 2 }),
    b: node('add', { a: 'a.out', b: 3 }),
    c: node('total', { a: ['b.out', 'a.out'] }),
  },
};
const spelled = (graph) => wiresOf(graph).map(({ from, to }) => `${from} ${to}`);

test('a wire replaces the one on a single input, joins those on another, and a splice keeps its place', () => {
  expect(spelled(connect(CHAIN, { from: 'c.out', to: 'b.a' }, toys))).toEqual([
    'c.out b.a',
    'b.out c.a',
    'a.out c.a',
  ]);
  const more = { nodes: { ...CHAIN.nodes, d: node('sign') } };
  expect(connect(more, { from: 'd.out', to: 'c.a' }, toys).nodes.c.wires.a).toEqual([
    'b.out',
    'a.out',
    'd.out',
  ]);
  const { c, d } = splice(more, { from: 'b.out', to: 'c.a' }, 'd.a', 'd.out', toys).nodes;
  expect([c.wires.a, d.wires.a]).toEqual([['d.out', 'a.out'], 'b.out']);
});

test('removing a node takes its wires and its published ports along', () => {
  const graph = removeNodes(publishOutput(publishInput(CHAIN, 'b.b', 'n'), 'b.out'), new Set(['b']));
  expect([spelled(graph), graph.inputs, graph.outputs]).toEqual([['a.out c.a'], {}, {}]);
});

test('published ports share one value, and keep it when withdrawn or copied', () => {
  const shared = setValue(publishInput(publishInput(CHAIN, 'b.b', 'n'), 'a.b', 'n'), 'a.b', 7);
  expect([shared.inputs, valueAt(shared, 'b.b', toys)]).toEqual([{ n: { to: ['b.b', 'a.b'], value: 7 } }, 7]);
  expect(unpublishInput(shared, 'b.b', toys).nodes.b.values).toEqual({ b: 7 });
  expect(copyParts(shared, new Set(['b']), toys)).toEqual({ nodes: { b: node('add', { b: 7 }) } });
});

test('pasted nodes get new ids, and their wires follow', () => {
  const { graph, parts } = insertParts(CHAIN, copyParts(CHAIN, new Set(['b', 'c']), toys), [10, 20]);
  expect([[...parts], spelled(graph).slice(3), graph.nodes['b-2'].at]).toEqual([
    ['b-2', 'c-2'],
    ['b-2.out c-2.a'],
    [10, 20],
  ]);
});

describe('groups', () => {
  const grouped = () => groupParts(publishInput(CHAIN, 'b.b', 'n'), new Set(['b']), toys).graph;

  test('a selection with a node between its members is refused', () => {
    expect(() => groupParts(CHAIN, new Set(['a', 'c']), toys)).toThrow(/"b" lies between/);
  });

  test('a group that loses a port loses what was tied to it outside', () => {
    const graph = editAt(grouped(), ['group'], (inner) => removeNodes(inner, new Set(['b'])));
    expect([spelled(graph), graph.inputs]).toEqual([['a.out c.a'], {}]);
  });

  test("renaming a group's ports keeps them tied", async () => {
    const renames = [
      ['inputs', 'a', 'first'],
      ['inputs', 'n', 'second'],
      ['outputs', 'out', 'sum'],
    ];
    const graph = renames.reduce((root, rename) => renamePort(root, ['group'], ...rename), grouped());
    expect([graph.inputs.n.to, (await toyEvaluator()(graph)).valueOf('c.out')]).toEqual([
      ['group.second'],
      7,
    ]);
    expect(() => renamePort(graph, ['group'], 'inputs', 'first', 'second')).toThrow(/in use/);
    expect(() => renamePort(graph, [], 'inputs', 'n', 'two words')).toThrow(/no spaces/);
  });

  test('grouping, twice over, and ungrouping change no result (seed 17)', async () => {
    const resultsOf = async (graph) => {
      const { valueOf } = await toyEvaluator()(graph);
      return Object.values(graph.outputs).map(valueOf);
    };
    const selections = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), {
      minLength: 1,
      maxLength: 2,
    });
    let groupsMade = 0;
    const property = fc.asyncProperty(
      graphRecipe,
      selections,
      fc.nat(),
      async (recipes, picks, published) => {
        // The order of several wires into one input is not kept across a group's border, and `digits` would see that.
        let graph = graphFrom(recipes.map((it) => (it.verb === 'digits' ? { ...it, verb: 'total' } : it)));
        const [id, { wires }] = Object.entries(graph.nodes)[published % recipes.length];
        if (!wires.a) graph = publishInput(graph, `${id}.a`, 'n');
        graph = Object.keys(graph.nodes).reduce((it, each) => publishOutput(it, `${each}.out`), graph);
        const expected = await resultsOf(graph);
        for (const pick of picks) {
          const ids = Object.keys(graph.nodes);
          try {
            graph = groupParts(graph, new Set(pick.map((index) => ids[index % ids.length])), toys).graph;
          } catch (error) {
            expect(error.message).toMatch(/lies between/);
            continue;
          }
          groupsMade++;
          expect(await resultsOf(graph)).toEqual(expected);
        }
        for (let group; (group = Object.keys(graph.nodes).find((it) => graph.nodes[it].graph));) {
          graph = ungroup(graph, group, toys).graph;
          expect(await resultsOf(graph)).toEqual(expected);
        }
        expect(Object.keys(graph.nodes)).toHaveLength(recipes.length);
      },
    );
    await fc.assert(property, { seed: 17, numRuns: 300 });
    expect(groupsMade).toBeGreaterThan(200);
  });
});

test('the shortest usual chain converts one type to another, where there is one', () => {
  const chain = (from, to) =>
    conversion({ types: [from] }, { types: [to] }, catalog)?.map(({ definition }) => definition.id);
  expect(chain('mesh', 'layers')).toEqual(['layers.slice']);
  expect(chain('mesh', 'toolpath')).toEqual(['layers.slice', 'print.walls']);
  expect(chain('mesh', 'image')).toEqual(['field.convert', 'image.sample']);
  expect(chain('mesh', 'region')).toEqual(['layers.slice', 'layers.pick']);
  expect(chain('bitmaps', 'layers')).toEqual(['image.trace']);
  expect(chain('voronoi', 'image')).toEqual(['shape.offset', 'image.sample']);
  expect(chain('toolpath', 'mesh')).toBeUndefined();
});
