import * as v from 'valibot';
import { GraphError, messageOf } from '../errors.ts';
import type { Graph } from './document.ts';

export const FORMAT = 'fabgraph';
export const FORMAT_VERSION = 1;
const DEEPEST_NESTING = 100;
/** With those inside groups. */
const MOST_NODES = 10_000;

// No dot and no slash, since those join names into addresses.
const NAME = /^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u;

export function isName(text: string): boolean {
  // The schema library passes over these two keys, so they would go unchecked.
  return NAME.test(text) && text !== 'constructor' && text !== 'prototype';
}

const address = v.pipe(v.string(), v.regex(/^[^.]+\.[^.]+$/, 'Expected "node.port"'));
const position = v.strictTuple([v.pipe(v.number(), v.finite()), v.pipe(v.number(), v.finite())]);

function named(value: v.GenericSchema): v.GenericSchema {
  const isRecord = (input: unknown) => typeof input === 'object' && input !== null && !Array.isArray(input);
  const badName = (input: unknown) => Object.keys(input as object).find((key) => !isName(key));
  return v.pipe(
    v.custom<Record<string, unknown>>(isRecord, 'Expected an object of named entries'),
    v.check(
      (input) => badName(input) === undefined,
      ({ input }) => `"${badName(input)}" cannot be a name: use letters, digits, - and _`,
    ),
    v.record(v.string(), value),
  );
}

const graphSchema: v.GenericSchema = v.object({
  title: v.optional(v.string()),
  description: v.optional(v.string()),
  inputs: v.optional(
    named(v.object({ to: v.pipe(v.array(address), v.nonEmpty()), help: v.optional(v.string()) })),
  ),
  outputs: v.optional(named(address)),
  nodes: named(
    v.object({
      type: v.string(),
      version: v.optional(v.pipe(v.number(), v.integer())),
      title: v.optional(v.string()),
      at: v.optional(position),
      collapsed: v.optional(v.boolean()),
      bypassed: v.optional(v.boolean()),
      values: v.optional(named(v.unknown())),
      wires: v.optional(named(v.union([address, v.array(address)]))),
      graph: v.optional(v.lazy(() => graphSchema)),
    }),
  ),
  annotations: v.optional(
    named(v.object({ kind: v.picklist(['frame', 'note']), text: v.string(), at: position, size: position })),
  ),
});

/** Reads the text of a graph file. Fields and node types that this version does not know are kept. */
export function parseGraph(text: string): Graph {
  const { format, version, ...graph } = Object(parseJson(text));
  if (typeof format !== 'string' || format.toLowerCase() !== FORMAT)
    throw new GraphError(`This is not a graph file: it lacks "format": "${FORMAT}".`);
  if (!Number.isInteger(version) || version < 1) {
    throw new GraphError('The graph file lacks a valid "version".');
  }
  if (version > FORMAT_VERSION) {
    throw new GraphError(
      `This graph was saved by a newer Fabgraph (format version ${version}; this one reads up to ` +
        `${FORMAT_VERSION}). Update Fabgraph to open it.`,
    );
  }
  if (isDeeperThan(DEEPEST_NESTING, graph)) {
    throw new GraphError(`The graph file is nested deeper than the limit of ${DEEPEST_NESTING} levels.`);
  }
  const issue = v.safeParse(graphSchema, graph, { abortEarly: true }).issues?.[0];
  if (issue) {
    const cause = issue.input === undefined ? 'It is missing' : issue.message;
    throw new GraphError(`The graph file is wrong at "${v.getDotPath(issue)}". ${cause}.`);
  }
  if (nodeCount(graph) > MOST_NODES)
    throw new GraphError(`The graph has more nodes than the limit of ${MOST_NODES}.`);
  return graph;
}

function nodeCount({ nodes }: Graph): number {
  return Object.values(nodes).reduce((count, { graph }) => count + 1 + (graph ? nodeCount(graph) : 0), 0);
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw new GraphError('The graph file is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = /position (\d+)/.exec(messageOf(error))?.[1];
    const where = offset ? ` on line ${text.slice(0, Number(offset)).split(/\r\n?|\n/).length}` : '';
    throw new GraphError(`The graph file is not valid JSON${where}: ${messageOf(error)}`);
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner));
}
