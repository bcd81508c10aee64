import { concat } from '../../math/lists.ts';
import { eachAxis } from '../../math/space.ts';
import { length } from '../../math/trig.ts';
import { nextCorner } from '../edges.ts';
import { doubledArea } from '../normal.ts';
import { triangulate } from '../triangulate.ts';
import { distanceBetween } from './stitch.ts';

/** The search for the least area takes time with the cube of a rim's length. Longer rims are cut by ears. */
const LONGEST_SEARCHED_RIM = 200;

/** For each hole, the triangles that close it. Any new vertices follow the given ones in `positions`. */
export function patchHoles(
  positions: Float64Array,
  triangles: Uint32Array,
  open: readonly number[],
): { positions: Float64Array; patches: Uint32Array[] } {
  const rims = rimsOf(triangles, open);
  const taken = new EdgeSet(rims.flat(), positions.length / 3);
  taken.add(triangles);
  const middles: number[] = [];
  const patches = rims.map((rim) => {
    const patch =
      rim.length <= LONGEST_SEARCHED_RIM ? leastPatch(positions, rim, taken) : earsOf(positions, rim);
    // Only the rim's own edges may be there already: a diagonal along another would give that edge four faces.
    if (patch.filter((from, side) => taken.has(from, patch[nextCorner(side)])).length <= rim.length) {
      taken.add(patch);
      return patch;
    }
    const middle = (positions.length + middles.length) / 3;
    middles.push(
      ...eachAxis((axis) => rim.reduce((sum, v) => sum + positions[3 * v + axis], 0) / rim.length),
    );
    return new Uint32Array(rim.flatMap((vertex, index) => [rim.at(index - 1)!, vertex, middle]));
  });
  return { positions: concat(Float64Array, [positions, new Float64Array(middles)]), patches };
}

function earsOf(positions: Float64Array, rim: readonly number[]): Uint32Array {
  const [corners, faceStarts] = [new Uint32Array(rim), new Uint32Array([0, rim.length])];
  return triangulate({ kind: 'mesh', name: '', positions, corners, faceStarts });
}

/** Loops of vertices, running the way that the missing faces would. Holes that touch at a vertex come apart. */
function rimsOf(triangles: Uint32Array, open: readonly number[]): number[][] {
  const onward = new Map<number, number[]>();
  for (const side of open) {
    const from = triangles[nextCorner(side)];
    if (!onward.get(from)?.push(triangles[side])) onward.set(from, [triangles[side]]);
  }
  const rims: number[][] = [];
  for (const start of onward.keys()) {
    const path = [start];
    const placeOf = new Map([[start, 0]]);
    // As many open sides leave a vertex as reach it, so the walk can only end where it began.
    for (let next; (next = onward.get(path.at(-1)!)!.pop()) !== undefined;) {
      if (placeOf.has(next)) {
        const rest = path.splice(placeOf.get(next)! + 1);
        for (const vertex of rest) placeOf.delete(vertex);
        rims.push([next, ...rest]);
      } else placeOf.set(next, path.push(next) - 1);
    }
  }
  return rims;
}

/** The edges that join some chosen vertices. */
class EdgeSet {
  readonly #neighbours: Map<number, Set<number>>;
  /** Spares most corners of a large mesh a look into the map. */
  readonly #isChosen: Uint8Array;

  constructor(vertices: readonly number[], vertexCount: number) {
    this.#isChosen = new Uint8Array(vertexCount);
    for (const vertex of vertices) this.#isChosen[vertex] = 1;
    this.#neighbours = new Map(vertices.map((vertex) => [vertex, new Set()]));
  }

  add(triangles: Uint32Array): void {
    for (let side = 0; side < triangles.length; side++) {
      const from = triangles[side];
      if (this.#isChosen[from]) this.#neighbours.get(from)!.add(triangles[nextCorner(side)]);
    }
  }

  has(a: number, b: number): boolean {
    return this.#neighbours.get(a)!.has(b) || this.#neighbours.get(b)!.has(a);
  }
}

/** Among patches of equal area, as all those of a flat hole are, this much weight favours short diagonals. */
const DIAGONAL_WEIGHT = 1e-3;

/** The patch of least area (Barequet and Sharir, "Filling gaps in the boundary of a polyhedron", 1995). */
function leastPatch(p: Float64Array, rim: readonly number[], taken: EdgeSet): Uint32Array {
  const count = rim.length;
  const span = rim.reduce((most, vertex) => Math.max(most, distanceBetween(p, rim[0], vertex)), 0);
  // Of the best patch for the corners `first` to `last`: its cost, and the third corner over their diagonal.
  const costs = new Float64Array(count * count);
  const apexes = new Uint16Array(count * count);
  for (let gap = 2; gap < count; gap++) {
    for (let first = 0, last = gap; last < count; first++, last++) {
      let least = Infinity;
      for (let apex = first + 1; apex < last; apex++) {
        const sides = costs[first * count + apex] + costs[apex * count + last];
        if (sides >= least) continue;
        const normal = doubledArea(p, 3 * rim[first], 3 * rim[apex], 3 * rim[last]);
        const cost = sides + length(normal[0], normal[1], normal[2]);
        if (cost >= least) continue;
        least = cost;
        apexes[first * count + last] = apex;
      }
      const diagonal = distanceBetween(p, rim[first], rim[last]);
      const penalty = taken.has(rim[first], rim[last]) ? count * span * span : 0;
      costs[first * count + last] = least + DIAGONAL_WEIGHT * diagonal * diagonal + penalty;
    }
  }
  const cut = (first: number, last: number): number[] => {
    const apex = apexes[first * count + last];
    return apex > 0 ? [rim[first], rim[apex], rim[last], ...cut(first, apex), ...cut(apex, last)] : [];
  };
  return new Uint32Array(cut(0, count - 1));
}
