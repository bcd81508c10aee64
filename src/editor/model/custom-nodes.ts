import { catalog } from '../../../nodes/index.ts';
import type { Catalog, NodeDefinition } from '../../../runtime/node.ts';
import { PAGE_TAG } from '../../custom/linked.ts';

// Code is named by the page itself, as `fabgraph edit --nodes` serves it: never by a graph, an address or storage.

/** The linked code as text, once the page has loaded it. Workers are given it as their name, and load the same. */
export let customCode = '';

/** Adds the user's nodes, if there are any, to the page's catalog. It must be done before any graph is opened. */
export async function loadCustomNodes(): Promise<void> {
  const code = document.querySelector<HTMLMetaElement>(`meta[name=${PAGE_TAG}]`)?.content ?? '';
  for (const [id, definition] of await catalogWith(code))
    (catalog as Map<string, NodeDefinition>).set(id, definition);
  customCode = code;
}

export async function catalogWith(code: string): Promise<Catalog> {
  if (!code) return catalog;
  const { withCustomNodes } = await import('../../custom/load.ts');
  return withCustomNodes(catalog, JSON.parse(decodeURIComponent(code)), console);
}
