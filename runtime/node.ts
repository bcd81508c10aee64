import type { Ports, ValuesOf } from './ports.ts';

/** What a running node can ask of the runtime. */
export interface RunContext<Code, Extras = unknown> {
  /** The module that the node's `load` gave. */
  readonly code: Code;
  /** Loads one of the node's `extras`. */
  extra<Name extends keyof Extras & string>(name: Name): Promise<Extras[Name]>;
  /**
   * Calls `kernel(item, shared)` for each item, over the whole worker pool, and keeps their order.
   * The kernel must be an export of `code` or of a loaded extra: that is how other threads find it.
   * `shared` is sent to each once.
   */
  spread<Item, Shared, Result>(
    kernel: (item: Item, shared: Shared) => Result,
    items: readonly Item[],
    shared: Shared,
  ): Promise<Result[]>;
  /** How many threads a spread may use. It says how finely to cut work up, and must not change the result. */
  readonly threads: number;
  /** Reports a share from 0 to 1. Throws once the result is no longer wanted, so call it from long loops. */
  progress(share: number): void;
  warn(message: string): void;
}

export interface NodeDefinition<
  Inputs extends Ports = Ports,
  Outputs extends Ports = Ports,
  Code = unknown,
  Extras = Record<string, unknown>,
> {
  /** `family.verb`, such as `mesh.load`. Graph files refer to it, so it never changes. */
  readonly id: string;
  /** Raised when stored values change their meaning. */
  readonly version: number;
  /** Of a custom node: changes with its code, so that no result outlives the code that made it. */
  readonly revision?: string;
  readonly title: string;
  readonly help: string;
  /** Other words that people search for. */
  readonly search?: readonly string[];
  /** Marks the usual way from its input's type to its output's, which the editor offers before any other. */
  readonly converts?: boolean;
  readonly inputs: Inputs;
  readonly outputs: Outputs;
  /** Imports the algorithms. It is called on a worker at first use, so declarations cost nothing at start-up. */
  readonly load?: () => Promise<Code>;
  /** Modules that only some runs need, such as the one for each further kind of solid. */
  readonly extras?: { readonly [Name in keyof Extras]: () => Promise<Extras[Name]> };
  /** Must depend on its inputs alone and leave them unchanged: results are cached and memory may be shared. */
  run(
    inputs: ValuesOf<Inputs>,
    context: RunContext<Code, Extras>,
  ): ValuesOf<Outputs> | Promise<ValuesOf<Outputs>>;
}

/** Node definitions by id. */
export type Catalog = ReadonlyMap<string, NodeDefinition>;

export const NODE_ID = /^[a-z][a-z\d]*\.[a-z][a-z\d-]*$/;

/** Declares a node. The types of `run`'s argument and result follow from the ports. */
export function defineNode<Inputs extends Ports, Outputs extends Ports, Code = undefined, Extras = unknown>(
  definition: NodeDefinition<Inputs, Outputs, Code, Extras>,
): NodeDefinition {
  if (!NODE_ID.test(definition.id)) {
    throw new Error(`A node id has the form family.verb, unlike "${definition.id}".`);
  }
  return definition as unknown as NodeDefinition;
}

export function makeCatalog(definitions: readonly NodeDefinition[]): Catalog {
  const catalog = new Map<string, NodeDefinition>();
  for (const definition of definitions) {
    if (catalog.has(definition.id)) throw new Error(`Two nodes have the id "${definition.id}".`);
    catalog.set(definition.id, definition);
  }
  return catalog;
}

export function familyOf(id: string): string {
  return id.split('.')[0];
}
