import type { Signature } from '../graph/signature.ts';
import type { Catalog, NodeDefinition } from '../node.ts';
import { fits, isParameter, type Port } from '../ports.ts';

/** The inputs that an output could feed, likeliest first: those that need a wire before those that do not. */
export function inputsFor(output: Port, { inputs }: Signature): string[] {
  const fitting = Object.keys(inputs).filter((name) => fits(output, inputs[name]));
  return fitting.sort((a, b) => Number(needsWire(inputs[b])) - Number(needsWire(inputs[a])));
}

export function outputsFor(input: Port, { outputs }: Signature): string[] {
  return Object.keys(outputs).filter((name) => fits(outputs[name], input));
}

export function needsWire(port: Port): boolean {
  return !port.optional && port.default === undefined;
}

/** A node on the way from one type to another. */
export interface Link {
  readonly definition: NodeDefinition;
  readonly input: string;
  readonly output: string;
}

const LONGEST_CHAIN = 3;

/** The shortest chain of nodes, each needing no other wire, that turns what an output gives into what an input takes. */
export function conversion(from: Port, to: Port, catalog: Catalog): Link[] | undefined {
  const seen = new Set(from.types);
  const definitions = [...catalog.values()].sort(
    (a, b) => Number(b.converts ?? false) - Number(a.converts ?? false),
  );
  const chains: { port: Port; links: Link[] }[] = [{ port: from, links: [] }];
  for (const { port, links } of chains) {
    if (links.length === LONGEST_CHAIN) break;
    for (const definition of definitions) {
      const input = soleInput(definition, port);
      for (const [output, declared] of input ? Object.entries(definition.outputs) : []) {
        const given = convertedBy(declared, port);
        if (!given) continue;
        const longer = [...links, { definition, input: input!, output }];
        if (fits(given, to)) return longer;
        // Going on through a number or a file would make something new, not convert the old.
        if (!isParameter(given) && !given.types.every((type) => seen.has(type)))
          chains.push({ port: given, links: longer });
        for (const type of given.types) seen.add(type);
      }
    }
  }
  return undefined;
}

/** What an output gives when its node is fed from a port. Undefined if that is just the type that it was given. */
function convertedBy(output: Port, { types }: Port): Port | undefined {
  if (output.types.length > 1 && types.some((type) => output.types.includes(type))) return undefined;
  const known = types.flatMap((type) => output.givesFor?.[type] ?? []);
  return known.length > 0 ? { ...output, types: known } : output;
}

/** The input that a node's result is chiefly made from, if the port fits it and nothing else is needed. */
function soleInput({ inputs }: NodeDefinition, port: Port): string | undefined {
  const names = Object.keys(inputs);
  const needed = names.filter((name) => needsWire(inputs[name]));
  const [sole, ...others] = needed.length > 0 ? needed : names;
  return sole !== undefined && others.length === 0 && fits(port, inputs[sole]) ? sole : undefined;
}
