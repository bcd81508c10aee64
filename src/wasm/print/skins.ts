import { Numbers } from '../arrays';
import { Paths } from '../paths';
import { Pile } from '../pile';
import { HAIR, intersect, subtract } from '../region/clip';
import { mitre } from '../region/mitre';
import { Beads, Role } from './beads';
import { findBridges } from './bridges';
import { addLines, Ruling } from './lines';
import { fillNarrowParts, SLACK } from './narrow';
import { Laid, rowCount, rowOf } from './run';

/** The host writes the fields by their order. */
class Settings extends Ruling {
  /** The layers whose outlines decide where this one is skin. */
  lowest!: f64;
  highest!: f64;
  anchor!: f64;
  topSpeed!: f64;
  /** 1 or 0. */
  findsBridges!: f64;
  /** Not a number if it is chosen for each bridge. */
  bridgeAngle!: f64;
  bridgeSpeed!: f64;
}

/** Fills what of each interior lies in a shell, or without shells what is exposed, and leaves the core. */
export function skinsOfRun(interiors: Pile, outlines: Pile, shells: Pile | null, table: Numbers): Laid {
  const laid = new Laid();
  for (let row = 0; row < rowCount<Settings>(table); row++) {
    laid.startLayer();
    const settings = rowOf<Settings>(table, row);
    const layer = i32(settings.layer);
    const filler = new SkinFiller(new Beads(laid, settings), settings);
    const interior = interiors.regionAt(layer);
    const skin = shells ? shells.regionAt(layer) : filler.anchored(exposedIn(interior, outlines, settings));
    fillSkin(filler, intersect(interior, skin), shells !== null, outlines);
    laid.rests.add(subtract(interior, skin));
  }
  return laid;
}

/** What of a layer's interior is not covered by all the outlines that lie within a skin's depth of it. */
function exposedIn(interior: Paths, outlines: Pile, settings: Settings): Paths {
  let covered = mitre(interior, SLACK);
  for (let other = i32(settings.lowest), hairs = 1; other <= settings.highest && covered.count > 0; other++) {
    // Upright walls give many layers the same outline.
    if (other !== settings.layer)
      covered = intersect(covered, mitre(outlines.regionAt(other), hairs++ * HAIR));
  }
  return subtract(interior, covered);
}

function fillSkin(filler: SkinFiller, skin: Paths, isShell: bool, outlines: Pile): void {
  const settings = filler.settings;
  const layer = i32(settings.layer);
  let rest = skin;
  // Beside the walls, a shell leaves strips that are too narrow for a zigzag.
  if (isShell) rest = fillNarrowParts(filler.beads, rest, settings.speed);
  if (settings.findsBridges > 0 && layer > 0) {
    const below = outlines.regionAt(layer - 1);
    const bridges = findBridges(
      rest,
      outlines.regionAt(layer),
      below,
      settings.lineWidth,
      settings.bridgeAngle,
    );
    for (let at = 0; at < bridges.length; at++)
      rest = filler.lay(rest, bridges[at].span, Role.Bridge, bridges[at].angle, settings.bridgeSpeed);
  }
  const above = outlines.regionAt(layer + 1);
  rest = filler.lay(rest, subtract(rest, above), Role.TopSkin, settings.angle, settings.topSpeed);
  addLines(filler.beads, rest, settings, Role.SolidSkin, settings.angle, settings.speed);
}

class SkinFiller {
  readonly beads: Beads;
  readonly settings: Settings;
  private anchor: f64;

  constructor(beads: Beads, settings: Settings) {
    this.beads = beads;
    this.settings = settings;
    this.anchor = settings.anchor;
  }

  /** A hair more each time, so that no anchor ends just on an edge, or leaves a sliver along an earlier one. */
  anchored(exposed: Paths): Paths {
    return mitre(exposed, (this.anchor += HAIR));
  }

  /** Fills what of `rest` lies at an exposed place or its anchor, and gives what is then left. */
  lay(rest: Paths, exposed: Paths, role: Role, angle: f64, speed: f64): Paths {
    const part = this.anchored(exposed);
    addLines(this.beads, intersect(rest, part), this.settings, role, angle, speed);
    return subtract(rest, part);
  }
}
