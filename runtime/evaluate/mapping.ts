import type { NodeDefinition } from '../node.ts';
import type { Port } from '../ports.ts';
import { valueProblem } from '../values.ts';
import { callKey, type Keyed } from './keys.ts';

/** What a wire carries: one value or a flat list. */
export interface Flow {
  readonly items: readonly Keyed[];
  readonly isList: boolean;
}

/** One run of a node on single values. This is the unit that is cached. */
export interface Call {
  readonly key: string;
  readonly inputs: Record<string, unknown>;
}

export const MOST_ITEMS = 100_000;

export function checkListLength(length: number): void {
  if (length > MOST_ITEMS)
    throw new Error(`That makes a list of more items than the limit of ${MOST_ITEMS}.`);
}

type Arrivals = Readonly<Record<string, readonly Flow[]>>;

/** One call, or one per item when lists arrive where single values are wanted. */
export function callsOf(definition: NodeDefinition, arrivals: Arrivals): { calls: Call[]; mapped: boolean } {
  const length = mappedLength(definition, arrivals);
  const calls = Array.from({ length: length ?? 1 }, (_, index) => {
    const inputs: Record<string, unknown> = {};
    const keys: Record<string, string[]> = {};
    for (const [name, port] of Object.entries(definition.inputs)) {
      const items = pick(port, arrivals[name], index);
      const problem = items.map(({ value }) => valueProblem(port, value)).find(Boolean);
      if (problem) throw new Error(`Input "${name}" ${problem}`);
      inputs[name] = port.arity === 'one' ? items[0]?.value : items.map(({ value }) => value);
      keys[name] = items.map(({ key }) => key);
    }
    return { key: callKey(definition, keys), inputs };
  });
  return { calls, mapped: length !== undefined };
}

function pick(port: Port, flows: readonly Flow[], index: number): Keyed[] {
  if (port.arity !== 'list') return flows.map(({ items, isList }) => items[isList ? index : 0]);
  checkListLength(flows.reduce((length, { items }) => length + items.length, 0));
  return flows.flatMap(({ items }) => items);
}

function mappedLength(definition: NodeDefinition, arrivals: Arrivals): number | undefined {
  const lists = Object.entries(arrivals)
    .filter(([name]) => definition.inputs[name].arity !== 'list')
    .flatMap(([name, flows]) => flows.filter((flow) => flow.isList).map(({ items }) => ({ name, items })));
  const [first] = lists;
  const odd = lists.find(({ items }) => items.length !== first.items.length);
  if (odd) {
    throw new Error(
      `Lists pair up item by item, but "${first.name}" has ${first.items.length} items ` +
        `and "${odd.name}" has ${odd.items.length}.`,
    );
  }
  return first?.items.length;
}
