import { definitionProblem } from './check-definition.ts';
import type { Port } from './ports.ts';

type Ports = Readonly<Record<string, Port>>;
type ValuesOf<P extends Ports> = { [Name in keyof P]: P[Name] extends Port<infer Value> ? Value : never };

export interface NodeContext {
  /** Reports a share from 0 to 1. It throws once the result is no longer wanted, so call it from long loops. */
  progress(share: number): void;
  warn(message: string): void;
}

export interface CustomNode<Inputs extends Ports = Ports, Outputs extends Ports = Ports> {
  /** `family.verb`, such as `my.twist`. Graph files refer to it. */
  readonly id: string;
  /** By default 1. A graph that was saved with a later version of the node is refused. */
  readonly version?: number;
  /** By default the id's verb. */
  readonly title?: string;
  readonly help?: string;
  /** Other words that people search for. */
  readonly search?: readonly string[];
  readonly inputs: Inputs;
  readonly outputs: Outputs;
  /** Must depend on its inputs alone, since results are cached. The inputs are copies, which it may change. */
  run(inputs: ValuesOf<Inputs>, context: NodeContext): ValuesOf<Outputs> | Promise<ValuesOf<Outputs>>;
}

/** Tells nodes from a module's other exports, even if another copy of Fabgraph defined them. */
const MARK = Symbol.for('fabgraph.node');

/** Declares a node, or throws what is wrong with it. The types of `run`'s argument and result follow from the ports. */
export function defineNode<Inputs extends Ports, Outputs extends Ports>(
  node: CustomNode<Inputs, Outputs>,
): CustomNode<Inputs, Outputs> {
  const problem = definitionProblem(node);
  if (problem) throw new Error(problem);
  return Object.defineProperty({ ...node }, MARK, { value: true });
}

export function isCustomNode(value: unknown): value is CustomNode {
  return MARK in Object(value);
}
