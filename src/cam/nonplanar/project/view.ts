import { inverse, mapPoints, type Affine, type Point3 } from '../../../geometry/math/space.ts';
import { cross, scaled, unit } from '../../../geometry/math/vectors.ts';
import type { Mesh } from '../../../geometry/mesh/mesh.ts';
import { doubledArea } from '../../../geometry/mesh/normal.ts';
import { Plan } from '../../../geometry/mesh/plan.ts';
import { triangulate } from '../../../geometry/mesh/triangulate.ts';

/** Which hit counts: the first from outside the target, the first beyond the path, or the nearest either way. */
export type Landing = 'outside' | 'ahead' | 'nearest';

/** A stretch of a line that lands on one facet. */
export interface Piece {
  /** The shares of the line at which it starts and ends, and the facet's z in the view at each. */
  readonly from: number;
  readonly to: number;
  readonly fromZ: number;
  readonly toZ: number;
  /** In the view, on the side that the rays meet. */
  readonly normal: Point3;
}

/** A height that changes evenly along a stretch: its value in the middle, and its rise from there to the end. */
interface Ramp {
  readonly z: number;
  readonly rise: number;
}

interface Facet extends Ramp {
  readonly normal: Point3;
}

/** Heights that differ by less are equal, in mm. */
const LEVEL = 1e-7;

/** A mesh, turned so that the rays run straight down. */
export class View {
  readonly toView: Affine;
  readonly toWorld: Affine;
  readonly positions: Float64Array;
  readonly #triangles: Uint32Array;
  readonly #plan: Plan;
  readonly #landing: Landing;

  constructor(mesh: Mesh, direction: Point3, landing: Landing) {
    const longest = Math.max(...direction.map(Math.abs));
    if (longest === 0) throw new Error('The direction has no length. Straight down is 0, 0, -1.');
    const z = unit(scaled(direction, -1 / longest));
    const x = unit(cross(Math.abs(z[1]) < 0.9 ? [0, 1, 0] : [0, 0, 1], z));
    this.toView = [...x, 0, ...cross(z, x), 0, ...z, 0];
    this.toWorld = inverse(this.toView);
    this.positions = mapPoints(mesh.positions, this.toView);
    this.#triangles = triangulate(mesh);
    this.#plan = new Plan(this.positions, this.#triangles);
    this.#landing = landing;
  }

  /** Where a line in the view lands, in order. Between two edges, each facet under it is a straight ramp. */
  piecesOf([ax, ay, az]: Point3, [bx, by, bz]: Point3): Piece[] {
    const pieces: Piece[] = [];
    const shares = [0, ...this.#plan.transect(ax, ay, bx, by).crossings(), 1];
    for (let at = 1; at < shares.length; at++) {
      const [middle, half] = [(shares[at] + shares[at - 1]) / 2, (shares[at] - shares[at - 1]) / 2];
      const facets: Facet[] = [];
      this.#plan.eachOver(ax + middle * (bx - ax), ay + middle * (by - ay), (triangle, z) => {
        const normal = this.#normalOf(triangle);
        facets.push({
          z,
          rise: (-half * (normal[0] * (bx - ax) + normal[1] * (by - ay))) / normal[2],
          normal,
        });
      });
      const line = { z: az + middle * (bz - az), rise: half * (bz - az) };
      const cuts = [-1, ...this.#handovers(facets, line), 1];
      const shareAt = (cut: number) =>
        cut === -1 ? shares[at - 1] : cut === 1 ? shares[at] : middle + cut * half;
      for (let cut = 1; cut < cuts.length; cut++) {
        const [from, to] = [cuts[cut - 1], cuts[cut]];
        const facet = this.#choose(facets, line, (from + to) / 2);
        if (!facet || shareAt(from) >= shareAt(to)) continue;
        const [fromZ, toZ] = [heightOf(facet, from), heightOf(facet, to)];
        pieces.push({ from: shareAt(from), to: shareAt(to), fromZ, toZ, normal: facet.normal });
      }
    }
    return pieces;
  }

  #normalOf(triangle: number): Point3 {
    const [corners, at] = [this.#triangles, 3 * triangle];
    const normal = unit(
      doubledArea(this.positions, 3 * corners[at], 3 * corners[at + 1], 3 * corners[at + 2]),
    );
    return normal[2] < 0 ? scaled(normal, -1) : normal;
  }

  /** Places from −1 to 1 at which another facet may take over though no edge is there, as where two shells cross. */
  #handovers(facets: readonly Facet[], line: Ramp): number[] {
    const cuts: number[] = [];
    const addZero = (z: number, rise: number) => {
      if (Math.abs(rise) > Math.abs(z) + LEVEL) cuts.push(-z / rise);
    };
    facets.forEach((one, index) => {
      if (this.#landing === 'ahead') addZero(one.z - line.z, one.rise - line.rise);
      for (const other of facets.slice(0, index)) {
        addZero(one.z - other.z, one.rise - other.rise);
        if (this.#landing === 'nearest')
          addZero(one.z + other.z - 2 * line.z, one.rise + other.rise - 2 * line.rise);
      }
    });
    return cuts.sort((a, b) => a - b);
  }

  #choose(facets: readonly Facet[], line: Ramp, place: number): Facet | undefined {
    let chosen: Facet | undefined;
    let least = Infinity;
    for (const facet of facets) {
      const along = heightOf(line, place) - heightOf(facet, place);
      if (this.#landing === 'ahead' && along < -LEVEL) continue;
      // Of two that are as near, the upper one counts, whatever the order of the facets.
      const distance = this.#landing === 'nearest' && along < 0 ? -along - LEVEL : along;
      if (distance < least) [chosen, least] = [facet, distance];
    }
    return chosen;
  }
}

function heightOf({ z, rise }: Ramp, place: number): number {
  return z + place * rise;
}
