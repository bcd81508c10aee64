/** Singular values under this share of the largest are dropped, so bends under about 11° count as smooth. */
const USUAL_CUTOFF = 0.1;

/** Finds the point that lies nearest to a set of tangent planes, in the least-squares sense. */
export class PlaneFit {
  /** The result of `solve`. */
  readonly point = new Float64Array(3);
  readonly #cutoff: number;
  /** Σ n·nᵀ, and its eigenvectors as columns. */
  readonly #matrix = new Float64Array(9);
  readonly #vectors = new Float64Array(9);
  /** Σ n·(n·(p − mean)): the pull of the planes on a point at the mean. */
  readonly #pull = new Float64Array(3);
  /** Σ n. */
  readonly #facing = new Float64Array(3);

  constructor(cutoff = USUAL_CUTOFF) {
    this.#cutoff = cutoff * cutoff;
  }

  /**
   * `samples` holds a point and a unit normal for each plane, and `picks` from `from` to `to` name planes, times four.
   * The point starts at the samples' mean and moves along the firmest directions first, but no further than `reach`.
   */
  solve(samples: Float64Array, picks: Int32Array, from: number, to: number, reach: number): void {
    this.#sum(samples, picks, from, to);
    const [facing, matrix, vectors] = [this.#facing, this.#matrix, this.#vectors];
    const agreement = facing[0] * facing[0] + facing[1] * facing[1] + facing[2] * facing[2];
    // Most cells are nearly flat, and their one firm direction is the mean normal.
    if (agreement > (1 - this.#cutoff) * (to - from) * (to - from)) {
      this.#move(facing[0], facing[1], facing[2], agreement * (to - from), Infinity);
      return;
    }
    diagonalise(matrix, vectors);
    const least = this.#cutoff * Math.max(matrix[0], matrix[4], matrix[8]);
    for (let rank = 0, room = reach * reach; rank < 3 && room > 0; rank++) {
      const firmest = matrix[0] >= matrix[4] && matrix[0] >= matrix[8] ? 0 : matrix[4] >= matrix[8] ? 1 : 2;
      if (!(matrix[4 * firmest] > least)) return;
      room -= this.#move(
        vectors[firmest],
        vectors[3 + firmest],
        vectors[6 + firmest],
        matrix[4 * firmest],
        room,
      );
      matrix[4 * firmest] = 0;
    }
  }

  /** Whether the point is within `tolerance` of every plane. */
  isWithin(samples: Float64Array, picks: Int32Array, from: number, to: number, tolerance: number): boolean {
    for (let pick = from; pick < to; pick++) {
      if (!(Math.abs(heightOver(samples, 6 * (picks[pick] >> 2), this.point, 0)) <= tolerance)) return false;
    }
    return true;
  }

  /** Returns the square of the step, and takes it only if there is room. */
  #move(x: number, y: number, z: number, firmness: number, room: number): number {
    const step = (x * this.#pull[0] + y * this.#pull[1] + z * this.#pull[2]) / firmness;
    if (step * step <= room) {
      this.point[0] += step * x;
      this.point[1] += step * y;
      this.point[2] += step * z;
    }
    return step * step;
  }

  #sum(samples: Float64Array, picks: Int32Array, from: number, to: number): void {
    // prettier-ignore
    let xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0, dx = 0, dy = 0, dz = 0, px = 0, py = 0, pz = 0, nx = 0, ny = 0, nz = 0;
    for (let pick = from; pick < to; pick++) {
      const at = 6 * (picks[pick] >> 2);
      const x = samples[at + 3];
      const y = samples[at + 4];
      const z = samples[at + 5];
      const distance = x * samples[at] + y * samples[at + 1] + z * samples[at + 2];
      xx += x * x;
      xy += x * y;
      xz += x * z;
      yy += y * y;
      yz += y * z;
      zz += z * z;
      dx += x * distance;
      dy += y * distance;
      dz += z * distance;
      px += samples[at];
      py += samples[at + 1];
      pz += samples[at + 2];
      nx += x;
      ny += y;
      nz += z;
    }
    const { point } = this;
    setThree(point, 0, px / (to - from), py / (to - from), pz / (to - from));
    setThree(this.#facing, 0, nx, ny, nz);
    setThree(this.#matrix, 0, xx, xy, xz);
    setThree(this.#matrix, 3, xy, yy, yz);
    setThree(this.#matrix, 6, xz, yz, zz);
    this.#pull[0] = dx - (xx * point[0] + xy * point[1] + xz * point[2]);
    this.#pull[1] = dy - (xy * point[0] + yy * point[1] + yz * point[2]);
    this.#pull[2] = dz - (xz * point[0] + yz * point[1] + zz * point[2]);
  }
}

/** How far the point at offset `point` lies above the plane of the sample at offset `at`. */
export function heightOver(samples: Float64Array, at: number, points: Float64Array, point: number): number {
  return (
    samples[at + 3] * (points[point] - samples[at]) +
    samples[at + 4] * (points[point + 1] - samples[at + 1]) +
    samples[at + 5] * (points[point + 2] - samples[at + 2])
  );
}

function setThree(array: Float64Array, at: number, a: number, b: number, c: number): void {
  array[at] = a;
  array[at + 1] = b;
  array[at + 2] = c;
}

/** Jacobi's method: leaves a symmetric 3 × 3 matrix's eigenvalues on its diagonal. */
function diagonalise(m: Float64Array, vectors: Float64Array): void {
  for (let at = 0; at < 9; at++) vectors[at] = at % 4 === 0 ? 1 : 0;
  const negligible = 1e-12 * (m[0] + m[4] + m[8]);
  for (let turn = 0; turn < 24 && Math.abs(m[1]) + Math.abs(m[2]) + Math.abs(m[5]) > negligible; turn++) {
    const p = turn % 3;
    const q = (p + 1) % 3;
    const r = (p + 2) % 3;
    const across = m[3 * p + q];
    if (across === 0) continue;
    const ratio = (m[4 * q] - m[4 * p]) / (2 * across);
    const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
    const cos = 1 / Math.sqrt(tan * tan + 1);
    m[4 * p] -= tan * across;
    m[4 * q] += tan * across;
    m[3 * p + q] = m[3 * q + p] = 0;
    rotate(m, 3 * r + p, 3 * r + q, cos, tan * cos);
    m[3 * p + r] = m[3 * r + p];
    m[3 * q + r] = m[3 * r + q];
    for (let row = 0; row < 9; row += 3) rotate(vectors, row + p, row + q, cos, tan * cos);
  }
}

function rotate(values: Float64Array, p: number, q: number, cos: number, sin: number): void {
  const first = values[p];
  values[p] = cos * first - sin * values[q];
  values[q] = sin * first + cos * values[q];
}
