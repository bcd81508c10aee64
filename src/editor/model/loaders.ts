// Which input takes a dropped file, and which node is added for it.
import { catalog } from '../../../nodes/index.ts';
import { needsWire } from '../../../runtime/edit/fitting.ts';
import type { Signature } from '../../../runtime/graph/signature.ts';
import type { NodeDefinition } from '../../../runtime/node.ts';
import type { Port } from '../../../runtime/ports.ts';

/** Meshes are told by content, so that is what a file of no known ending is taken for. */
export function takes(port: Port | undefined, fileName: string): boolean {
  const reads = ({ extensions = [] }: Port) =>
    extensions.some((ending) => fileName.toLowerCase().endsWith(`.${ending}`));
  if (!port?.types.includes('file')) return false;
  const isKnown = [...catalog.values()].some(({ inputs }) => Object.values(inputs).some(reads));
  return isKnown ? reads(port) : (port.extensions?.includes('stl') ?? false);
}

export function fileInput({ inputs }: Pick<Signature, 'inputs'>, fileName: string): string | undefined {
  return Object.keys(inputs).find((name) => takes(inputs[name], fileName));
}

/** Of the nodes that take the file, the one that needs least else, so that there is something to see at once. */
export function loaderFor(fileName: string): NodeDefinition {
  const otherNeeds = ({ inputs }: NodeDefinition) =>
    Object.values(inputs).filter((port) => needsWire(port) && !takes(port, fileName)).length;
  const takers = [...catalog.values()].filter((definition) => fileInput(definition, fileName));
  return takers.sort((a, b) => otherNeeds(a) - otherNeeds(b))[0];
}
