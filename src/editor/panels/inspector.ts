import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import {
  Ban,
  BookmarkPlus,
  Cable,
  ChevronsDownUp,
  Copy,
  Frame,
  Group,
  LogIn,
  Pin,
  SlidersHorizontal,
  Trash2,
  Ungroup,
  Upload,
  X,
} from 'lucide';
import { catalog } from '../../../nodes/index.ts';
import {
  freePortName,
  publishInput,
  publishOutput,
  unpublishInput,
  unpublishOutput,
} from '../../../runtime/edit/inputs.ts';
import { changeNode } from '../../../runtime/edit/nodes.ts';
import { isAnnotation, setAnnotation } from '../../../runtime/edit/parts.ts';
import { disconnect, sourcesInto } from '../../../runtime/edit/wires.ts';
import { publishedAs, type PortAddress } from '../../../runtime/graph/document.ts';
import { graphSignature, signatureOf } from '../../../runtime/graph/signature.ts';
import { isParameter, titleOf, type Port } from '../../../runtime/ports.ts';
import { chooseWire, spellAddress } from '../actions/wiring.ts';
import { COMMANDS } from '../commands.ts';
import type { Editor } from '../editor.ts';
import { familyStyle } from '../model/families.ts';
import { previewable } from '../model/previews.ts';
import { spellCount } from '../model/spelling.ts';
import { statusOf } from '../model/status.ts';
import { commandButton } from './command-button.ts';
import { inputField, textField } from './fields.ts';
import { graphPanel } from './graph-panel.ts';
import { iconButton, socket, textOf, typingGesture } from './parts.ts';
import { pick } from './picker.ts';
import { flowView } from './reports.ts';

/** Whatever is selected, or with nothing selected, the graph itself. */
export function inspector(editor: Editor): unknown {
  const { workspace } = editor;
  const [part, ...others] = workspace.selection;
  if (part === undefined) return graphPanel(editor);
  if (others.length > 0)
    return html`<h2>${spellCount(others.length + 1, 'part')} selected</h2>
      ${selectionTools(editor)}`;
  return keyed(
    workspace.fullId(part),
    isAnnotation(part) ? annotationPanel(editor, part) : nodePanel(editor, part),
  );
}

function selectionTools(editor: Editor): TemplateResult {
  const { graph, selectedNodes } = editor.workspace;
  const all = (flag: 'bypassed' | 'collapsed') =>
    selectedNodes.length > 0 && selectedNodes.every((id) => graph.nodes[id][flag]);
  const isGroup = COMMANDS.ungroup.when!(editor);
  return html`<div class="tools">
    ${commandButton(editor, COMMANDS.bypass, Ban, all('bypassed'))}
    ${commandButton(editor, COMMANDS.collapse, ChevronsDownUp, all('collapsed'))}
    ${commandButton(editor, COMMANDS.duplicate, Copy)} ${commandButton(editor, COMMANDS.frame, Frame)}
    ${isGroup ? [commandButton(editor, COMMANDS.enter, LogIn), commandButton(editor, COMMANDS.ungroup, Ungroup), commandButton(editor, COMMANDS.saveGroup, BookmarkPlus)] : commandButton(editor, COMMANDS.group, Group)}
    ${commandButton(editor, COMMANDS.delete, Trash2)}
  </div>`;
}

function annotationPanel(editor: Editor, part: string): TemplateResult {
  const { workspace } = editor;
  const annotation = workspace.graph.annotations![part.slice(1)];
  const change = (text: string, gesture: object) =>
    workspace.edit((graph) => setAnnotation(graph, part, { ...annotation, text }), gesture);
  return html`<div data-field="title">
      ${textField(titleOf(annotation.kind), annotation.text, change, annotation.kind === 'note' ? 6 : 0)}
    </div>
    ${selectionTools(editor)}`;
}

