import { boxOf } from '../../geometry/math/space.ts';
import { innerFirst, type Cut } from '../order/inner-first.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { pointsOf, roleOf, isTravel, type Toolpath } from '../toolpath/toolpath.ts';

export function cutAlong(points: Float64Array): Cut & { points: Float64Array } {
  return { points, box: boxOf(points), start: [points[0], points[1]], end: [points.at(-3)!, points.at(-2)!] };
}

/** Engraving comes first, in the order of its wires, since a part that is cut free may shift. Then all cuts, inner first. */
export function mergeBurns(parts: readonly Toolpath[]): Toolpath {
  const paths = parts
    .flatMap((source, part) =>
      Array.from(source.roles, (_, path) => ({
        source,
        part,
        path,
        role: roleOf(source, path),
        ...cutAlong(pointsOf(source, path)),
      })),
    )
    .filter(({ role }) => !isTravel(role));
  const engraving = paths.filter(({ role }) => role !== 'profile');
  const cuts = innerFirst(
    paths.filter(({ role }) => role === 'profile'),
    engraving.at(-1)?.end ?? [0, 0],
  );
  const builder = new ToolpathBuilder();
  // The preview steps through each engraving, and then the cuts.
  const steps = [...new Set(engraving.map(({ part }) => part))];
  for (const { source, part, path, role } of [...engraving, ...cuts]) {
    builder.startPath(role, role === 'profile' ? steps.length : steps.indexOf(part));
    builder.copyPoints(source, source.pathStarts[path], source.pathStarts[path + 1]);
  }
  const merged = builder.finish(parts[0].name);
  return { ...merged, powers: merged.powers ?? new Float32Array(0) };
}
