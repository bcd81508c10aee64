import {
  nodeOf,
  splitAddress,
  type Graph,
  type GraphNode,
  type PortAddress,
  type Position,
} from '../graph/document.ts';
import { isName } from '../graph/file.ts';
import type { Side } from '../graph/signature.ts';
import { freeName } from '../names.ts';
import type { NodeDefinition } from '../node.ts';
import { mapValues, withEntry } from './records.ts';

// Every edit gives a new graph and shares what it did not touch, which makes undo a list of graphs.

export function freeNodeId(graph: Graph, wanted: string): string {
  return freeName(wanted.replace(/-\d+$/, ''), (id) => Object.hasOwn(graph.nodes, id) || !isName(id));
}

export function addNode(
  graph: Graph,
  definition: Pick<NodeDefinition, 'id' | 'version'>,
  at: Position,
): { graph: Graph; id: string } {
  const id = freeNodeId(graph, definition.id.split('.')[1]);
  const node = { type: definition.id, ...(definition.version > 1 && { version: definition.version }), at };
  return { graph: { ...graph, nodes: { ...graph.nodes, [id]: node } }, id };
}

/** A field that is set to undefined is removed. */
export function changeNode(graph: Graph, id: string, changes: Partial<GraphNode>): Graph {
  const node = Object.entries(changes).reduce<object>(
    (fields, [name, value]) => withEntry({ ...fields }, name, value),
    graph.nodes[id],
  );
  return { ...graph, nodes: { ...graph.nodes, [id]: node as GraphNode } };
}

export function removeNodes(graph: Graph, ids: ReadonlySet<string>): Graph {
  const nodes = Object.fromEntries(Object.entries(graph.nodes).filter(([id]) => !ids.has(id)));
  return readdress({ ...graph, nodes }, (_, address) => (ids.has(nodeOf(address)) ? [] : [address]));
}

/**
 * Replaces each mention of a port, in wires and in the graph's inputs and outputs, by the given ports.
 * Whatever is left with none is removed.
 */
export function readdress(
  graph: Graph,
  replace: (side: Side, address: PortAddress) => readonly PortAddress[],
): Graph {
  const sources = (from: PortAddress) => replace('outputs', from);
  const rewire = (node: GraphNode): GraphNode => {
    const isSame = (from: PortAddress) => sources(from).length === 1 && sources(from)[0] === from;
    if (
      Object.values(node.wires ?? {})
        .flat()
        .every(isSame)
    )
      return node;
    return { ...node, wires: mapValues(node.wires, (wired) => asWires([wired].flat().flatMap(sources))) };
  };
  const inputs = mapValues(graph.inputs, (input) => {
    const to = [...new Set(input.to.flatMap((address) => replace('inputs', address)))];
    return to.length > 0 ? { ...input, to } : undefined;
  });
  const outputs = mapValues(graph.outputs, (from) => sources(from)[0]);
  return {
    ...graph,
    ...(graph.inputs && { inputs }),
    ...(graph.outputs && { outputs }),
    nodes: mapValues(graph.nodes, rewire),
  };
}

/** One wire is stored bare, several as a list, and none not at all. */
export function asWires(sources: readonly PortAddress[]): PortAddress | readonly PortAddress[] | undefined {
  return sources.length > 1 ? sources : sources[0];
}

/** The graph inside the groups that `path` names, one within the other. */
export function graphAt(root: Graph, path: readonly string[]): Graph {
  return path.reduce((graph, id) => graph.nodes[id].graph!, root);
}

/** Edits the graph inside a group. If the group loses a port, what was tied to it outside goes too. */
export function editAt(root: Graph, [id, ...rest]: readonly string[], edit: (graph: Graph) => Graph): Graph {
  if (id === undefined) return edit(root);
  const { graph: before, values, wires } = root.nodes[id];
  const inner = editAt(before!, rest, edit);
  if (inner === before) return root;
  const has = (side: Side, port: string) => Object.hasOwn(inner[side] ?? {}, port);
  const kept = <Value>(record?: Readonly<Record<string, Value>>) =>
    record && mapValues(record, (value, port) => (has('inputs', port) ? value : undefined));
  return readdress(
    changeNode(root, id, { graph: inner, values: kept(values), wires: kept(wires) }),
    (side, address) => {
      const [node, port] = splitAddress(address);
      return node !== id || has(side, port) ? [address] : [];
    },
  );
}
