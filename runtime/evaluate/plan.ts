import { GraphError, type Problem } from '../errors.ts';
import { cycleProblems, interfaceProblems, nodeProblem } from '../graph/check.ts';
import { publishedAs, reachable, splitAddress, wiresInto } from '../graph/document.ts';
import type { Graph, PortAddress } from '../graph/document.ts';
import { graphSignature, isGroup, signatureOf } from '../graph/signature.ts';
import { own } from '../names.ts';
import type { Catalog, NodeDefinition } from '../node.ts';
import { fits, isParameter, type Port } from '../ports.ts';
import { asChoice, nameTypes, storedValueProblem } from '../values.ts';

/** Where a value comes from: the graph file, or another step's output. */
export type Source = { readonly stored: unknown } | { readonly step: string; readonly port: string };

/** A node with groups opened, bypasses skipped and defaults filled in. Inside a group its id is `group/node`. */
export interface Step {
  readonly id: string;
  readonly type: string;
  /** Absent when the step has a problem. */
  readonly definition?: NodeDefinition;
  readonly problem?: string;
  readonly inputs: Readonly<Record<string, readonly Source[]>>;
}

export interface Plan {
  readonly steps: ReadonlyMap<string, Step>;
  readonly outputs: ReadonlyMap<string, readonly Source[]>;
  /** Faults in the graph's own inputs and outputs. */
  readonly problems: readonly Problem[];
  /** What stands behind an output such as `group/node.port`; empty if nothing does. */
  sourcesOf(address: PortAddress): readonly Source[];
}

/** A bypassed node passes on all its wires, so a chain of them can double their number at each step. */
const MOST_WIRES = 10_000;
const LONGEST_BYPASS = 200;

export function planGraph(graph: Graph, catalog: Catalog): Plan {
  const root = new Scope(graph, catalog, '', () => []);
  const sourcesOf = (address: PortAddress): readonly Source[] => {
    const groups = address.split('/');
    const local = groups.pop()!;
    return groups.reduce<Scope | undefined>((scope, id) => scope?.groups.get(id), root)?.output(local) ?? [];
  };
  return {
    steps: new Map(root.steps().map((step) => [step.id, step])),
    outputs: new Map(Object.entries(graph.outputs ?? {}).map(([name, from]) => [name, root.output(from)])),
    problems: interfaceProblems(graph, catalog),
    sourcesOf,
  };
}

export function stepsBehind(sources: Iterable<readonly Source[]>): string[] {
  return [...sources].flat().flatMap((source) => ('step' in source ? [source.step] : []));
}

/** The given steps and all that they depend on. */
export function stepsNeeded(plan: Plan, targets: Iterable<string>): Set<string> {
  return reachable(targets, (id) => stepsBehind(Object.values(plan.steps.get(id)!.inputs)));
}

/** The top graph, or the inside of one group. */
class Scope {
  readonly groups = new Map<string, Scope>();
  readonly #graph: Graph;
  readonly #catalog: Catalog;
  readonly #prefix: string;
  readonly #fromOutside: (input: string) => readonly Source[];
  readonly #problems: Map<string, string>;
  readonly #passed = new Map<string, readonly Source[]>();
  /** How many bypassed nodes are being followed, in all scopes. */
  static #bypasses = 0;

