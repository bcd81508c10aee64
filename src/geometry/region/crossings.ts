import { isBefore, type Strands } from './strands.ts';

/** For a corner this near to a side, in units, rounding may hide on which hand it lies. */
const TOUCH = 1e-5;
/** Strands are sorted by one number each, which has to hold a place and an index. */
const MOST_STRANDS = 2 ** 20;
/** Each crossing is sorted into its strands' lists one step at a time, which is slow for very many. */
const MOST_STEPS_PER_POINT = 200;

/**
 * Where strands cross, and the winding number under each. Two strands are compared by walking along both, so the cost
 * follows the points, where a sweep line would pay for every strand that it meets at every corner.
 *
 * A node is a turn or, numbered after those, a crossing. An event is a crossing as one of its two strands meets it.
 */
export class Crossings {
  nodeCount = 0;
  /** x and y of each node. */
  nodes = new Float64Array(0);
  /** For each strand: the winding number just under its left end, and its first event or −1. */
  windings = new Int32Array(0);
  firsts = new Int32Array(0);
  /** For each event: the next along its strand or −1, and what it adds to the winding number. Its node is half of it. */
  nexts = new Int32Array(0);
  changes = new Int32Array(0);
  /** For each event: the offset of the point before it, plus its share of the way to the next. */
  places = new Float64Array(0);
  readonly #strands: Strands;
  #order = new Float64Array(0);
  #active = new Int32Array(0);
  #stepsLeft = 0;

  constructor(strands: Strands) {
    this.#strands = strands;
  }

  /** False if strands touch or run together anywhere, or are too many. */
  find(): boolean {
    const { count, points, starts, spans, weights } = this.#strands;
    if (count >= MOST_STRANDS) return false;
    const order = this.#start();
    const active = this.#active;
    let activeCount = 0;
    for (let rank = 0; rank < count; rank++) {
      const strand = order[rank] & (MOST_STRANDS - 1);
      const left = points[starts[strand]];
      const high = spans[2 * strand + 1];
      let kept = 0;
      for (let at = 0; at < activeCount; at++) {
        const other = active[at];
        if (points[starts[other + 1] - 2] < left) continue;
        active[kept++] = other;
        if (spans[2 * other] > high && points[starts[other]] < left) continue;
        const isFirst =
          points[starts[other]] === left && points[starts[other] + 1] > points[starts[strand] + 1];
        const a = isFirst ? strand : other;
        const b = isFirst ? other : strand;
        const last = starts[a + 1] - 2;
        if (points[last] === left && points[last + 1] < points[starts[b] + 1]) continue;
        if (spans[2 * a + 1] < spans[2 * b]) this.windings[b] += weights[a];
        else if (!this.#compare(a, b)) return false;
      }
      active[kept] = strand;
      activeCount = kept + 1;
    }
    return true;
  }

  /** Clears the tables, and gives the strands from left to right. */
  #start(): Float64Array {
    const { count, points, starts, turns } = this.#strands;
    this.#makeRoom(count);
    const { nodes, windings, firsts } = this;
    const order = this.#order;
    for (let strand = 0; strand < count; strand++) {
      const first = starts[strand];
      const last = starts[strand + 1] - 2;
      order[strand] = points[first] * MOST_STRANDS + strand;
      nodes[2 * turns[2 * strand]] = points[first];
      nodes[2 * turns[2 * strand] + 1] = points[first + 1];
      nodes[2 * turns[2 * strand + 1]] = points[last];
      nodes[2 * turns[2 * strand + 1] + 1] = points[last + 1];
      windings[strand] = 0;
      firsts[strand] = -1;
    }
    this.nodeCount = count;
    this.#stepsLeft = MOST_STEPS_PER_POINT * starts[count];
    return order.subarray(0, count).sort();
  }

