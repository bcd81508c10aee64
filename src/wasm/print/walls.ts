import { List, Numbers } from '../arrays';
import { nothing, Paths } from '../paths';
import { Pile } from '../pile';
import { intersect, offset, subtract } from '../region/clip';
import { mitre } from '../region/mitre';
import { Beads, Role } from './beads';
import { addGapFill, addThinWalls, SLACK, TIGHTEST_FIT } from './narrow';
import { overhangOf } from './overhangs';
import { Laid, Level, rowCount, rowOf } from './run';

/** The host writes the fields by their order. */
class Settings extends Level {
  count!: f64;
  outerSpeed!: f64;
  innerSpeed!: f64;
  overhangSpeed!: f64;
  /** 1 or 0. */
  fillsGaps!: f64;
  slowsOverhangs!: f64;
}

/** What the walls leave of a layer is its interior. */
export function wallsOfRun(outlines: Pile, table: Numbers): Laid {
  const laid = new Laid();
  for (let row = 0; row < rowCount<Settings>(table); row++) {
    laid.startLayer();
    addWalls(laid, outlines, rowOf<Settings>(table, row));
  }
  return laid;
}

function addWalls(laid: Laid, outlines: Pile, settings: Settings): void {
  const layer = i32(settings.layer);
  const outline = outlines.regionAt(layer);
  const beads = new Beads(laid, settings);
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
  const below = settings.slowsOverhangs > 0 && layer > 0 ? outlines.regionAt(layer - 1) : null;
  addLoops(beads, centerlines, below, settings);
  laid.rests.add(interior);
  if (leftOut > 0) laid.lossyLayers.push(layer);
}

/** Innermost first, so that the outer wall has something to lean on where it overhangs. Walls slow down beyond `below`. */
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
