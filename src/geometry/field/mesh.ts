import {
  BRICK,
  BRICK_NODES,
  contourBrick,
  type DualSettings,
  type Hermite,
  type Patch,
} from '../dual/brick.ts';
import { stitch } from '../dual/stitch.ts';
import { MOST_TRIANGLES, overLimit } from '../limits.ts';
import { NumberList } from '../math/lists.ts';
import { sizeOf } from '../math/space.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Work } from '../work.ts';
import { cropField } from './crop.ts';
import { Crossings } from './crossings.ts';
import { evaluatorFor, type Evaluator, type Methods } from './evaluator.ts';
import { boxAround, emptyFieldError } from './extent.ts';
import type { Field, Tape } from './field.ts';
import { evaluateBlock, latticeAround, tilesOf, walk, type Block, type Lattice } from './walk.ts';

export interface MeshSettings {
  /** Along the longest side of the field's box. */
  readonly cells: number;
  /** In millimetres: how far the surface may lie from a vertex that stands for several cells. */
  readonly tolerance?: number;
}

interface Job extends DualSettings {
  readonly field: Field;
  readonly lattice: Lattice;
  readonly methods: Methods;
}

/** As a share of a cell. */
const USUAL_TOLERANCE = 0.02;
const LEAF = 8;
/** A thread is given cubes of this many cells, and works through their bricks. */
const TILE = 2 * BRICK;
const TILES_AT_ONCE = 256;

/** A closed manifold by adaptive dual contouring. Where the solid leaves the field's box it is capped. */
export async function meshField(
  field: Field,
  { cells, tolerance }: MeshSettings,
  work: Pick<Work, 'spread' | 'warn'>,
  methods: Methods = {},
): Promise<Mesh> {
  const box = boxAround(field);
  const { lattice, counts } = latticeAround(box, Math.max(...sizeOf(box)) / cells);
  const job: Job = {
    field: cropField(field, box),
    lattice,
    methods: { pruning: 'surface', ...methods },
    tolerance: tolerance === undefined ? USUAL_TOLERANCE : tolerance / lattice.step,
  };
  const tiles = tilesOf(counts, TILE, 'cells');
  const patches: Patch[] = [];
  for (let done = 0; done < tiles.length; done += TILES_AT_ONCE) {
    patches.push(...(await work.spread(meshTile, tiles.slice(done, done + TILES_AT_ONCE), job)).flat());
    if (patches.reduce((sum, { triangles }) => sum + triangles.length / 3, 0) > MOST_TRIANGLES)
      throw overLimit(MOST_TRIANGLES, 'triangles', 'Use fewer cells.');
  }
  if (patches.length === 0) throw emptyFieldError();
  return stitch(field.name, patches, lattice);
}

const samplers = new WeakMap<Job, BrickSampler>();

export function meshTile(tile: Block, job: Job): Patch[] {
  const evaluator = evaluatorFor(job);
  if (!samplers.has(job)) samplers.set(job, new BrickSampler(evaluator, job.lattice));
  const patches: Patch[] = [];
  const leaf = (brick: Block, tape: Tape) => {
    const hermite = samplers.get(job)!.sample(brick, tape);
    if (hermite.edges.length > 0) patches.push(contourBrick(hermite, job));
  };
  walk(evaluator, { lattice: job.lattice, of: 'cells', leafSide: BRICK, leaf }, tile);
  return patches;
}

const STRIDES = [1, BRICK_NODES, BRICK_NODES * BRICK_NODES];

/** Finds the signs at a brick's nodes, and the point and normal at which the surface crosses each edge. */
class BrickSampler {
  readonly #evaluator: Evaluator;
  readonly #lattice: Lattice;
  readonly #crossings: Crossings;
  readonly #inside = new Uint8Array(BRICK_NODES ** 3);
  readonly #edges = new NumberList(Int32Array);
  readonly #samples = new NumberList(Float64Array);

