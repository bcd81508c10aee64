import { moveParts, partsOf } from '../../runtime/edit/parts.ts';
import { searchAndAdd } from './actions/adding.ts';
import { pasteText, selectionAsText } from './actions/clipboard.ts';
import { exportOutputs, saveGraphFile, shareLink } from './actions/export.ts';
import { chooseFiles, importFiles } from './actions/import.ts';
import { saveGroupToPalette } from './actions/saving-groups.ts';
import * as selection from './actions/selection.ts';
import type { Editor } from './editor.ts';
import { chordOf, isTyping, spellChord } from './keys.ts';
import { mainOutput } from './model/previews.ts';
import { showShortcuts } from './panels/dialogs.ts';
import { pick } from './panels/picker.ts';
import { toggleTheme } from './preferences.ts';

/** Something that the user can ask for. Buttons, keys, menus and the shortcut sheet all come from this list. */
export interface Command {
  readonly title: string;
  readonly group: 'Graph' | 'Selection' | 'View' | 'Run' | 'File';
  readonly keys?: readonly string[];
  /** The browser turns the keys into a clipboard event, which is handled there. */
  readonly keysAreNative?: boolean;
  readonly when?: (editor: Editor) => boolean;
  run(editor: Editor): unknown;
}

const hasSelection = ({ workspace }: Editor) => workspace.selection.size > 0;
const hasNodes = ({ workspace }: Editor) => workspace.selectedNodes.length > 0;
const hasGroup = (editor: Editor) => selection.selectedGroup(editor) !== undefined;

function command(
  group: Command['group'],
  title: string,
  keys: string,
  run: Command['run'],
  when?: Command['when'],
): Command {
  return { group, title, keys: keys ? keys.split(' ') : undefined, run, when };
}

const native = (it: Command): Command => ({ ...it, keysAreNative: true });
const copy = (editor: Editor) => navigator.clipboard.writeText(selectionAsText(editor));

export const COMMANDS = {
  add: command('Graph', 'Add a node', 'Shift+A', (it) => searchAndAdd(it, it.canvas.insertionPoint())),
  note: command('Graph', 'Add a note', 'N', (it) => selection.annotate(it, 'note')),
  frame: command('Graph', 'Add a frame', 'Shift+F', (it) => selection.annotate(it, 'frame')),
  arrange: command('Graph', 'Auto-layout', 'L', selection.arrangeGraph),
  find: command('Graph', 'Find a node', 'Mod+F', selection.findNode),
  selectAll: command('Graph', 'Select all', 'Mod+A', ({ workspace }) =>
    workspace.select(partsOf(workspace.graph)),
  ),
  paste: native(
    command('Graph', 'Paste', 'Mod+V', async (it) => pasteText(it, await navigator.clipboard.readText())),
  ),
  undo: command(
    'Graph',
    'Undo',
    'Mod+Z',
    (it) => it.workspace.undo(),
    (it) => it.workspace.canUndo,
  ),
  redo: command(
    'Graph',
    'Redo',
    'Mod+Shift+Z Mod+Y',
    (it) => it.workspace.redo(),
    (it) => it.workspace.canRedo,
  ),

  rename: command(
    'Selection',
    'Rename',
    'F2',
    (it) => selection.focusField(it, 'title'),
    (it) => it.workspace.selection.size === 1,
  ),
  pin: command('Selection', 'Pin in the viewport', 'P', pinSelection, hasNodes),
  bypass: command('Selection', 'Bypass', 'M', (it) => selection.toggleFlag(it, 'bypassed'), hasNodes),
  collapse: command('Selection', 'Collapse', 'H', (it) => selection.toggleFlag(it, 'collapsed'), hasNodes),
  duplicate: command('Selection', 'Duplicate', 'Mod+D Shift+D', selection.duplicateSelection, hasSelection),
  copy: native(command('Selection', 'Copy', 'Mod+C', copy, hasSelection)),
  cut: native(
    command(
      'Selection',
      'Cut',
      'Mod+X',
      (it) => copy(it).then(() => selection.deleteSelection(it)),
      hasSelection,
    ),
  ),
  delete: command(
    'Selection',
    'Delete',
    'Delete Backspace X',
    selection.deleteSelection,
    (it) => hasSelection(it) || !!it.canvas.selectedWire,
  ),
  group: command('Selection', 'Group', 'Mod+G', selection.groupSelection, hasNodes),
  ungroup: command('Selection', 'Ungroup', 'Mod+Shift+G', selection.ungroupSelection, hasGroup),
  saveGroup: command('Selection', 'Save the group to the palette', '', saveGroupToPalette, hasGroup),
  enter: command(
    'Selection',
    'Enter the group',
    'E',
    (it) => selection.enterGroup(it, selection.selectedGroup(it)!),
    hasGroup,
  ),
  upstream: command(
    'Selection',
    'Go upstream',
    '[',
    (it) => selection.selectNeighbour(it, 'upstream'),
    hasNodes,
  ),
  downstream: command(
    'Selection',
    'Go downstream',
    ']',
    (it) => selection.selectNeighbour(it, 'downstream'),
    hasNodes,
  ),
  deselect: command('Selection', 'Select nothing', 'Escape', (it) => it.workspace.select([]), hasSelection),

  leave: command(
    'View',
    'Leave the group',
    'Escape',
    (it) => selection.leaveGroup(it),
    (it) => it.workspace.path.length > 0,
  ),
  fit: command('View', 'Fit the graph', 'F Home', (it) => it.canvas.fit()),
  zoomIn: command('View', 'Zoom in', '+ =', (it) => it.canvas.zoomBy(1.25)),
  zoomOut: command('View', 'Zoom out', '-', (it) => it.canvas.zoomBy(0.8)),
  palette: command('View', 'Node palette', 'T', (it) => (it.isPaletteOpen = !it.isPaletteOpen)),
  theme: command('View', 'Switch between light and dark', '', toggleTheme),
  commands: command('View', 'All commands', 'Mod+K F3', (it) => chooseCommand(it, 'Run a command')),
  shortcuts: command('View', 'Shortcuts', '?', (): unknown => showShortcuts(Object.values(COMMANDS))),

  run: command('Run', 'Run now', 'Mod+Enter', (it) => it.engine.run()),
  cancel: command(
    'Run',
    'Cancel the run',
    'Mod+.',
    (it) => it.engine.cancel(),
    (it) => it.engine.isBusy,
  ),
  pause: command('Run', 'Pause auto-run', 'Shift+P', togglePause),

  export: command('File', 'Export', 'Mod+E', exportOutputs),
  save: command('File', 'Save the graph as a file', 'Mod+S', saveGraphFile),
  open: command('File', 'Open a file', 'Mod+O', async (it) => importFiles(it, await chooseFiles([], true))),
  share: command('File', 'Share as a link', '', shareLink),
  home: command('File', 'My graphs and examples', '', () => (location.hash = 'home')),
} satisfies Record<string, Command>;

