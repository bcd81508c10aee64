import { stepsNeeded } from '../../../runtime/evaluate/plan.ts';
import { own } from '../../../runtime/names.ts';
import { familyOf } from '../../../runtime/node.ts';
import { typeOf } from '../../../runtime/values.ts';
import { bedOf, USUAL_LASER, type Laser } from '../../cam/laser/laser.ts';
import type { Machine } from '../../cam/machine/machine.ts';
import { printerPreset } from '../../cam/machine/printers.ts';
import { machineFor } from '../../cam/toolpath/meant-for.ts';
import type { Toolpath } from '../../cam/toolpath/toolpath.ts';
import type { Box } from '../../geometry/math/space.ts';
import type { Mesh } from '../../geometry/mesh/mesh.ts';
import type { Editor } from '../editor.ts';
import type { Engine } from '../model/engine.ts';
import { shownOutputs } from '../model/previews.ts';
import type { Exhibit } from './scene.ts';

const MOST_ITEMS_OF_A_LIST = 64;
const CAGE_TOOLS = { 'mesh.crease': 'crease', 'mesh.move-points': 'move' } as const;
/** The nodes that round a cage, with their outputs. */
const ROUNDERS: Record<string, string> = { 'mesh.subdivide': 'mesh', 'surface.limit': 'surface' };

export interface Exhibition {
  readonly addresses: readonly string[];
  readonly exhibits: readonly Exhibit[];
  /** Whether any is older than the graph. */
  readonly isStale: boolean;
  /** Whether any has never had a value, and is being worked out. */
  readonly isAwaited: boolean;
  /** The build volume, if the shapes are in a machine's coordinates. */
  readonly bed?: Box;
}

/** The one selected node, if it edits a cage, and the cage as it leaves that node. */
export function cageInHand({
  workspace,
  engine,
}: Editor): { id: string; tool: 'crease' | 'move'; mesh: Mesh } | undefined {
  const [id, ...others] = workspace.selectedNodes;
  const node = others.length === 0 ? own(workspace.graph.nodes, id) : undefined;
  const tool = node && !node.bypassed && own(CAGE_TOOLS, node.type);
  const mesh = tool && engine.flowAt(`${workspace.fullId(id)}.mesh`)?.flow.items[0]?.value;
  return tool && mesh ? { id, tool, mesh: mesh as Mesh } : undefined;
}

/** A cage that is being edited is drawn over the picture, so the picture shows what it is rounded to, if anything. */
function addressesShown(editor: Editor): string[] {
  const { workspace, pins, engine } = editor;
  const [addresses, inHand] = [shownOutputs(workspace, pins, engine), cageInHand(editor)];
  if (!inHand) return addresses;
  const step = workspace.fullId(inHand.id);
  const rounder = [...engine.plan.steps].find(
    ([id, { type }]) =>
      own(ROUNDERS, type) &&
      (engine.awaited.has(id) || engine.results.get(id)?.outputs) &&
      [...stepsNeeded(engine.plan, [id])].includes(step),
  );
  if (!rounder) return addresses;
  const rounded = `${rounder[0]}.${ROUNDERS[rounder[1].type]}`;
  return [
    ...new Set(
      addresses.map((address) => (address === `${step}.mesh` && !pins.has(address) ? rounded : address)),
    ),
  ];
}

export function exhibitionOf(editor: Editor): Exhibition {
  const [{ engine }, addresses] = [editor, addressesShown(editor)];
  const found = addresses.flatMap((address) => engine.flowAt(address) ?? []);
  const exhibits = found.flatMap(({ flow, step }) =>
    flow.items
      .slice(0, MOST_ITEMS_OF_A_LIST)
      .map((item, index) => ({ ...item, siblings: valuesOf(engine, step!, index) })),
  );
  const bed = bedBehind(
    engine,
    found.map(({ step }) => step!),
  );
  return {
    addresses,
    exhibits,
    bed,
    isStale: found.some(({ isStale }) => isStale),
    isAwaited: found.length < addresses.length,
  };
}

function valuesOf(engine: Engine, step: string, index = 0): unknown[] {
  return Object.values(engine.lastGoodResult(step)?.outputs ?? {}).map(({ items }) => items[index]?.value);
}

/**
 * A machine node with no profile wired in works for the default one. A mill's moves are from its work zero, and a resin
 * print is centred only as it is saved, so neither is on a bed.
 */
export function bedBehind(engine: Engine, steps: readonly string[]): Box | undefined {
  const upstream = [...stepsNeeded(engine.plan, steps)];
  if (!upstream.some((step) => familyOf(engine.plan.steps.get(step)!.type) === 'machine')) return undefined;
  const values = upstream.flatMap((step) => valuesOf(engine, step));
  const all = <Value>(type: string) => values.filter((value) => typeOf(value) === type) as Value[];
  const kinds = all<Toolpath>('toolpath').map(machineFor);
  const [[printer], [laser]] = [all<Machine>('printer'), all<Laser>('laser')];
  if (printer) return printer.volume;
  if (laser || kinds.includes('laser')) return bedOf(laser ?? USUAL_LASER);
  const hasNoBed = kinds.includes('mill') || all('mill').length + all('resin printer').length > 0;
  return hasNoBed ? undefined : printerPreset().volume;
}
