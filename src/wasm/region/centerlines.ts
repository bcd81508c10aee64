import { filled, Indices, List, Numbers, room } from '../arrays';
import { length, Paths } from '../paths';
import { Delaunay } from './delaunay';
import { ladderLine } from './ladder';
import { withShortSides } from './loops';

/**
 * The lines down the middle of a narrow region, as x, y, width triples.
 *
 * This is the chordal axis (Prasad, "Morphological Analysis of Shapes", 1997): triangulate points on the
 * boundary and join the middles of the chords that cross the region. Each triangle's height is the local width,
 * so width times length adds up to the region's area. `step` should be about the width that is expected.
 */
export function centerlines(region: Paths, step: f64): List<Numbers> {
  const lines = new List<Numbers>(2);
  const samples = withShortSides(region, step);
  if (samples.points.length < 10) return lines;
  const line = ladderLine(samples, step);
  if (line) lines.push(line);
  else new Chords(new Boundary(samples)).trace(lines);
  return lines;
}

/** Evenly spaced points, each of which knows its neighbours around its loop. */
class Boundary {
  readonly points: Numbers;
  readonly nexts: Indices;
  private readonly previouses: Indices;

  constructor(samples: Paths) {
    this.points = samples.points;
    this.nexts = room<i32>(samples.points.length >> 1);
    this.previouses = room<i32>(samples.points.length >> 1);
    for (let loop = 0; loop < samples.count; loop++) {
      for (
        let b = samples.starts[loop], a = samples.starts[loop + 1] - 1;
        b < samples.starts[loop + 1];
        a = b++
      ) {
        this.nexts[a] = b;
        this.previouses[b] = a;
      }
    }
  }

  /** The area of a triangle, or −1 if its centre is on the open side of the boundary as seen from one of its corners. */
  areaInside(a: i32, b: i32, c: i32): f64 {
    const p = this.points;
    const x = (p[2 * a] + p[2 * b] + p[2 * c]) / 3;
    const y = (p[2 * a + 1] + p[2 * b + 1] + p[2 * c + 1]) / 3;
    if (!this.seesInside(a, x, y) || !this.seesInside(b, x, y) || !this.seesInside(c, x, y)) return -1;
    return Math.abs(this.leftness(a, b, p[2 * c], p[2 * c + 1])) / 2;
  }

  private seesInside(corner: i32, x: f64, y: f64): bool {
    const before = this.previouses[corner];
    const after = this.nexts[corner];
    const leftOfFirst = this.leftness(before, corner, x, y) > 1e-12;
    const leftOfSecond = this.leftness(corner, after, x, y) > 1e-12;
    const isConvex = this.leftness(before, corner, this.points[2 * after], this.points[2 * after + 1]) > 0;
    return isConvex ? leftOfFirst && leftOfSecond : leftOfFirst || leftOfSecond;
  }

  /** Twice the area of the triangle from, to, (x, y); positive if that point lies to the left. */
  private leftness(from: i32, to: i32, x: f64, y: f64): f64 {
    const p = this.points;
    return (
      (p[2 * to] - p[2 * from]) * (y - p[2 * from + 1]) -
      (p[2 * to + 1] - p[2 * from + 1]) * (x - p[2 * from])
    );
  }
}

/**
 * The edges of the triangulation that cross the region. Each is a chord of the triangle on its left. A triangle with one
 * chord is an end of the axis, with two a stretch of it, and with three a junction.
 */
class Chords {
  private readonly points: Numbers;
  private readonly mesh: Delaunay;
  /** For each edge: the area of its triangle, or −1 if that is not inside. */
  private readonly areas: Numbers;
  private readonly isChord: StaticArray<bool>;
  private readonly isTraced: StaticArray<bool>;

  constructor(boundary: Boundary) {
    const mesh = new Delaunay(boundary.points);
    const origins = mesh.origins;
    const areas = filled<f64>(origins.length, -1);
    for (let a = 0; a < origins.length; a++) {
      if (!mesh.hasTriangle(a)) continue;
      const b = mesh.following(a);
      const c = mesh.following(b);
      if (a < b && a < c)
        areas[a] = areas[b] = areas[c] = boundary.areaInside(origins[a], origins[b], origins[c]);
    }
    this.points = boundary.points;
    this.mesh = mesh;
    this.areas = areas;
    this.isChord = filled<bool>(origins.length, false);
    this.isTraced = filled<bool>(origins.length, false);
    for (let edge = 0; edge < origins.length; edge += 2) {
      if (areas[edge] < 0 || areas[edge + 1] < 0) continue;
      const isSide =
        boundary.nexts[origins[edge]] === origins[edge + 1] ||
        boundary.nexts[origins[edge + 1]] === origins[edge];
      this.isChord[edge] = this.isChord[edge + 1] = !isSide;
    }
  }

