import { Numbers } from '../arrays';
import { cosOf, sinOf } from '../host';
import { Paths } from '../paths';
import { HAIR, intersect, offset, subtract } from '../region/clip';
import { hatch, levelsAcross } from '../region/hatch';
import { mitre } from '../region/mitre';
import { Beads, Laid, Role } from './beads';
import { findBridges } from './bridges';
import { fillNarrowParts, SLACK } from './narrow';

/** The host writes the fields by their order. */
class Settings {
  lineWidth!: f64;
  thickness!: f64;
  angle!: f64;
  /** Not a number if it is chosen for each bridge. */
  bridgeAngle!: f64;
  /** How far the middle of a line may go beyond the skin, and how long a link between two may be. */
  reach!: f64;
  longestLink!: f64;
  anchor!: f64;
  speed!: f64;
  topSpeed!: f64;
  bridgeSpeed!: f64;
}

/** What of a layer's interior is not covered by all of its `neighbours`, which lie within a skin's depth of it. */
export function exposedIn(interior: Paths, neighbours: StaticArray<Paths>): Paths {
  let covered = mitre(interior, SLACK);
  // Upright walls give many layers the same outline.
  for (let at = 0; at < neighbours.length && covered.count > 0; at++)
    covered = intersect(covered, mitre(neighbours[at], (at + 1) * HAIR));
  return subtract(interior, covered);
}

/**
 * Fills what of the interior lies in a shell, or else is exposed, and leaves the core. `outline` and `above` are those of
 * the layer and the next. Without `below` there are no bridges.
 */
export function skinsOfLayer(
  interior: Paths,
  wanted: Paths,
  isShell: bool,
  outline: Paths,
  below: Paths | null,
  above: Paths,
  numbers: Numbers,
): Laid {
  const settings = changetype<Settings>(numbers);
  const filler = new SkinFiller(settings);
  const skin = isShell ? wanted : filler.anchored(wanted);
  let rest = intersect(interior, skin);
  // Beside the walls, a shell leaves strips that are too narrow for a zigzag.
  if (isShell) rest = fillNarrowParts(filler.beads, rest, settings.speed);
  if (below) {
    const bridges = findBridges(rest, outline, below, settings.lineWidth, settings.bridgeAngle);
    for (let at = 0; at < bridges.length; at++)
      rest = filler.lay(rest, bridges[at].span, Role.Bridge, bridges[at].angle, settings.bridgeSpeed);
  }
  rest = filler.lay(rest, subtract(rest, above), Role.TopSkin, settings.angle, settings.topSpeed);
  filler.addLines(rest, Role.SolidSkin, settings.angle, settings.speed);
  return filler.beads.finish(subtract(interior, skin));
}

class SkinFiller {
  readonly beads: Beads;
  private readonly settings: Settings;
  private anchor: f64;

  constructor(settings: Settings) {
    this.beads = new Beads(settings.lineWidth, settings.thickness);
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
    this.addLines(intersect(rest, part), role, angle, speed);
    return subtract(rest, part);
  }

  addLines(region: Paths, role: Role, angle: f64, speed: f64): void {
    const inside = offset(region, this.settings.reach);
    if (inside.count === 0) return;
    const sin = sinOf(angle);
    const cos = cosOf(angle);
    const levels = levelsAcross(inside, sin, cos, this.beads.spacing);
    this.beads.follow(hatch(inside, levels, sin, cos, this.settings.longestLink).paths, false, role, speed);
  }
}
