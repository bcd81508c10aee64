/**
 * For each pixel, the exact square of the distance to the nearest pixel that is not 0; Infinity if there is none.
 * After Felzenszwalb and Huttenlocher, "Distance Transforms of Sampled Functions", 2012.
 */
export function squaredDistances(values: Uint8Array, width: number): Float64Array {
  const squares = new Float64Array(values.length);
  // First the plain distance within each column, from below and then from above.
  for (let at = 0; at < values.length; at++)
    squares[at] = values[at] ? 0 : at < width ? Infinity : squares[at - width] + 1;
  for (let at = values.length - width - 1; at >= 0; at--)
    squares[at] = Math.min(squares[at], squares[at + width] + 1);
  const envelope = new Envelope(width);
  for (let start = 0; start < values.length; start += width)
    envelope.apply(squares.subarray(start, start + width));
  return squares;
}

/** The lowest of the parabolas that stand on a row's pixels. */
export class Envelope {
  readonly #columns: Int32Array;
  readonly #heights: Float64Array;
  /** From where each parabola is the lowest. */
  readonly #starts: Float64Array;

  constructor(width: number) {
    this.#columns = new Int32Array(width);
    this.#heights = new Float64Array(width);
    this.#starts = new Float64Array(width);
  }

  /** Replaces distances within columns by squared distances in the plane. */
  apply(row: Float64Array): void {
    const columns = this.#columns;
    const heights = this.#heights;
    const starts = this.#starts;
    let count = 0;
    for (let column = 0; column < row.length; column++) {
      const height = row[column] * row[column];
      if (height === Infinity) continue;
      let start = -Infinity;
      for (; count > 0; count--) {
        const last = columns[count - 1];
        start = (height + column * column - heights[count - 1] - last * last) / (2 * (column - last));
        if (start > starts[count - 1]) break;
      }
      columns[count] = column;
      heights[count] = height;
      starts[count++] = start;
    }
    for (let column = 0, i = 0; column < row.length && count > 0; column++) {
      while (i + 1 < count && starts[i + 1] < column) i++;
      row[column] = (column - columns[i]) * (column - columns[i]) + heights[i];
    }
  }
}
