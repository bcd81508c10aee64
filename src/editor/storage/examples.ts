import type { Graph } from '../../../runtime/graph/document.ts';
import { parseGraph } from '../../../runtime/graph/file.ts';
import { familyOf } from '../../../runtime/node.ts';

const graphs = import.meta.glob<string>('../../../graphs/*.fab.json', { query: '?raw', import: 'default' });
const models = import.meta.glob<string>('../../../graphs/models/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

const byName = <Value>(found: Record<string, Value>) =>
  new Map(Object.entries(found).map(([path, value]) => [path.replace(/^.*\/|\.fab\.json$/g, ''), value]));
const [GRAPHS, MODELS] = [byName(graphs), byName(models)];

export const FIRST_EXAMPLE = 'print';

/** In their order on the page. An example goes under the last of the machines whose families of nodes it uses. */
const TOPICS = {
  Printing: ['print', 'path', 'machine'],
  Milling: ['mill'],
  Lasers: ['laser'],
  Resin: ['resin'],
};
const WITHOUT_MACHINE = 'Shapes';

export interface Example {
  readonly name: string;
  readonly graph: Graph;
}

/** The plain print, and its variations, come first. */
const NAMES = [...GRAPHS.keys()].sort(
  (a, b) => Number(b.startsWith(FIRST_EXAMPLE)) - Number(a.startsWith(FIRST_EXAMPLE)) || (a < b ? -1 : 1),
);

export async function examplesByTopic(): Promise<[topic: string, examples: Example[]][]> {
  const all = await Promise.all(NAMES.map(async (name) => ({ name, graph: await exampleGraph(name) })));
  return [...Object.keys(TOPICS), WITHOUT_MACHINE].map((topic) => [
    topic,
    all.filter(({ graph }) => topicOf(graph) === topic),
  ]);
}

function topicOf(graph: Graph): string {
  const used = Object.values(graph.nodes).map(({ type }) => familyOf(type));
  const found = Object.entries(TOPICS).findLast(([, families]) => families.some((it) => used.includes(it)));
  return found?.[0] ?? WITHOUT_MACHINE;
}

export async function exampleGraph(name: string): Promise<Graph> {
  const load = GRAPHS.get(name);
  if (!load) throw new Error(`There is no example "${name}".`);
  return parseGraph(await load());
}

export function isExampleModel(name: string): boolean {
  return MODELS.has(name);
}

export async function exampleModel(name: string): Promise<Uint8Array | undefined> {
  const response = MODELS.has(name) ? await fetch(MODELS.get(name)!) : undefined;
  return response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
}
