import { ToolpathBuilder } from '../../../cam/toolpath/builder.ts';
import type { Toolpath } from '../../../cam/toolpath/toolpath.ts';
import { countUpTo } from '../../../geometry/math/lists.ts';
import { painter } from '../paint.ts';
import type { Stage } from '../preview.ts';
import { beadsOf, MOVE } from './beads.ts';
import { MARK_COLOUR } from './colouring.ts';

const THICKNESS = 0.5;

/** A fault is usually inside the print, so it is drawn through whatever is in front of it. */
const onTop = painter(() => ({ depth: { range: [0, 0.01] } }));

export interface Marks {
  /** The point at which each marked move ends. */
  readonly ends: readonly number[];
  /** Draws the marked moves from one point of the toolpath to another. */
  draw(first: number, last: number): void;
}

/** The moves that a check has found fault with, whether they lay a bead, travel, or only lead to the next path. */
export function marksOf({ marks, positions }: Toolpath, stage: Stage): Marks | undefined {
  const ends: number[] = [];
  marks?.forEach((isMarked, point) => isMarked && point > 0 && ends.push(point));
  if (ends.length === 0) return undefined;
  const builder = new ToolpathBuilder(2 * ends.length);
  const colours = new Uint8Array(8 * ends.length);
  ends.forEach((point, index) => {
    for (const at of [3 * point - 3, 3 * point])
      builder.point(positions[at], positions[at + 1], positions[at + 2], THICKNESS, THICKNESS, 0);
    colours.set([...MARK_COLOUR, MOVE.bead], 8 * index + 4);
  });
  const beads = beadsOf(builder.finish(), stage);
  beads.recolour(colours);
  return {
    ends,
    draw: (first, last) =>
      onTop(stage.regl)(() => beads.draw(2 * countUpTo(ends, first), 2 * countUpTo(ends, last) - 1, false)),
  };
}
