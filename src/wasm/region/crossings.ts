import { filled, Indices, lengthened, Numbers, room } from '../arrays';
import { ascending } from '../sort';
import { isBefore, Strands } from './strands';

/** For a corner this near to a side, in units, rounding may hide on which hand it lies. */
const TOUCH: f64 = 1e-5;
/** Each crossing is sorted into its strands' lists one step at a time, which is slow for very many. */
const MOST_STEPS_PER_POINT: i64 = 200;
/** More would not fit into memory. */
const MOST_NODES = 1 << 22;

/**
 * Where strands cross, and the winding number under each. Two strands are compared by walking along both, so the cost
 * follows the points, where a sweep line would pay for every strand that it meets at every corner.
 *
 * A node is a turn or, numbered after those, a crossing. An event is a crossing as one of its two strands meets it.
 */
export class Crossings {
  nodeCount: i32;
  /** x and y of each node. */
  nodes: Numbers;
  /** For each strand: the winding number just under its left end, and its first event or −1. */
  readonly windings: Indices;
  readonly firsts: Indices;
  /** For each event: the next along its strand or −1, and what it adds to the winding number. Its node is half of it. */
  nexts: Indices;
  changes: Indices;
  /** For each event: the offset of the point before it, plus its share of the way to the next. */
  places: Numbers;
  private readonly strands: Strands;
  private stepsLeft: i64;

  constructor(strands: Strands) {
    const events = 4 * strands.count + 512;
    this.nodeCount = strands.count;
    this.nodes = room<f64>(events);
    this.windings = filled<i32>(strands.count, 0);
    this.firsts = filled<i32>(strands.count, -1);
    this.nexts = room<i32>(events);
    this.changes = room<i32>(events);
    this.places = room<f64>(events);
    this.strands = strands;
    this.stepsLeft = MOST_STEPS_PER_POINT * strands.starts[strands.count];
  }

  /** False if strands touch or run together anywhere, or cross too often. */
  find(): bool {
    const points = this.strands.points;
    const starts = this.strands.starts;
    const spans = this.strands.spans;
    const order = ascending(this.placeTurns());
    const active = room<i32>(order.length);
    let activeCount = 0;
    for (let rank = 0; rank < order.length; rank++) {
      const strand = order[rank];
      const left = points[starts[strand]];
      const high = spans[2 * strand + 1];
      let kept = 0;
      for (let at = 0; at < activeCount; at++) {
        const other = active[at];
        if (points[starts[other + 1] - 2] < left) continue;
        active[kept++] = other;
        if (spans[2 * other] > high && points[starts[other]] < left) continue;
        const isFirst = isBefore(points, starts[strand], starts[other]);
        const a = isFirst ? strand : other;
        const b = isFirst ? other : strand;
        if (isBefore(points, starts[a + 1] - 2, starts[b])) continue;
        if (spans[2 * a + 1] < spans[2 * b]) this.windings[b] += this.strands.weights[a];
        else if (!this.compare(a, b)) return false;
      }
      active[kept] = strand;
      activeCount = kept + 1;
    }
    return true;
  }

  /** Makes the turns nodes, and gives the x at which each strand starts. */
  private placeTurns(): Numbers {
    const strands = this.strands;
    const lefts = room<f64>(strands.count);
    for (let strand = 0; strand < strands.count; strand++) {
      const first = strands.starts[strand];
      const turn = strands.weights[strand] > 0 ? first : strands.starts[strand + 1] - 2;
      lefts[strand] = strands.points[first];
      this.nodes[2 * strand] = strands.points[turn];
      this.nodes[2 * strand + 1] = strands.points[turn + 1];
    }
    return lefts;
  }

  /** Strand `b` starts no earlier than `a`, and before that ends. False if they touch. */
  private compare(a: i32, b: i32): bool {
    const strands = this.strands;
    const p = strands.points;
    const lastA = strands.starts[a + 1] - 2;
    const lastB = strands.starts[b + 1] - 2;
    const startTogether = strands.turns[2 * a] === strands.turns[2 * b];
    const endTogether = strands.turns[2 * a + 1] === strands.turns[2 * b + 1];
    // The next corner of each. The nearer of the two is measured against the side that leads to the other.
    let i = strands.starts[a] + 2;
    let j = strands.starts[b];
    while (isBefore(p, i, j)) i += 2;
    if (startTogether) j += 2;
    // 1 where b is above a, and −1 where it is below.
    for (let side = 0; i <= lastA && j <= lastB && !(endTogether && i === lastA && j === lastB);) {
      const takesA = isBefore(p, i, j);
      const corner = takesA ? i : j;
      const end = takesA ? j : i;
      const dx = p[end] - p[end - 2];
      const dy = p[end + 1] - p[end - 1];
      const above = dx * (p[corner + 1] - p[end - 1]) - dy * (p[corner] - p[end - 2]);
      if (!(Math.abs(above) > TOUCH * (dx + Math.abs(dy)))) return false;
      const now = above > 0 === takesA ? -1 : 1;
      if (side === 0) {
        if (now > 0) this.windings[b] += strands.weights[a];
        else if (startTogether) this.windings[a] += strands.weights[b];
      } else if (now !== side && !this.cross(a, i, b, j, now)) return false;
      side = now;
      if (takesA) i += 2;
      else j += 2;
    }
    return true;
  }

  /** The sides that end at offsets `i` and `j` cross, and b goes to this side of a. */
  private cross(a: i32, i: i32, b: i32, j: i32, side: i32): bool {
    const p = this.strands.points;
    const ax = p[i] - p[i - 2];
    const ay = p[i + 1] - p[i - 1];
    const bx = p[j] - p[j - 2];
    const by = p[j + 1] - p[j - 1];
    const apartX = p[j - 2] - p[i - 2];
    const apartY = p[j - 1] - p[i - 1];
    const alongA = (apartX * by - apartY * bx) / (ax * by - ay * bx);
    const alongB = (apartX * ay - apartY * ax) / (ax * by - ay * bx);
    if (!isFinite(alongA + alongB)) return false;
    const node = this.nodeCount++;
    if (2 * node === this.nodes.length) this.grow();
    this.nodes[2 * node] = Math.round(p[i - 2] + alongA * ax);
    this.nodes[2 * node + 1] = Math.round(p[i - 1] + alongA * ay);
    this.addEvent(2 * node, a, i - 2 + alongA, -side * this.strands.weights[b]);
    this.addEvent(2 * node + 1, b, j - 2 + alongB, side * this.strands.weights[a]);
    return this.stepsLeft > 0 && node < MOST_NODES;
  }

  private addEvent(event: i32, strand: i32, place: f64, change: i32): void {
    const nexts = this.nexts;
    let before = -1;
    let after = this.firsts[strand];
    for (; after >= 0 && this.places[after] < place; after = nexts[after], this.stepsLeft--) before = after;
    if (before < 0) this.firsts[strand] = event;
    else nexts[before] = event;
    nexts[event] = after;
    this.places[event] = place;
    this.changes[event] = change;
  }

  private grow(): void {
    const events = 2 * this.nodes.length;
    this.nodes = lengthened(this.nodes, events);
    this.nexts = lengthened(this.nexts, events);
    this.changes = lengthened(this.changes, events);
    this.places = lengthened(this.places, events);
  }
}
