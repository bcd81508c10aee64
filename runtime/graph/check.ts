import type { Problem } from '../errors.ts';
import { didYouMean, own } from '../names.ts';
import type { Catalog } from '../node.ts';
import { fits, type Port } from '../ports.ts';
import { nameTypes } from '../values.ts';
import { feedersOf, nodeOf, reachable, splitAddress, wiresInto } from './document.ts';
import type { Graph, GraphNode, PortAddress, Wire } from './document.ts';
import { isGroup, portAt, signatureOf, type Side } from './signature.ts';

/** Why this wire cannot be added; undefined if it can. */
export function wireProblem(graph: Graph, { from, to }: Wire, catalog: Catalog): string | undefined {
  const output = portAt(graph, 'outputs', from, catalog);
  const input = portAt(graph, 'inputs', to, catalog);
  if (!output || !input) return 'A node of an unknown type cannot be wired.';
  if (!fits(output, input)) return `This input ${mismatch(output, input, 'the wire')}`;
  return makesCycle(graph, { from, to })
    ? 'That wire would make a cycle: a node cannot feed itself.'
    : undefined;
}

export function makesCycle(graph: Graph, { from, to }: Wire): boolean {
  return reachable([nodeOf(from)], (id) => feedersOf(graph, id)).has(nodeOf(to));
}

function mismatch(output: Port, input: Port, source: string): string {
  return `takes ${nameTypes(input.types)}, but ${source} gives ${nameTypes(output.types)}.`;
}

/** The first thing wrong with a node's type, names or wires. Values are checked when the graph is planned. */
export function nodeProblem(graph: Graph, node: GraphNode, catalog: Catalog): string | undefined {
  const signature = signatureOf(node, catalog);
  if (!signature) {
    const hint = didYouMean(node.type, catalog.keys());
    return `There is no node type "${node.type}".${hint} If it is a custom node, load its module with --nodes FILE.`;
  }
  if ((node.version ?? 1) > (catalog.get(node.type)?.version ?? 1)) {
    const maker = catalog.get(node.type)?.revision ? 'module of nodes' : 'Fabgraph';
    return `It was saved by a newer ${maker} (${node.type} version ${node.version}). Update that to run it.`;
  }
  const inner = isGroup(node) ? interfaceProblems(node.graph, catalog)[0] : undefined;
  if (inner) return inner.message;
  for (const name of Object.keys({ ...node.values, ...node.wires })) {
    const input = own(signature.inputs, name);
    if (!input) return `It has no input "${name}".${didYouMean(name, Object.keys(signature.inputs))}`;
    const problem = wiresProblem(graph, input, wiresInto(node, name), catalog);
    if (problem) return `Input "${name}" ${problem}`;
  }
  return undefined;
}

function wiresProblem(
  graph: Graph,
  input: Port,
  sources: readonly PortAddress[],
  catalog: Catalog,
): string | undefined {
  if (input.arity === 'one' && sources.length > 1) return `takes one wire, not ${sources.length}.`;
  for (const from of sources) {
    const missing = addressProblem(graph, 'outputs', from, catalog);
    if (missing) return `is wired to "${from}", but ${missing}`;
    const output = portAt(graph, 'outputs', from, catalog);
    if (output && !fits(output, input)) return mismatch(output, input, `"${from}"`);
  }
  return undefined;
}

/** The ports of an unknown node type are taken on trust: that node reports itself. */
function addressProblem(
  graph: Graph,
  side: Side,
  address: PortAddress,
  catalog: Catalog,
): string | undefined {
  const [id, name] = splitAddress(address);
  const node = own(graph.nodes, id);
  if (!node) return `there is no node "${id}".${didYouMean(id, Object.keys(graph.nodes))}`;
  const ports = signatureOf(node, catalog)?.[side];
  if (!ports || own(ports, name)) return undefined;
  return `node "${id}" has no ${side.slice(0, -1)} "${name}".${didYouMean(name, Object.keys(ports))}`;
}

/** Graph inputs and outputs that lead nowhere. */
export function interfaceProblems(graph: Graph, catalog: Catalog): Problem[] {
  const check = (side: Side, name: string, address: PortAddress): Problem[] => {
    const problem = addressProblem(graph, side, address, catalog);
    const message = `The graph's ${side.slice(0, -1)} "${name}" names "${address}", but ${problem}`;
    return problem ? [{ node: null, message }] : [];
  };
  return [
    ...Object.entries(graph.inputs ?? {}).flatMap(([name, { to }]) =>
      to.flatMap((address) => check('inputs', name, address)),
    ),
    ...Object.entries(graph.outputs ?? {}).flatMap(([name, address]) => check('outputs', name, address)),
  ];
}

/** One message per cycle, by the id of a node on it. With those nodes cut off, the graph has no cycle. */
export function cycleProblems(graph: Graph): Map<string, string> {
  const problems = new Map<string, string>();
  const finished = new Set<string>();
  for (const root of Object.keys(graph.nodes)) {
    // Depth first with a stack of our own, so that a long chain cannot overflow the call stack.
    const trail = [{ id: root, feeders: feedersOf(graph, root) }];
    const onTrail = new Set([root]);
    while (trail.length > 0) {
      const { id, feeders } = trail.at(-1)!;
      const feeder = feeders.pop();
      if (feeder === undefined) {
        finished.add(id);
        onTrail.delete(trail.pop()!.id);
      } else if (onTrail.has(feeder)) {
        const ring = trail.slice(trail.findIndex((step) => step.id === feeder)).map((step) => step.id);
        const text = [feeder, ...ring.reverse()].join(' → ');
        if (!problems.has(feeder)) problems.set(feeder, `Its wires make a cycle: ${text}.`);
      } else if (!finished.has(feeder)) {
        trail.push({ id: feeder, feeders: feedersOf(graph, feeder) });
        onTrail.add(feeder);
      }
    }
  }
  return problems;
}
