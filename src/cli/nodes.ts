import { GraphError } from '../../runtime/errors.ts';
import { didYouMean } from '../../runtime/names.ts';
import type { Catalog, NodeDefinition } from '../../runtime/node.ts';
import { loadNodes } from '../headless/custom-nodes.ts';
import { NODES_FLAG, readArguments } from './arguments.ts';
import { describeSignature } from './describe.ts';
import { EXIT, table } from './terminal.ts';

const USAGE =
  'fabgraph nodes [TYPE] [--json] [--nodes FILE]...\n\nLists the node types, or describes the inputs and outputs of one.';

export async function main(args: string[]): Promise<number> {
  const { flags, operand: type } = readArguments(args, { json: { type: 'boolean' }, ...NODES_FLAG });
  const { catalog } = await loadNodes(flags.nodes);
  const all = [...catalog.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  const one = type === undefined ? undefined : findType(type, catalog);
  if (flags.help) console.log(USAGE);
  else if (flags.json) console.log(JSON.stringify(one ?? all, null, 2));
  else if (one) console.log(describeSignature({ ...one, title: `${one.title} (${one.id})` }));
  else
    console.log(
      table(
        all.map(({ id, title, help }) => [id, title, help]),
        '',
      ),
    );
  return EXIT.done;
}

function findType(type: string, catalog: Catalog): NodeDefinition {
  const definition = catalog.get(type);
  if (definition) return definition;
  throw new GraphError(`There is no node type "${type}".${didYouMean(type, catalog.keys())}`);
}
