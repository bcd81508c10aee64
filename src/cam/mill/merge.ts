import { boxOf } from '../../geometry/math/space.ts';
import { innerFirst, type Cut } from '../order/inner-first.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { pathCount, roleOf, type Role, type Toolpath } from '../toolpath/toolpath.ts';
import type { Milling } from './stock.ts';
import { describeTool, isSameCutter, type Tool } from './tool.ts';

/** What frees a part comes last. Each operation starts from the stock's top, so only finishing relies on another. */
const ORDER: readonly Role[] = ['drill', 'rough', 'pocket', 'finish', 'engrave', 'profile'];

/** The paths from `first` up to `last` of a toolpath, which are followed without a break. */
interface Chain extends Cut {
  readonly source: Toolpath;
  readonly first: number;
  readonly last: number;
  readonly rank: number;
  readonly tool: Tool;
}

/** Operations in an order that is safe, whatever the order of their wires. */
export function mergeOperations(parts: readonly Toolpath[]): Toolpath {
  const milling = commonMilling(parts);
  const chains = parts
    .flatMap(chainsOf)
    .sort((a, b) => a.rank - b.rank || b.tool.diameter - a.tool.diameter || a.tool.number - b.tool.number);
  const isProfile = ({ rank }: Chain) => ORDER[rank] === 'profile';
  const earlier = chains.filter((chain) => !isProfile(chain));
  const from = earlier.at(-1)?.end ?? [milling.stock.zero[0], milling.stock.zero[1]];
  const profiles = innerFirst(chains.filter(isProfile), from, (a, b) => a.tool.number !== b.tool.number);
  // What has the first profile's tool waits for it, which spares a change.
  const waits = ({ rank, tool }: Chain) =>
    ORDER[rank] !== 'rough' && tool.number === profiles[0]?.tool.number;
  const ordered = [...earlier.filter((chain) => !waits(chain)), ...earlier.filter(waits), ...profiles];
  return { ...writeChains(ordered, milling), milling };
}

function commonMilling(parts: readonly Toolpath[]): Milling {
  const { stock } = parts[0].milling!;
  if (parts.some(({ milling }) => JSON.stringify(milling!.stock) !== JSON.stringify(stock)))
    throw new Error('These operations are on different stocks. Wire the same Stock into them all.');
  const all = parts.flatMap(({ milling }) => milling!.tools);
  const tools = [...new Map(all.map((tool) => [JSON.stringify(tool), tool])).values()];
  for (const tool of tools) {
    const other = tools.find((other) => other.number === tool.number && !isSameCutter(other, tool));
    if (other) {
      throw new Error(
        `Two different tools have the number ${tool.number}: a ${describeTool(tool)} and a ${describeTool(other)}. ` +
          'Give each its own.',
      );
    }
  }
  return { stock, tools };
}

/** Whether a path starts somewhere other than where the one before it ends, or with another tool. */
export function startsChain({ positions, pathStarts, tools }: Toolpath, path: number): boolean {
  const at = 3 * pathStarts[path];
  return (
    tools[path] !== tools[path - 1] ||
    [0, 1, 2].some((axis) => positions[at + axis] !== positions[at + axis - 3])
  );
}

function chainsOf(source: Toolpath): Chain[] {
  const chains: Chain[] = [];
  for (let first = 0, last = 1, rank = -1; first < pathCount(source); last++) {
    rank = Math.max(rank, ORDER.indexOf(roleOf(source, last - 1)));
    if (last < pathCount(source) && !startsChain(source, last)) continue;
    const points = source.positions.subarray(3 * source.pathStarts[first], 3 * source.pathStarts[last]);
    chains.push({
      ...{ source, first, last, tool: source.milling!.tools[source.tools[first]] },
      // A chain that is all entry stays with the one before it.
      rank: rank < 0 ? (chains.at(-1)?.rank ?? ORDER.indexOf(mainRole(source))) : rank,
      box: boxOf(points),
      start: [points[0], points[1]],
      end: [points.at(-3)!, points.at(-2)!],
    });
    [first, rank] = [last, -1];
  }
  return chains;
}

function mainRole(toolpath: Toolpath): Role {
  const roles = Array.from(toolpath.roles, (_, path) => roleOf(toolpath, path));
  return roles.find((role) => ORDER.includes(role)) ?? 'engrave';
}

function writeChains(chains: readonly Chain[], { stock, tools }: Milling): Toolpath {
  const builder = new ToolpathBuilder();
  const keys = tools.map((tool) => JSON.stringify(tool));
  let layer = -1;
  let before: { source?: Toolpath; layer?: number } = {};
  for (const { source, first, last, tool } of chains) {
    const index = keys.indexOf(JSON.stringify(tool));
    for (let path = first; path < last; path++) {
      if (source !== before.source || source.layers[path] !== before.layer) layer++;
      before = { source, layer: source.layers[path] };
      builder.startPath(roleOf(source, path), layer, index);
      builder.copyPoints(source, source.pathStarts[path], source.pathStarts[path + 1]);
    }
  }
  return builder.finish(stock.name);
}
