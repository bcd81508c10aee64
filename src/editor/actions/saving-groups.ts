import { catalog } from '../../../nodes/index.ts';
import { copyParts } from '../../../runtime/edit/parts.ts';
import type { GraphNode } from '../../../runtime/graph/document.ts';
import { freeName } from '../../../runtime/names.ts';
import type { Editor } from '../editor.ts';
import type { Addable } from '../model/building.ts';
import { nodeTitle } from '../model/families.ts';
import { askGroupTitle } from '../panels/dialogs.ts';
import { storageFault } from '../storage/shelf.ts';
import { selectedGroup } from './selection.ts';

export async function saveGroupToPalette(editor: Editor): Promise<void> {
  const { workspace, savedGroups } = editor;
  const id = selectedGroup(editor)!;
  const group = copyParts(workspace.graph, new Set([id]), catalog).nodes[id];
  // Another tab may have saved one of the same name.
  await savedGroups.reload();
  const title = await askGroupTitle(nodeTitle(group), (it) => savedGroups.has(it));
  if (title === undefined) return;
  await save(editor, title, group);
  editor.isPaletteOpen = true;
  editor.paletteFilter = '';
  editor.notices.show({ text: `“${title}” is in the palette, for any graph in this browser.` });
}

export async function removeFromPalette(editor: Editor, saved: Addable): Promise<void> {
  await editor.savedGroups.remove(saved);
  editor.notices.show({
    text: `Removed “${saved.title}” from the palette.`,
    isLasting: true,
    action: { label: 'Undo', run: () => editor.attempt(() => putBack(editor, saved)) },
  });
}

async function putBack(editor: Editor, { title, group }: Addable): Promise<void> {
  await editor.savedGroups.reload();
  await save(
    editor,
    freeName(title, (it) => editor.savedGroups.has(it), ' '),
    group!,
  );
}

async function save({ savedGroups }: Editor, title: string, group: GraphNode): Promise<void> {
  await savedGroups.save(title, group).catch((error) => {
    throw new Error(
      `“${title}” was not saved: ${storageFault(error)}. Copy and paste still carry it to another graph.`,
    );
  });
}
