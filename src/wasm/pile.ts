import { Indices, List, Numbers } from './arrays';
import { nothing, Paths } from './paths';

/** A stretch of a pile of regions, laid out as in src/geometry/region/pile.ts. */
export class Pile {
  private readonly points: Numbers;
  private readonly loopStarts: Indices;
  private readonly offsets: Indices;
  /** The number that its first region has in the whole pile. */
  private readonly first: i32;

  constructor(points: Numbers, loopStarts: Indices, offsets: Indices, first: i32) {
    this.points = points;
    this.loopStarts = loopStarts;
    this.offsets = offsets;
    this.first = first;
  }

  /** A copy. Beyond the ends there is nothing. */
  regionAt(index: i32): Paths {
    const offsets = this.offsets;
    const at = 2 * (index - this.first);
    if (at < 0 || at + 2 >= offsets.length) return nothing();
    return new Paths(
      this.points.slice<Numbers>(offsets[at] - offsets[0], offsets[at + 2] - offsets[0]),
      this.loopStarts.slice<Indices>(offsets[at + 1] - offsets[1], offsets[at + 3] - offsets[1]),
    );
  }
}

/** Gathers regions into a pile. The host reads the fields by their order. */
export class Piler {
  private readonly points: List<f64> = new List<f64>(1 << 14);
  private readonly loopStarts: List<i32> = new List<i32>(1 << 10);
  private readonly offsets: List<i32> = new List<i32>(1 << 8);

  constructor() {
    this.markEnd();
  }

  add(region: Paths): void {
    this.points.append(region.points);
    this.loopStarts.append(region.starts);
    this.markEnd();
  }

  /** Rises whenever a list has to move. */
  get capacity(): i32 {
    return this.points.data.length + this.loopStarts.data.length + this.offsets.data.length;
  }

  private markEnd(): void {
    this.offsets.push(this.points.length);
    this.offsets.push(this.loopStarts.length);
  }
}
