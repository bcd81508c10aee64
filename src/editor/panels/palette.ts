import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { X } from 'lucide';
import { familyOf } from '../../../runtime/node.ts';
import { addNodeAt, intoWireIfAny, nodeChoices } from '../actions/adding.ts';
import { removeFromPalette } from '../actions/saving-groups.ts';
import { hideTip, showTip } from '../canvas/hover.ts';
import type { Editor } from '../editor.ts';
import { NODE } from '../model/boxes.ts';
import { clearOfOthers, type Addable } from '../model/building.ts';
import { familyTitle } from '../model/families.ts';
import { followPointer } from '../pointer.ts';
import { iconButton, textOf } from './parts.ts';
import { search, type Choice } from './picker.ts';

export function palette(editor: Editor): TemplateResult {
  const onInput = (event: Event) => {
    editor.paletteFilter = textOf(event);
    editor.refresh();
  };
  return html`<nav class="palette" aria-label="Node palette">
    <input
      type="search"
      aria-label="Search nodes"
      placeholder="Search nodes…"
      .value=${editor.paletteFilter}
      @input=${onInput}
    />
    <div>${guard([editor.paletteFilter, editor.savedGroups.all], () => entries(editor))}</div>
  </nav>`;
}

function entries(editor: Editor): unknown {
  const found = search(nodeChoices(editor), editor.paletteFilter);
  if (found.length === 0) return html`<p class="help">No node is called that.</p>`;
  return found.map((choice, index) => {
    const family = familyOf(choice.value.id);
    const startsFamily =
      editor.paletteFilter.trim() === '' && family !== familyOf(found[index - 1]?.value.id ?? '');
    return html`${startsFamily ? html`<h2>${familyTitle(choice.value.id)}</h2>` : nothing}${entry(editor, choice)}`;
  });
}

/** Drag it to a place on the canvas, or click it to have it put somewhere free. */
function entry(
  editor: Editor,
  { value: definition, label, detail, swatch }: Choice<Addable>,
): TemplateResult {
  const { canvas } = editor;
  const addAnywhere = () => {
    addNodeAt(editor, definition, canvas.insertionPoint(), clearOfOthers);
    canvas.keepInView(editor.workspace.selection);
  };
  const drop = (event: PointerEvent) => {
    if (!canvas.element.contains(document.elementFromPoint(event.clientX, event.clientY))) return;
    const [x, y] = canvas.toGraph(event);
    addNodeAt(editor, definition, [x - NODE.width / 2, y - NODE.head / 2], intoWireIfAny);
    canvas.element.focus();
  };
  const drag = (press: PointerEvent) =>
    followPointer(press, {
      move: (event) => showTip(html`<b>${label}</b>`, event),
      end: (event, hasMoved) => hasMoved && drop(event),
      always: hideTip,
    });
  const button = html`<button
    class="plain entry"
    title=${detail || label}
    @pointerdown=${drag}
    @click=${addAnywhere}
  >
    <i class="swatch" style=${swatch!}></i><span>${label}</span>
  </button>`;
  if (!definition.group) return button;
  const remove = () => editor.attempt(() => removeFromPalette(editor, definition));
  return html`<div class="saved">${button}${iconButton(X, `Remove ${label} from the palette`, remove)}</div>`;
}
