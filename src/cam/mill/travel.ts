import { length } from '../../geometry/math/trig.ts';
import { DRAWN_WIDTH } from '../cnc/moves.ts';
import { onGrid } from '../machine/machine.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { startsChain } from './merge.ts';
import type { Mill } from './mill.ts';
import { fromWorkZero, topOf, type Milling } from './stock.ts';

/**
 * What the machine does for some of a toolpath's paths, from the work zero and on G-code's grid. Between chains it
 * goes up, across and down. A tool's first path starts above its first cut, and its last ends above its last.
 */
export function planMillMoves(
  toolpath: Toolpath,
  paths: readonly number[],
  milling: Milling,
  mill: Mill,
): Toolpath {
  const { positions, pathStarts, speeds, tools, layers } = toolpath;
  const { stock } = milling;
  const builder = new ToolpathBuilder(speeds.length);
  const safe = onGrid(topOf(stock) + stock.safeHeight - stock.zero[2]);
  const change = Math.max(safe, onGrid(topOf(stock) + mill.changeHeight - stock.zero[2]));
  const placeOf = (point: number, axis: number) => onGrid(positions[3 * point + axis] - stock.zero[axis]);
  let [x, y, z] = [placeOf(pathStarts[paths[0]], 0), placeOf(pathStarts[paths[0]], 1), safe];

  const go = (toX: number, toY: number, toZ: number, wanted = Infinity): void => {
    const distance = length(toX - x, toY - y, toZ - z);
    if (distance === 0) return;
    const across = Math.max(Math.abs(toX - x), Math.abs(toY - y));
    const most = distance * Math.min(mill.maxSpeed.xy / across, mill.maxSpeed.z / Math.abs(toZ - z));
    builder.point((x = toX), (y = toY), (z = toZ), DRAWN_WIDTH, DRAWN_WIDTH, Math.min(wanted, most));
  };
  const begin = (path: number, role = roleOf(toolpath, path)): void => {
    builder.startPath(role, layers[path], tools[path]);
    builder.point(x, y, z, DRAWN_WIDTH, DRAWN_WIDTH, Math.min(speeds[pathStarts[path]], mill.maxSpeed.xy));
  };

  paths.forEach((path, index) => {
    const first = pathStarts[path];
    if (startsChain(toolpath, path)) {
      begin(path, 'travel');
      go(placeOf(first, 0), placeOf(first, 1), z);
      go(x, y, placeOf(first, 2));
    }
    begin(path);
    for (let point = first + 1; point < pathStarts[path + 1]; point++)
      go(placeOf(point, 0), placeOf(point, 1), placeOf(point, 2), speeds[point]);
    const next = paths[index + 1] ?? -1;
    if (next >= 0 && !startsChain(toolpath, next)) return;
    const changesTool = next >= 0 && milling.tools[tools[next]].number !== milling.tools[tools[path]].number;
    begin(path, 'travel');
    go(x, y, Math.max(z, changesTool ? change : safe));
  });
  return { ...builder.finish(toolpath.name), milling: { ...milling, stock: fromWorkZero(stock) } };
}
