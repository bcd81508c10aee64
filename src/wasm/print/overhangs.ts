import { List } from '../arrays';
import { Paths } from '../paths';
import { subtract } from '../region/clip';
import { Outlines, withoutSlivers } from '../region/loops';
import { ascending } from '../sort';
import { Beads, Role } from './beads';

/** Outlines are only this true, so a bead that is out by less may as well be on the edge. */
const DOUBT: f64 = 0.01;

/** `walled` is the region that the middle of the outer wall encloses. Null if nothing overhangs. */
export function overhangOf(walled: Paths, below: Paths, speed: f64): Overhang | null {
  const hanging = withoutSlivers(subtract(walled, below), DOUBT);
  return hanging.count > 0 ? new Overhang(hanging, below, speed) : null;
}

/** Where on a layer the middle of a wall's bead has air under it. */
export class Overhang {
  private readonly hanging: Outlines;
  private readonly below: Outlines;
  private readonly speed: f64;

  constructor(hanging: Paths, below: Paths, speed: f64) {
    this.hanging = new Outlines(hanging);
    this.below = new Outlines(below);
    this.speed = speed;
  }

  /** Adds loops with a corner wherever they leave or regain the layer below, and slower between the two. */
  addLoops(beads: Beads, loops: Paths, role: Role, speed: f64): void {
    const p = loops.points;
    for (let loop = 0; loop < loops.count; loop++) {
      const first = 2 * loops.starts[loop];
      const end = 2 * loops.starts[loop + 1];
      beads.point(p[first], p[first + 1], beads.width, speed);
      for (let a = first; a < end; a += 2) {
        const b = a + 2 < end ? a + 2 : first;
        if (this.isNear(p[a], p[a + 1], p[b], p[b + 1]))
          this.addPieces(beads, p[a], p[a + 1], p[b], p[b + 1], speed);
        else beads.point(p[b], p[b + 1], beads.width, speed);
      }
      beads.end(role);
    }
  }

  private isNear(ax: f64, ay: f64, bx: f64, by: f64): bool {
    for (let loop = 0; loop < this.hanging.loops.count; loop++)
      if (this.hanging.isNear(loop, ax, ay, bx, by, DOUBT)) return true;
    return false;
  }

  private addPieces(beads: Beads, ax: f64, ay: f64, bx: f64, by: f64, speed: f64): void {
    const crossings = new List<f64>(2);
    this.below.addCrossings(crossings, ax, ay, bx, by);
    crossings.push(1);
    const shares = crossings.finish();
    const order = ascending(shares);
    let start: f64 = 0;
    for (let piece = 0; piece < order.length; piece++) {
      const end = shares[order[piece]];
      if (end === start) continue;
      const middle = (start + end) / 2;
      const isHeld = this.below.hold(ax + middle * (bx - ax), ay + middle * (by - ay));
      // Measured back from the side's end, so that the loop closes exactly.
      const left = 1 - end;
      beads.point(
        bx - left * (bx - ax),
        by - left * (by - ay),
        beads.width,
        isHeld ? speed : Math.min(speed, this.speed),
      );
      start = end;
    }
  }
}
