import { messageOf } from '../../runtime/errors.ts';
import { nodeOf, type Graph } from '../../runtime/graph/document.ts';
import { Canvas } from './canvas/canvas.ts';
import { Documents } from './documents.ts';
import { Engine } from './model/engine.ts';
import { askedFor } from './model/previews.ts';
import { browserPool } from './model/threads.ts';
import { Workspace } from './model/workspace.ts';
import { Notices } from './notices.ts';
import { Files } from './storage/files.ts';
import { SavedGroups } from './storage/saved-groups.ts';
import { Shelf } from './storage/shelf.ts';
import type { Viewport } from './viewport/viewport.ts';

/** Progress comes many times a second; the page need not follow each report. */
const RESULTS_DELAY_MS = 30;

/** Holds the editor's parts and its passing state. Whatever changes calls `refresh`, and the page is drawn anew. */
export class Editor {
  readonly shelf = new Shelf();
  readonly files = new Files(this.shelf);
  readonly savedGroups = new SavedGroups(this.shelf, this.files, () => this.refresh());
  readonly notices = new Notices(() => this.refresh());
  readonly workspace = new Workspace(() => this.#followWorkspace());
  readonly pool = browserPool();
  readonly engine = new Engine(this.pool, this.files.read, () => this.#followResults());
  readonly documents = new Documents(this);
  readonly canvas = new Canvas(this);
  /** Loaded after the rest, since the graph is usable without it. */
  viewport: Viewport | undefined;

  tab: 'customize' | 'inspector' = 'customize';
  isPaletteOpen = innerWidth >= 1500;
  paletteFilter = '';
  isDraggingFiles = false;
  isExporting = false;
  /** Outputs that stay in the viewport whatever is selected, as `group/node.port`. */
  readonly pins = new Set<string>();

  readonly #drawPage: () => void;
  #isDue = false;
  #resultsTimer: ReturnType<typeof setTimeout> | undefined;
  #seen: { root?: Graph; selection?: string } = {};

  constructor(drawPage: () => void) {
    this.#drawPage = drawPage;
    void this.savedGroups.reload();
    // Another tab may have changed them.
    addEventListener('focus', () => void this.savedGroups.reload());
    this.attempt(async () => {
      this.viewport = new (await import('./viewport/viewport.ts')).Viewport(this);
      this.refresh();
    });
  }

  refresh(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => this.drawNow());
  }

  drawNow(): void {
    this.#isDue = false;
    this.#drawPage();
    if (this.documents.screen !== 'editor') return;
    this.canvas.sync();
    this.viewport?.sync();
  }

  togglePin(address: string): void {
    if (!this.pins.delete(address)) this.pins.add(address);
    this.#followWorkspace();
  }

  /** Runs something that the user asked for. If it throws, the user is told why. */
  attempt(action: () => unknown): void {
    const report = (error: unknown) => this.notices.show({ text: messageOf(error), isProblem: true });
    try {
      Promise.resolve(action()).catch(report);
    } catch (error) {
      report(error);
    }
  }

  /** Selects a node given as `group/node`, entering its group, and brings it into view. */
  reveal(fullId: string): void {
    const path = fullId.split('/');
    this.workspace.select([path.pop()!], path);
    this.drawNow();
    this.canvas.focusOn(this.workspace.selection);
  }

  #followWorkspace(): void {
    const { root, selection } = this.workspace;
    const seen = { root, selection: [...selection].join() };
    if (seen.root !== this.#seen.root) this.notices.withdrawOffers();
    if (seen.selection !== this.#seen.selection)
      this.tab = selection.size > 0 || !root.inputs ? 'inspector' : 'customize';
    this.#seen = seen;
    this.engine.follow(root, askedFor(this.workspace, this.pins).map(nodeOf));
    for (const pin of this.pins) if (this.engine.plan.sourcesOf(pin).length === 0) this.pins.delete(pin);
    this.documents.autosave?.follow(root);
    this.refresh();
  }

  #followResults(): void {
    if (this.#resultsTimer) return;
    this.#resultsTimer = setTimeout(() => {
      this.#resultsTimer = undefined;
      this.refresh();
    }, RESULTS_DELAY_MS);
  }
}
