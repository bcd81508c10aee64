import { deflateSync, Inflate } from 'fflate';
import { fromBase64, toBase64 } from '../base64.ts';
import { GraphError } from '../errors.ts';
import type { Catalog } from '../node.ts';
import type { FileValue } from '../values.ts';
import { embedFiles, type ReadFile } from './assets.ts';
import type { Graph } from './document.ts';
import { parseGraph } from './file.ts';
import { printGraph } from './print.ts';

// Graphs that travel inside something else: a link, or the comments of an exported file.

/** Larger files go by name and hash. */
const LARGEST_CARRIED_FILE = 64 * 1024;
const LARGEST_UNPACKED = 64 * 2 ** 20;
const [BEGIN, END] = ['fabgraph graph begin', 'fabgraph graph end'];

/** Packing would be the largest cost of a run in which nothing has changed. */
let lastPacked = { text: '', packed: '' };

/** Deflated, in base64: whatever the graph's titles and notes hold, the result is harmless in G-code. */
export function packGraph(graph: Graph): string {
  const text = printGraph(graph);
  if (text !== lastPacked.text)
    lastPacked = { text, packed: toBase64(deflateSync(new TextEncoder().encode(text))) };
  return lastPacked.packed;
}

export function unpackGraph(packed: string): Graph {
  const decoder = new TextDecoder();
  let text = '';
  try {
    const bytes = fromBase64(packed);
    const inflater = new Inflate((chunk) => (text += decoder.decode(chunk, { stream: true })));
    for (let at = 0; at < bytes.length && text.length <= LARGEST_UNPACKED; at += 4096) {
      inflater.push(bytes.subarray(at, at + 4096), at + 4096 >= bytes.length);
    }
  } catch {
    throw new GraphError('The packed graph is cut short or damaged.');
  }
  if (text.length > LARGEST_UNPACKED)
    throw new GraphError('The packed graph unpacks to more than the limit of 64 MiB.');
  return parseGraph(text);
}

/**
 * A file's bytes as they are exported. The graph is put in here rather than by the node that made the file,
 * so that moving a node reruns nothing.
 */
export async function exportedBytes(
  { bytes, comments }: FileValue,
  graph: Graph,
  catalog: Catalog,
  readFile: ReadFile,
): Promise<Uint8Array> {
  if (!comments) return bytes;
  const packed = packGraph(await embedFiles(graph, catalog, readFile, LARGEST_CARRIED_FILE));
  const lines = [BEGIN, ...packed.match(/.{1,76}/g)!, END].map((line) => `${comments.prefix}${line}\n`);
  const block = new TextEncoder().encode(lines.join(''));
  const whole = new Uint8Array(bytes.length + block.length);
  whole.set(bytes.subarray(0, comments.at));
  whole.set(block, comments.at);
  whole.set(bytes.subarray(comments.at), comments.at + block.length);
  return whole;
}

/** The graph in the comments of an exported file, if there is one. A reworked file has its newest graph first. */
export function carriedGraph(text: string): Graph | undefined {
  const begin = new RegExp(`^[;( ]*${BEGIN}`, 'm').exec(text);
  const start = begin ? begin.index + begin[0].length : text.length;
  const end = text.indexOf(END, start);
  return end < 0 ? undefined : unpackGraph(text.slice(start, end).replace(/[^\w+/=]/g, ''));
}
