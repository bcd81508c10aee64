import { List } from '../arrays';
import { LineList, Paths } from '../paths';
import { Outlines } from '../region/loops';
import { ascending } from '../sort';

/**
 * Gives each loop as a closed line, with a corner wherever it leaves or regains the layer below. A point is x, y, and 1
 * if the move to it has air under it. Only sides within `margin` of the boxes round `hanging` are looked at.
 */
export function cutAtOverhangs(loops: Paths, below: Paths, hanging: Paths, margin: f64): Paths {
  const p = loops.points;
  const support = new Outlines(below);
  const suspects = new Outlines(hanging);
  const lines = new LineList(3);
  for (let loop = 0; loop < loops.count; loop++) {
    const first = 2 * loops.starts[loop];
    const end = 2 * loops.starts[loop + 1];
    lines.points.push3(p[first], p[first + 1], 0);
    for (let a = first; a < end; a += 2) {
      const b = a + 2 < end ? a + 2 : first;
      let isNear: bool = false;
      for (let place = 0; place < hanging.count && !isNear; place++)
        isNear = suspects.isNear(place, p[a], p[a + 1], p[b], p[b + 1], margin);
      if (isNear) addPieces(lines.points, support, p[a], p[a + 1], p[b], p[b + 1]);
      else lines.points.push3(p[b], p[b + 1], 0);
    }
    lines.close();
  }
  return lines.finish();
}

function addPieces(out: List<f64>, support: Outlines, ax: f64, ay: f64, bx: f64, by: f64): void {
  const crossings = new List<f64>(2);
  support.addCrossings(crossings, ax, ay, bx, by);
  crossings.push(1);
  const shares = crossings.finish();
  const order = ascending(shares);
  let start: f64 = 0;
  for (let piece = 0; piece < order.length; piece++) {
    const end = shares[order[piece]];
    if (end === start) continue;
    const middle = (start + end) / 2;
    const hangs = !support.hold(ax + middle * (bx - ax), ay + middle * (by - ay));
    // Measured back from the side's end, so that the loop closes exactly.
    out.push3(bx - (1 - end) * (bx - ax), by - (1 - end) * (by - ay), hangs ? 1 : 0);
    start = end;
  }
}
