import { List, Numbers, room } from '../arrays';
import { length, Paths } from '../paths';
import { Outlines } from '../region/loops';
import { ascending } from '../sort';

/** How far past its end a line is looked under. */
const FOOTING: f64 = 0.05;
/** A line that is held at one end only, or at neither, counts as a span this much longer. */
const LOOSE_END_MM: f64 = 1000;

/** A crossing is one number, for sorting: its line times this, twice its steps along the line, and 1 if it is held. */
const LINE_ROOM: f64 = 4294967296;
const STEPS_PER_MM: f64 = 1000;

/** For each sine and cosine in `directions`: the mean free span of lines across the gap, weighted by their length. */
export function sagsOver(gap: Paths, below: Paths, directions: Numbers, spacing: f64): Numbers {
  const isHeld = heldSides(gap, new Outlines(below));
  const sags = room<f64>(directions.length >> 1);
  for (let at = 0; at < directions.length; at += 2)
    sags[at >> 1] = sagOf(crossingsOf(gap, isHeld, directions[at], directions[at + 1], spacing));
  return sags;
}

/** For the side that ends at each corner of a gap: whether there is something under a line that ends on it. */
function heldSides(gap: Paths, below: Outlines): StaticArray<bool> {
  const p = gap.points;
  const isHeld = room<bool>(p.length >> 1);
  for (let loop = 0; loop < gap.count; loop++) {
    for (let b = gap.starts[loop], a = gap.starts[loop + 1] - 1; b < gap.starts[loop + 1]; a = b++) {
      const dx = p[2 * b] - p[2 * a];
      const dy = p[2 * b + 1] - p[2 * a + 1];
      const outwards = FOOTING / length(dx, dy);
      isHeld[b] = below.hold(p[2 * a] + dx / 2 + dy * outwards, p[2 * a + 1] + dy / 2 - dx * outwards);
    }
  }
  return isHeld;
}

function crossingsOf(gap: Paths, isHeld: StaticArray<bool>, sin: f64, cos: f64, spacing: f64): Numbers {
  const p = gap.points;
  const crossings = new List<f64>(256);
  for (let loop = 0; loop < gap.count; loop++) {
    for (let b = gap.starts[loop], a = gap.starts[loop + 1] - 1; b < gap.starts[loop + 1]; a = b++) {
      // From the first corner, which keeps the numbers small.
      const ax = p[2 * a] - p[0];
      const ay = p[2 * a + 1] - p[1];
      const bx = p[2 * b] - p[0];
      const by = p[2 * b + 1] - p[1];
      const from = (ay * cos - ax * sin) / spacing + 0.5;
      const to = (by * cos - bx * sin) / spacing + 0.5;
      for (let line = Math.floor(Math.min(from, to)) + 1; line <= Math.max(from, to); line++) {
        const share = (line - from) / (to - from);
        const along = (ax + share * (bx - ax)) * cos + (ay + share * (by - ay)) * sin;
        crossings.push(line * LINE_ROOM + 2 * Math.round(along * STEPS_PER_MM) + (isHeld[b] ? 1 : 0));
      }
    }
  }
  return crossings.finish();
}

function sagOf(crossings: Numbers): f64 {
  const order = ascending(crossings);
  let total: f64 = 0;
  let sag: f64 = 0;
  for (let at = 0; at + 1 < order.length; at += 2) {
    const from = crossings[order[at]];
    const to = crossings[order[at + 1]];
    const span = (to - from) / 2 / STEPS_PER_MM;
    total += span;
    sag += span * (span + (i64(from) & i64(to) & 1 ? 0 : LOOSE_END_MM));
  }
  return total > 0 ? sag / total : Infinity;
}
