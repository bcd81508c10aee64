import type { Graph } from '../../../runtime/graph/document.ts';
import { printGraph } from '../../../runtime/graph/print.ts';
import type { Files } from './files.ts';
import { newGraphId, storageFault, type Shelf } from './shelf.ts';

/** Counted from the first unsaved edit, not the last, so that a long drag is saved as it goes. */
const DELAY_MS = 250;

export interface AutosaveEvents {
  /** The graph is now kept under this id. `isCopy`: because another tab had changed the original. */
  onKept(id: string, isCopy: boolean): void;
  onChange(): void;
}

/** Keeps one open graph on the shelf. A graph that was never there is added at its first edit. */
export class Autosave {
  /** Why the last save failed, if it did. */
  problem: string | undefined;
  readonly #shelf: Shelf;
  readonly #files: Files;
  readonly #events: AutosaveEvents;
  #place: { id: string; revision: number } | undefined;
  #saved: Graph | undefined;
  #latest: Graph;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #turn: Promise<void> = Promise.resolve();

  constructor(
    graph: Graph,
    place: { id: string; revision: number } | undefined,
    shelf: Shelf,
    files: Files,
    events: AutosaveEvents,
  ) {
    [this.#saved, this.#latest] = [graph, graph];
    this.#place = place;
    this.#shelf = shelf;
    this.#files = files;
    this.#events = events;
  }

  get id(): string | undefined {
    return this.#place?.id;
  }

  get hasUnsaved(): boolean {
    return this.#saved !== this.#latest;
  }

  follow(graph: Graph): void {
    if (graph === this.#latest) return;
    this.#latest = graph;
    this.#timer ??= setTimeout(() => void this.flush(), DELAY_MS);
  }

  /** Puts the graph on the shelf although it has not been edited. */
  keep(): Promise<void> {
    this.#saved = undefined;
    return this.flush();
  }

  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#turn = this.#turn.then(() => (this.hasUnsaved ? this.#save(this.#latest) : undefined));
    return this.#turn;
  }

  async #save(graph: Graph): Promise<void> {
    const text = printGraph(graph);
    const write = async ({ id, revision }: { id: string; revision: number }) => {
      const next = { id, revision: revision + 1 };
      return (await this.#shelf.save({ ...next, text, savedAt: Date.now() }, this.#files.bytesOf))
        ? next
        : undefined;
    };
    try {
      const before = this.#place;
      this.#place = (before && (await write(before))) ?? (await write({ id: newGraphId(), revision: 0 }))!;
      [this.#saved, this.problem] = [graph, undefined];
      if (this.#place.id !== before?.id) this.#events.onKept(this.#place.id, before !== undefined);
    } catch (error) {
      this.problem = `This graph is not being saved: ${storageFault(error)}.`;
    }
    this.#events.onChange();
  }
}
