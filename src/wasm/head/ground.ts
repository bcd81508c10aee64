import { Indices, Numbers, room } from '../arrays';
import { HeightMap } from './height-map';

/** A toolpath, and what stands on the bed while it is followed: its obstacles, and the beads laid so far. */
export class Ground {
  readonly positions: Numbers;
  readonly pathStarts: Indices;
  /** For each path, 1 unless it is travel. */
  readonly lays: Indices;
  readonly map: HeightMap;
  highest: f64 = -Infinity;
  /** For each point, the lowest that the nozzle comes from there on. What is no higher need never be mapped. */
  private readonly lowestAhead: Numbers;

  constructor(positions: Numbers, pathStarts: Indices, lays: Indices, box: Numbers) {
    this.positions = positions;
    this.pathStarts = pathStarts;
    this.lays = lays;
    this.map = new HeightMap(box);
    this.lowestAhead = lowestAhead(positions);
  }

  addObstacle(positions: Numbers, triangles: Indices): void {
    for (let at = 2; at < positions.length; at += 3) this.highest = max(this.highest, positions[at]);
    this.map.layTriangles(positions, triangles);
  }

  /** Lays the move that ends at this point. */
  layMove(point: i32): void {
    const top = max(this.positions[3 * point - 1], this.positions[3 * point + 2]);
    this.highest = max(this.highest, top);
    if (top > this.lowestAhead[point]) this.map.layMove(this.positions, point);
  }
}

function lowestAhead(positions: Numbers): Numbers {
  const heights = room<f64>(positions.length / 3);
  for (let point = heights.length - 1, lowest = Infinity; point >= 0; point--)
    heights[point] = lowest = min(lowest, positions[3 * point + 2]);
  return heights;
}

export function newGround(positions: Numbers, pathStarts: Indices, lays: Indices, box: Numbers): Ground {
  return new Ground(positions, pathStarts, lays, box);
}

export function addObstacle(ground: Ground, positions: Numbers, triangles: Indices): void {
  ground.addObstacle(positions, triangles);
}
