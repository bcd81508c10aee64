import { boxOf } from '../../../geometry/math/space.ts';
import { joinPatches, rimsOf, shellBetween, type Patch } from '../../../geometry/mesh/patches.ts';
import { sectionAt, trianglesByPlane } from '../../../geometry/mesh/section.ts';
import { fillSection, intersect, offset, subtract, unite } from '../../../geometry/region/clip.ts';
import { isEmpty, NOTHING, type Region } from '../../../geometry/region/region.ts';
import { Stencil } from '../../../geometry/surface/nurbs/stencil.ts';
import type { TrimmedNurbs } from '../../../geometry/surface/nurbs/trimmed.ts';
import type { Layer } from '../../slicing/layers.ts';
import { middleOf } from '../../slicing/levels.ts';
import { cutBack } from '../tops/split.ts';
import { firstControl } from './probes.ts';

// The `layers` here are the flat ones from a stack's plane up to its top.

/** How far an outline may stray, and half the width of a sliver that only comes of that, in mm. */
const [RESOLUTION, SLIVER] = [0.01, 0.03];
/** This near under the top, a flat layer's outline is not trusted to tell a hollow from the open air, in mm. */
const NEAR_TOP = 0.05;
/** A narrower strip beside a stack is not worth a bead, in mm. */
const NARROWEST = 0.2;

/** What is left of the flat layers beside a stack. */
export function layersBeside(pieces: readonly TrimmedNurbs[], layers: readonly Layer[]): Layer[] {
  const floors = Float64Array.from(layers, ({ z, thickness }) => z - thickness);
  const column = columnUnder(joinPatches(pieces.map(({ trim }) => trim)), floors[0]);
  return trianglesByPlane(column.positions, column.triangles, floors).map((crossing, at) => ({
    ...layers[at],
    region: cutBack(
      { region: layers[at].region, z: floors[at], crossing },
      { ...column, narrowest: NARROWEST },
    ),
  }));
}

/** For each curved layer, where the surface through its middle is within the trim and within the solid. */
export function regionsOf(
  pieces: readonly TrimmedNurbs[],
  surfaces: readonly Float64Array[],
  layers: readonly Layer[],
): Region[] {
  const top = joinPatches(pieces.map(({ trim }) => trim));
  const footprint = closed(fillSection(rimsOf(top), RESOLUTION));
  const hollows = hollowsUnder(top, layers);
  if (hollows.every(isEmpty)) return surfaces.slice(1).map(() => footprint);
  const floors = Float64Array.from(layers, ({ z, thickness }) => z - thickness);
  return surfaces.slice(1).map((surface, layer) => {
    const middle = surface.map((height, control) => (height + surfaces[layer][control]) / 2);
    const above = partsAbove(facetsAt(pieces, middle), floors);
    const gone = hollows.map((hollow, at) =>
      offset(subtract(intersect(hollow, above[at]), above[at + 1] ?? NOTHING), RESOLUTION),
    );
    return opened(subtract(footprint, closed(unite(...gone))));
  });
}

/** The trims, moved up or down onto the surface that has these control heights. */
export function facetsAt(pieces: readonly TrimmedNurbs[], heights: Float64Array): Patch {
  return joinPatches(
    pieces.map(({ nurbs, trim }, piece) => {
      const [stencil, own] = [new Stencil(nurbs), heights.subarray(firstControl(pieces, piece))];
      const positions = trim.positions.slice();
      for (let at = 0; at < positions.length; at += 3) {
        stencil.moveOver(positions[at], positions[at + 1]);
        positions[at + 2] = stencil.blend(own);
      }
      return { ...trim, positions };
    }),
  );
}

/** What each flat layer lacks under the top. A hollow that comes near the top is taken to go on through it. */
function hollowsUnder(top: Patch, layers: readonly Layer[]): Region[] {
  const covers = partsAbove(
    top,
    Float64Array.from(layers, (layer) => middleOf(layer) + NEAR_TOP),
  );
  let hollow = NOTHING;
  return layers.map(
    ({ region }, at) => (hollow = opened(unite(subtract(covers[at], region), subtract(hollow, covers[at])))),
  );
}

/** Where a patch is higher than each of the ascending heights, seen from above. */
function partsAbove(patch: Patch, heights: Float64Array): Region[] {
  const { positions, triangles } = columnUnder(patch, heights[0]);
  return trianglesByPlane(positions, triangles, heights).map((crossing, at) =>
    closed(sectionAt({ positions, triangles }, crossing, heights[at], RESOLUTION)),
  );
}

function columnUnder(patch: Patch, reaching: number): Patch {
  const floor = Math.min(reaching, boxOf(patch.positions).min[2]) - 1;
  const positions = patch.positions.map((value, at) => (at % 3 === 2 ? floor : value));
  return shellBetween(patch, { ...patch, positions });
}

function opened(region: Region): Region {
  return offset(offset(region, -SLIVER), SLIVER);
}

function closed(region: Region): Region {
  return offset(offset(region, SLIVER), -SLIVER);
}
