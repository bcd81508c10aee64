import { room } from './arrays';
import { Paths } from './paths';

// The heap only grows, and is cleared before each job. A step that needs much room for itself hands it back by these.

export function clear(): void {
  __reset();
}

export function markMemory(): usize {
  return heap.alloc(0);
}

/** Lets go of all that was made after a mark. Resizing its last block is the one way to move the stub runtime's end. */
export function freeAfter(mark: usize): void {
  __reset();
  const first = heap.alloc(0);
  if (mark > first) heap.realloc(first, mark - first);
}

/** The same, but for some paths, which are moved down. More than their own size must have been made before them. */
export function keepOnly(paths: Paths, mark: usize): Paths {
  const points = changetype<usize>(paths.points);
  const starts = changetype<usize>(paths.starts);
  const pointCount = paths.points.length;
  const startCount = paths.starts.length;
  freeAfter(mark);
  const kept = new Paths(room<f64>(pointCount), room<i32>(startCount));
  assert(markMemory() < min(points, starts));
  memory.copy(changetype<usize>(kept.points), points, 8 * pointCount);
  memory.copy(changetype<usize>(kept.starts), starts, 4 * startCount);
  return kept;
}
