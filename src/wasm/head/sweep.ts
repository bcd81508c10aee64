import { length } from '../paths';
import { Head } from './head';
import { Probe } from './height-map';

/** The space that the head passes through on one straight move. */
export class Sweep extends Probe {
  private readonly head: Head;
  private readonly tolerance: f64;
  private x: f64 = 0;
  private y: f64 = 0;
  private z: f64 = 0;
  /** The move seen from above: its direction and length, and how much it rises per millimetre. */
  private ux: f64 = 1;
  private uy: f64 = 0;
  private run: f64 = 0;
  private grade: f64 = 0;
  /** Where the point in hand lies from the move, and the stretch of the move on which the head is over it. */
  private along: f64 = 0;
  private aside: f64 = 0;
  private first: f64 = 0;
  private last: f64 = 0;

  constructor(head: Head, tolerance: f64) {
    super();
    this.head = head;
    this.tolerance = tolerance;
  }

  set(ax: f64, ay: f64, az: f64, bx: f64, by: f64, bz: f64): void {
    const run = length(bx - ax, by - ay);
    this.x = ax;
    this.y = ay;
    this.floor = min(az, bz) + this.tolerance;
    this.z = run > 0 ? az : min(az, bz);
    this.ux = run > 0 ? (bx - ax) / run : 1;
    this.uy = run > 0 ? (by - ay) / run : 0;
    this.run = run;
    this.grade = run > 0 ? (bz - az) / run : 0;
  }

  reaches(x: f64, y: f64, z: f64, spread: f64): bool {
    const along = (this.along = (x - this.x) * this.ux + (y - this.y) * this.uy);
    const aside = (this.aside = abs((y - this.y) * this.ux - (x - this.x) * this.uy));
    const radius = this.head.radius + spread;
    if (aside > radius) return false;
    const half = Math.sqrt(radius * radius - aside * aside);
    this.first = max(0, along - half);
    this.last = min(this.run, along + half);
    if (this.first > this.last) return false;
    return spread > 0 ? this.mayStrike(z, spread) : this.strikes(z);
  }

  private mayStrike(z: f64, spread: f64): bool {
    const head = this.head;
    const above = z - this.z - this.tolerance;
    // Nowhere on the stretch is the tip lower than at an end, nor nearer than abreast of the point.
    const nearest = length(max(0, max(this.first - this.along, this.along - this.last)), this.aside);
    const lowest = min(this.grade * this.first, this.grade * this.last);
    if (above <= lowest + head.undersideAt(max(0, nearest - spread))) return false;
    const tip = this.tipAt(this.lead(head.slope));
    return above > this.grade * tip + head.slope * (length(tip - this.along, this.aside) - spread);
  }

  /** The head is lowest over a point where one of its cones is, or where the block's flat underside ends. */
  private strikes(z: f64): bool {
    const head = this.head;
    if (this.strikesAt(z, this.lead(head.slope)) || this.strikesAt(z, this.lead(head.nozzleSlope)))
      return true;
    const shoulder = head.slope > 0 ? head.nozzleLength / head.slope : Infinity;
    const lead = Math.sqrt(max(0, shoulder * shoulder - this.aside * this.aside));
    return this.strikesAt(z, this.grade > 0 ? -lead : lead);
  }

  private strikesAt(z: f64, lead: f64): bool {
    const tip = this.tipAt(lead);
    const underside = this.head.undersideAt(length(tip - this.along, this.aside));
    return z - this.z - this.grade * tip - underside > this.tolerance;
  }

  /** How far along the move the nozzle is when it is so far past the point, or as near to that as the stretch goes. */
  private tipAt(lead: f64): f64 {
    return min(this.last, max(this.first, this.along + lead));
  }

  /** How far past the point the nozzle is when a cone is lowest over it. On a steeper move, that is at an end. */
  private lead(slope: f64): f64 {
    const spare = slope * slope - this.grade * this.grade;
    if (spare > 0) return (-this.grade * this.aside) / Math.sqrt(spare);
    return this.grade > 0 ? -Infinity : Infinity;
  }
}
