import { checkLimit } from '../limits.ts';
import { heightImage, type Grid, type Image } from '../raster/image.ts';
import type { Work } from '../work.ts';
import { centresOf, tilesOver, type BitmapJob } from './bitmap.ts';
import { evaluatorFor, type Methods } from './evaluator.ts';
import { boxAround } from './extent.ts';
import type { Field, Tape } from './field.ts';
import { evaluateBlock, walk, type Block } from './walk.ts';

const LEAF = 8;
const MOST_LEVELS = 1 << 16;

/** The top of the highest voxel whose centre is inside, for each pixel. Voxels are cubes. */
export async function fieldHeights(
  field: Field,
  grid: Grid,
  work: Pick<Work, 'spread'>,
  methods: Methods = { pruning: 'sign' },
): Promise<Image> {
  const { min, max } = boxAround(field);
  const levels = Math.max(1, Math.ceil((max[2] - min[2]) / grid.pixel - 1e-6));
  checkLimit(levels, MOST_LEVELS, 'levels', 'Use larger pixels.');
  // Counted from the top, so that a flat top has its true height.
  const bottom = max[2] - levels * grid.pixel;
  const tiles = tilesOver(grid, levels);
  const job = { field, lattice: centresOf(grid, bottom + grid.pixel / 2), methods, culls: true };
  const heights = new Float32Array(grid.width * grid.height);
  (await work.spread(heightTile, tiles, job)).forEach((tops, index) => {
    const { i0, i1, j0, j1 } = tiles[index];
    for (let j = j0, at = 0; j <= j1; j++) {
      for (let i = i0; i <= i1; i++, at++)
        heights[j * grid.width + i] = tops[at] === 0 ? -Infinity : bottom + tops[at] * grid.pixel;
    }
  });
  return heightImage(grid, heights, [min[2], max[2]]);
}

/** For each pixel, how many levels lie at or under its highest voxel. `culls` passes over what lies under known tops. */
export function heightTile(tile: Block, job: BitmapJob & { readonly culls: boolean }): Uint32Array {
  const evaluator = evaluatorFor(job);
  const { lattice } = job;
  const width = tile.i1 - tile.i0 + 1;
  const tops = new Uint32Array(width * (tile.j1 - tile.j0 + 1));
  const corner = tile.j0 * width + tile.i0;
  const raise = (at: number, k: number) => (tops[at - corner] = Math.max(tops[at - corner], k + 1));
  const isHidden = ({ i0, i1, j0, j1, k1 }: Block) => {
    for (let j = j0; j <= j1; j++)
      for (let i = i0; i <= i1; i++) if (tops[j * width + i - corner] <= k1) return false;
    return job.culls;
  };
  const filled = ({ i0, i1, j0, j1, k1 }: Block) => {
    for (let j = j0; j <= j1; j++) for (let i = i0; i <= i1; i++) raise(j * width + i, k1);
  };
  const leaf = (block: Block, tape: Tape) => {
    evaluateBlock(evaluator, lattice, block, tape);
    const { i0, i1, j0, j1, k0, k1 } = block;
    for (let k = k0, at = 0; k <= k1; k++) {
      for (let j = j0; j <= j1; j++) {
        for (let i = i0; i <= i1; i++) if (evaluator.values[at++] < 0) raise(j * width + i, k);
      }
    }
  };
  walk(evaluator, { lattice, of: 'nodes', leafSide: LEAF, isHidden, filled, leaf }, tile);
  return tops;
}
