import { resolve } from 'node:path';
import { GraphError, messageOf } from '../../runtime/errors.ts';
import { nodeOf, type Graph } from '../../runtime/graph/document.ts';
import { graphSignature } from '../../runtime/graph/signature.ts';
import { didYouMean, own } from '../../runtime/names.ts';
import type { Catalog } from '../../runtime/node.ts';
import { isUnknown, type Port } from '../../runtime/ports.ts';
import { asChoice, storedValueProblem } from '../../runtime/values.ts';
import { parseQuantity } from '../formats/quantity.ts';

/** Values for a graph's inputs, by name. Text is read as it would be from `--set`. */
export type Settings = Readonly<Record<string, unknown>>;

/** The graph with the user's values in its inputs, and the absolute paths of the files among them. */
export function applySettings(
  graph: Graph,
  settings: Settings,
  catalog: Catalog,
): { graph: Graph; files: string[] } {
  const ports = graphSignature(graph, catalog).inputs;
  const inputs = { ...graph.inputs };
  const files: string[] = [];
  for (const [name, given] of Object.entries(settings)) {
    if (given === undefined) continue;
    const input = own(inputs, name);
    if (!input) throw noSuchInput(name, Object.keys(inputs));
    const port = ports[name];
    // An input that leads nowhere is reported when the graph is planned.
    if (isUnknown(port)) continue;
    try {
      inputs[name] = { ...input, value: readSetting(port, given) };
    } catch (error) {
      throw new GraphError([{ node: nodeOf(input.to[0]), message: `Input "${name}" ${messageOf(error)}` }]);
    }
    if (port.types.includes('file') && typeof given === 'string') files.push(inputs[name].value as string);
  }
  return { graph: graph.inputs ? { ...graph, inputs } : graph, files };
}

export function noSuchInput(name: string, names: string[]): GraphError {
  const all = names.length > 0 ? ` Its inputs are: ${names.join(', ')}.` : ' It has no inputs at all.';
  return new GraphError(`The graph has no input "${name}".${didYouMean(name, names) || all}`);
}

function readSetting(port: Port, given: unknown): unknown {
  if (port.optional && (given === '' || given === null)) return undefined;
  const value = typeof given === 'string' ? readText(port, given) : given;
  const problem = storedValueProblem(port, value);
  if (problem) throw new Error(problem);
  return value;
}

function readText(port: Port, text: string): unknown {
  const word = text.trim().toLowerCase();
  switch (port.types[0]) {
    case 'number':
      return readNumber(port, text);
    case 'vector':
      return readVector(port, text);
    case 'boolean':
      if (/^(true|yes|on|1|false|no|off|0)$/.test(word)) return /^(true|yes|on|1)$/.test(word);
      throw new Error(`takes true or false, not "${text}".`);
    case 'file':
      return text === '' ? text : resolve(text);
    default:
      return asChoice(port, text);
  }
}

function readNumber(port: Port, text: string): number {
  try {
    return parseQuantity(text, port.unit);
  } catch (cause) {
    throw new Error(`takes a number, not "${text}". ${/\d/.test(text) ? messageOf(cause) : ''}`.trim(), {
      cause,
    });
  }
}

function readVector(port: Port, text: string): number[] {
  const bare = text.trim().replace(/^[[(]|[\])]$/g, '');
  // Commas are tried last, since between semicolons or spaces they are decimal commas.
  const splits = [/;/, /(?<=\d)\s*[x×]/i, /,?\s+/, /,/].map((separator) => bare.split(separator));
  const parts = splits.find(({ length }) => length === 3);
  if (!parts) throw new Error(`takes three numbers such as 10,20,5, not "${text}".`);
  return parts.map((part) => readNumber(port, part));
}
