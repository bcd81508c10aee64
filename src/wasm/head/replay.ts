// This is the check on every planner, so it shares nothing with them but the head's shape and the ground.
import { List, Numbers } from '../arrays';
import { Ground } from './ground';
import { Head } from './head';
import { Sweep } from './sweep';

/** What strikes, as the host reads it. */
enum Part {
  None,
  Head,
  Gantry,
}

/**
 * The path, point and part of each strike on the paths from `first` up to `end`, which must follow those of the call
 * before.
 */
export function strikesOn(ground: Ground, head: Numbers, tolerance: f64, first: i32, end: i32): List<f64> {
  const replay = new Replay(ground, changetype<Head>(head), tolerance);
  const strikes = new List<f64>();
  for (let path = first; path < end; path++) {
    const start = ground.pathStarts[path];
    for (let point = start; point < ground.pathStarts[path + 1]; point++) {
      const part = point === start ? replay.crossGap(point) : replay.move(point, ground.lays[path] > 0);
      if (part !== Part.None) strikes.push3(path, point, part);
    }
  }
  return strikes;
}

class Replay {
  private readonly ground: Ground;
  private readonly gantry: f64;
  private readonly tolerance: f64;
  private readonly sweep: Sweep;

  constructor(ground: Ground, head: Head, tolerance: f64) {
    this.ground = ground;
    this.gantry = head.height;
    this.tolerance = tolerance;
    this.sweep = new Sweep(head, tolerance);
  }

  move(point: i32, lays: bool): Part {
    const ground = this.ground;
    const p = ground.positions;
    const at = 3 * point;
    // A bead that runs steeply down is struck by the head that lays it.
    if (lays) ground.highest = max(ground.highest, p[at - 1]);
    if (lays && p[at - 1] - p[at + 2] > this.tolerance) ground.map.lay(p[at - 3], p[at - 2], p[at - 1]);
    const part = this.pass(at - 3, p[at - 1], at, p[at + 2]);
    if (lays) ground.layMove(point);
    return part;
  }

  /** Rising cannot strike anything that was not struck already. */
  crossGap(point: i32): Part {
    const p = this.ground.positions;
    const at = 3 * point;
    if (point === 0) return this.pass(0, p[2], 0, p[2]);
    if (p[at] === p[at - 3] && p[at + 1] === p[at - 2] && p[at + 2] === p[at - 1]) return Part.None;
    const cruise = max(p[at - 1], p[at + 2]);
    const onTheWayDown = this.pass(at, cruise, at, p[at + 2]);
    return onTheWayDown !== Part.None ? onTheWayDown : this.pass(at - 3, cruise, at, cruise);
  }

  /** From above one offset in the positions to above another. */
  private pass(from: i32, fromZ: f64, to: i32, toZ: f64): Part {
    const depth = this.ground.highest - min(fromZ, toZ);
    if (depth <= this.tolerance) return Part.None;
    if (depth > this.gantry) return Part.Gantry;
    const p = this.ground.positions;
    this.sweep.set(p[from], p[from + 1], fromZ, p[to], p[to + 1], toZ);
    return this.ground.map.finds(this.sweep) ? Part.Head : Part.None;
  }
}
