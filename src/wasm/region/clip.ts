import { clip, refuseScribble } from '../host';
import { keepOnly, markMemory } from '../memory';
import { nothing, Paths } from '../paths';
import { mitre } from './mitre';
import { overlay } from './overlay';
import { simplifyLoops, tidy } from './simplify';

// Booleans and offsets. An operand is a region, or an offset as `mitre` leaves it, which spares untangling that first.

// Which places are inside, by whether the first operand winds round them: forwards, backwards, and the second.
const POSITIVE = 0b00_100_100;
const NON_ZERO = 0b00_101_101;
const BOTH = 0b00_100_000;
const ONLY_FIRST = 0b00_000_100;

/** In mm: the least move that keeps two outlines apart. Booleans are slow where outlines run together. */
export const HAIR: f64 = 3e-6;

/** Offsetting leaves specks and tiny sides, which would multiply with every further offset. Those under this go. */
const SPECK: f64 = 0.001;

/** However so few are tangled, they are soon filled. */
const HARMLESS_POINTS = 5000;

export function intersect(a: Paths, b: Paths): Paths {
  return a.count === 0 || b.count === 0 ? nothing() : combine(a, b, BOTH);
}

export function subtract(a: Paths, b: Paths): Paths {
  return a.count === 0 || (b.count === 0 && !a.isTangled) ? a : combine(a, b, ONLY_FIRST);
}

/** Grows by a positive distance and shrinks by a negative one, with mitred corners. */
export function offset(region: Paths, distance: f64): Paths {
  if (region.count === 0 || distance === 0) return region;
  return withoutSpecks(combine(mitre(region, distance), nothing(), POSITIVE));
}

/** Everything that the loops wind around, in either direction. */
export function fill(loops: Paths): Paths {
  if (loops.points.length > 2 * HARMLESS_POINTS) refuseScribble(loops);
  return combine(loops, nothing(), NON_ZERO);
}

/** Simplifying comes first: it leaves a fraction of the points, and filling mends any crossing that it makes. */
export function fillSection(loops: Paths, tolerance: f64): Paths {
  return tidy(fill(simplifyLoops(loops, tolerance)), 1e-6);
}

export function withoutSpecks(region: Paths): Paths {
  return tidy(region, SPECK);
}

export function combine(a: Paths, b: Paths, rule: i32): Paths {
  const mark = markMemory();
  const loops = overlay(a, b, rule);
  return loops ? keepOnly(loops, mark) : clip(a, b, rule);
}
