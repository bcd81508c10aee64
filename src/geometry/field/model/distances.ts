import { eachAxis, type Point3 } from '../../math/space.ts';
import { Closest } from '../../mesh/closest.ts';
import type { Hierarchy } from '../../mesh/hierarchy.ts';
import type { Work } from '../../work.ts';
import { nodeCount, type Grid } from './grid.ts';

export interface Survey extends Grid {
  readonly hierarchy: Hierarchy;
}

const TILE = 16;
const NODES = TILE + 1;
/** A block is split while a corner is within this many of its sides from the surface. */
const NEAR = 1.25;
/** How far a block's distances may be from linear: in cells, and as a share of the distance. */
const BEND = 0.1;
const BEND_SHARE = 0.04;
/** Beyond this many cells from the surface, a search may stop at a point that is further than the closest by `SLACK`. */
const EXACT_WITHIN = 3;
const SLACK = 0.02;

/** The distance from each node of the grid to the triangles: exact near them, and interpolated where it is smooth. */
export async function measureDistances(survey: Survey, work: Pick<Work, 'spread'>): Promise<Float32Array> {
  const [width, depth, height] = survey.counts;
  const corners: Point3[] = [];
  for (let k = 0; k < height; k += TILE)
    for (let j = 0; j < depth; j += TILE) for (let i = 0; i < width; i += TILE) corners.push([i, j, k]);
  const tiles = await work.spread(measureTile, corners, survey);
  const distances = new Float32Array(nodeCount(survey.counts));
  corners.forEach(([i0, j0, k0], tile) => {
    for (let k = 0; k < Math.min(TILE, height - k0); k++) {
      for (let j = 0; j < Math.min(TILE, depth - j0); j++) {
        const row = tiles[tile].subarray(nodeAt(0, j, k), nodeAt(Math.min(TILE, width - i0), j, k));
        distances.set(row, i0 + width * (j0 + j + depth * (k0 + k)));
      }
    }
  });
  return distances;
}

export function measureTile(corner: Point3, survey: Survey): Float32Array {
  const tile = new Tile(corner, survey);
  tile.cover(0, 0, 0, TILE);
  return tile.distances;
}

function nodeAt(i: number, j: number, k: number): number {
  return i + NODES * (j + NODES * k);
}

class Tile {
  readonly distances = new Float32Array(NODES * NODES * NODES);
  readonly #isMeasured = new Uint8Array(this.distances.length);
  /** The direction in which each measured distance grows. */
  readonly #slopes = new Float32Array(3 * this.distances.length);
  readonly #corners = new Float64Array(8);
  readonly #closest: Closest;
  readonly #origin: Point3;
  readonly #spacing: number;
  /** The nodes that are left of the grid along each axis. */
  readonly #left: Point3;
  #wasFar = true;

  constructor(corner: Point3, { hierarchy, origin, spacing, counts }: Survey) {
    this.#closest = new Closest(hierarchy);
    this.#origin = eachAxis((axis) => origin[axis] + corner[axis] * spacing);
    this.#left = eachAxis((axis) => counts[axis] - corner[axis]);
    this.#spacing = spacing;
  }

  cover(i: number, j: number, k: number, side: number): void {
    if (i >= this.#left[0] || j >= this.#left[1] || k >= this.#left[2]) return;
    if (side === 1) return void this.#measure(i, j, k);
    if (this.#isSmooth(i, j, k, side)) return this.#interpolate(i, j, k, side);
    const half = side / 2;
    for (let part = 0; part < 8; part++)
      this.cover(i + half * (part & 1), j + half * ((part >> 1) & 1), k + half * (part >> 2), half);
  }

  /** Whether the corners are far from the surface, and their slopes agree on the distance at the block's middle. */
  #isSmooth(i: number, j: number, k: number, side: number): boolean {
    const slopes = this.#slopes;
    const width = side * this.#spacing;
    let mean = 0;
    let least = Infinity;
    let most = -Infinity;
    for (let corner = 0; corner < 8; corner++) {
      const [u, v, w] = [corner & 1, (corner >> 1) & 1, corner >> 2];
      const node = this.#measure(i + side * u, j + side * v, k + side * w);
      const distance = (this.#corners[corner] = this.distances[node]);
      if (distance < NEAR * width) return false;
      const rise =
        (0.5 - u) * slopes[3 * node] + (0.5 - v) * slopes[3 * node + 1] + (0.5 - w) * slopes[3 * node + 2];
      least = Math.min(least, distance + width * rise);
      most = Math.max(most, distance + width * rise);
      mean += distance / 8;
    }
    return Math.max(most - mean, mean - least) <= BEND * this.#spacing + BEND_SHARE * mean;
  }

  #interpolate(i0: number, j0: number, k0: number, side: number): void {
    const corners = this.#corners;
    const onEdge = (first: number, v: number, w: number) =>
      (1 - w) * ((1 - v) * corners[first] + v * corners[first + 2]) +
      w * ((1 - v) * corners[first + 4] + v * corners[first + 6]);
    for (let k = 0; k < side; k++) {
      for (let j = 0; j < side; j++) {
        const start = onEdge(0, j / side, k / side);
        const step = (onEdge(1, j / side, k / side) - start) / side;
        for (let i = 0, node = nodeAt(i0, j0 + j, k0 + k); i < side; i++, node++)
          if (!this.#isMeasured[node]) this.distances[node] = start + i * step;
      }
    }
  }

  #measure(i: number, j: number, k: number): number {
    const node = nodeAt(i, j, k);
    if (this.#isMeasured[node]) return node;
    const x = this.#origin[0] + i * this.#spacing;
    const y = this.#origin[1] + j * this.#spacing;
    const z = this.#origin[2] + k * this.#spacing;
    let distance = this.#closest.distanceTo(x, y, z, this.#wasFar ? SLACK : 0);
    const isFar = distance > EXACT_WITHIN * this.#spacing;
    if (this.#wasFar && !isFar) distance = this.#closest.distanceTo(x, y, z);
    this.#wasFar = isFar;
    const { point } = this.#closest;
    this.#isMeasured[node] = 1;
    this.distances[node] = distance;
    this.#slopes[3 * node] = (x - point[0]) / distance;
    this.#slopes[3 * node + 1] = (y - point[1]) / distance;
    this.#slopes[3 * node + 2] = (z - point[2]) / distance;
    return node;
  }
}
