import {
  BRICK,
  BRICK_NODES,
  contourBrick,
  type DualSettings,
  type Hermite,
  type Patch,
} from '../dual/brick.ts';
import { stitch } from '../dual/stitch.ts';
import { tilesOf, type Block } from '../field/walk.ts';
import { MOST_TRIANGLES, overLimit } from '../limits.ts';
import { NumberList } from '../math/lists.ts';
import {
  determinant,
  eachAxis,
  inTurn,
  inverse,
  mapPoints,
  scaling,
  translation,
  type Affine,
  type Box,
} from '../math/space.ts';
import { length } from '../math/trig.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Work } from '../work.ts';
import { FILLED, interpolate, isBranch, LEAF, visit, voxelOf, type Asdf } from './asdf.ts';
import { mayHoldSurface, touches } from './query.ts';
import { FAR } from './source.ts';

// The tree is read back at the nodes of its lattice, one value a node, so leaves of different sizes leave no cracks.
// Bricks count from one node before the lattice: that rim is outside, which caps the solid.

interface Job extends DualSettings {
  readonly asdf: Asdf;
  readonly toWorld: Affine;
}

/** As a share of a voxel. */
const USUAL_TOLERANCE = 0.02;
/** Normals from sampled values are rough, so only bends of over about 35° count as edges. */
const CUTOFF = 0.3;
const BRICKS_AT_ONCE = 1024;

/** A closed manifold by adaptive dual contouring. `tolerance` is in millimetres. */
export async function meshAsdf(
  asdf: Asdf,
  { tolerance }: { readonly tolerance?: number },
  work: Pick<Work, 'spread'>,
): Promise<Mesh> {
  const step = Math.max(...voxelOf(asdf.place));
  const job: Job = {
    asdf,
    toWorld: inTurn(translation([-1, -1, -1]), asdf.place, scaling([1 / step, 1 / step, 1 / step])),
    tolerance: tolerance === undefined ? USUAL_TOLERANCE : tolerance / step,
    cutoff: CUTOFF,
  };
  const bricks = bricksOf(asdf);
  const patches: Patch[] = [];
  while (patches.length < bricks.length) {
    patches.push(
      ...(await work.spread(meshBrick, bricks.slice(patches.length, patches.length + BRICKS_AT_ONCE), job)),
    );
    if (patches.reduce((sum, { triangles }) => sum + triangles.length / 3, 0) > MOST_TRIANGLES)
      throw overLimit(MOST_TRIANGLES, 'triangles', 'Use fewer voxels.');
  }
  const mesh = stitch(asdf.name, patches, { origin: [0, 0, 0], step });
  const { corners } = mesh;
  if (corners.length === 0) throw new Error('The ASDF is empty.');
  if (determinant(asdf.place) < 0)
    for (let at = 0; at < corners.length; at += 3)
      [corners[at], corners[at + 1]] = [corners[at + 1], corners[at]];
  return mesh;
}

function bricksOf(asdf: Asdf): Block[] {
  const holdsSurface = (block: Block) => mayHoldSurface(asdf, nodesOf(block, 0));
  const within = ({ i0, i1, j0, j1, k0, k1 }: Block) =>
    tilesOf([i1 - i0, j1 - j0, k1 - k0], BRICK, 'cells').map((brick) => ({
      i0: i0 + brick.i0,
      i1: i0 + brick.i1,
      j0: j0 + brick.j0,
      j1: j0 + brick.j1,
      k0: k0 + brick.k0,
      k1: k0 + brick.k1,
    }));
  return tilesOf(
    eachAxis((axis) => asdf.counts[axis] + 2),
    8 * BRICK,
    'cells',
  )
    .filter(holdsSurface)
    .flatMap((tile) => within(tile).filter(holdsSurface));
}

/** A brick in the lattice's own coordinates. */
function nodesOf({ i0, i1, j0, j1, k0, k1 }: Block, margin: number): Box {
  const [before, after] = [-1 - margin, -1 + margin];
  return { min: [i0 + before, j0 + before, k0 + before], max: [i1 + after, j1 + after, k1 + after] };
}

export function meshBrick(brick: Block, job: Job): Patch {
  readValues(job.asdf, nodesOf(brick, 1));
  return placePatch(contourBrick(findCrossings(brick), job), job.toWorld);
}

/** A brick's values, with one more node all round for the normals. NaN beyond the lattice. */
const SIDE = BRICK_NODES + 2;
const STRIDES = [1, SIDE, SIDE * SIDE];
const values = new Float32Array(SIDE * SIDE * SIDE);
const inside = new Uint8Array(BRICK_NODES * BRICK_NODES * BRICK_NODES);

