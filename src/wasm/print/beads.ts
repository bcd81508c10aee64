import { Paths } from '../paths';
import { Laid, Level } from './run';

/** The first of the host's ROLES, in their order. */
export enum Role {
  OuterWall,
  InnerWall,
  OverhangWall,
  ThinWall,
  GapFill,
  TopSkin,
  SolidSkin,
  Bridge,
  Infill,
}

// A bead's section is a rectangle with half-round sides.
const ROUNDING: f64 = 1 - Math.PI / 4;

/** How far apart neighbouring beads lie when they leave no void: each fills the other's rounded corners. */
export function beadSpacing(width: f64, height: f64): f64 {
  return width - (width < height ? width : height) * ROUNDING;
}

/** The width of the bead that exactly fills a gap between its neighbours. */
export function widthToFill(gap: f64, height: f64): f64 {
  return Math.min(gap + height * ROUNDING, gap / (1 - ROUNDING));
}

/** Lays the beads of one layer. */
export class Beads {
  /** Of the usual bead. */
  readonly width: f64;
  readonly height: f64;
  readonly spacing: f64;
  private readonly laid: Laid;
  private readonly level: Level;

  constructor(laid: Laid, level: Level) {
    this.laid = laid;
    this.level = level;
    this.width = level.lineWidth;
    this.height = level.thickness;
    this.spacing = beadSpacing(level.lineWidth, level.thickness);
  }

  point(x: f64, y: f64, width: f64, speed: f64): void {
    const laid = this.laid;
    laid.positions.push3(x, y, this.level.z);
    laid.widths.push(f32(width));
    laid.heights.push(f32(this.height));
    laid.speeds.push(f32(speed));
  }

  /** Makes a bead of the points since the last. */
  end(role: Role): void {
    const laid = this.laid;
    laid.pathStarts.push(laid.widths.length);
    laid.roles.push(u8(role));
    laid.layers.push(i32(this.level.layer));
  }

  /** A usual bead along each path of x, y pairs, and for loops back to its start. */
  follow(paths: Paths, areLoops: bool, role: Role, speed: f64): void {
    const p = paths.points;
    for (let path = 0; path < paths.count; path++) {
      const first = 2 * paths.starts[path];
      for (let at = first; at < 2 * paths.starts[path + 1]; at += 2)
        this.point(p[at], p[at + 1], this.width, speed);
      if (areLoops) this.point(p[first], p[first + 1], this.width, speed);
      this.end(role);
    }
  }
}
