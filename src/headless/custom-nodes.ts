import { catalog as builtIn } from '../../nodes/index.ts';
import type { Catalog } from '../../runtime/node.ts';
import type { LinkedCode } from '../custom/linked.ts';

// All that handles custom code is loaded only when there is some.

/** The nodes that a command can use, and the code from which other threads get the same. */
export interface NodeSet {
  readonly catalog: Catalog;
  readonly code?: LinkedCode;
}

/** The built-in nodes and those of the user's module files. Throws a GraphError if one of these is wrong. */
export async function loadNodes(
  files: readonly string[] = [],
  onPath?: (path: string) => void,
): Promise<NodeSet> {
  if (files.length === 0) return { catalog: builtIn };
  const { readSources } = await import('./custom-source.ts');
  const { asDataUrl, link } = await import('./custom-link.ts');
  const code = link(readSources(files, onPath), asDataUrl);
  return { catalog: await catalogWith(code), code };
}

export async function catalogWith(code: LinkedCode | undefined): Promise<Catalog> {
  if (!code) return builtIn;
  const { withCustomNodes } = await import('../custom/load.ts');
  const { errorConsole } = await import('./error-console.ts');
  return withCustomNodes(builtIn, code, errorConsole);
}
