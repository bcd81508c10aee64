import { catalog } from '../../../nodes/index.ts';
import { inputsFor, outputsFor } from '../../../runtime/edit/fitting.ts';
import { connect } from '../../../runtime/edit/wires.ts';
import type { Graph, PortAddress, Position } from '../../../runtime/graph/document.ts';
import { portAt, type Side } from '../../../runtime/graph/signature.ts';
import { familyOf } from '../../../runtime/node.ts';
import type { Editor } from '../editor.ts';
import { NODE } from '../model/boxes.ts';
import { clearOfOthers, placeNode, spliceIn, spliceUnder, type Addable } from '../model/building.ts';
import { FAMILIES, familyStyle } from '../model/families.ts';
import { pick, type Choice } from '../panels/picker.ts';

/** One end of a wire that has yet to find its other. */
export interface LooseEnd {
  readonly side: Side;
  readonly address: PortAddress;
}

/** By family. Saved groups and the user's own families come first, since they would be lost below all ours. */
export function nodeChoices({ savedGroups }: Editor): Choice<Addable>[] {
  const rank = ({ id, group }: Addable) => (group ? -2 : Object.keys(FAMILIES).indexOf(familyOf(id)));
  const key = ({ id, title }: Addable) => `${familyOf(id)} ${title}`;
  return [...savedGroups.all, ...catalog.values()]
    .sort((a, b) => rank(a) - rank(b) || key(a).localeCompare(key(b), 'en'))
    .map((value) => ({
      value,
      label: value.title,
      detail: value.help,
      words: [value.id, ...(value.search ?? [])],
      swatch: familyStyle(value.id),
    }));
}

/** Adds a node with its corner at `at`, and selects it. `finish` may wire or set it, in the same undo step. */
export function addNodeAt(
  { workspace, files }: Editor,
  definition: Addable,
  at: Position,
  finish: (graph: Graph, id: string) => Graph = (graph) => graph,
): void {
  const { graph, id } = placeNode(workspace.graph, definition, at, workspace.path.length === 0);
  workspace.edit(() => finish(graph, id));
  workspace.select([id]);
  // With its files in memory, the copy stays whole whatever becomes of the saved group.
  if (definition.group) void files.adopt({ nodes: { [id]: definition.group } });
}

/** For a node that was dropped: on a wire, it goes into the wire. */
export function intoWireIfAny(graph: Graph, id: string): Graph {
  const splice = spliceUnder(graph, id);
  return splice ? spliceIn(graph, splice) : graph;
}

/** Lets the user search for a node to add. Given a loose wire, it offers only nodes that fit, and wires the new one. */
export async function searchAndAdd(editor: Editor, at: Position, loose?: LooseEnd): Promise<void> {
  const port = loose && portAt(editor.workspace.graph, loose.side, loose.address, catalog);
  const fitting = (definition: Addable) =>
    (loose!.side === 'outputs' ? inputsFor : outputsFor)(port!, definition);
  const choices = nodeChoices(editor).filter(({ value }) => !port || fitting(value).length > 0);
  const definition = await pick(
    port ? 'Add a node that fits' : 'Add a node',
    choices,
    editor.canvas.toPage(at),
  );
  if (!definition) return;
  const corner: Position = [at[0] - (loose?.side === 'inputs' ? NODE.width : 0), at[1] - NODE.head / 2];
  addNodeAt(editor, definition, corner, (graph, id) => {
    if (!port) return clearOfOthers(intoWireIfAny(graph, id), id);
    const other = `${id}.${fitting(definition)[0]}`;
    const wire =
      loose.side === 'outputs' ? { from: loose.address, to: other } : { from: other, to: loose.address };
    return clearOfOthers(connect(graph, wire, catalog), id);
  });
  editor.canvas.keepInView(editor.workspace.selection);
}
