import type { Point3 } from '../math/space.ts';
import type { Hierarchy } from './hierarchy.ts';

export interface Hit {
  readonly triangle: number;
  /** In lengths of the ray's direction. */
  readonly along: number;
  /** Whether the ray meets the triangle's outer side. */
  readonly enters: boolean;
}

/** Everything that a ray hits, nearest first. One that runs exactly through an edge may hit both its faces or neither. */
export function hitsOf(hierarchy: Hierarchy, origin: Point3, direction: Point3): Hit[] {
  const { boxes, links } = hierarchy;
  const hits: Hit[] = [];
  for (const waiting = links.length > 0 ? [0] : []; waiting.length > 0;) {
    const box = waiting.pop()!;
    if (!meetsBox(boxes, 6 * box, origin, direction)) continue;
    const first = links[2 * box];
    const count = links[2 * box + 1];
    if (count === 0) waiting.push(first, first + 1);
    for (let place = first; place < first + count; place++) {
      const hit = hitOn(hierarchy, place, origin, direction);
      if (hit) hits.push(hit);
    }
  }
  return hits.sort((a, b) => a.along - b.along);
}

function meetsBox(boxes: Float64Array, at: number, origin: Point3, direction: Point3): boolean {
  let near = 0;
  let far = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    const low = boxes[at + axis] - origin[axis];
    const high = boxes[at + 3 + axis] - origin[axis];
    const step = direction[axis];
    if (step !== 0) {
      near = Math.max(near, (step > 0 ? low : high) / step);
      far = Math.min(far, (step > 0 ? high : low) / step);
    } else if (low > 0 || high < 0) return false;
  }
  return near <= far * (1 + 1e-12);
}

/** Möller and Trumbore, "Fast, minimum storage ray-triangle intersection", 1997. */
function hitOn(
  { points: p, triangles }: Hierarchy,
  place: number,
  origin: Point3,
  direction: Point3,
): Hit | undefined {
  const a = 9 * place;
  const u: Point3 = [p[a + 3] - p[a], p[a + 4] - p[a + 1], p[a + 5] - p[a + 2]];
  const v: Point3 = [p[a + 6] - p[a], p[a + 7] - p[a + 1], p[a + 8] - p[a + 2]];
  const from: Point3 = [origin[0] - p[a], origin[1] - p[a + 1], origin[2] - p[a + 2]];
  const facing = -tripleProduct(direction, u, v);
  const s = tripleProduct(from, direction, v) / facing;
  const t = tripleProduct(direction, from, u) / facing;
  if (!(s >= 0 && t >= 0 && s + t <= 1)) return undefined;
  const along = tripleProduct(from, u, v) / facing;
  return along >= 0 ? { triangle: triangles[place], along, enters: facing > 0 } : undefined;
}

function tripleProduct(a: Point3, b: Point3, c: Point3): number {
  return (
    a[0] * (b[1] * c[2] - b[2] * c[1]) +
    a[1] * (b[2] * c[0] - b[0] * c[2]) +
    a[2] * (b[0] * c[1] - b[1] * c[0])
  );
}
