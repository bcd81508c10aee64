import { GraphError, messageOf } from '../../runtime/errors.ts';
import type { Catalog } from '../../runtime/node.ts';
import { adapt } from './adapt.ts';
import { portMakers } from './check-definition.ts';
import { isCustomNode, type CustomNode } from './define.ts';
import * as library from './index.ts';
import { LIBRARY_KEY, type LinkedCode } from './linked.ts';

/** The built-in nodes and a user's own. Every thread calls it with the same code, and so gets the same catalog. */
export async function withCustomNodes(
  builtIn: Catalog,
  code: LinkedCode,
  console: Console,
): Promise<Catalog> {
  Object.assign(globalThis, { [Symbol.for(LIBRARY_KEY)]: { ...library, console } });
  const catalog = new Map(builtIn);
  const homes = new Map<string, { node: CustomNode; name: string }>();
  const describe = (error: unknown) => describeError(error, code);
  for (const { name, url, isNamed } of code.files) {
    if (!isNamed) continue;
    const exported = await import(/* @vite-ignore */ url).catch((error) => {
      throw new GraphError(`Cannot load the nodes of "${name}": ${describe(error)}`);
    });
    for (const node of nodesIn(exported, name)) {
      const first = homes.get(node.id);
      if (first?.node === node) continue;
      if (catalog.has(node.id)) {
        const rival = first ? `another node in "${first.name}"` : 'a built-in node';
        throw new GraphError(`The node "${node.id}" in "${name}" has the id of ${rival}. Give it another.`);
      }
      homes.set(node.id, { node, name });
      catalog.set(node.id, adapt(node, code.revision, describe));
    }
  }
  return catalog;
}

/** An export is a node, an array or object of nodes, or something else that is passed over. */
function nodesIn(exported: object, file: string): CustomNode[] {
  const inside = (value: unknown) =>
    typeof value === 'object' && value && !ArrayBuffer.isView(value) ? Object.values(value) : [];
  const nodes = Object.values(exported).flatMap((value) => [value, ...inside(value)].filter(isCustomNode));
  if (nodes.length > 0) return nodes;
  throw new GraphError(
    `"${file}" exports no nodes. Export each as in: export const twist = defineNode({ ... });`,
  );
}

/** The message, with the user's names for their files, and the place in them where it was thrown. */
function describeError(error: unknown, { files }: LinkedCode): string {
  // One data URL holds those of its imports, so the longest go first.
  const withNames = (text: string) =>
    files.reduceRight((rest, { url, name }) => rest.replaceAll(url, name), text);
  const message = withNames(messageOf(error));
  const frames = withNames(String(Object(error).stack))
    .replace(message, '')
    .split('\n');
  const places = frames.flatMap((frame) =>
    files.flatMap(({ name }) => {
      const line = /^\d+(?=:\d+\)?$)/.exec(frame.split(`${name}:`)[1] ?? '');
      return line ? [` (${name}, line ${line[0]})`] : [];
    }),
  );
  return message + (places[0] ?? '') + hintFor(message);
}

function hintFor(message: string): string {
  if (/^ports\.\w+ is not a function/.test(message)) return `. The ports are: ${portMakers()}.`;
  return /^(require|module|exports) is not defined/.test(message) ? '. Use import and export.' : '';
}