function nodePanel(editor: Editor, id: string): TemplateResult {
  const { workspace, engine } = editor;
  const node = workspace.graph.nodes[id];
  const signature = signatureOf(node, catalog);
  const status = statusOf(engine, workspace.fullId(id));
  const rename = (event: Event) =>
    workspace.edit(
      (graph) => changeNode(graph, id, { title: textOf(event) || undefined }),
      typingGesture(event),
    );
  return html`<div class="node-title" style=${familyStyle(node.type)} data-field="title">
      <input
        aria-label="Node title"
        placeholder=${signature?.title ?? node.type}
        .value=${live(node.title ?? '')}
        @input=${rename}
      />
      <small>${node.type}</small>
    </div>
    <p class="help">
      ${signature?.help ?? 'This node is not known here. Its values and wires are kept as they are.'}
    </p>
    ${selectionTools(editor)}
    ${status.messages.map((message) => html`<p class="callout ${status.kind}">${message}</p>`)}
    ${Object.entries(signature?.inputs ?? {}).map(([name, port]) => inputRow(editor, `${id}.${name}`, name, port))}
    ${signature ? html`<h2>Outputs</h2>` : nothing}
    ${Object.entries(signature?.outputs ?? {}).map(([name, port]) => outputRow(editor, `${id}.${name}`, name, port))}`;
}

function inputRow(editor: Editor, address: PortAddress, name: string, port: Port): unknown {
  const { workspace } = editor;
  const { graph, path } = workspace;
  const label = titleOf(name);
  const [sources, published] = [sourcesInto(graph, address), publishedAs(graph, address)];
  // A whole graph can be given only what can be typed in; a group can be wired anything.
  const canPublish = (path.length > 0 || isParameter(port)) && (sources.length === 0 || port.arity !== 'one');
  const tools = html`${canPublish ? iconButton(SlidersHorizontal, `Publish ${label}`, () => editor.attempt(() => togglePublished(editor, address, name, port)), { isPressed: published !== undefined }) : nothing}
  ${iconButton(Cable, `Connect ${label}`, () => editor.attempt(() => chooseWire(editor, { side: 'inputs', address })))}`;
  const wire = (from: PortAddress) =>
    html`<p class="wired">
      ${socket(port)}<span>${spellAddress(graph, from)}</span>
      ${iconButton(X, `Disconnect ${spellAddress(graph, from)}`, () => workspace.edit((it) => disconnect(it, { from, to: address })))}
    </p>`;
  const origin =
    published === undefined
      ? nothing
      : html`<p class="help">The ${path.length > 0 ? 'group' : 'graph'}'s input “${published}”.</p>`;
  return inputField(editor, {
    name,
    label,
    port,
    address,
    path,
    tools,
    more: [sources.map(wire), origin],
    showsHelp: true,
  });
}

/** Where an input of the same name and type exists, the user can join it, so that the two share one value. */
async function togglePublished(
  { workspace }: Editor,
  address: PortAddress,
  name: string,
  port: Port,
): Promise<void> {
  const { graph } = workspace;
  if (publishedAs(graph, address) !== undefined)
    return workspace.edit((it) => unpublishInput(it, address, catalog));
  const fresh = freePortName(graph.inputs, name);
  const canJoin =
    fresh !== name && graphSignature(graph, catalog).inputs[name]?.types.join() === port.types.join();
  const choices = [
    {
      value: name,
      label: `Share “${name}”`,
      detail: 'One value for this input and those that it already sets.',
    },
    { value: fresh, label: `New input “${fresh}”` },
  ];
  const chosen = canJoin ? await pick('Publish as', choices) : fresh;
  if (chosen) workspace.edit((it) => publishInput(it, address, chosen));
}

function outputRow(editor: Editor, address: PortAddress, name: string, port: Port): TemplateResult {
  const { workspace, engine, pins } = editor;
  const [label, full] = [titleOf(name), workspace.fullId(address)];
  const found = engine.flowAt(full);
  const published = Object.entries(workspace.graph.outputs ?? {}).find(([, from]) => from === address)?.[0];
  const publish = () =>
    workspace.edit((graph) =>
      published === undefined ? publishOutput(graph, address) : unpublishOutput(graph, published),
    );
  return html`<div class="field" data-field="output:${name}">
    <div class="line">
      ${socket(port)}<span class="label" title=${port.help}
        >${label}${found?.isStale ? html` <small>stale</small>` : nothing}</span
      >
      ${previewable({ port }).length > 0 ? iconButton(Pin, `Pin ${label} in the viewport`, () => editor.togglePin(full), { isPressed: pins.has(full) }) : nothing}
      ${iconButton(Upload, `Make ${label} an output of the graph`, publish, { isPressed: published !== undefined })}
      ${iconButton(Cable, `Connect ${label} to an input`, () => editor.attempt(() => chooseWire(editor, { side: 'outputs', address })))}
    </div>
    ${found ? flowView(found.flow, port) : html`<p class="help">${port.help}</p>`}
  </div>`;
}
