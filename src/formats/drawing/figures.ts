import type { CurveTag } from '../../geometry/curves/curves.ts';
import type { Work } from '../../geometry/work.ts';

// What the readers of SVG and DXF have in common.

/** One shape of a drawing, in millimetres with Y up. */
export interface Figure extends CurveTag {
  /** As a pen gives them. */
  readonly lines: readonly Float64Array[];
  /** Absent if it is only an outline. */
  readonly fillRule?: 'nonzero' | 'evenodd';
}

export interface ReadSettings {
  /** Millimetres to a unit of the file's coordinates. It overrides what the file says. */
  readonly unit?: number;
  readonly tolerance: number;
}

export interface Reading extends Pick<Work, 'warn' | 'progress'> {
  /** Notes the name of something that is drawn but is no outline. */
  skip(kind: string): void;
}

const MOST_DEPTH = 100;
export const MOST_ITEMS = 1_000_000;

/** How many items one stands for, and how many levels lie below it. */
interface Extent {
  readonly count: number;
  readonly height: number;
}

/**
 * Refuses references that go round in a circle, too deep, or multiply past the limit, before any is followed.
 * `partsOf` gives what an item places, and `timesOf` how often it does.
 */
export function checkReferences<Item>(
  items: readonly Item[],
  partsOf: (item: Item) => readonly Item[],
  timesOf: (item: Item) => number = () => 1,
): void {
  const known = new Map<Item, Extent | 'open'>();
  const measure = (item: Item, depth: number): Extent => {
    let size = known.get(item);
    if (size === 'open') throw new Error('a part of it contains itself.');
    if (depth + (size?.height ?? 0) > MOST_DEPTH)
      throw new Error(`its parts nest deeper than the limit of ${MOST_DEPTH}.`);
    if (size) return size;
    known.set(item, 'open');
    const parts = partsOf(item).map((part) => measure(part, depth + 1));
    const height = parts.reduce((most, part) => Math.max(most, part.height + 1), 0);
    known.set(item, (size = { count: timesOf(item) * (1 + total(parts)), height }));
    return size;
  };
  total(items.map((item) => measure(item, 0)));
}

function total(parts: readonly Extent[]): number {
  const sum = parts.reduce((count, part) => count + part.count, 0);
  if (sum > MOST_ITEMS) throw new Error(`it places more items than the limit of ${MOST_ITEMS}.`);
  return sum;
}
