import { Indices, List } from '../arrays';
import { LineList, Paths } from '../paths';

/** In the order of the host's list. */
export enum Role {
  OuterWall,
  InnerWall,
  ThinWall,
  GapFill,
  TopSkin,
  SolidSkin,
  Bridge,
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

/** What a step lays on a layer. The host reads the fields by their order. */
export class Laid {
  /** Each point is x, y, width and speed. */
  readonly beads: Paths;
  readonly roles: Indices;
  /** What is left of the layer for the next step. */
  readonly rest: Paths;
  /** How many parts were too narrow for any bead. */
  readonly leftOut: i32;

  constructor(beads: Paths, roles: Indices, rest: Paths, leftOut: i32) {
    this.beads = beads;
    this.roles = roles;
    this.rest = rest;
    this.leftOut = leftOut;
  }
}

/** Gathers the beads of one layer. */
export class Beads {
  /** Of the usual bead. */
  readonly width: f64;
  readonly height: f64;
  readonly spacing: f64;
  private readonly lines: LineList = new LineList(4);
  private readonly roles: List<i32> = new List<i32>();

  constructor(width: f64, height: f64) {
    this.width = width;
    this.height = height;
    this.spacing = beadSpacing(width, height);
  }

  point(x: f64, y: f64, width: f64, speed: f64): void {
    this.lines.points.push3(x, y, width);
    this.lines.points.push(speed);
  }

  /** Makes a bead of the points since the last. */
  end(role: Role): void {
    this.lines.close();
    this.roles.push(role);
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

  finish(rest: Paths, leftOut: i32 = 0): Laid {
    return new Laid(this.lines.finish(), this.roles.finish(), rest, leftOut);
  }
}
