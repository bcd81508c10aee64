import { Indices, Numbers, Singles } from '../arrays';
import { beadSpacing } from '../print/beads';

/** The columns of a Toolpath that say where it goes and what it lays. The host reads the fields by their order. */
export class Moves {
  readonly positions: Numbers;
  readonly widths: Singles;
  readonly heights: Singles;
  readonly speeds: Singles;
  /** Empty if the toolpath has none. */
  readonly sections: Numbers;
  readonly starts: Indices;

  constructor(
    positions: Numbers,
    widths: Singles,
    heights: Singles,
    speeds: Singles,
    sections: Numbers,
    starts: Indices,
  ) {
    this.positions = positions;
    this.widths = widths;
    this.heights = heights;
    this.speeds = speeds;
    this.sections = sections;
    this.starts = starts;
  }

  /** mm² that the move ending at this point lays, before any factor on flow. */
  sectionAt(point: i32): f64 {
    if (this.sections.length > 0 && this.sections[point] > 0) return this.sections[point];
    return (this.beadAt(point - 1) + this.beadAt(point)) / 2;
  }

  /** mm³ that it lays. */
  volumeAt(point: i32): f64 {
    const p = this.positions;
    const dx = p[3 * point] - p[3 * point - 3];
    const dy = p[3 * point + 1] - p[3 * point - 2];
    const dz = p[3 * point + 2] - p[3 * point - 1];
    return Math.sqrt(dx * dx + dy * dy + dz * dz) * this.sectionAt(point);
  }

  private beadAt(point: i32): f64 {
    return this.heights[point] * beadSpacing(this.widths[point], this.heights[point]);
  }
}
