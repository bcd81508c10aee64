import { offset, subtract, unite } from '../../geometry/region/clip.ts';
import { regionsIn } from '../../geometry/region/pile.ts';
import { areaOf, islandsOf, loopLength, loopsOf, type Region } from '../../geometry/region/region.ts';
import { withoutSlivers } from '../../geometry/region/simplify.ts';
import type { Features } from '../../geometry/solid/features.ts';
import type { Work } from '../../geometry/work.ts';
import { withRegions, type Layers } from './layers.ts';

/** Arcs are only this true, so going in and out again leaves slivers as wide. */
const DOUBT = 0.004;

/** Where a disc of the radius does not fit in each layer, and where it does not fit beside it. */
export async function featuresOfLayers(stack: Layers, radius: number, work: Work): Promise<Features<Layers>> {
  const found = await work.spread(featuresOfLayer, regionsIn(stack.regions), radius);
  const [thin, narrow] = [found.map((each) => each.thin), found.map((each) => each.narrow)];
  const total = (regions: Region[], measure: (region: Region) => number) =>
    regions.reduce((sum, region) => sum + measure(region), 0);
  const row = (fault: string, regions: Region[]) => ({
    fault,
    pieces: total(regions, (region) => islandsOf(region).length),
    outline: total(regions, (region) => loopsOf(region).reduce((sum, loop) => sum + loopLength(loop), 0)),
    area: total(regions, areaOf),
  });
  return {
    painted: withRegions(
      stack,
      found.map((each) => unite(each.thin, each.narrow)),
    ),
    thin: withRegions(stack, thin),
    narrow: withRegions(stack, narrow),
    figures: { allLayers: [row('Thin', thin), row('Narrow', narrow)] },
    units: { outline: 'mm', area: 'mm²' },
  };
}

export function featuresOfLayer(region: Region, radius: number): { thin: Region; narrow: Region } {
  const thereAndBack = (distance: number) => offset(offset(region, distance, 'round'), -distance, 'round');
  return {
    thin: withoutSlivers(subtract(region, thereAndBack(-radius)), DOUBT),
    narrow: withoutSlivers(subtract(thereAndBack(radius), region), DOUBT),
  };
}
