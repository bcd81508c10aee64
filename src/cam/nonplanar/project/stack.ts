import { mapPoints, translation, type Point3 } from '../../../geometry/math/space.ts';
import { minus, norm, pointAt, scaled } from '../../../geometry/math/vectors.ts';
import type { Work } from '../../../geometry/work.ts';
import { ToolpathBuilder } from '../../toolpath/builder.ts';
import { pathCount, type Toolpath } from '../../toolpath/toolpath.ts';

/** Projected paths that are laid in one go, right on the target. */
export interface Course {
  readonly toolpath: Toolpath;
  /** How many layers they have, and how far they raise what comes next. */
  readonly layers: number;
  readonly thickness: number;
}

export interface StackSettings {
  readonly layers: number;
  readonly reverse: boolean;
}

/** Lays the courses in turn, each on the last, until there are enough. */
export function stackCourses(
  courses: readonly Course[],
  up: Point3,
  { layers: count, reverse }: StackSettings,
  work: Work,
): Toolpath {
  const builder = new ToolpathBuilder();
  let [layer, height, isBackwards] = [0, 0, false];
  let end: Point3 | undefined;
  for (let index = 0; index < count && courses.length > 0; index++) {
    work.progress(index / count);
    const { toolpath, layers, thickness } = courses[index % courses.length];
    const positions = mapPoints(toolpath.positions, translation(scaled(up, height)));
    const ends = [pointAt(positions, 0), pointAt(positions, toolpath.widths.length - 1)];
    // Several layers cannot be run backwards: the top one would come first.
    isBackwards = reverse && layers === 1 && end !== undefined && isEndNearer(ends, end, !isBackwards);
    copyCourse(builder, { ...toolpath, positions }, layer, isBackwards);
    end = ends[isBackwards ? 0 : 1];
    layer += layers;
    height += thickness;
  }
  return builder.finish();
}

function isEndNearer(ends: Point3[], nozzle: Point3, ifEqual: boolean): boolean {
  const [toStart, toEnd] = ends.map((end) => norm(minus(end, nozzle)));
  return toStart === toEnd ? ifEqual : toEnd < toStart;
}

function copyCourse(builder: ToolpathBuilder, course: Toolpath, layer: number, isBackwards: boolean): void {
  for (let step = 0; step < pathCount(course); step++) {
    const path = isBackwards ? pathCount(course) - 1 - step : step;
    const [first, end] = [course.pathStarts[path], course.pathStarts[path + 1]];
    builder.startLike(course, path, layer + course.layers[path]);
    if (isBackwards) for (let point = end - 1; point >= first; point--) builder.copyPoint(course, point);
    else builder.copyPoints(course, first, end);
  }
}
