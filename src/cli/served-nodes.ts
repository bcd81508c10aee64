import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join } from 'node:path';
import { GraphError, messageOf } from '../../runtime/errors.ts';
import { hashText } from '../../runtime/hash.ts';
import type { Catalog } from '../../runtime/node.ts';
import { PAGE_TAG } from '../custom/linked.ts';
import { asDataUrl, link } from '../headless/custom-link.ts';
import { catalogWith } from '../headless/custom-nodes.ts';
import { readSources, type SourceFile } from '../headless/custom-source.ts';
import { SITE_FOLDER } from '../headless/package.ts';
import { say } from './terminal.ts';
import { watch } from './watch.ts';

/**
 * Puts the user's modules, and a page that names them, among what the editor's server holds in memory. The server is
 * never given their folder. Earlier versions stay, since a page that is open may yet start a worker.
 */
export async function serveNodes(
  files: readonly string[],
  served: Map<string, string>,
  { onPath, signal }: { onPath?: (path: string) => void; signal?: AbortSignal } = {},
): Promise<Catalog> {
  const sources = readSources(files, onPath);
  sources.forEach(checkForBrowser);
  // They are tried here first, where a slip can be told with its file and line.
  const catalog = await catalogWith(link(sources, asDataUrl));
  signal?.throwIfAborted();
  const code = link(sources, (text, name) => {
    const path = `/nodes/${hashText(name + text).slice(0, 16)}/${basename(name).replace(/\.m?js$|[^\w-]/gi, '')}.js`;
    served.set(path, text);
    return path;
  });
  const tag = `<meta name="${PAGE_TAG}" content="${encodeURIComponent(JSON.stringify(code))}" />`;
  served.set(
    '/index.html',
    readFileSync(join(SITE_FOLDER, 'index.html'), 'utf8').replace('</head>', `${tag}</head>`),
  );
  return catalog;
}

/** Serves the modules anew whenever one changes. After a slip, the last sound version stays. */
export function followNodes(files: readonly string[], served: Map<string, string>): Promise<never> {
  return watch(files[0], async ({ signal }, onPath) => {
    const before = served.get('/index.html');
    await serveNodes(files, served, { onPath, signal }).catch(
      (error) => signal!.aborted || say('error', messageOf(error)),
    );
    if (served.get('/index.html') !== before)
      console.error('The nodes have changed. Reload the page to use them.');
  });
}

function checkForBrowser({ name, imports }: SourceFile): void {
  const ofNode = imports.find(({ specifier }) => isBuiltin(specifier));
  if (ofNode)
    throw new GraphError(
      `"${name}" imports "${ofNode.specifier}", which the editor's browser does not have.`,
    );
}
