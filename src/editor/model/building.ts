import { catalog } from '../../../nodes/index.ts';
import { inputsFor, outputsFor, type Link } from '../../../runtime/edit/fitting.ts';
import { publishOutput } from '../../../runtime/edit/inputs.ts';
import { addNode, changeNode } from '../../../runtime/edit/nodes.ts';
import { moveParts, type Parts } from '../../../runtime/edit/parts.ts';
import { connect, splice } from '../../../runtime/edit/wires.ts';
import { downstreamOf, nodeOf, wiresOf } from '../../../runtime/graph/document.ts';
import type { Graph, GraphNode, PortAddress, Position, Wire } from '../../../runtime/graph/document.ts';
import { portAt, signatureOf, type Signature } from '../../../runtime/graph/signature.ts';
import type { NodeDefinition } from '../../../runtime/node.ts';
import {
  around,
  curveBetween,
  curveMeets,
  NODE,
  overlap,
  rectangleOf,
  socketAt,
  type Rectangle,
} from './boxes.ts';

// Edits that depend on where things lie on the canvas.

const GAP = 32;

/** What the palette offers: a type of node, or a saved group. */
export interface Addable extends Signature, Pick<NodeDefinition, 'id' | 'version' | 'search'> {
  readonly group?: GraphNode;
}

/** At the top level, a node that makes a file offers it, and its reports, as outputs: that is what Export exports. */
export function placeNode(
  graph: Graph,
  definition: Addable,
  at: Position,
  isTop: boolean,
): { graph: Graph; id: string } {
  const added = addNode(graph, definition, [Math.round(at[0]), Math.round(at[1])]);
  const giving = (...types: string[]) =>
    Object.keys(definition.outputs).filter((name) => types.includes(definition.outputs[name].types[0]));
  const offered = isTop && giving('file').length > 0 ? giving('file', 'report') : [];
  return {
    ...added,
    graph: offered.reduce(
      (whole, name) => publishOutput(whole, `${added.id}.${name}`),
      changeNode(added.graph, added.id, definition.group ?? {}),
    ),
  };
}

/** Moves a node down until it covers no other. */
export function clearOfOthers(graph: Graph, id: string): Graph {
  const others = Object.keys(graph.nodes)
    .filter((other) => other !== id)
    .map((other) => rectangleOf(graph, other));
  let own = rectangleOf(graph, id);
  for (let covered; (covered = others.find((other) => overlap(own, other)));) {
    own = { ...own, y: covered.y + covered.height + GAP / 2 };
  }
  return changeNode(graph, id, { at: [own.x, own.y] });
}

export interface Splice {
  readonly wire: Wire;
  readonly input: PortAddress;
  readonly output: PortAddress;
}

export function hasWires(graph: Graph, id: string): boolean {
  return wiresOf(graph).some(({ from, to }) => nodeOf(from) === id || nodeOf(to) === id);
}

/** The wire under a node that has no wires of its own, if the node can go into it. */
export function spliceUnder(graph: Graph, id: string): Splice | undefined {
  const signature = signatureOf(graph.nodes[id], catalog);
  if (!signature || hasWires(graph, id)) return undefined;
  for (const wire of wiresOf(graph)) {
    const [given, taken] = [
      portAt(graph, 'outputs', wire.from, catalog),
      portAt(graph, 'inputs', wire.to, catalog),
    ];
    const [input, output] =
      given && taken ? [inputsFor(given, signature)[0], outputsFor(taken, signature)[0]] : [];
    if (!input || !output) continue;
    const curve = curveBetween(socketAt(graph, 'outputs', wire.from), socketAt(graph, 'inputs', wire.to));
    if (curveMeets(curve, rectangleOf(graph, id)))
      return { wire, input: `${id}.${input}`, output: `${id}.${output}` };
  }
  return undefined;
}

export function spliceIn(graph: Graph, { wire, input, output }: Splice): Graph {
  return makeRoom(
    makeRoom(splice(graph, wire, input, output, catalog), nodeOf(wire.from), nodeOf(input)),
    nodeOf(input),
    nodeOf(wire.to),
  );
}

/** Joins two ports of different types through a chain of new nodes. */
export function insertChain(graph: Graph, wire: Wire, links: readonly Link[]): Graph {
  let { from } = wire;
  for (const { definition, input, output } of links) {
    const { x, y } = rectangleOf(graph, nodeOf(from));
    const added = addNode(graph, definition, [x + NODE.width + GAP, y]);
    graph = connect(added.graph, { from, to: `${added.id}.${input}` }, catalog);
    graph = clearOfOthers(makeRoom(graph, added.id, nodeOf(wire.to)), added.id);
    from = `${added.id}.${output}`;
  }
  return connect(graph, { from, to: wire.to }, catalog);
}

/** Pushes a node, and all that it feeds, to the right until it lies clear of the node before it. */
function makeRoom(graph: Graph, before: string, id: string): Graph {
  const shortfall = rectangleOf(graph, before).x + NODE.width + GAP - rectangleOf(graph, id).x;
  return shortfall > 0 ? moveParts(graph, downstreamOf(graph, id), [shortfall, 0]) : graph;
}

/** When parts that took the place of something smaller cover other nodes, those move out to either side. */
export function pushAside(graph: Graph, parts: Parts, before: Rectangle): Graph {
  const others = Object.keys(graph.nodes).filter((id) => !parts.has(id));
  const covers = (id: string) =>
    [...parts].some((part) => overlap(rectangleOf(graph, part), rectangleOf(graph, id)));
  if (!others.some(covers)) return graph;
  const taken = around([...parts].map((part) => rectangleOf(graph, part)));
  const left = new Set(others.filter((id) => rectangleOf(graph, id).x < before.x));
  const right = new Set(others.filter((id) => !left.has(id)));
  return moveParts(moveParts(graph, left, [taken.x - before.x, 0]), right, [
    taken.x + taken.width - before.x - before.width,
    0,
  ]);
}
