import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';

/** A graph as the browser keeps it. The text is a graph file's, so it has a version and migrates like one. */
export interface ShelvedGraph {
  readonly id: string;
  readonly text: string;
  readonly savedAt: number;
  /** Counts saves. A tab may only write over the revision that it last saw. */
  readonly revision: number;
}

/** A group in the palette. The text is that of a graph file whose one node, `group`, is the group. */
export interface ShelvedGroup {
  readonly title: string;
  readonly text: string;
}

type BytesOf = (sha256: string) => Uint8Array | undefined;

const [GRAPH, GROUP, FILE] = ['graph:', 'group:', 'file:'];
const keysFrom = (prefix: string) => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

function hashesIn(text: string): string[] {
  return [...text.matchAll(/"sha256": "([\da-f]{64})"/g)].map(([, hash]) => hash);
}

/** The user's graphs, saved groups and their imported files, in IndexedDB. Files are kept once, under their hash. */
export class Shelf {
  #store: UseStore | undefined;

  /** Newest first. */
  async graphs(): Promise<ShelvedGraph[]> {
    const all = await this.#use('readonly', (store) =>
      promisifyRequest<ShelvedGraph[]>(store.getAll(keysFrom(GRAPH))),
    );
    return all.sort((a, b) => b.savedAt - a.savedAt);
  }

  graph(id: string): Promise<ShelvedGraph | undefined> {
    return this.#use('readonly', (store) => promisifyRequest(store.get(GRAPH + id)));
  }

  file(sha256: string): Promise<Uint8Array | undefined> {
    return this.#use('readonly', (store) => promisifyRequest(store.get(FILE + sha256)));
  }

  /**
   * Writes a graph and those of its files that are new, all or nothing. Gives false, and writes nothing, if
   * another tab has saved since the revision before this one.
   */
  save(graph: ShelvedGraph, bytesOf: BytesOf = () => undefined): Promise<boolean> {
    return this.#use('readwrite', async (store) => {
      const current: ShelvedGraph | undefined = await promisifyRequest(store.get(GRAPH + graph.id));
      if (current && current.revision !== graph.revision - 1) return false;
      await putWithFiles(store, GRAPH + graph.id, graph, bytesOf);
      return true;
    });
  }

  /** Leaves the graph's files, so that it can be put back. */
  remove(id: string): Promise<void> {
    return this.#delete(GRAPH + id);
  }

  groups(): Promise<ShelvedGroup[]> {
    return this.#use('readonly', (store) => promisifyRequest(store.getAll(keysFrom(GROUP))));
  }

  saveGroup(group: ShelvedGroup, bytesOf: BytesOf): Promise<void> {
    return this.#use('readwrite', (store) => putWithFiles(store, GROUP + group.title, group, bytesOf));
  }

  removeGroup(title: string): Promise<void> {
    return this.#delete(GROUP + title);
  }

  /** Deletes the files that no graph or group uses. A tab that still needs one has it in memory, and saves it again. */
  sweep(): Promise<void> {
    return this.#use('readwrite', async (store) => {
      const all = (prefix: string) => promisifyRequest<{ text: string }[]>(store.getAll(keysFrom(prefix)));
      const users = [...(await all(GRAPH)), ...(await all(GROUP))];
      const used = new Set(users.flatMap(({ text }) => hashesIn(text)).map((hash) => FILE + hash));
      for (const key of await promisifyRequest(store.getAllKeys(keysFrom(FILE))))
        if (!used.has(String(key))) store.delete(key);
      await promisifyRequest(store.transaction);
    });
  }

  #delete(key: string): Promise<void> {
    return this.#use('readwrite', (store) => (store.delete(key), promisifyRequest(store.transaction)));
  }

  /** Async, so that a browser which blocks storage rejects instead of throwing. */
  async #use<Result>(
    mode: IDBTransactionMode,
    work: (store: IDBObjectStore) => Promise<Result>,
  ): Promise<Result> {
    this.#store ??= createStore('fabgraph', 'shelf');
    return this.#store(mode, work);
  }
}

async function putWithFiles(
  store: IDBObjectStore,
  key: string,
  entry: { text: string },
  bytesOf: BytesOf,
): Promise<void> {
  for (const hash of hashesIn(entry.text)) {
    if (bytesOf(hash) && (await promisifyRequest(store.count(FILE + hash))) === 0)
      store.put(bytesOf(hash), FILE + hash);
  }
  store.put(entry, key);
  await promisifyRequest(store.transaction);
}

/** Why the shelf could not be written to, as a clause. */
export function storageFault(error: unknown): string {
  const isFull = (error as DOMException | null)?.name === 'QuotaExceededError';
  return `the browser's storage is ${isFull ? 'full' : 'blocked'}`;
}

export function newGraphId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
}
