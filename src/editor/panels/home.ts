import { html, LitElement, nothing, svg, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { Copy, FolderOpen, Plus, SunMoon, Trash2 } from 'lucide';
import { nodeOf, wiresOf, type Graph } from '../../../runtime/graph/document.ts';
import { parseGraph } from '../../../runtime/graph/file.ts';
import { printGraph } from '../../../runtime/graph/print.ts';
import { COMMANDS, perform } from '../commands.ts';
import type { Editor } from '../editor.ts';
import { around, curveBetween, rectangleOf, socketAt } from '../model/boxes.ts';
import { familyStyle } from '../model/families.ts';
import { examplesByTopic, type Example } from '../storage/examples.ts';
import { newGraphId, type ShelvedGraph } from '../storage/shelf.ts';
import { commandButton } from './command-button.ts';
import { icon, iconButton, textOf } from './parts.ts';
import { brand } from './top-bar.ts';

/** `graph` is absent if this version cannot read it; it is listed all the same, and opening it says why. */
type Kept = ShelvedGraph & { readonly graph?: Graph };

/** The user's graphs and the examples. */
class Home extends LitElement {
  static override properties = { kept: { state: true }, examples: { state: true } };
  declare editor: Editor;
  /** Null if storage is blocked. */
  declare kept: Kept[] | null | undefined;
  declare examples: [topic: string, examples: Example[]][] | undefined;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.editor.attempt(async () => {
      await this.#reload();
      this.examples = await examplesByTopic();
    });
  }

  protected override render(): TemplateResult {
    const { editor, kept } = this;
    const none =
      kept === null
        ? "The browser's storage is blocked, so graphs cannot be kept here."
        : 'Whatever you change is kept here, in this browser.';
    return html`<header class="top-bar">
        <h1>${brand()}</h1>
        <span class="run"></span>${commandButton(editor, COMMANDS.theme, SunMoon)}
        <button @click=${() => perform(editor, COMMANDS.open)}>${icon(FolderOpen)}Open a file</button>
        <a class="button primary" href="#new">${icon(Plus)}New graph</a>
      </header>
      <main class="home">
        <h2>My graphs</h2>
        ${
          kept?.length
            ? html`<ul aria-label="My graphs">
                ${repeat(
                  kept,
                  ({ id }) => id,
                  (it) => this.#keptCard(it),
                )}
              </ul>`
            : html`<p class="help">${none}</p>`
        }
        <header>
          <h2>Examples</h2>
          ${this.examples?.map(([topic]) => html`<button @click=${() => this.#scrollTo(topic)}>${topic}</button>`)}
        </header>
        ${this.examples?.map(topicSection)}
      </main>`;
  }

  /** Not by a link: the address after its # says which graph is open. */
  #scrollTo(topic: string): void {
    const list = this.querySelector(`ul[aria-label="${topic}"]`)!;
    list.previousElementSibling!.scrollIntoView();
    list.querySelector('a')?.focus({ preventScroll: true });
  }

  #keptCard(kept: Kept): TemplateResult {
    const { id, graph, savedAt } = kept;
    const title = graph ? graph.title || 'Untitled' : 'A graph from a newer Fabgraph';
    const titled = (text: string) => printGraph({ ...graph!, title: text });
    const rename = (event: Event) =>
      this.#save({ ...kept, text: titled(textOf(event)), revision: kept.revision + 1 });
    const duplicate = () =>
      this.#save({ id: newGraphId(), text: titled(`${title} (copy)`), savedAt: Date.now(), revision: 1 });
    return html`<li class="card">
      <a href="#graph=${id}" aria-label="Open ${title}">${miniature(graph)}</a>
      <input
        class="title"
        aria-label="Title of ${title}"
        .value=${title}
        ?disabled=${!graph}
        @change=${rename}
      />
      <div class="tools">
        <small
          >${new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}</small
        >
        ${iconButton(Copy, `Duplicate ${title}`, duplicate, { isDisabled: !graph })}
        ${iconButton(Trash2, `Delete ${title}`, () => this.editor.attempt(() => this.#delete(id, title)))}
      </div>
    </li>`;
  }

  #save({ id, text, savedAt, revision }: ShelvedGraph): void {
    this.editor.attempt(async () => {
      const isSaved = await this.editor.shelf.save(
        { id, text, savedAt, revision },
        this.editor.files.bytesOf,
      );
      await this.#reload();
      if (!isSaved) throw new Error('That graph was just changed in another tab. Try again.');
    });
  }

  async #delete(id: string, title: string): Promise<void> {
    const { shelf, files, notices } = this.editor;
    const latest = await shelf.graph(id);
    // Its files are taken into memory first: another tab may sweep them away before the user undoes this.
    const graph = latest && readable(latest.text);
    if (graph) await files.adopt(graph);
    await shelf.remove(id);
    await this.#reload();
    if (latest)
      notices.show({
        text: `Deleted “${title}”.`,
        isLasting: true,
        action: { label: 'Undo', run: () => this.#save(latest) },
      });
  }

  async #reload(): Promise<void> {
    const shelved = await this.editor.shelf.graphs().catch(() => null);
    this.kept = shelved && shelved.map((it) => ({ ...it, graph: readable(it.text) }));
  }
}

customElements.define('fab-home', Home);

function readable(text: string): Graph | undefined {
  try {
    return parseGraph(text);
  } catch {
    return undefined;
  }
}

function topicSection([topic, examples]: [string, Example[]]): TemplateResult {
  return html`<h3>${topic}</h3>
    <ul aria-label=${topic}>
      ${examples.map(exampleCard)}
    </ul>`;
}

function exampleCard({ name, graph }: Example): TemplateResult {
  return html`<li class="card">
    <a href="#example=${name}">${miniature(graph)}<b>${graph.title}</b><small>${graph.description}</small></a>
  </li>`;
}

function miniature(graph: Graph = { nodes: {} }): TemplateResult {
  const ids = Object.keys(graph.nodes);
  const box =
    ids.length > 0
      ? around(
          ids.map((id) => rectangleOf(graph, id)),
          60,
        )
      : { x: 0, y: 0, width: 1, height: 1 };
  const wires = wiresOf(graph).map(({ from, to }) => {
    if (!Object.hasOwn(graph.nodes, nodeOf(from))) return nothing;
    const [first, ...rest] = curveBetween(socketAt(graph, 'outputs', from), socketAt(graph, 'inputs', to));
    return svg`<path d="M${first.join()} C${rest.join(' ')}" />`;
  });
  const nodes = ids.map((id) => {
    const { x, y, width, height } = rectangleOf(graph, id);
    return svg`<rect x=${x} y=${y} width=${width} height=${height} rx="16" style=${familyStyle(graph.nodes[id].type)} />`;
  });
  return html`<svg
    class="miniature"
    viewBox="${box.x} ${box.y} ${box.width} ${box.height}"
    aria-hidden="true"
  >
    ${wires}${nodes}
  </svg>`;
}
