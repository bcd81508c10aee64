import Delaunator from 'delaunator';
import { length } from '../math/trig.ts';
import { ladderLine } from './ladder.ts';
import { withShortSides, type Region } from './region.ts';

/** The boundary as evenly spaced points. Each knows its neighbours around its loop. */
interface Samples {
  readonly points: Float64Array;
  readonly next: number[];
  readonly previous: number[];
}

/**
 * The lines down the middle of a narrow region, as x, y, width triples.
 *
 * This is the chordal axis (Prasad, "Morphological Analysis of Shapes", 1997): triangulate points on the
 * boundary and join the middles of the chords that cross the region. Each triangle's height is the local width,
 * so width times length adds up to the region's area. `step` should be about the width that is expected.
 */
export function centerlines(region: Region, step: number): Float64Array[] {
  const sampled = withShortSides(region, step);
  if (sampled.points.length < 10) return [];
  const line = ladderLine(sampled, step);
  if (line) return [line];
  const samples = samplesOf(sampled);
  const chords = findChords(samples);
  pruneSpurs(chords);
  return trace(chords);
}

function samplesOf({ points, loopStarts }: Region): Samples {
  const samples: Samples = { points, next: [], previous: [] };
  for (let loop = 1; loop < loopStarts.length; loop++) {
    const first = loopStarts[loop - 1];
    const last = loopStarts[loop] - 1;
    for (let point = first; point <= last; point++) {
      samples.previous.push(point === first ? last : point - 1);
      samples.next.push(point === last ? first : point + 1);
    }
  }
  return samples;
}

/** Side s of the triangulation runs from corner s to corner `following(s)`; triangle t has sides 3t to 3t + 2. */
function following(side: number): number {
  return side % 3 === 2 ? side - 2 : side + 1;
}

/** A side of a triangle that crosses the region. */
interface Chord {
  /** Its middle. */
  readonly x: number;
  readonly y: number;
  readonly length: number;
  readonly triangle: Triangle;
  /** The same chord as a side of the triangle beyond. */
  beyond: Chord;
  isTraced: boolean;
}

/** With one chord it is an end of the axis, with two a stretch of it, and with three a junction. */
interface Triangle {
  readonly area: number;
  chords: Chord[];
}

function findChords(samples: Samples): Chord[] {
  const { points, next } = samples;
  const { triangles: corners, halfedges } = new Delaunator(points);
  const triangles: (Triangle | undefined)[] = [];
  for (let at = 0; at < corners.length; at += 3) {
    triangles.push(triangleIfInside(samples, corners[at], corners[at + 1], corners[at + 2]));
  }
  const chords: Chord[] = [];
  for (let side = 0; side < corners.length; side++) {
    const a = corners[side];
    const b = corners[following(side)];
    if (halfedges[side] < side || next[a] === b || next[b] === a) continue;
    const here = triangles[Math.floor(side / 3)];
    const there = triangles[Math.floor(halfedges[side] / 3)];
    if (!here || !there) continue;
    const chord = addChord(here, points, 2 * a, 2 * b);
    chord.beyond = addChord(there, points, 2 * a, 2 * b);
    chord.beyond.beyond = chord;
    chords.push(chord, chord.beyond);
  }
  return chords;
}

function addChord(triangle: Triangle, points: Float64Array, a: number, b: number): Chord {
  const dx = points[b] - points[a];
  const dy = points[b + 1] - points[a + 1];
  const beyond = undefined as unknown as Chord;
  const chord = {
    x: points[a] + dx / 2,
    y: points[a + 1] + dy / 2,
    length: length(dx, dy),
    triangle,
    beyond,
    isTraced: false,
  };
  triangle.chords.push(chord);
  return chord;
}

/** A triangle is inside if its centre is on the solid side of the boundary, seen from each of its corners. */
function triangleIfInside(samples: Samples, a: number, b: number, c: number): Triangle | undefined {
  const { points } = samples;
  const x = (points[2 * a] + points[2 * b] + points[2 * c]) / 3;
  const y = (points[2 * a + 1] + points[2 * b + 1] + points[2 * c + 1]) / 3;
  if (!seesInside(samples, a, x, y) || !seesInside(samples, b, x, y) || !seesInside(samples, c, x, y))
    return undefined;
  return { area: Math.abs(leftness(points, a, b, points[2 * c], points[2 * c + 1])) / 2, chords: [] };
}