  trace(lines: List<Numbers>): void {
    this.pruneSpurs();
    // Branches start at ends and junctions. Whatever is left after those is a ring.
    for (let round = 0; round < 2; round++) {
      for (let chord = 0; chord < this.isChord.length; chord++) {
        if (!this.isChord[chord] || this.isTraced[chord] || (round === 0 && this.countAt(chord) === 2))
          continue;
        const branch = this.branchFrom(chord);
        this.markTraced(branch);
        const line = this.lineThrough(branch);
        if (line.length > 3) lines.push(line);
      }
    }
  }

  /** Cuts off the short branches that run from a junction into each corner of the boundary. */
  private pruneSpurs(): void {
    const spurs = new List<Indices>();
    for (let chord = 0; chord < this.isChord.length; chord++) {
      if (!this.isChord[chord] || this.countAt(chord) < 3) continue;
      const branch = this.branchFrom(chord);
      if (this.isSpur(branch)) spurs.push(branch);
    }
    for (let spur = 0; spur < spurs.length; spur++) {
      this.isChord[spurs.data[spur][0]] = false;
      this.markTraced(spurs.data[spur]);
    }
  }

  private isSpur(branch: Indices): bool {
    if (this.countAt(branch[branch.length - 1] ^ 1) > 1) return false;
    let reach: f64 = 0;
    for (let at = 1; at < branch.length; at++) reach += this.distance(branch[at - 1], branch[at]);
    for (let side = 0, chord = branch[0]; side < 3; side++, chord = this.mesh.following(chord))
      if (reach < this.lengthOf(chord)) return true;
    return false;
  }

  /** The chords that are crossed from this one up to an end or a junction, or once around a ring. */
  private branchFrom(first: i32): Indices {
    const branch = new List<i32>(8);
    branch.push(first);
    for (let entry = first ^ 1; this.countAt(entry) === 2;) {
      let onward = this.mesh.following(entry);
      if (!this.isChord[onward]) onward = this.mesh.following(onward);
      branch.push(onward);
      if (onward === first) break;
      entry = onward ^ 1;
    }
    return branch.finish();
  }

  private markTraced(branch: Indices): void {
    for (let at = 0; at < branch.length; at++)
      this.isTraced[branch[at]] = this.isTraced[branch[at] ^ 1] = true;
  }

  private lineThrough(branch: Indices): Numbers {
    const line = new List<f64>(3 * branch.length + 6);
    const last = branch.length - 1;
    this.addJunction(line, branch[0], this.widthAt(branch, 0));
    for (let at = 0; at <= last; at++)
      line.push3(this.middleOf(branch[at], 0), this.middleOf(branch[at], 1), this.widthAt(branch, at));
    this.addJunction(line, branch[last] ^ 1, this.widthAt(branch, last));
    return line.finish();
  }

  private widthAt(branch: Indices, at: i32): f64 {
    const chord = branch[at];
    const before = branch[max(0, at - 1)];
    const after = branch[min(branch.length - 1, at + 1)];
    const area = (at > 0 ? this.areas[chord] : 0) + (at + 1 < branch.length ? this.areas[after] : 0);
    const reach = this.distance(before, chord) + this.distance(chord, after);
    return Math.min(this.lengthOf(chord), reach > 0 ? area / reach : Infinity);
  }

  /** Branches that meet share the centre of their junction. */
  private addJunction(line: List<f64>, a: i32, width: f64): void {
    if (this.countAt(a) < 3) return;
    const b = this.mesh.following(a);
    const c = this.mesh.following(b);
    const x = (this.middleOf(a, 0) + this.middleOf(b, 0) + this.middleOf(c, 0)) / 3;
    const y = (this.middleOf(a, 1) + this.middleOf(b, 1) + this.middleOf(c, 1)) / 3;
    line.push3(x, y, width);
  }

  /** How many chords the triangle of this edge has. */
  private countAt(a: i32): i32 {
    const b = this.mesh.following(a);
    return i32(this.isChord[a]) + i32(this.isChord[b]) + i32(this.isChord[this.mesh.following(b)]);
  }

  private endOf(edge: i32, axis: i32): f64 {
    return this.points[2 * this.mesh.origins[edge ^ 1] + axis];
  }

  private middleOf(chord: i32, axis: i32): f64 {
    return (this.endOf(chord, axis) + this.endOf(chord ^ 1, axis)) / 2;
  }

  private lengthOf(chord: i32): f64 {
    return length(
      this.endOf(chord, 0) - this.endOf(chord ^ 1, 0),
      this.endOf(chord, 1) - this.endOf(chord ^ 1, 1),
    );
  }

  private distance(a: i32, b: i32): f64 {
    return length(this.middleOf(b, 0) - this.middleOf(a, 0), this.middleOf(b, 1) - this.middleOf(a, 1));
  }
}
