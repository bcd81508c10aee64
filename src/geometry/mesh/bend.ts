import { NumberList } from '../math/lists.ts';
import { PairTable } from '../math/pair-table.ts';
import { length } from '../math/trig.ts';
import type { Work } from '../work.ts';

export interface Triangles {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
}

/** Moves each point up or down. */
export interface Bend {
  /** Where the point ends up. An edge is not divided for the sake of a place where this is NaN. */
  readonly heightAt: (x: number, y: number, z: number) => number;
  /** How far a flat face may be from the bent surface, straight up or down. */
  readonly tolerance: number;
  /** No edge stays longer than this, seen from above, so that no bump hides in the middle of a face. */
  readonly widest: number;
  /** Heights at which the bend has a kink. The mesh gets edges along them. */
  readonly creases?: readonly number[];
}

/** An edge is looked at this often, in mm, but only so many times. */
const LONGEST_UNSEEN = 1;
const MOST_LOOKS = 32;
/** Across a jump, no edge would ever be short enough, in mm. */
const SHORTEST_EDGE = 0.02;
const ON_CREASE = 1e-6;
const MOST_TRIANGLES = 4_000_000;

/** The share of the edge between two offsets in the positions at which it is divided, or 0. */
type Rule = (positions: Float64Array, a: number, b: number) => number;

/** Whether an edge is divided depends on its ends alone. So the faces on both sides agree, and no crack opens. */
export function bendTriangles(flat: Triangles, bend: Bend, work: Work): Triangles {
  let mesh = flat;
  for (const crease of bend.creases ?? []) mesh = divide(mesh, crossing(crease), work);
  const { positions, triangles } = divide(mesh, straying(bend), work);
  for (let at = 0; at < positions.length; at += 3)
    positions[at + 2] = bend.heightAt(positions[at], positions[at + 1], positions[at + 2]);
  return { positions, triangles };
}

function crossing(z: number): Rule {
  return (p, a, b) => {
    const [from, to] = [p[a + 2] - z, p[b + 2] - z];
    return Math.min(from, to) < -ON_CREASE && Math.max(from, to) > ON_CREASE ? from / (from - to) : 0;
  };
}

function straying({ heightAt, tolerance, widest }: Bend): Rule {
  return (p, a, b) => {
    const dx = p[b] - p[a];
    const dy = p[b + 1] - p[a + 1];
    const dz = p[b + 2] - p[a + 2];
    if (length(dx, dy) > widest) return 0.5;
    const span = length(dx, dy, dz);
    if (span < SHORTEST_EDGE) return 0;
    const start = heightAt(p[a], p[a + 1], p[a + 2]);
    const rise = heightAt(p[b], p[b + 1], p[b + 2]) - start;
    const looks = Math.min(MOST_LOOKS, 2 * Math.ceil(span / LONGEST_UNSEEN / 2));
    for (let look = 1; look < looks; look++) {
      const share = look / looks;
      const height = heightAt(p[a] + share * dx, p[a + 1] + share * dy, p[a + 2] + share * dz);
      // The middle of a face may be twice as far off as its edges, as it is round the tip of a cone.
      if (Math.abs(height - start - share * rise) > tolerance / 2) return 0.5;
    }
    return 0;
  };
}

/** Round after round, until the rule passes every edge. */
function divide(mesh: Triangles, rule: Rule, work: Work): Triangles {
  const points = new NumberList(Float64Array, mesh.positions.length);
  points.append(mesh.positions);
  const done = new NumberList(Uint32Array, mesh.triangles.length);
  for (let waiting = mesh.triangles; waiting.length > 0;) {
    if (done.length + waiting.length > 3 * MOST_TRIANGLES)
      throw new Error(
        `Bending takes more than the limit of ${MOST_TRIANGLES} triangles. Allow a larger tolerance, or bend more smoothly.`,
      );
    const middleOf = middles(points, rule, waiting.length);
    const next = new NumberList(Uint32Array);
    for (let at = 0; at < waiting.length; at += 3) {
      if (at % 3072 === 0) work.progress(done.length / (done.length + waiting.length + next.length));
      const [a, b, c] = [waiting[at], waiting[at + 1], waiting[at + 2]];
      const cuts = [middleOf(a, b), middleOf(b, c), middleOf(c, a)];
      if (Math.max(...cuts) < 0) done.push3(a, b, c);
      else addPieces(next, [a, b, c], cuts, points.data);
    }
    waiting = next.finish();
  }
  return { positions: points.toArray(), triangles: done.toArray() };
}

/** Gives the vertex that divides an edge, which is added when the edge is first met, or -1. */
function middles(
  points: NumberList<Float64Array>,
  rule: Rule,
  most: number,
): (a: number, b: number) => number {
  const edges = new PairTable(most);
  const made: number[] = [];
  const add = (a: number, b: number): number => {
    const p = points.data;
    const share = rule(p, a, b);
    if (share === 0) return -1;
    for (let axis = 0; axis < 3; axis++) points.push(p[a + axis] + share * (p[b + axis] - p[a + axis]));
    return points.length / 3 - 1;
  };
  return (a, b) => {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    return (made[edges.numberOf(low, high)] ??= add(3 * low, 3 * high));
  };
}

/** `cuts[i]` divides the side from `corners[i]` to the next. At least one is not -1. */
function addPieces(
  pieces: NumberList<Uint32Array>,
  corners: number[],
  cuts: number[],
  p: Float64Array,
): void {
  // Turned so that the side from a to b is cut, and the one from c to a only if all are.
  const first = Math.max(
    0,
    cuts.findIndex((cut, side) => cut >= 0 && cuts[(side + 2) % 3] < 0),
  );
  const [a, b, c] = [0, 1, 2].map((step) => corners[(first + step) % 3]);
  const [ab, bc, ca] = [0, 1, 2].map((step) => cuts[(first + step) % 3]);
  const apart = (i: number, j: number) =>
    length(p[3 * i] - p[3 * j], p[3 * i + 1] - p[3 * j + 1], p[3 * i + 2] - p[3 * j + 2]);
  if (bc < 0) pieces.append([a, ab, c, ab, b, c]);
  else if (ca >= 0) pieces.append([a, ab, ca, ab, b, bc, bc, c, ca, ab, bc, ca]);
  else if (apart(a, bc) < apart(ab, c)) pieces.append([ab, b, bc, a, ab, bc, a, bc, c]);
  else pieces.append([ab, b, bc, a, ab, c, ab, bc, c]);
}
