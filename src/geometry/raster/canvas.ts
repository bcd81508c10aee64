import { loopsOf, type Region } from '../region/region.ts';

/** A picture's size, and where the plane lies in it: column = a·x + b·y + c and row = d·x + e·y + f. It keeps shapes. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly map: readonly [a: number, b: number, c: number, d: number, e: number, f: number];
}

/** Is given pixels of one grey that is not black, row by row and left to right. `to` is past their end. */
export type RunVisitor = (row: number, from: number, to: number, grey: number) => void;

/** A pixel that is wholly covered. Whole numbers make each row's changes sum to exactly nothing. */
const FULL = 4096;

/**
 * Draws shapes with each pixel as light as the share of it that they cover. It notes only how the cover changes from a
 * pixel to the next, so a picture takes time with its outlines and not its area. Shapes must lie within the frame.
 */
export class Canvas {
  readonly frame: Frame;
  readonly #changes: Int32Array;
  /** A bit for each change that may not be 0. */
  readonly #marks: Int32Array;
  /** An outline on the right border changes the two cells past it. */
  readonly #stride: number;

  constructor(frame: Frame) {
    this.frame = frame;
    this.#stride = frame.width + 2;
    this.#changes = new Int32Array(this.#stride * frame.height);
    this.#marks = new Int32Array((this.#changes.length >> 5) + 1);
  }

  addRegion(region: Region): void {
    const { width, height, map } = this.frame;
    const [a, b, c, d, e, f] = map;
    const sense = Math.sign(a * e - b * d);
    for (const loop of loopsOf(region)) {
      let [lastX, lastY] = [0, 0];
      for (let at = -2; at < loop.length; at += 2) {
        const point = at < 0 ? loop.length - 2 : at;
        const x = Math.min(width, Math.max(0, a * loop[point] + b * loop[point + 1] + c));
        const y = Math.round(FULL * Math.min(height, Math.max(0, d * loop[point] + e * loop[point + 1] + f)));
        if (at >= 0 && y > lastY) this.#addSide(lastX, lastY, x, y, -sense);
        if (at >= 0 && y < lastY) this.#addSide(x, y, lastX, lastY, sense);
        lastX = x;
        lastY = y;
      }
    }
  }

  /** Whole pixels. What lies outside the frame is left out. */
  addRun(row: number, from: number, to: number): void {
    const { width, height } = this.frame;
    if (row < 0 || row >= height || from >= width || to <= 0 || from >= to) return;
    this.#change(row * this.#stride + Math.max(0, from), FULL);
    this.#change(row * this.#stride + Math.min(width, to), -FULL);
  }

  /** Gives what has been drawn, and leaves the canvas black. */
  drain(visit: RunVisitor): void {
    const [changes, marks, stride] = [this.#changes, this.#marks, this.#stride];
    let [cover, grey, start] = [0, 0, 0];
    for (let word = 0; word < marks.length; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        const cell = 32 * word + 31 - Math.clz32(bits & -bits);
        cover += changes[cell];
        changes[cell] = 0;
        const next = cover >= FULL ? 255 : cover <= 0 ? 0 : Math.round((255 * cover) / FULL);
        if (next === grey) continue;
        const row = Math.floor(start / stride);
        if (grey > 0) visit(row, start - row * stride, cell - row * stride, grey);
        grey = next;
        start = cell;
      }
    }
    marks.fill(0);
  }

  /** From (x0, y0) to a greater y1. Those are in parts of a row, FULL to each. */
  #addSide(x0: number, y0: number, x1: number, y1: number, sign: number): void {
    const slope = (x1 - x0) / (y1 - y0);
    for (let y = y0, x = x0, row = Math.floor(y0 / FULL); y < y1; row++) {
      const end = Math.min(y1, (row + 1) * FULL);
      const next = end === y1 ? x1 : x0 + slope * (end - y0);
      this.#addInRow(row * this.#stride, Math.min(x, next), Math.max(x, next), sign * (end - y));
      x = next;
      y = end;
    }
  }

  /** A piece of a side covers part of each pixel that it passes, and all of its height in those to the right. */
  #addInRow(rowStart: number, left: number, right: number, height: number): void {
    for (let x = left, done = 0; done !== height;) {
      const column = Math.floor(x);
      const end = Math.min(right, column + 1);
      const upToEnd = end === right ? height : Math.round((height * (end - left)) / (right - left));
      const beyond = Math.round((upToEnd - done) * ((x + end) / 2 - column));
      this.#change(rowStart + column, upToEnd - done - beyond);
      this.#change(rowStart + column + 1, beyond);
      x = end;
      done = upToEnd;
    }
  }

  #change(cell: number, by: number): void {
    this.#changes[cell] += by;
    this.#marks[cell >> 5] |= 1 << (cell & 31);
  }
}
