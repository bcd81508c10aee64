import { Numbers } from '../arrays';
import { cosOf, sinOf } from '../host';
import { Paths } from '../paths';
import { Pile } from '../pile';
import { offset } from '../region/clip';
import { hatch, levelsAcross } from '../region/hatch';
import { Beads, Role } from './beads';
import { Laid, Level, rowCount, rowOf } from './run';

/** The host writes the fields by their order. */
export class Ruling extends Level {
  angle!: f64;
  spacing!: f64;
  /** How far the middle of a line may go beyond the region, and how long a link between two may be. */
  reach!: f64;
  longestLink!: f64;
  speed!: f64;
}

/** Straight infill. Where its lines cross, a layer has a row for each direction. */
export function infillOfRun(regions: Pile, table: Numbers): Laid {
  const laid = new Laid();
  for (let row = 0; row < rowCount<Ruling>(table); row++) {
    laid.startLayer();
    const ruling = rowOf<Ruling>(table, row);
    const region = regions.regionAt(i32(ruling.layer));
    addLines(new Beads(laid, ruling), region, ruling, Role.Infill, ruling.angle, ruling.speed);
  }
  return laid;
}

export function addLines(
  beads: Beads,
  region: Paths,
  ruling: Ruling,
  role: Role,
  angle: f64,
  speed: f64,
): void {
  const inside = offset(region, ruling.reach);
  if (inside.count === 0) return;
  const sin = sinOf(angle);
  const cos = cosOf(angle);
  const levels = levelsAcross(inside, sin, cos, ruling.spacing);
  beads.follow(hatch(inside, levels, sin, cos, ruling.longestLink).paths, false, role, speed);
}
