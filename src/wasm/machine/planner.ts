import { Indices, List, Numbers } from '../arrays';
import { length } from '../paths';
import { Moves } from './moves';

/** In place of the path that a planned one follows. */
const TRAVEL = -1;
const JUMP = -2;

/** The host writes the fields by their order. */
class Limits {
  travelSpeed!: f64;
  topSpeedXy!: f64;
  topSpeedZ!: f64;
  topZ!: f64;
  lift!: f64;
  shortestJump!: f64;
  /** mm³ of bead a second, on other layers and on the first. */
  topFlow!: f64;
  firstLayerTopFlow!: f64;
  firstLayerSpeed!: f64;
}

/** The host reads the two fields by their order. */
export class Plan {
  readonly moves: Moves;
  /** For each path: the one that it follows or TRAVEL or JUMP, its layer, and for those two a setup or 0. */
  readonly notes: Indices;

  constructor(moves: Moves, notes: Indices) {
    this.moves = moves;
    this.notes = notes;
  }
}

/** Follows the paths of a toolpath, on G-code's grid and within a machine's limits, and travels between them. */
export class Planner {
  private readonly source: Moves;
  private readonly layers: Indices;
  /** For each path, 1 if it is a bead. */
  private readonly lays: Indices;
  private readonly firstLayer: i32;
  private readonly limits: Limits;
  private readonly positions: List<f64>;
  private readonly widths: List<f32>;
  private readonly heights: List<f32>;
  private readonly speeds: List<f32>;
  private readonly sections: List<f64> = new List<f64>();
  private readonly starts: List<i32>;
  private readonly notes: List<i32>;
  /** Where the nozzle is; not a number before the first path. */
  private x: f64 = NaN;
  private y: f64 = NaN;
  private z: f64 = NaN;
  /** The highest bead so far. */
  private top: f64 = -Infinity;
  /** From the end of a program's own lines until the next path, which may lie anywhere: their setup. Else −1. */
  private handover: i32 = -1;

  constructor(source: Moves, layers: Indices, lays: Indices, firstLayer: i32, limits: Numbers) {
    const points = source.widths.length + 4 * layers.length + 64;
    this.source = source;
    this.layers = layers;
    this.lays = lays;
    this.firstLayer = firstLayer;
    this.limits = changetype<Limits>(limits);
    this.positions = new List<f64>(3 * points);
    this.widths = new List<f32>(points);
    this.heights = new List<f32>(points);
    this.speeds = new List<f32>(points);
    this.starts = new List<i32>(2 * layers.length + 16);
    this.notes = new List<i32>(6 * layers.length + 48);
  }

  follow(path: i32): void {
    const source = this.source;
    const p = source.positions;
    const first = source.starts[path];
    if (first === source.starts[path + 1]) return;
    const lays = this.lays[path] > 0;
    const isFirstLayer = this.layers[path] === this.firstLayer;
    const topSpeed = lays && isFirstLayer ? this.limits.firstLayerSpeed : Infinity;
    const topFlow = isFirstLayer ? this.limits.firstLayerTopFlow : this.limits.topFlow;

    this.travelTo(
      onGrid(p[3 * first]),
      onGrid(p[3 * first + 1]),
      onGrid(p[3 * first + 2]),
      this.layers[path],
      this.handover >= 0,
    );
    this.handover = -1;
    this.startPath(path, this.layers[path], 0);
    this.addPoint(Math.min(this.asked(source.speeds[first]), topSpeed), first, 0);
    for (let point = first + 1; point < source.starts[path + 1]; point++) {
      const asked: f64 = source.speeds[point];
      const speed = lays
        ? Math.min(Math.min(asked, topSpeed), topFlow / source.sectionAt(point))
        : this.asked(asked);
      this.moveTo(onGrid(p[3 * point]), onGrid(p[3 * point + 1]), onGrid(p[3 * point + 2]), speed, point);
      if (lays && this.z > this.top) this.top = this.z;
    }
  }

  /** Carries on from where a program's own lines have left the nozzle. */
  takeOver(x: f64, y: f64, z: f64, setup: i32): void {
    this.x = x;
    this.y = y;
    this.z = z;
    this.handover = setup;
  }