  /** Strand `b` starts no earlier than `a`, and before that ends. False if they touch. */
  #compare(a: number, b: number): boolean {
    const { points: p, starts, weights, turns } = this.#strands;
    const lastA = starts[a + 1] - 2;
    const lastB = starts[b + 1] - 2;
    const startTogether = turns[2 * a] === turns[2 * b];
    const endTogether = turns[2 * a + 1] === turns[2 * b + 1];
    // The next corner of each. The nearer of the two is measured against the side that leads to the other.
    let i = starts[a] + 2;
    let j = starts[b] + (startTogether ? 2 : 0);
    while (p[i] < p[starts[b]]) i += 2;
    while (isBefore(p, i, starts[b])) i += 2;
    // 1 where b is above a, and −1 where it is below.
    for (let side = 0; i <= lastA && j <= lastB && !(endTogether && i === lastA && j === lastB);) {
      const takesA = p[i] === p[j] ? p[i + 1] < p[j + 1] : p[i] < p[j];
      const corner = takesA ? i : j;
      const end = takesA ? j : i;
      const dx = p[end] - p[end - 2];
      const dy = p[end + 1] - p[end - 1];
      const above = dx * (p[corner + 1] - p[end - 1]) - dy * (p[corner] - p[end - 2]);
      if (!(Math.abs(above) > TOUCH * (dx + Math.abs(dy)))) return false;
      const now = above > 0 === takesA ? -1 : 1;
      if (side === 0) {
        this.windings[b] += now > 0 ? weights[a] : 0;
        this.windings[a] += now < 0 && startTogether ? weights[b] : 0;
      } else if (now !== side && !this.#cross(a, i, b, j, now)) return false;
      side = now;
      if (takesA) i += 2;
      else j += 2;
    }
    return true;
  }

  /** The sides that end at offsets `i` and `j` cross, and b goes to this side of a. */
  #cross(a: number, i: number, b: number, j: number, side: number): boolean {
    const { points: p, weights } = this.#strands;
    const ax = p[i] - p[i - 2];
    const ay = p[i + 1] - p[i - 1];
    const bx = p[j] - p[j - 2];
    const by = p[j + 1] - p[j - 1];
    const apartX = p[j - 2] - p[i - 2];
    const apartY = p[j - 1] - p[i - 1];
    const alongA = (apartX * by - apartY * bx) / (ax * by - ay * bx);
    const alongB = (apartX * ay - apartY * ax) / (ax * by - ay * bx);
    const node = this.nodeCount++;
    this.#makeRoom(this.nodeCount);
    this.nodes[2 * node] = Math.round(p[i - 2] + alongA * ax);
    this.nodes[2 * node + 1] = Math.round(p[i - 1] + alongA * ay);
    this.#addEvent(2 * node, a, i - 2 + alongA, -side * weights[b]);
    this.#addEvent(2 * node + 1, b, j - 2 + alongB, side * weights[a]);
    return this.#stepsLeft > 0;
  }

  #addEvent(event: number, strand: number, place: number, change: number): void {
    const { firsts, nexts, places } = this;
    let before = -1;
    let after = firsts[strand];
    for (; after >= 0 && places[after] < place; after = nexts[after], this.#stepsLeft--) before = after;
    if (before < 0) firsts[strand] = event;
    else nexts[before] = event;
    nexts[event] = after;
    places[event] = place;
    this.changes[event] = change;
  }

  #makeRoom(nodes: number): void {
    if (nodes <= this.firsts.length) return;
    const room = Math.max(1 << 14, 2 * nodes);
    const larger = <Kind extends Float64Array | Int32Array>(old: Kind, each: number): Kind => {
      const array = new (old.constructor as new (length: number) => Kind)(each * room);
      array.set(old);
      return array;
    };
    this.nodes = larger(this.nodes, 2);
    this.windings = larger(this.windings, 1);
    this.firsts = larger(this.firsts, 1);
    this.nexts = larger(this.nexts, 2);
    this.changes = larger(this.changes, 2);
    this.places = larger(this.places, 2);
    this.#order = larger(this.#order, 1);
    this.#active = larger(this.#active, 1);
  }
}
