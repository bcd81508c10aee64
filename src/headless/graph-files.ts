import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { GraphError, messageOf } from '../../runtime/errors.ts';
import type { Graph } from '../../runtime/graph/document.ts';
import { parseGraph } from '../../runtime/graph/file.ts';
import { didYouMean } from '../../runtime/names.ts';
import { decodeText, LARGEST_TEXT } from '../formats/text.ts';
import { explain, readShared } from './disk.ts';
import { GRAPHS_FOLDER } from './package.ts';

const ENDING = '.fab.json';

export async function bundledGraphs(): Promise<string[]> {
  const files = await readdir(GRAPHS_FOLDER);
  return files
    .filter((file) => file.endsWith(ENDING))
    .map((file) => file.slice(0, -ENDING.length))
    .sort();
}

/** The path of a graph, given as a path or as the bare name of a bundled one. */
export async function findGraph(graph: string): Promise<string> {
  const bundled = await bundledGraphs();
  if (bundled.includes(graph)) return join(GRAPHS_FOLDER, graph + ENDING);
  for (const path of [graph, graph + ENDING]) {
    if (await stat(path).catch(() => false)) return resolve(path);
  }
  const hint = didYouMean(graph, bundled) || ` The bundled graphs are: ${bundled.join(', ')}.`;
  throw new GraphError(`There is no graph "${graph}".${/[./\\]/.test(graph) ? '' : hint}`);
}

export async function readGraph(path: string): Promise<Graph> {
  const bytes = await readShared(path, LARGEST_TEXT).catch((error) => {
    throw new GraphError(`Cannot read the graph "${path}": ${explain(error)}`);
  });
  try {
    return parseGraph(decodeText(bytes));
  } catch (error) {
    throw new GraphError(`${path}: ${messageOf(error)}`);
  }
}