/** Where cells share a node, the last leaf has the say, whichever brick asks. */
function readValues(asdf: Asdf, box: Box): void {
  const { min, max } = box;
  values.fill(NaN);
  visit(asdf, (code, block, cell) => {
    if (!touches(block, box)) return false;
    if (isBranch(code)) return true;
    const far = code === FILLED ? -FAR : FAR;
    const [i0, i1] = [Math.max(block.i0, min[0]), Math.min(block.i1, max[0])];
    for (let k = Math.max(block.k0, min[2]); k <= Math.min(block.k1, max[2]); k++) {
      for (let j = Math.max(block.j0, min[1]); j <= Math.min(block.j1, max[1]); j++) {
        const row = SIDE * (j - min[1] + SIDE * (k - min[2])) - min[0];
        for (let i = i0; i <= i1; i++) {
          if (code === LEAF) values[row + i] = interpolate(asdf.corners, asdf.links[cell], block, i, j, k);
          else if (!isKnown(values[row + i])) values[row + i] = far;
        }
      }
    }
    return false;
  });
}

function isKnown(value: number): boolean {
  return Math.abs(value) < FAR;
}

function findCrossings({ i0, i1, j0, j1, k0, k1 }: Block): Hermite {
  const [edges, samples] = [new NumberList(Int32Array), new NumberList(Float64Array)];
  const add = (node: number, at: number, axis: number, start: number[]) => {
    edges.push(4 * node + axis);
    samples.append(crossingOf(at, axis, start));
  };
  inside.fill(0);
  for (let k = 0; k <= k1 - k0; k++) {
    for (let j = 0; j <= j1 - j0; j++) {
      let at = 1 + SIDE * (j + 1 + SIDE * (k + 1));
      for (let i = 0, node = BRICK_NODES * (j + BRICK_NODES * k); i <= i1 - i0; i++, at++, node++) {
        const isInside = values[at] < 0;
        inside[node] = isInside ? 1 : 0;
        if (i < i1 - i0 && values[at + 1] < 0 !== isInside) add(node, at, 0, [i, j, k]);
        if (j < j1 - j0 && values[at + SIDE] < 0 !== isInside) add(node, at, 1, [i, j, k]);
        if (k < k1 - k0 && values[at + SIDE * SIDE] < 0 !== isInside) add(node, at, 2, [i, j, k]);
      }
    }
  }
  return { corner: [i0, j0, k0], inside, edges: edges.toArray(), samples: samples.data };
}

/** The point and the unit normal. If an end has no value, as at a cap, the surface passes squarely through the other. */
function crossingOf(at: number, axis: number, point: number[]): number[] {
  const next = at + STRIDES[axis];
  const [start, end] = [values[at], values[next]];
  const normal = [0, 0, 0];
  if (isKnown(start) && isKnown(end)) {
    const share = start / (start - end);
    point[axis] += share;
    for (let across = 0; across < 3; across++)
      normal[across] =
        across === axis ? end - start : (1 - share) * slopeAt(at, across) + share * slopeAt(next, across);
  } else {
    point[axis] += Number.isNaN(end) || isKnown(start) ? 0 : Number.isNaN(start) || isKnown(end) ? 1 : 0.5;
    normal[axis] = start < 0 ? 1 : -1;
  }
  const size = length(normal[0], normal[1], normal[2]);
  return [point[0], point[1], point[2], normal[0] / size, normal[1] / size, normal[2] / size];
}

function slopeAt(at: number, axis: number): number {
  const ahead = isKnown(values[at + STRIDES[axis]]) ? 1 : 0;
  const behind = isKnown(values[at - STRIDES[axis]]) ? 1 : 0;
  return (values[at + ahead * STRIDES[axis]] - values[at - behind * STRIDES[axis]]) / (ahead + behind || 1);
}

/** This comes before stitching, which keeps vertices apart at the precision of their final positions. */
function placePatch(patch: Patch, map: Affine): Patch {
  const back = inverse(map);
  // A mirrored mesh is turned right side out only at the end, so until then its normals point in.
  const sign = Math.sign(determinant(map));
  const looseSamples = mapPoints(patch.looseSamples, map);
  for (let at = 3; at < looseSamples.length; at += 6) {
    const [x, y, z] = patch.looseSamples.subarray(at, at + 3);
    const normal = eachAxis((axis) => back[axis] * x + back[4 + axis] * y + back[8 + axis] * z);
    looseSamples.set(
      normal.map((part) => (sign * part) / length(...normal)),
      at,
    );
  }
  return { ...patch, positions: mapPoints(patch.positions, map), looseSamples };
}