function seesInside({ points, next, previous }: Samples, corner: number, x: number, y: number): boolean {
  const after = next[corner];
  const leftOfFirst = leftness(points, previous[corner], corner, x, y) > 1e-12;
  const leftOfSecond = leftness(points, corner, after, x, y) > 1e-12;
  const isConvex = leftness(points, previous[corner], corner, points[2 * after], points[2 * after + 1]) > 0;
  return isConvex ? leftOfFirst && leftOfSecond : leftOfFirst || leftOfSecond;
}

/** Twice the area of the triangle from, to, (x, y); positive if that point lies to the left. */
function leftness(points: Float64Array, from: number, to: number, x: number, y: number): number {
  const dx = points[2 * to] - points[2 * from];
  const dy = points[2 * to + 1] - points[2 * from + 1];
  return dx * (y - points[2 * from + 1]) - dy * (x - points[2 * from]);
}

/** The chords that are crossed from this one up to an end or a junction, or once around a ring. */
function branchFrom(first: Chord): Chord[] {
  const branch = [first];
  for (let entry = first.beyond; entry.triangle.chords.length === 2;) {
    const { chords } = entry.triangle;
    const onward = chords[chords[0] === entry ? 1 : 0];
    branch.push(onward);
    if (onward === first) break;
    entry = onward.beyond;
  }
  return branch;
}

function distance(a: Chord, b: Chord): number {
  return length(b.x - a.x, b.y - a.y);
}

/** Cuts off the short branches that run from a junction into each corner of the boundary. */
function pruneSpurs(chords: readonly Chord[]): void {
  const spurs = chords
    .filter((chord) => chord.triangle.chords.length === 3)
    .map(branchFrom)
    .filter(isSpur);
  for (const spur of spurs) {
    const junction = spur[0].triangle;
    junction.chords = junction.chords.filter((chord) => chord !== spur[0]);
    markTraced(spur);
  }
}

function isSpur(branch: readonly Chord[]): boolean {
  if (branch[branch.length - 1].beyond.triangle.chords.length > 1) return false;
  let reach = 0;
  for (let i = 1; i < branch.length; i++) reach += distance(branch[i - 1], branch[i]);
  return branch[0].triangle.chords.some((chord) => reach < chord.length);
}

function markTraced(branch: readonly Chord[]): void {
  for (const chord of branch) chord.isTraced = chord.beyond.isTraced = true;
}

function trace(chords: readonly Chord[]): Float64Array[] {
  const lines: Float64Array[] = [];
  // Branches start at ends and junctions. Whatever is left after those is a ring.
  for (const chord of chords.filter(({ triangle }) => triangle.chords.length !== 2).concat(chords)) {
    if (chord.isTraced) continue;
    const branch = branchFrom(chord);
    markTraced(branch);
    lines.push(lineThrough(branch));
  }
  return lines.filter((line) => line.length > 3);
}

function lineThrough(branch: readonly Chord[]): Float64Array {
  const line: number[] = [];
  for (let i = 0; i < branch.length; i++) {
    const chord = branch[i];
    const before = branch[Math.max(0, i - 1)];
    const after = branch[Math.min(branch.length - 1, i + 1)];
    const area = (i > 0 ? chord.triangle.area : 0) + (i + 1 < branch.length ? after.triangle.area : 0);
    const reach = distance(before, chord) + distance(chord, after);
    line.push(chord.x, chord.y, Math.min(chord.length, reach > 0 ? area / reach : Infinity));
  }
  const start = junctionPoint(branch[0].triangle, line[2]);
  return new Float64Array(
    start.concat(line, junctionPoint(branch[branch.length - 1].beyond.triangle, line[line.length - 1])),
  );
}

/** Branches that meet share the centre of their junction. */
function junctionPoint({ chords }: Triangle, width: number): number[] {
  if (chords.length < 3) return [];
  return [
    (chords[0].x + chords[1].x + chords[2].x) / 3,
    (chords[0].y + chords[1].y + chords[2].y) / 3,
    width,
  ];
}
