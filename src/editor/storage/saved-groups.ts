import { catalog } from '../../../nodes/index.ts';
import { GROUP, type GraphNode } from '../../../runtime/graph/document.ts';
import { parseGraph } from '../../../runtime/graph/file.ts';
import { printGraph } from '../../../runtime/graph/print.ts';
import { graphSignature, isGroup } from '../../../runtime/graph/signature.ts';
import type { Addable } from '../model/building.ts';
import type { Files } from './files.ts';
import type { Shelf, ShelvedGroup } from './shelf.ts';

/** The groups that the user has saved to the palette. Each goes by its title. */
export class SavedGroups {
  all: readonly Addable[] = [];
  readonly #shelf: Shelf;
  readonly #files: Files;
  readonly #onChange: () => void;

  constructor(shelf: Shelf, files: Files, onChange: () => void) {
    this.#shelf = shelf;
    this.#files = files;
    this.#onChange = onChange;
  }

  has(title: string): boolean {
    return this.all.some((group) => group.title === title);
  }

  /** Blocked storage is reported when there is something to save. */
  async reload(): Promise<void> {
    this.all = (await this.#shelf.groups().catch(() => [])).flatMap(addableOf);
    this.#onChange();
  }

  /** Takes the place of any group of the same title. */
  async save(title: string, group: GraphNode): Promise<void> {
    const { at, wires, bypassed, ...rest } = group;
    const text = printGraph(await this.#files.adopt({ nodes: { group: { ...rest, title } } }));
    await this.#shelf.saveGroup({ title, text }, this.#files.bytesOf);
    await this.reload();
  }

  async remove({ title, group }: Addable): Promise<void> {
    // Its files are taken into memory first: another tab may sweep them away before the user undoes this.
    await this.#files.adopt({ nodes: { group: group! } });
    await this.#shelf.removeGroup(title);
    await this.reload();
  }
}

/** One that a newer Fabgraph has saved stays on the shelf, and out of the palette. */
function addableOf({ title, text }: ShelvedGroup): Addable[] {
  try {
    const { group } = parseGraph(text).nodes;
    return isGroup(group)
      ? [{ ...graphSignature(group.graph, catalog), id: GROUP, version: 1, title, group }]
      : [];
  } catch {
    return [];
  }
}
