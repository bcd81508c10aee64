import { List, Numbers } from '../arrays';
import { freeAfter, markMemory } from '../memory';
import { Piler } from '../pile';

// A step works through a run of layers in one call. The host gives it a table, with a row of settings for each.

/** How every row starts. The host writes the fields by their order. */
export class Level {
  layer!: f64;
  z!: f64;
  thickness!: f64;
  lineWidth!: f64;
}

export function rowCount<Row>(table: Numbers): i32 {
  return (8 * table.length) / i32(offsetof<Row>());
}

export function rowOf<Row>(table: Numbers, row: i32): Row {
  return changetype<Row>(changetype<usize>(table) + row * offsetof<Row>());
}

/** Enough for most runs. */
const POINTS = 1 << 13;
const PATHS = 1 << 10;

/** What a step lays on a run of layers, in the columns of a toolpath. The host reads the fields by their order. */
export class Laid {
  readonly positions: List<f64> = new List<f64>(3 * POINTS);
  readonly widths: List<f32> = new List<f32>(POINTS);
  readonly heights: List<f32> = new List<f32>(POINTS);
  readonly speeds: List<f32> = new List<f32>(POINTS);
  readonly pathStarts: List<i32> = new List<i32>(PATHS);
  readonly roles: List<u8> = new List<u8>(PATHS);
  readonly layers: List<i32> = new List<i32>(PATHS);
  /** What is left of each layer for the next step. */
  readonly rests: Piler = new Piler();
  /** The layers on which parts were too narrow for any bead. */
  readonly lossyLayers: List<i32> = new List<i32>();
  private mark: usize = 0;
  private capacityAtMark: i32 = 0;

  constructor() {
    this.pathStarts.push(0);
  }

  /** Lets go of what was made for the layer before, unless a list has moved in among that. */
  startLayer(): void {
    const capacity = this.capacity;
    if (capacity === this.capacityAtMark) freeAfter(this.mark);
    else this.mark = markMemory();
    this.capacityAtMark = capacity;
  }

  /** Rises whenever a list has to move. Those that are left out move with `widths` or `roles`. */
  private get capacity(): i32 {
    const points = this.positions.data.length + this.widths.data.length;
    const paths = this.pathStarts.data.length + this.roles.data.length;
    return points + paths + this.rests.capacity + this.lossyLayers.data.length;
  }
}
