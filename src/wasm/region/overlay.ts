import { filled, Indices } from '../arrays';
import { Crossings } from './crossings';
import { LoopList, Paths } from '../paths';
import { Strands, UNITS_PER_MM } from './strands';

/** The second operand's winding number is kept in the upper half of the first one's. */
const SECOND = 1 << 16;

/**
 * A boolean of loops that cross cleanly, as those of a slicer nearly always do. It is several times quicker than Clipper
 * there, and gives null for the rest: anything that touches, runs together or lies very far apart.
 */
export function overlay(first: Paths, second: Paths, rule: i32): Paths | null {
  const strands = new Strands((first.points.length + second.points.length) >> 1);
  if (!strands.add(first, 1) || !strands.add(second, SECOND)) return null;
  const crossings = new Crossings(strands);
  const stretches = crossings.find() ? keepStretches(strands, crossings, rule) : null;
  return stretches ? traceLoops(strands, crossings, stretches) : null;
}

/**
 * For each node, the stretch that leaves it with the inside on its left alone: its end node or −1, its first corner,
 * the one after its last, and the step between corners. Null if two leave one node.
 */
function keepStretches(strands: Strands, crossings: Crossings, rule: i32): Indices | null {
  const kept = filled<i32>(4 * crossings.nodeCount, -1);
  for (let strand = 0; strand < strands.count; strand++) {
    let winding = crossings.windings[strand];
    let from = strands.turns[2 * strand];
    // The corners between the two nodes.
    let first = strands.starts[strand] + 2;
    for (let event = crossings.firsts[strand]; ; event = crossings.nexts[event]) {
      const to = event < 0 ? strands.turns[2 * strand + 1] : event >> 1;
      const last = event < 0 ? strands.starts[strand + 1] - 4 : i32(crossings.places[event]) & ~1;
      // Rounding can put a crossing far beyond the end of two sides that are nearly parallel.
      if (last < first - 2 || last > strands.starts[strand + 1] - 4) return null;
      const way = isInside(winding + strands.weights[strand], rule) - isInside(winding, rule);
      if (way !== 0) {
        const at = 4 * (way > 0 ? from : to);
        if (kept[at] >= 0) return null;
        kept[at] = way > 0 ? to : from;
        kept[at + 1] = way > 0 ? first : last;
        kept[at + 2] = way > 0 ? last + 2 : first - 2;
        kept[at + 3] = 2 * way;
      }
      if (event < 0) break;
      winding += crossings.changes[event];
      from = to;
      first = last + 2;
    }
  }
  return kept;
}

function isInside(winding: i32, rule: i32): i32 {
  const first = (winding << 16) >> 16;
  return (rule >> (i32(first > 0) - i32(first < 0) + (winding > first ? 4 : 1))) & 1;
}

/** Null if stretches do not join up, as can happen where three sides cross in one point. */
function traceLoops(strands: Strands, crossings: Crossings, kept: Indices): Paths | null {
  const points = strands.points;
  const nodes = crossings.nodes;
  const loops = new LoopList(strands.starts[strands.count] + 2 * crossings.nodeCount);
  const out = loops.points;
  let size = 0;
  for (let start = 0; start < crossings.nodeCount; start++) {
    if (kept[4 * start] < 0) continue;
    let node = start;
    do {
      const at = 4 * node;
      const next = kept[at];
      if (next < 0) return null;
      // Two crossings may round to one point.
      const isSame = nodes[2 * next] === nodes[2 * node] && nodes[2 * next + 1] === nodes[2 * node + 1];
      if (!isSame || kept[at + 1] !== kept[at + 2]) {
        out[size++] = nodes[2 * node] / UNITS_PER_MM;
        out[size++] = nodes[2 * node + 1] / UNITS_PER_MM;
      }
      for (let corner = kept[at + 1]; corner !== kept[at + 2]; corner += kept[at + 3]) {
        out[size++] = points[corner] / UNITS_PER_MM;
        out[size++] = points[corner + 1] / UNITS_PER_MM;
      }
      node = next;
      kept[at] = -1;
    } while (node !== start);
    size = loops.close(size);
  }
  return loops.finish();
}