  /** Up, across and down, so that the nozzle never dives sideways into the print. It may have to cross above all of it. */
  travelTo(x: f64, y: f64, z: f64, layer: i32, isOverAll: bool): void {
    const limits = this.limits;
    if (isNaN(this.x)) this.takeOver(x, y, z, this.handover);
    if (x === this.x && y === this.y && z === this.z) return;
    const from = isOverAll ? Math.max(this.z, this.top) : this.z;
    const isJump = Math.max(length(x - this.x, y - this.y), Math.abs(z - from)) > limits.shortestJump;
    const lifted = Math.min(limits.topZ, onGrid(from + (isJump ? limits.lift : 0)));
    const cruise = Math.max(Math.max(from, lifted), z);
    this.startTravel(isJump, layer);
    this.moveTo(this.x, this.y, cruise, limits.travelSpeed);
    this.moveTo(x, y, cruise, limits.travelSpeed);
    this.moveTo(x, y, z, limits.travelSpeed);
  }

  /** End code counts on starting from the last bead, at x, y, z. From any other, it first has to be clear of the print. */
  leave(x: f64, y: f64, z: f64, layer: i32, retracts: bool): void {
    if (x === this.x && y === this.y && z === this.z) return;
    this.startTravel(retracts, layer);
    const clear = onGrid(Math.max(this.z, this.top + this.limits.lift));
    this.moveTo(this.x, this.y, Math.min(this.limits.topZ, clear), this.limits.travelSpeed);
  }

  finish(): Plan {
    this.starts.push(this.widths.length);
    const moves = new Moves(
      this.positions.finish(),
      this.widths.finish(),
      this.heights.finish(),
      this.speeds.finish(),
      this.sections.finish(),
      this.starts.finish(),
    );
    return new Plan(moves, this.notes.finish());
  }

  private asked(speed: f64): f64 {
    return speed === Infinity ? this.limits.travelSpeed : speed;
  }

  private startPath(followed: i32, layer: i32, setup: i32): void {
    this.starts.push(this.widths.length);
    this.notes.push3(followed, layer, setup);
  }

  private startTravel(isJump: bool, layer: i32): void {
    // The setup tells the writer that the barrier comes first.
    this.startPath(isJump ? JUMP : TRAVEL, layer, max(0, this.handover));
    this.addPoint(this.limits.travelSpeed, -1, 0);
  }

  /** It gets the bead of a point of the source, if one is given. */
  private moveTo(x: f64, y: f64, z: f64, speed: f64, point: i32 = -1): void {
    const dx = x - this.x;
    const dy = y - this.y;
    const dz = Math.abs(z - this.z);
    const level = dx * dx + dy * dy;
    if (level + dz === 0) return;
    const pace = Math.min(this.limits.topSpeedXy / Math.sqrt(level), this.limits.topSpeedZ / dz);
    const sections = this.source.sections;
    this.x = x;
    this.y = y;
    this.z = z;
    this.addPoint(
      Math.min(speed, Math.sqrt(level + dz * dz) * pace),
      point,
      point >= 0 && sections.length > 0 ? sections[point] : 0,
    );
  }

  /** Where the nozzle is. */
  private addPoint(speed: f64, point: i32, section: f64): void {
    this.positions.push3(this.x, this.y, this.z);
    this.widths.push(point < 0 ? 0 : this.source.widths[point]);
    this.heights.push(point < 0 ? 0 : this.source.heights[point]);
    this.speeds.push(f32(speed));
    if (this.source.sections.length > 0) this.sections.push(section);
  }
}

function onGrid(mm: f64): f64 {
  return Math.round(mm * 1000) / 1000;
}

// The host cannot call methods.

export function newPlanner(
  source: Moves,
  layers: Indices,
  lays: Indices,
  firstLayer: i32,
  limits: Numbers,
): Planner {
  return new Planner(source, layers, lays, firstLayer, limits);
}

export function planPaths(planner: Planner, first: i32, end: i32): void {
  for (let path = first; path < end; path++) planner.follow(path);
}

export function planTakeOver(planner: Planner, x: f64, y: f64, z: f64, setup: i32): void {
  planner.takeOver(x, y, z, setup);
}

export function planWayOver(planner: Planner, x: f64, y: f64, z: f64, layer: i32): void {
  planner.travelTo(x, y, z, layer, true);
}

export function planLeaving(planner: Planner, x: f64, y: f64, z: f64, layer: i32, retracts: bool): void {
  planner.leave(x, y, z, layer, retracts);
}

export function finishPlan(planner: Planner): Plan {
  return planner.finish();
}
