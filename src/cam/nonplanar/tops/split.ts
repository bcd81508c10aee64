import { boxOf } from '../../../geometry/math/space.ts';
import { triangleMesh, type Mesh } from '../../../geometry/mesh/mesh.ts';
import {
  facetNormals,
  foldedShare,
  joinPatches,
  patchesOf,
  rimsOf,
  shellBetween,
  sinkPatch,
  type Patch,
} from '../../../geometry/mesh/patches.ts';
import { countUpTo } from '../../../geometry/math/lists.ts';
import { sectionAt, trianglesByPlane } from '../../../geometry/mesh/section.ts';
import { triangulate } from '../../../geometry/mesh/triangulate.ts';
import { fillSection, intersect, offset, subtract, unite } from '../../../geometry/region/clip.ts';
import { isEmpty, NOTHING, type Region } from '../../../geometry/region/region.ts';
import type { Work } from '../../../geometry/work.ts';
import { layersOf, stackOf, withRegions, type Layer, type Layers } from '../../slicing/layers.ts';
import { middleOf } from '../../slicing/levels.ts';
import type { Skin } from './room.ts';
import type { Stairs, TopSurface } from './sheets.ts';

export interface Split {
  readonly core: Layers;
  readonly tops: Layers;
  readonly shell: Mesh;
}

/** A patch, and its copies one layer deeper each. The last is the floor. */
type Sheaf = Patch[];

interface Curved extends Omit<Layer, 'z'> {
  /** The flat layer that it follows. */
  readonly after: number;
  readonly surface: TopSurface;
}

/** Slivers along a crease always fold a little. Beyond this share of a patch, it has no layer at that depth. */
const MOST_FOLDED = 0.1;
/** Patches whose tops are closer than this are printed together, in mm. */
const SAME_TOP = 0.02;
/** What keeps the cutter off the faces that it shares with the part, and a plane off a level floor, in mm. */
const [OVERCUT, NUDGE] = [0.03, 7e-5];
/** How far an outline may stray, in mm. */
const RESOLUTION = 0.01;
/** Sort toolpath tells heights apart by this much, in mm. */
const ORDER_STEP = 0.001;

/** Takes a shell from under each patch out of the flat layers, and gives it back as curved layers. */
export async function splitTops(stack: Layers, patches: Mesh, skin: Skin, work: Work): Promise<Split> {
  if (stack.map) throw new Error('These layers are curved already. Curved tops need flat ones.');
  const [layers, name] = [layersOf(stack), stack.name];
  const stairs = {
    planes: Float64Array.from(layers, (layer) => middleOf(layer) - NUDGE),
    treads: Float64Array.from([layers[0].z - layers[0].thickness, ...layers.map(({ z }) => z)]),
  };
  const sheaves = patchesOf({ positions: patches.positions, triangles: triangulate(patches) })
    .map((patch) => sheafUnder(checked(patch, stairs, skin), skin, work))
    .filter((sheaf) => sheaf.length > 1);
  const cutter = joinPatches(sheaves.map((sheaf) => shellBetween(raised(sheaf[0]), sheaf.at(-1)!)));
  const cuts = trianglesByPlane(cutter.positions, cutter.triangles, stairs.planes)
    .map((crossing, index) => ({ index, crossing, z: stairs.planes[index], region: layers[index].region }))
    .filter(({ crossing }) => crossing.length > 0);
  const regions = layers.map(({ region }) => region);
  (await work.spread(cutBack, cuts, { ...cutter, narrowest: skin.lineWidth })).forEach(
    (region, cut) => (regions[cuts[cut].index] = region),
  );

  const curved = curvedLayersOf(sheaves, stairs, skin);
  const shell = joinPatches(sheaves.map((sheaf) => shellBetween(sheaf[0], sheaf.at(-1)!)));
  const map = { kind: 'tops', surfaces: curved.map(({ surface }) => surface), stairs } as const;
  return {
    core: withRegions(stack, regions),
    tops: stackOf(name, inOrder(curved, stairs), map),
    shell: triangleMesh(name, shell.positions, shell.triangles),
  };
}

function checked(patch: Patch, { planes, treads }: Stairs, { count, layerHeight }: Skin): Patch {
  const { min, max } = boxOf(patch.positions);
  if (facetNormals(patch).some((part, at) => at % 3 === 2 && part < 0))
    throw new Error('A patch has faces that look down. Take the patches from Choose tops.');
  if (
    min[2] - count * layerHeight < planes[0] ||
    max[2] > treads.at(-1)! + 2 * layerHeight + (treads.at(-1)! - planes.at(-1)!)
  )
    throw new Error(
      'A patch lies above the layers, or too near the bed. Give Choose tops the solid that was sliced, and the same layer height and count.',
    );
  return patch;
}

