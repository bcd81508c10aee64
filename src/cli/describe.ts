import { describeDefault, describeType } from '../../runtime/describe.ts';
import { graphSignature, type Signature } from '../../runtime/graph/signature.ts';
import type { Port, Ports } from '../../runtime/ports.ts';
import { loadNodes } from '../headless/custom-nodes.ts';
import { bundledGraphs, findGraph, readGraph } from '../headless/graph-files.ts';
import { EXIT, printable } from './terminal.ts';

/** A command's usage, and then a graph's inputs, or the bundled graphs if none is named. */
export async function printGraphHelp(
  usage: string,
  graph: string | undefined,
  nodes?: string[],
): Promise<number> {
  const { catalog } = await loadNodes(nodes);
  const more =
    graph === undefined
      ? `Bundled graphs: ${(await bundledGraphs()).join(', ')}`
      : describeSignature(
          graphSignature({ title: graph, ...(await readGraph(await findGraph(graph))) }, catalog),
        );
  console.log(`${usage}\n\n${more}`);
  return EXIT.done;
}

/** The help text of a node type or of a whole graph. */
export function describeSignature({ title, help, inputs, outputs }: Signature): string {
  const input = (port: Port) =>
    `${describeType(port)}; ${port.default === undefined ? '' : 'default '}${describeDefault(port)}`;
  const heading = printable([title, help].filter(Boolean).join(': '));
  return [heading, section('Inputs', inputs, input), section('Outputs', outputs, describeType)].join('\n\n');
}

function section(title: string, ports: Ports, describe: (port: Port) => string): string {
  const entries = Object.entries(ports).map(
    ([name, port]) => `  ${name} (${printable(describe(port))})\n      ${printable(port.help)}`,
  );
  return `${title}:\n${entries.join('\n') || '  none'}`;
}
