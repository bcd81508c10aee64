import { filled, Indices, List, Numbers, room, Singles } from '../arrays';
import { length } from '../paths';

/** A search of the map for a point that is too high. */
export abstract class Probe {
  /** No point at or below this height is. */
  floor: f64 = 0;

  /** Whether a point within `spread` of x, y and no higher than z could be. With no spread: whether this one is. */
  abstract reaches(x: f64, y: f64, z: f64, spread: f64): bool;
}

const FINEST_CELL: f64 = 0.2;
const MOST_CELLS_ACROSS: f64 = 2048;

class Level {
  readonly columns: i32;
  readonly rows: i32;
  readonly tops: Singles;

  constructor(columns: i32, rows: i32) {
    this.columns = columns;
    this.rows = rows;
    this.tops = filled<f32>(columns * rows, -Infinity);
  }
}

/**
 * The highest point laid in each cell of a grid. Each coarser level keeps the highest of four cells, so that a
 * search passes over low ground quickly. The points are kept as they were, so whatever a search finds is real.
 */
export class HeightMap {
  private readonly left: f64;
  private readonly front: f64;
  private readonly cell: f64;
  private readonly levels: List<Level>;
  /** x, y of the highest point in each of the finest cells. */
  private readonly spots: Singles;

  /** `box` is the least x and y of all that may be laid, and the most. */
  constructor(box: Numbers) {
    const cell = max(FINEST_CELL, max(box[2] - box[0], box[3] - box[1]) / MOST_CELLS_ACROSS);
    let level = new Level(i32((box[2] - box[0]) / cell) + 2, i32((box[3] - box[1]) / cell) + 2);
    this.left = box[0];
    this.front = box[1];
    this.cell = cell;
    this.spots = room<f32>(2 * level.tops.length);
    this.levels = new List<Level>(16);
    for (; level.tops.length > 1; level = new Level((level.columns + 1) >> 1, (level.rows + 1) >> 1))
      this.levels.push(level);
    this.levels.push(level);
  }

  /** Lays the move that ends at this point. */
  layMove(p: Numbers, point: i32): void {
    const at = 3 * point;
    this.layLine(p, at, p[at - 3], p[at - 2], p[at - 1]);
  }

  /** Lays every triangle, whichever way it is turned. */
  layTriangles(p: Numbers, triangles: Indices): void {
    for (let at = 0; at < triangles.length; at += 3)
      this.layFan(p, 3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]);
  }

  /** A fan of lines that spreads over the shortest side, which takes the fewest. */
  private layFan(p: Numbers, a: i32, b: i32, c: i32): void {
    const across = runBetween(p, b, c);
    if (across > min(runBetween(p, a, b), runBetween(p, c, a))) return this.layFan(p, b, c, a);
    const lines = max(1, ceil(across / this.cell));
    for (let line: f64 = 0; line <= lines; line++) {
      const share = line / lines;
      const x = p[b] + share * (p[c] - p[b]);
      const y = p[b + 1] + share * (p[c + 1] - p[b + 1]);
      this.layLine(p, a, x, y, p[b + 2] + share * (p[c + 2] - p[b + 2]));
    }
  }

  /** From the point at an offset to x, y, z. */
  private layLine(p: Numbers, at: i32, x: f64, y: f64, z: f64): void {
    const dx = x - p[at];
    const dy = y - p[at + 1];
    const dz = z - p[at + 2];
    const steps = max(1, ceil(length(dx, dy) / this.cell));
    for (let step: f64 = 0; step <= steps; step++) {
      const share = step / steps;
      this.lay(p[at] + share * dx, p[at + 1] + share * dy, p[at + 2] + share * dz);
    }
  }

  lay(x: f64, y: f64, z: f64): void {
    let column = i32((x - this.left) / this.cell);
    let row = i32((y - this.front) / this.cell);
    for (let at = 0; at < this.levels.length; at++, column >>= 1, row >>= 1) {
      const level = this.levels.data[at];
      const cell = row * level.columns + column;
      if (level.tops[cell] >= f32(z)) return;
      level.tops[cell] = f32(z);
      if (at > 0) continue;
      this.spots[2 * cell] = f32(x);
      this.spots[2 * cell + 1] = f32(y);
    }
  }

  finds(probe: Probe): bool {
    return this.findsIn(probe, this.levels.length - 1, 0, 0, 1);
  }

  /** Looks into so many cells of a level, in twos from a column and row. */
  private findsIn(probe: Probe, at: i32, firstColumn: i32, firstRow: i32, count: i32): bool {
    const level = this.levels.data[at];
    const side = this.cell * f64(1 << at);
    for (let quarter = 0; quarter < count; quarter++) {
      const column = firstColumn + (quarter & 1);
      const row = firstRow + (quarter >> 1);
      if (column >= level.columns || row >= level.rows) continue;
      const cell = row * level.columns + column;
      const top = f64(level.tops[cell]);
      if (top <= probe.floor) continue;
      if (at === 0) {
        if (probe.reaches(this.spots[2 * cell], this.spots[2 * cell + 1], top, 0)) return true;
        continue;
      }
      const x = this.left + (f64(column) + 0.5) * side;
      const y = this.front + (f64(row) + 0.5) * side;
      if (!probe.reaches(x, y, top, side * Math.SQRT1_2)) continue;
      if (this.findsIn(probe, at - 1, 2 * column, 2 * row, 4)) return true;
    }
    return false;
  }
}

/** Between the points at two offsets, seen from above. */
function runBetween(p: Numbers, from: i32, to: i32): f64 {
  return length(p[to] - p[from], p[to + 1] - p[from + 1]);
}
