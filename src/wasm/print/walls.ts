import { List, Numbers } from '../arrays';
import { nothing, Paths } from '../paths';
import { intersect, offset, subtract } from '../region/clip';
import { mitre } from '../region/mitre';
import { Beads, Laid, Role } from './beads';
import { addGapFill, addThinWalls, SLACK, TIGHTEST_FIT } from './narrow';
import { overhangOf } from './overhangs';

/** The host writes the fields by their order. */
class Settings {
  count!: f64;
  lineWidth!: f64;
  outerSpeed!: f64;
  innerSpeed!: f64;
  overhangSpeed!: f64;
  /** 1 or 0. */
  fillsGaps!: f64;
}

/** Walls slow down where they overhang `below`, if that is given. What they leave is the layer's interior. */
export function wallsOfLayer(outline: Paths, below: Paths | null, thickness: f64, numbers: Numbers): Laid {
  const settings = changetype<Settings>(numbers);
  const beads = new Beads(settings.lineWidth, thickness);
  const spacing = beads.spacing;
  const centerlines = new List<Paths>(4);
  // `room` is what the walls so far have left, and `core` the part of it that has space for one more, drawn in.
  // Each round takes one wall; the last only trims the room.
  const coreInset = TIGHTEST_FIT * spacing;
  let room = outline;
  let core = offset(outline, -coreInset);
  let interior = nothing();
  let leftOut = 0;
  for (let wall = 0; wall <= settings.count && room.count > 0; wall++) {
    const roomy = mitre(core, coreInset + SLACK);
    if (settings.fillsGaps > 0) {
      const narrow = subtract(room, roomy);
      if (wall === 0) leftOut = addThinWalls(beads, narrow, outline, settings.outerSpeed);
      else addGapFill(beads, narrow, settings.outerSpeed);
    }
    if (wall === settings.count) interior = intersect(room, roomy);
    else {
      centerlines.push(offset(core, coreInset - spacing / 2));
      room = mitre(core, coreInset - spacing);
      core = offset(core, -spacing);
    }
  }
  addLoops(beads, centerlines, below, settings);
  return beads.finish(interior, leftOut);
}

/** Innermost first, so that the outer wall has something to lean on where it overhangs. */
function addLoops(beads: Beads, centerlines: List<Paths>, below: Paths | null, settings: Settings): void {
  const overhang =
    below && centerlines.length > 0 ? overhangOf(centerlines.data[0], below, settings.overhangSpeed) : null;
  for (let wall = centerlines.length - 1; wall >= 0; wall--) {
    const role = wall === 0 ? Role.OuterWall : Role.InnerWall;
    const speed = wall === 0 ? settings.outerSpeed : settings.innerSpeed;
    if (overhang) overhang.addLoops(beads, centerlines.data[wall], role, speed);
    else beads.follow(centerlines.data[wall], true, role, speed);
  }
}