/** Where the patch bends too tightly for all its layers, it gets fewer. */
function sheafUnder(patch: Patch, { count, layerHeight }: Skin, work: Work): Sheaf {
  const sheaf = [patch];
  while (sheaf.length <= count) {
    const sunk = sinkPatch(patch, sheaf.length * layerHeight);
    if (foldedShare(patch, sunk) > MOST_FOLDED) break;
    sheaf.push(sunk);
  }
  if (sheaf.length <= count) {
    const top = Number(boxOf(patch.positions).max[2].toFixed(2));
    work.warn(
      `The patch that rises to Z ${top} bends too tightly for ${count} curved layers, and gets ${sheaf.length - 1}.`,
    );
  }
  return sheaf;
}

function raised({ positions, triangles }: Patch): Patch {
  return { positions: positions.map((value, at) => (at % 3 === 2 ? value + OVERCUT : value)), triangles };
}

/** Takes a closed cutter out of a layer, and with it the strips beside it that are under the `narrowest`. */
export function cutBack(
  { region, z, crossing }: { region: Region; z: number; crossing: Uint32Array },
  { positions, triangles, narrowest }: Patch & { narrowest: number },
): Region {
  const shell = sectionAt({ positions, triangles }, crossing, z, RESOLUTION);
  const left = subtract(region, offset(shell, RESOLUTION));
  // The shell's sides lean, which leaves wedges along the part's walls.
  const narrow = subtract(left, offset(wideParts(left, narrowest), RESOLUTION));
  return subtract(left, intersect(offset(narrow, 2 * RESOLUTION), offset(shell, narrowest)));
}

/** Where a whole bead fits. A narrower one would run closer to its neighbour than the nozzle's side allows for. */
function wideParts(region: Region, lineWidth: number): Region {
  return offset(offset(region, -lineWidth / 2), lineWidth / 2, 'square');
}

function topOf({ positions }: Patch): number {
  return boxOf(positions).max[2];
}

function outlineOf(patch: Patch): Region {
  return fillSection(rimsOf(patch), RESOLUTION);
}

/** Those that are printed together, from the lowest up. */
function inGroups(sheaves: readonly Sheaf[]): Sheaf[][] {
  const groups = new Map<number, Sheaf[]>();
  for (const sheaf of sheaves) {
    const key = Math.floor(topOf(sheaf[0]) / SAME_TOP) + sheaf.length / 1024;
    if (!groups.get(key)?.push(sheaf)) groups.set(key, [sheaf]);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

/** Of each group, the deepest layer comes first. */
function curvedLayersOf(sheaves: readonly Sheaf[], { planes }: Stairs, skin: Skin): Curved[] {
  const curved: Curved[] = [];
  let [covered, after] = [NOTHING, 0];
  for (const group of inGroups(sheaves)) {
    const sheets = group[0].map((_, depth) => joinPatches(group.map((sheaf) => sheaf[depth])));
    const normals = facetNormals(sheets[0]);
    // Shells that overlap in a careless mesh must not be covered twice.
    const footprint = subtract(outlineOf(sheets[0]), covered);
    covered = unite(covered, footprint);
    after = Math.max(after, countUpTo(planes, topOf(sheets.pop()!)) - 1);
    for (let depth = sheets.length - 1; depth >= 0; depth--) {
      // A sunk rim may poke through a side wall.
      const region = wideParts(intersect(outlineOf(sheets[depth]), footprint), skin.lineWidth);
      const surface = { ...sheets[depth], normals, isDeepest: depth === sheets.length - 1 };
      if (!isEmpty(region)) curved.push({ after, thickness: skin.layerHeight, region, surface });
    }
  }
  return curved;
}

/** Gives each a height just above the flat layer that it follows, which is all that sorting needs. */
function inOrder(curved: readonly Curved[], { treads }: Stairs): Layer[] {
  let z = -Infinity;
  return curved.map(({ after, thickness, region }) => {
    z = Math.round(Math.max(z, treads[after + 1]) / ORDER_STEP + 2) * ORDER_STEP;
    if (z > (treads[after + 2] ?? Infinity) - ORDER_STEP)
      throw new Error(
        'Too many curved layers fall between two flat ones. Use fewer, or thicker flat layers.',
      );
    return { z, thickness, region };
  });
}