function pinSelection(editor: Editor): void {
  for (const id of editor.workspace.selectedNodes) {
    const pinned = [...editor.pins].filter((pin) => pin.startsWith(`${editor.workspace.fullId(id)}.`));
    for (const address of pinned.length > 0 ? pinned : [mainOutput(editor.workspace, id)])
      if (address) editor.togglePin(address);
  }
}

function togglePause({ engine }: Editor): void {
  engine.isPaused = !engine.isPaused;
  if (!engine.isPaused && engine.isBehind) engine.run();
}

export function canRun(editor: Editor, { when }: Command): boolean {
  return when?.(editor) ?? true;
}

export function perform(editor: Editor, it: Command): void {
  editor.attempt(() => it.run(editor));
  editor.refresh();
}

/** The command palette, or with `group` and a place, a context menu. */
export async function chooseCommand(
  editor: Editor,
  title: string,
  group?: Command['group'],
  at?: readonly [number, number],
): Promise<void> {
  const choices = Object.values<Command>(COMMANDS)
    .filter((it) => canRun(editor, it) && it !== COMMANDS.commands && (!group || it.group === group))
    .map((value) => ({
      value,
      label: value.title,
      words: [value.group],
      keys: value.keys && spellChord(value.keys[0]),
    }));
  const chosen = await pick(title, choices, at);
  if (chosen) perform(editor, chosen);
}

const NUDGES: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** The keys that mean nothing to a text field, and so work from inside one. */
const WHILE_TYPING = ['Mod+S', 'Mod+E', 'Mod+O', 'Mod+K', 'Mod+Enter'];

export function listenForKeys(editor: Editor): void {
  let nudging = {};
  addEventListener('keydown', (event) => {
    const chord = event.key ? chordOf(event) : '';
    const target = event.target as HTMLElement;
    if (
      editor.documents.screen !== 'editor' ||
      event.defaultPrevented ||
      document.querySelector('dialog[open]')
    )
      return;
    if (isTyping(event) && chord === 'Escape') return editor.canvas.element.focus();
    // Lists and sliders have their own use for letters, Home and End.
    const isForControl = isTyping(event)
      ? !WHILE_TYPING.includes(chord)
      : target.matches('select, input') && !chord.startsWith('Mod');
    if (isForControl) return;
    if (Object.hasOwn(NUDGES, event.key) && editor.canvas.element.contains(target) && hasSelection(editor)) {
      const [x, y] = NUDGES[event.key].map((sign) => sign * (event.shiftKey ? 40 : 8));
      if (!event.repeat) nudging = {};
      event.preventDefault();
      return editor.workspace.edit((graph) => moveParts(graph, editor.workspace.selection, [x, y]), nudging);
    }
    const match = Object.values<Command>(COMMANDS).find(
      (it) => it.keys?.includes(chord) && !it.keysAreNative && canRun(editor, it),
    );
    if (!match) return;
    event.preventDefault();
    // Leaving the field makes it hand in what was typed.
    if (isTyping(event)) target.blur();
    perform(editor, match);
  });
}
