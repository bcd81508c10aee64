import { intersect, offset, subtract, unite } from '../../geometry/region/clip.ts';
import { regionsIn } from '../../geometry/region/pile.ts';
import { areaOf, NOTHING, type Region } from '../../geometry/region/region.ts';
import { withoutSlivers } from '../../geometry/region/simplify.ts';
import type { Work } from '../../geometry/work.ts';
import { layersOf, withRegions, type Layers } from './layers.ts';

// McMains, Smith, Wang and Séquin, "Layered Manufacturing of Thin-Walled Parts", 2000: a closed shell of nearly
// constant thickness, from plane offsets and booleans over a few neighbouring layers.

export interface ShellSettings {
  /** The thickness under and over level faces. */
  readonly thickness: number;
  /** The thickness at upright faces; that of the layers above if absent. */
  readonly width?: number;
  readonly lineWidth: number;
}

/** The shell is the union of the other three, which are the paper's regions 1, 2 and 3. */
const PARTS = ['shell', 'core', 'sides', 'faces', 'corners'] as const;
type Parts<Value> = Record<(typeof PARTS)[number], Value>;

/** Per layer: the band inside its outline, and what the layer above, or the one below, leaves bare. */
type Strips = [band: Region, bareAbove: Region, bareBelow: Region];

/** Clipper rounds to a nanometre, so where two boundaries coincide it leaves slivers about that thin. */
const SLIVER = 1e-5;

export async function makeShell(stack: Layers, settings: ShellSettings, work: Work): Promise<Parts<Layers>> {
  const regions = regionsIn(stack.regions);
  // In a stack shorter than the shell is thick, every layer is shell whatever the count.
  const count = Math.min(settings.thickness, regions.length);
  const width = settings.width ?? settings.thickness * (stack.thicknesses.at(-1) ?? 0);
  if (width < settings.lineWidth)
    work.warn(`The shell's sides (${Number(width.toFixed(3))} mm) are thinner than one bead.`);

  const neighbours = regions.map((region, n) => [
    regions[n - 1] ?? NOTHING,
    region,
    regions[n + 1] ?? NOTHING,
  ]);
  const strips = await work.spread(stripsOfLayer, neighbours, width);
  const [bands, bareAbove, bareBelow] = await Promise.all(
    [0, 1, 2].map((kind) =>
      windowsOver(
        strips.map((it) => it[kind]),
        count,
        work,
      ),
    ),
  );
  const layers = regions.map((region, n) => ({
    region,
    band: strips[n][0],
    bare: [...bareAbove(n), ...bareBelow(n - count + 1)],
    bandsNearby: [...bands(n - count), ...bands(n + 1)],
  }));
  const made = await work.spread(shellOfLayer, layers, undefined);
  return Object.fromEntries(
    PARTS.map((part) => [
      part,
      withRegions(
        stack,
        made.map((layer) => layer[part]),
      ),
    ]),
  ) as Parts<Layers>;
}

export function stripsOfLayer([below, region, above]: Region[], width: number): Strips {
  return [
    subtract(region, offset(region, -width, 'round')),
    subtract(region, above),
    subtract(region, below),
  ];
}

/**
 * For any start, at most two regions whose union is that of `size` regions in a row. The row is cut into blocks of
 * that size, each united from both ends; a window is then the end of one block and the start of the next. So the
 * work per layer does not grow with the thickness.
 */
async function windowsOver(
  regions: readonly Region[],
  size: number,
  work: Work,
): Promise<(start: number) => Region[]> {
  const blocks = Array.from({ length: Math.ceil(regions.length / size) }, (_, block) =>
    regions.slice(block * size, (block + 1) * size),
  );
  const united = await work.spread(uniteFromBothEnds, blocks, undefined);
  return (start) => {
    const block = Math.floor(start / size);
    const within = start - block * size;
    const next = united[block + 1]?.upTo ?? [];
    return [united[block]?.from[within], next[Math.min(within, next.length) - 1]].filter(
      (region) => region !== undefined,
    );
  };
}

export function uniteFromBothEnds(block: Region[]): { upTo: Region[]; from: Region[] } {
  const running = (regions: Region[]) => {
    let union = NOTHING;
    return regions.map((region) => (union = unite(union, region)));
  };
  return { upTo: running(block), from: running(block.toReversed()).reverse() };
}

export function shellOfLayer(layer: {
  region: Region;
  band: Region;
  bare: Region[];
  bandsNearby: Region[];
}): Parts<Region> {
  const { region, band: sides } = layer;
  const faces = intersect(region, unite(...layer.bare));
  const corners = intersect(region, unite(...layer.bandsNearby));
  const core = withoutSlivers(subtract(region, unite(sides, faces, corners)), SLIVER);
  // Taken from the core, so that the two share their boundary exactly.
  return {
    shell: subtract(region, core),
    core,
    sides,
    faces: withoutSlivers(faces, SLIVER),
    corners: withoutSlivers(corners, SLIVER),
  };
}

export function volumeOf(stack: Layers): number {
  return layersOf(stack).reduce((sum, { region, thickness }) => sum + areaOf(region) * thickness, 0);
}
