import { catalog } from '../../../nodes/index.ts';
import { setValue } from '../../../runtime/edit/inputs.ts';
import { fileNameOf } from '../../../runtime/graph/assets.ts';
import { carriedGraph } from '../../../runtime/graph/carry.ts';
import type { Graph, PortAddress, Position } from '../../../runtime/graph/document.ts';
import { parseGraph } from '../../../runtime/graph/file.ts';
import { portAt, signatureOf } from '../../../runtime/graph/signature.ts';
import { isFileReference } from '../../../runtime/values.ts';
import { decodeText, textStart } from '../../formats/text.ts';
import type { Editor } from '../editor.ts';
import { clearOfOthers } from '../model/building.ts';
import { fileInput, loaderFor, takes } from '../model/loaders.ts';
import type { Path } from '../model/workspace.ts';
import { isExampleModel } from '../storage/examples.ts';
import { addNodeAt } from './adding.ts';

interface Incoming {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Where on the canvas files were dropped; absent if they came any other way. */
interface Drop {
  readonly at: Position;
  readonly node?: string;
}

const LARGEST_FILE = 2 ** 30;

export function listenForDrops(editor: Editor): void {
  const showHints = (isDragging: boolean) => {
    if (editor.isDraggingFiles === isDragging) return;
    editor.isDraggingFiles = isDragging;
    editor.refresh();
  };
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    showHints(true);
  });
  addEventListener('dragleave', (event) => event.relatedTarget === null && showHints(false));
  addEventListener('drop', (event) => {
    showHints(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    const target = event.target as Element;
    const isOnCanvas = target instanceof Element && editor.canvas.element.contains(target);
    const drop = isOnCanvas
      ? { at: editor.canvas.toGraph(event), node: target.closest<HTMLElement>('.node')?.dataset.part }
      : undefined;
    editor.attempt(() => importFiles(editor, files, drop));
  });
}

export function chooseFiles(extensions: readonly string[] = [], multiple = false): Promise<File[]> {
  const accept = extensions.map((ending) => `.${ending}`).join(',');
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

async function read(file: File): Promise<Incoming> {
  if (file.size > LARGEST_FILE) throw new Error(`"${file.name}" is larger than the limit of 1 GiB.`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`"${file.name}" cannot be read. It may be a folder.`);
  });
  return { name: file.name, bytes: new Uint8Array(buffer) };
}

export async function useFile(editor: Editor, file: File, address: PortAddress, path: Path): Promise<void> {
  const { name, bytes } = await read(file);
  editor.workspace.setValue(address, await editor.files.add(name, bytes), undefined, path);
}

/** A graph among the files opens, and finds its own files among the others. Anything else goes into the open graph. */
export async function importFiles(editor: Editor, files: readonly File[], drop?: Drop): Promise<void> {
  const incoming = await Promise.all(files.map(read));
  const beside = async (name: string) => incoming.find((file) => file.name === name)?.bytes;
  for (const file of incoming) {
    const graph = isGraphFile(file)
      ? graphOfFile(file)
      : isWanted(editor, file.name, drop)
        ? undefined
        : graphOfProgram(file);
    if (graph) return editor.documents.openImported(await editor.files.adopt(graph, beside));
  }
  if (incoming.length > 0 && editor.documents.screen !== 'editor') await editor.documents.openFirstExample();
  for (const [index, file] of incoming.entries()) await placeFile(editor, file, drop, index === 0);
}

/** Other JSON, such as a printer's description, is for a node. */
function isGraphFile({ name, bytes }: Incoming): boolean {
  return /\.fab\.json$/i.test(name) || /^\s*\{[^]*"format"\s*:\s*"fabgraph"/i.test(textStart(bytes) ?? '');
}

function graphOfFile({ name, bytes }: Incoming): Graph {
  return { title: name.replace(/(\.fab)?\.json$/i, ''), ...parseGraph(decodeText(bytes)) };
}

function graphOfProgram({ bytes }: Incoming): Graph | undefined {
  return /^\s*([;(%]|[GMT]\d)/i.test(textStart(bytes) ?? '') ? carriedGraph(decodeText(bytes)) : undefined;
}

/** Whether the open graph has a place for the file. G-code that is dropped on a graph for reworking it is not reopened. */
function isWanted(editor: Editor, fileName: string, drop: Drop | undefined): boolean {
  const onNode = drop?.node === undefined ? undefined : inputOnNode(editor, drop.node, fileName);
  return (onNode ?? modelInput(editor.workspace.root, fileName)) !== undefined;
}

async function placeFile(
  editor: Editor,
  { name, bytes }: Incoming,
  drop: Drop | undefined,
  mayReplace: boolean,
): Promise<void> {
  const { workspace } = editor;
  const reference = await editor.files.add(name, bytes);
  const onNode = mayReplace && drop?.node !== undefined ? inputOnNode(editor, drop.node, name) : undefined;
  if (onNode) return workspace.setValue(onNode, reference);
  const model = mayReplace ? modelInput(workspace.root, name) : undefined;
  if (model && (!drop || holdsExampleModel(editor)))
    return workspace.setValue(model, reference, undefined, []);
  const loader = loaderFor(name);
  addNodeAt(editor, loader, drop?.at ?? editor.canvas.insertionPoint(), (graph, id) =>
    clearOfOthers(setValue(graph, `${id}.${fileInput(loader, name)}`, reference), id),
  );
}

function inputOnNode({ workspace }: Editor, id: string, fileName: string): PortAddress | undefined {
  const name = fileInput(signatureOf(workspace.graph.nodes[id], catalog) ?? { inputs: {} }, fileName);
  return name && `${id}.${name}`;
}

/** The first of the graph's own inputs that takes a file; given a name, one that takes such a file. */
export function modelInput(root: Graph, fileName?: string): PortAddress | undefined {
  return Object.values(root.inputs ?? {})
    .map(({ to }) => to[0])
    .find((address) => {
      const port = portAt(root, 'inputs', address, catalog);
      return fileName === undefined ? port?.types.includes('file') : takes(port, fileName);
    });
}

/** Someone who drops a model on a fresh example wants it printed, wherever on the page it lands. */
export function holdsExampleModel({ workspace }: Editor): boolean {
  const address = modelInput(workspace.root);
  if (!address) return false;
  const { value } = workspace.input(address, []);
  return !isFileReference(value) || isExampleModel(fileNameOf(value));
}
