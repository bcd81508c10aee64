import { NumberList } from '../math/lists.ts';
import { Crossings } from './crossings.ts';
import type { Tangle } from './mitre.ts';
import { NOTHING, type Region } from './region.ts';
import { Strands, UNITS_PER_MM } from './strands.ts';

// Booleans of loops that cross cleanly, as those of a slicer nearly always do. It is several times quicker than
// Clipper there, and gives up on the rest: anything that touches, runs together or lies very far apart.

/** Which places are inside, by whether the first operand winds round them: forwards, backwards, and the second. */
export const RULES = {
  positive: 0b00_100_100,
  nonZero: 0b00_101_101,
  both: 0b00_100_000,
  onlyFirst: 0b00_000_100,
};

/** The second operand's winding number is kept in the upper half of the first one's. */
const SECOND = 1 << 16;

const strands = new Strands();
const crossings = new Crossings(strands);
/** For each node, the stretch of the result that leaves it: its end node or −1, and its first and last corner. */
const stretches = new NumberList(Int32Array, 1 << 15);
const traced = new NumberList(Float64Array, 1 << 14);
const tracedStarts = new NumberList(Uint32Array);

export function overlay(first: Tangle, second: Tangle, rule: number): Region | undefined {
  strands.reset(Math.max(1 << 12, (first.points.length + second.points.length) / 2));
  const isClean = strands.add(first, 1) && strands.add(second, SECOND) && crossings.find();
  return isClean && keepStretches(rule) ? traceLoops() : undefined;
}

/** Notes each stretch between two nodes that has the inside on just one hand. False if two leave one node. */
function keepStretches(rule: number): boolean {
  const { count, starts, weights, turns } = strands;
  const { nodeCount, windings, firsts, nexts, changes, places } = crossings;
  stretches.reserve(4 * nodeCount);
  const kept = stretches.data;
  for (let node = 0; node < nodeCount; node++) kept[4 * node] = -1;
  for (let strand = 0; strand < count; strand++) {
    let winding = windings[strand];
    let from = turns[2 * strand];
    // The corners between the two nodes.
    let first = starts[strand] + 2;
    for (let event = firsts[strand]; ; event = nexts[event]) {
      const to = event < 0 ? turns[2 * strand + 1] : event >> 1;
      const last = event < 0 ? starts[strand + 1] - 4 : places[event] & ~1;
      const way = isInside(winding + weights[strand], rule) - isInside(winding, rule);
      if (way !== 0) {
        const at = 4 * (way > 0 ? from : to);
        if (kept[at] >= 0) return false;
        kept[at] = way > 0 ? to : from;
        kept[at + 1] = way > 0 ? first : last;
        kept[at + 2] = way > 0 ? last + 2 : first - 2;
        kept[at + 3] = 2 * way;
      }
      if (event < 0) break;
      winding += changes[event];
      from = to;
      first = last + 2;
    }
  }
  return true;
}

function isInside(winding: number, rule: number): number {
  const first = (winding << 16) >> 16;
  return (rule >> (Math.sign(first) + (winding > first ? 4 : 1))) & 1;
}

/** Undefined if stretches do not join up, as can happen where three sides cross in one point. */
function traceLoops(): Region | undefined {
  const { nodeCount, nodes } = crossings;
  const { points, starts, count } = strands;
  traced.length = tracedStarts.length = 0;
  traced.reserve(starts[count] + 2 * nodeCount);
  tracedStarts.push(0);
  const [kept, out] = [stretches.data, traced.data];
  let size = 0;
  for (let start = 0; start < nodeCount; start++) {
    if (kept[4 * start] < 0) continue;
    const before = size;
    let node = start;
    do {
      const at = 4 * node;
      if (kept[at] < 0) return undefined;
      out[size++] = nodes[2 * node] / UNITS_PER_MM;
      out[size++] = nodes[2 * node + 1] / UNITS_PER_MM;
      // Two crossings may round to one point.
      const next = 2 * kept[at];
      const isSame = nodes[next] === nodes[2 * node] && nodes[next + 1] === nodes[2 * node + 1];
      size -= isSame && kept[at + 1] === kept[at + 2] ? 2 : 0;
      for (let corner = kept[at + 1]; corner !== kept[at + 2]; corner += kept[at + 3]) {
        out[size++] = points[corner] / UNITS_PER_MM;
        out[size++] = points[corner + 1] / UNITS_PER_MM;
      }
      node = kept[at];
      kept[at] = -1;
    } while (node !== start);
    if (size - before < 6) size = before;
    else tracedStarts.push(size / 2);
  }
  return size > 0
    ? { kind: 'region', points: out.slice(0, size), loopStarts: tracedStarts.toArray() }
    : NOTHING;
}