  constructor(evaluator: Evaluator, lattice: Lattice) {
    this.#evaluator = evaluator;
    this.#lattice = lattice;
    this.#crossings = new Crossings(evaluator, lattice.step);
  }

  /** The result is good until the next call. */
  sample(brick: Block, tape: Tape): Hermite {
    this.#inside.fill(0);
    this.#edges.length = this.#samples.length = 0;
    const filled = (block: Block) => this.#fill(brick, block);
    const leaf = (block: Block, shorter: Tape) => {
      evaluateBlock(this.#evaluator, this.#lattice, block, shorter);
      this.#findEdges(brick, block);
      if (this.#crossings.count > 0) this.#measureEdges(shorter);
    };
    walk(this.#evaluator, { lattice: this.#lattice, of: 'cells', leafSide: LEAF, filled, leaf }, brick, tape);
    return {
      corner: [brick.i0, brick.j0, brick.k0],
      inside: this.#inside,
      edges: this.#edges.data.subarray(0, this.#edges.length),
      samples: this.#samples.data,
    };
  }

  #fill(brick: Block, { i0, i1, j0, j1, k0, k1 }: Block): void {
    const inside = this.#inside;
    for (let k = k0; k <= k1; k++) {
      for (let j = j0; j <= j1; j++) {
        const row = nodeOf(brick, 0, j, k);
        for (let i = i0; i <= i1; i++) inside[row + i] = 1;
      }
    }
  }

  /** An edge on the far side of a block is left to the next block, unless the brick ends there. */
  #findEdges(brick: Block, { i0, i1, j0, j1, k0, k1 }: Block): void {
    const [{ values }, inside] = [this.#evaluator, this.#inside];
    const row = i1 - i0 + 1;
    const sheet = row * (j1 - j0 + 1);
    const lastI = i1 === brick.i1 ? i1 : i1 - 1;
    this.#crossings.count = 0;
    for (let k = k0; k <= (k1 === brick.k1 ? k1 : k1 - 1); k++) {
      for (let j = j0; j <= (j1 === brick.j1 ? j1 : j1 - 1); j++) {
        let at = (k - k0) * sheet + (j - j0) * row;
        for (let i = i0, node = nodeOf(brick, i0, j, k); i <= lastI; i++, at++, node++) {
          const isInside = values[at] < 0;
          inside[node] = isInside ? 1 : 0;
          if (i < i1 && values[at + 1] < 0 !== isInside) this.#addEdge(node, 0, at, at + 1);
          if (j < j1 && values[at + row] < 0 !== isInside) this.#addEdge(node, 1, at, at + row);
          if (k < k1 && values[at + sheet] < 0 !== isInside) this.#addEdge(node, 2, at, at + sheet);
        }
      }
    }
  }

  #addEdge(node: number, axis: number, start: number, end: number): void {
    const { xs, ys, zs, values } = this.#evaluator;
    this.#crossings.add(xs[start], ys[start], zs[start], axis, values[start], values[end]);
    this.#edges.push(4 * node + axis);
  }

  #measureEdges(tape: Tape): void {
    this.#crossings.solve(tape);
    this.#crossings.findNormals(tape);
    const { count, shares, axes, normals } = this.#crossings;
    this.#samples.reserve(6 * count);
    const samples = this.#samples.data;
    for (let edge = 0; edge < count; edge++, this.#samples.length += 6) {
      const node = this.#edges.data[this.#edges.length - count + edge] >> 2;
      const at = this.#samples.length;
      samples[at] = node % BRICK_NODES;
      samples[at + 1] = ((node / STRIDES[1]) | 0) % BRICK_NODES;
      samples[at + 2] = (node / STRIDES[2]) | 0;
      samples[at + axes[edge]] += shares[edge];
      for (let axis = 0; axis < 3; axis++) samples[at + 3 + axis] = normals[3 * edge + axis];
    }
  }
}

function nodeOf(brick: Block, i: number, j: number, k: number): number {
  return i - brick.i0 + STRIDES[1] * (j - brick.j0) + STRIDES[2] * (k - brick.k0);
}
