import { clamped, length } from '../paths';
import { Ground } from './ground';
import { Head } from './head';
import { Probe } from './height-map';

/** Material that stands no farther up into the head than this is only brushed, in mm. */
const GRAZE: f64 = 0.02;
/** The most that a sloped move rises between two looks, in mm. */
const STEP: f64 = 0.05;

/** Looks along the moves of a toolpath for anything that stands up into the head. */
export class Scout extends Probe {
  /** How much nearer everything is taken to be, in mm. */
  margin: f64 = 0;
  private readonly ground: Ground;
  private readonly head: Head;
  private x: f64 = 0;
  private y: f64 = 0;
  private dx: f64 = 0;
  private dy: f64 = 0;

  constructor(ground: Ground, head: Head) {
    super();
    this.ground = ground;
    this.head = head;
  }

  /** The move that ends at this point, between two shares of it. A sloped one is taken as a flight of level steps. */
  isMoveBlocked(point: i32, start: f64 = 0, end: f64 = 1): bool {
    const z = this.ground.positions[3 * point - 1];
    const rise = this.ground.positions[3 * point + 2] - z;
    const steps = max(1, ceil((abs(rise) * (end - start)) / STEP));
    const stride = (end - start) / steps;
    for (let step: f64 = 0; step < steps; step++) {
      const from = start + step * stride;
      if (this.isBlocked(point - 1, point, z + rise * (from + stride / 2), from, from + stride)) return true;
    }
    return false;
  }

  /** The level line from above one point to above another, between two shares of it. */
  isBlocked(from: i32, to: i32, z: f64, start: f64 = 0, end: f64 = 1): bool {
    const depth = this.ground.highest - z;
    if (depth <= GRAZE) return false;
    if (depth > this.head.height) return true;
    const p = this.ground.positions;
    const dx = p[3 * to] - p[3 * from];
    const dy = p[3 * to + 1] - p[3 * from + 1];
    this.x = p[3 * from] + start * dx;
    this.y = p[3 * from + 1] + start * dy;
    this.dx = (end - start) * dx;
    this.dy = (end - start) * dy;
    this.floor = z + GRAZE;
    return this.ground.map.finds(this);
  }

  reaches(x: f64, y: f64, z: f64, spread: f64): bool {
    const dx = this.dx;
    const dy = this.dy;
    const squared = dx * dx + dy * dy;
    const share = squared > 0 ? clamped(((x - this.x) * dx + (y - this.y) * dy) / squared) : 0;
    const distance = max(0, length(x - this.x - share * dx, y - this.y - share * dy) - spread - this.margin);
    return distance <= this.head.radius && z - this.floor > this.head.undersideAt(distance);
  }
}
