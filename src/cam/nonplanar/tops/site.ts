import { boxOf } from '../../../geometry/math/space.ts';
import { keepTriangles } from '../../../geometry/mesh/edges.ts';
import { facetNormals, type Patch } from '../../../geometry/mesh/patches.ts';
import { Plan } from '../../../geometry/mesh/plan.ts';
import { putIndices, putNumbers, type Code, type Crowding } from '../../../geometry/wasm.ts';
import { putPlanOf } from '../../toolpath/ground.ts';
import type { Room, Skin } from './room.ts';
import { Vicinity } from './vicinity.ts';

export const REASONS = ['curved', 'head', 'hidden', 'thin', 'steep', 'small', 'unpicked', 'flat'] as const;
export type Reason = (typeof REASONS)[number];

/** A facet whose normal has less of Z than this is a wall, which a vertical ray only grazes. */
export const WALL = 0.02;
/** Heights closer than this are one surface, in mm. */
const TOUCHING = 0.005;

/** What stands above, below and around each point of some faces of a part. It lasts for one job in the WebAssembly. */
export class Site {
  readonly #code: Code;
  readonly #thinnest: number;
  readonly #bed: number;
  readonly #plan: Plan;
  readonly #normals: Float64Array;
  readonly #crowding: Crowding;

  constructor(
    code: Code,
    part: Patch,
    normals: Float64Array,
    faces: readonly Patch[],
    room: Room,
    skin: Skin,
  ) {
    const { positions } = part;
    const box = boxOf(positions);
    // One flat layer at least has to carry the curved ones.
    this.#thinnest = (skin.count + 1.5) * skin.layerHeight;
    const vicinity = new Vicinity(box, faces);
    const triangles = keepTriangles(
      part.triangles,
      (facet) => Math.abs(normals[3 * facet + 2]) > WALL && vicinity.touches(part, facet, this.#thinnest),
    );
    this.#code = code;
    this.#bed = box.min[2];
    this.#plan = new Plan(positions, triangles, 3);
    this.#normals = facetNormals({ positions, triangles });
    const upward = keepTriangles(part.triangles, (facet) => normals[3 * facet + 2] > 0);
    this.#crowding = code.newCrowding(
      putNumbers(positions),
      putIndices(upward),
      putPlanOf(box),
      putNumbers(room.numbers),
      TOUCHING,
    );
  }

  /** A patch is printed before anything that is higher than its `top`. */
  reasonAt(x: number, y: number, z: number, top: number): Reason {
    let [isHidden, floor] = [false, this.#bed];
    const visit = (facet: number, height: number): void => {
      if (height > z + TOUCHING) isHidden = true;
      else if (this.#normals[3 * facet + 2] < 0) floor = Math.max(floor, height);
    };
    this.#plan.eachOver(x, y, visit, z - this.#thinnest - TOUCHING);
    if (isHidden) return 'hidden';
    if (z - floor < this.#thinnest) return 'thin';
    return this.#code.isCrowded(this.#crowding, x, y, z, top) ? 'head' : 'curved';
  }
}
