import type { ToolpathBuilder } from '../toolpath/builder.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import type { Step } from './paths.ts';

/** As a speed of travel, this stands for the machine's own. */
const FULL_SPEED = Infinity;

/** Without `layer`, the path keeps its own. */
export function writeStep(builder: ToolpathBuilder, { path, entry }: Step, layer?: number): void {
  const { source, index, end, isLoop } = path;
  if (entry === 0) return copyPaths(builder, source, index, end, layer);
  const first = source.pathStarts[index];
  const last = source.pathStarts[end] - 1;
  builder.startLike(source, index, layer);
  if (isLoop) {
    builder.copyPoints(source, first + entry, last + 1);
    builder.copyPoints(source, first + 1, first + entry + 1);
  } else {
    for (let point = last; point >= first; point--) builder.copyPoint(source, point);
  }
}

/** Copies the paths from `first` up to `end` as they are. */
export function copyPaths(
  builder: ToolpathBuilder,
  source: Toolpath,
  first: number,
  end: number,
  layer?: number,
): void {
  for (let path = first; path < end; path++) {
    builder.startLike(source, path, layer);
    builder.copyPoints(source, source.pathStarts[path], source.pathStarts[path + 1]);
  }
}

/** Adds points to a travel path, from x, y pairs at one height. */
export function addLevelTravel(builder: ToolpathBuilder, route: ArrayLike<number>, z: number): void {
  for (let at = 0; at < route.length; at += 2) builder.point(route[at], route[at + 1], z, 0, 0, FULL_SPEED);
}