  constructor(
    graph: Graph,
    catalog: Catalog,
    prefix: string,
    fromOutside: (input: string) => readonly Source[],
  ) {
    this.#graph = graph;
    this.#catalog = catalog;
    this.#prefix = prefix;
    this.#fromOutside = fromOutside;
    this.#problems = cycleProblems(graph);
    for (const [id, node] of Object.entries(graph.nodes)) {
      const problem = this.#problems.get(id) ?? nodeProblem(graph, node, catalog);
      if (problem) this.#problems.set(id, problem);
      else if (isGroup(node) && !node.bypassed) {
        this.groups.set(
          id,
          new Scope(node.graph, catalog, `${prefix}${id}/`, (name) => this.#input(id, name)),
        );
      }
    }
  }

  steps(): Step[] {
    return Object.entries(this.#graph.nodes).flatMap(([id, { type, bypassed }]) => {
      const step = { id: this.#prefix + id, type, inputs: {} };
      if (this.#problems.has(id)) return [{ ...step, problem: this.#problems.get(id) }];
      if (bypassed) return [];
      return this.groups.get(id)?.steps() ?? [{ ...step, ...this.#fill(id, this.#catalog.get(type)!) }];
    });
  }

  output(address: PortAddress): readonly Source[] {
    const [id, port] = splitAddress(address);
    const node = own(this.#graph.nodes, id);
    if (!node) return [];
    if (!this.#problems.has(id)) {
      if (node.bypassed) return this.#passedThrough(id, port);
      const inner = own(node.graph?.outputs, port);
      if (isGroup(node)) return inner ? this.groups.get(id)!.output(inner) : [];
    }
    return [{ step: this.#prefix + id, port }];
  }

  #passedThrough(id: string, port: string): readonly Source[] {
    const { inputs, outputs } = signatureOf(this.#graph.nodes[id], this.#catalog)!;
    const output = own(outputs, port);
    const name = output && Object.keys(inputs).find((name) => fits(output, inputs[name]));
    if (!name) return [];
    const address = `${id}.${name}`;
    try {
      if (++Scope.#bypasses > LONGEST_BYPASS)
        throw new GraphError(`More nodes in a row are bypassed than the limit of ${LONGEST_BYPASS}.`);
      if (!this.#passed.has(address))
        this.#passed.set(address, this.#inputOrDefault(id, name, inputs[name]).slice(0, MOST_WIRES + 1));
      return this.#passed.get(address)!;
    } finally {
      Scope.#bypasses--;
    }
  }

  /** A wire comes first, then the graph input that the port is published as, then the node's own value. */
  #input(id: string, port: string): readonly Source[] {
    const node = this.#graph.nodes[id];
    const wired = wiresInto(node, port).flatMap((from) => this.output(from));
    const name = publishedAs(this.#graph, `${id}.${port}`);
    const outside = name === undefined ? [] : this.#fromOutside(name);
    // A port that takes several wires can have some from inside its group and some from outside.
    const takesSeveral = own(signatureOf(node, this.#catalog)!.inputs, port)?.arity !== 'one';
    if (wired.length > 0) return takesSeveral ? [...wired, ...outside] : wired;
    if (outside.length > 0) return outside;
    const shared = name && own(graphSignature(this.#graph, this.#catalog).inputs, name)?.default;
    return storedIfAny(shared ?? own(node.values, port));
  }

  #inputOrDefault(id: string, name: string, port: Port): readonly Source[] {
    const sources = this.#input(id, name);
    return sources.length > 0 ? sources : storedIfAny(port.default);
  }

  #fill(id: string, definition: NodeDefinition): Pick<Step, 'definition' | 'inputs' | 'problem'> {
    const inputs: Record<string, readonly Source[]> = {};
    let problem: string | undefined;
    for (const [name, port] of Object.entries(definition.inputs)) {
      inputs[name] = this.#inputOrDefault(id, name, port).map((source) =>
        'stored' in source ? { stored: asChoice(port, source.stored) } : source,
      );
      const fault = sourcesProblem(port, inputs[name]);
      if (fault) problem ??= `Input "${name}" ${fault}`;
    }
    return problem ? { inputs, problem } : { inputs, definition };
  }
}

function storedIfAny(value: unknown): readonly Source[] {
  return value === undefined || value === null ? [] : [{ stored: value }];
}

function sourcesProblem(port: Port, sources: readonly Source[]): string | undefined {
  if (sources.length === 0 && !port.optional) {
    return `needs ${isParameter(port) ? '' : 'a wire that brings '}${nameTypes(port.types)}.`;
  }
  if (sources.length > MOST_WIRES) return `has more wires than the limit of ${MOST_WIRES}.`;
  if (sources.length > 1 && port.arity === 'one') return `takes one wire, not ${sources.length}.`;
  return (
    sources.map((source) => 'stored' in source && storedValueProblem(port, source.stored)).find(Boolean) ||
    undefined
  );
}
