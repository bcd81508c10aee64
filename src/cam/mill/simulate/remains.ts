import { NumberList } from '../../../geometry/math/lists.ts';
import { triangleMesh, type Mesh } from '../../../geometry/mesh/mesh.ts';
import type { Cells } from './cells.ts';

/**
 * The closed surface of columns of these heights, and the cell that each vertex belongs to. Columns that end at the
 * bottom are holes, and level ones are merged if their labels agree.
 */
export function meshOfCells(
  cells: Cells,
  heights: Float32Array,
  labels: Uint8Array = new Uint8Array(heights.length),
): { mesh: Mesh; cellOf: Uint32Array } {
  const mesher = new Mesher(cells, heights, labels);
  mesher.cover('top');
  mesher.cover('bottom');
  const mesh = triangleMesh('', mesher.positions.finish(), mesher.corners.finish());
  return { mesh, cellOf: mesher.cellOf.finish() };
}

type Face = 'top' | 'bottom';

/** Vertices lie at the middles of cells, and walls halfway between a cell and an empty one. */
class Mesher {
  readonly positions = new NumberList(Float64Array);
  readonly corners = new NumberList(Uint32Array);
  readonly cellOf = new NumberList(Uint32Array);
  readonly #cells: Cells;
  /** These have a border of empty cells, whose height is −∞. A spot is an index into them. */
  readonly #width: number;
  readonly #heights: Float32Array;
  readonly #labels: Uint8Array;
  /** Each spot's vertex on the face in hand, or −1. */
  readonly #vertices: Int32Array;
  /** By a full spot and the way to an empty one: the vertex at the wall's top. The next is at its foot. */
  readonly #rims = new Map<number, number>();
  #isTop = true;

  constructor(cells: Cells, heights: Float32Array, labels: Uint8Array) {
    const { columns, rows } = (this.#cells = cells);
    const width = (this.#width = columns + 2);
    this.#heights = new Float32Array(width * (rows + 2)).fill(-Infinity);
    this.#labels = new Uint8Array(this.#heights.length);
    this.#vertices = new Int32Array(this.#heights.length);
    const bottom = Math.fround(cells.bottom);
    for (let row = 0, cell = 0; row < rows; row++) {
      for (let spot = (row + 1) * width + 1, end = cell + columns; cell < end; cell++, spot++) {
        if (!(heights[cell] > bottom)) continue;
        this.#heights[spot] = heights[cell];
        this.#labels[spot] = labels[cell];
      }
    }
  }

  /** Zips each row to the next. Level ground needs no vertices, so a sheet that is mostly uncut has few. */
  cover(face: Face): void {
    this.#isTop = face === 'top';
    this.#vertices.fill(-1);
    const width = this.#width;
    let near = this.#neededIn(0);
    for (let row = 1; row < this.#cells.rows + 2; row++) {
      const far = this.#neededIn(row);
      for (let i = 0, j = 0; i + 1 < near.length || j + 1 < far.length;) {
        if (j + 1 === far.length || near[i + 1] + width <= far[j + 1])
          this.#triangle(near[i], near[++i], far[j]);
        else this.#triangle(near[i], far[j + 1], far[j++]);
      }
      near = far;
    }
  }

  #neededIn(row: number): number[] {
    const width = this.#width;
    const [first, last] = [row * width, (row + 1) * width - 1];
    const [below, above] = [row > 0 ? -width : 0, row <= this.#cells.rows ? width : 0];
    const needed = [first];
    for (let spot = first + 1; spot < last; spot++) {
      if (!(this.#isLevel(spot, 0) && this.#isLevel(spot, below) && this.#isLevel(spot, above)))
        needed.push(spot);
    }
    needed.push(last);
    return needed;
  }

  /** Whether the spot is like the three that lie around one at this offset. */
  #isLevel(spot: number, offset: number): boolean {
    const heights = this.#heights;
    const height = heights[spot];
    for (let other = spot + offset - 1; other <= spot + offset + 1; other++) {
      const isAlike = this.#isTop
        ? heights[other] === height && this.#labels[other] === this.#labels[spot]
        : heights[other] > -Infinity === height > -Infinity;
      if (!isAlike) return false;
    }
    return true;
  }

  /** Counter-clockwise from above. It is cut back to the walls. */
  #triangle(a: number, b: number, c: number): void {
    const heights = this.#heights;
    const full = +(heights[a] > -Infinity) + +(heights[b] > -Infinity) + +(heights[c] > -Infinity);
    if (full === 0) return;
    if (full === 3) return this.#add(this.#vertex(a), this.#vertex(b), this.#vertex(c));
    // It is turned until `a` is full and `c` is empty.
    if (heights[a] === -Infinity || heights[c] > -Infinity) return this.#triangle(b, c, a);
    const [from, to] = [full === 1 ? this.#rim(a, b) : this.#rim(b, c), this.#rim(a, c)];
    const foot = this.#isTop ? 0 : 1;
    if (full === 2) this.#add(this.#vertex(a), this.#vertex(b), from + foot);
    this.#add(this.#vertex(a), from + foot, to + foot);
    if (!this.#isTop) return;
    this.#add(to, from, from + 1);
    this.#add(to, from + 1, to + 1);
  }

  #add(a: number, b: number, c: number): void {
    if (this.#isTop) this.corners.push3(a, b, c);
    else this.corners.push3(a, c, b);
  }

  #vertex(spot: number): number {
    if (this.#vertices[spot] < 0)
      this.#vertices[spot] = this.#between(
        spot,
        spot,
        this.#isTop ? this.#heights[spot] : this.#cells.bottom,
      );
    return this.#vertices[spot];
  }

  #rim(full: number, empty: number): number {
    const key = full * 4 * this.#width + (empty - full);
    if (!this.#rims.has(key)) {
      this.#rims.set(key, this.#between(full, empty, this.#heights[full]));
      this.#between(full, empty, this.#cells.bottom);
    }
    return this.#rims.get(key)!;
  }

  #between(spot: number, other: number, z: number): number {
    const [{ x, y, dx, dy }, width] = [this.#cells, this.#width];
    const column = ((spot % width) + (other % width)) / 2 - 1;
    const row = (Math.floor(spot / width) + Math.floor(other / width)) / 2 - 1;
    this.positions.push3(x + column * dx, y + row * dy, z);
    this.cellOf.push((Math.floor(spot / width) - 1) * (width - 2) + (spot % width) - 1);
    return this.cellOf.length - 1;
  }
}
