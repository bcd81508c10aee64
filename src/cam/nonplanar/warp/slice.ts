import { intersect, offset, subtract } from '../../../geometry/region/clip.ts';
import { regionsIn } from '../../../geometry/region/pile.ts';
import { isEmpty, islandsOf, type Region } from '../../../geometry/region/region.ts';
import { withoutSlivers } from '../../../geometry/region/simplify.ts';
import type { Work } from '../../../geometry/work.ts';
import { layersOf, withRegions, type Layers } from '../../slicing/layers.ts';
import type { SliceSettings } from '../../slicing/sections.ts';
import { sliceMesh } from '../../slicing/slice.ts';
import { Warp, type Warped } from './map.ts';
import { spellPlace } from './survey.ts';

/** About a bead's width: a layer that stands out farther has a wall with nothing under it, in mm. */
const LONGEST_STEP = 0.4;
/** Outlines are only about this true, in mm. */
const DOUBT = 0.02;

/** In mm. No bead could keep such a gap open. */
const WIDEST_CRACK = 0.08;

/** Flat layers with the map back. No supports can be had for them, so it warns of what would need any. */
export async function sliceWarped(
  { mesh, map }: Warped,
  settings: SliceSettings,
  work: Work,
): Promise<Layers> {
  const cut = await sliceMesh(mesh, settings, work);
  const sections = regionsIn(cut.regions);
  const stack = withRegions(cut, await work.spread(closeCracks, sections, WIDEST_CRACK));
  const layers = layersOf(stack);
  if (layers[0].z > map.flatTop + 1e-6) {
    throw new Error(
      `The first layer (${layers[0].thickness} mm) must be flat. Make the flat base of Warp at least as thick.`,
    );
  }
  const pairs = layers.slice(1).map(({ region }, below) => [layers[below].region, region]);
  const found = [{}, ...(await work.spread(airUnderLayer, pairs, LONGEST_STEP))] as Air[];
  const where = (fault: keyof Air): string | undefined => {
    const index = found.findIndex((air) => air[fault]);
    if (index < 0) return undefined;
    const [x, y] = found[index][fault]!;
    const place = spellPlace([x, y, new Warp(map).heightOf(x, y, layers[index].z)]);
    const count = found.filter((air) => air[fault]).length;
    return `on ${count === 1 ? 'one layer' : `${count} layers, first`} near ${place}`;
  };
  const [island, ledge] = [where('island'), where('ledge')];
  if (island)
    work.warn(
      `A piece would start in the air ${island}. An overhang must grow out of what holds it: move the centre, or bend the layers the other way.`,
    );
  if (ledge)
    work.warn(
      `Beads would hang over ${LONGEST_STEP} mm beyond the layer below ${ledge}. Make the layers thinner, or steeper there: by their angle, or by a shorter fade.`,
    );
  return { ...stack, map };
}

/** Where two shells touch, each face is bent within the tolerance on its own, and a crack may open between them. */
export function closeCracks(region: Region, widest: number): Region {
  return offset(offset(region, widest / 2), -widest / 2);
}

/** x and y of a place with each fault, if there is one. */
interface Air {
  readonly island?: Float64Array;
  readonly ledge?: Float64Array;
}

export function airUnderLayer([below, region]: Region[], longestStep: number): Air {
  const held = offset(below, longestStep);
  const beyond = withoutSlivers(subtract(region, held), DOUBT);
  if (isEmpty(beyond)) return {};
  const island = islandsOf(region).find((piece) => isEmpty(intersect(piece, held)));
  return island ? { island: island.points.slice(0, 2) } : { ledge: beyond.points.slice(0, 2) };
}
