import { intersect, subtract } from '../../geometry/region/clip.ts';
import { HAIR, hasLoops, mitred, type Tangle } from '../../geometry/region/mitre.ts';
import { NOTHING, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import {
  checkSameHeights,
  inRuns,
  numbered,
  withRegions,
  type Layer,
  type Layers,
  type NumberedLayer,
} from '../slicing/layers.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { joinToolpaths, type Role, type Toolpath } from '../toolpath/toolpath.ts';
import { findBridges, type BridgeSettings } from './bridges.ts';
import { addLines, angleOnLayer } from './lines.ts';
import { fillNarrowParts, SLACK } from './narrow.ts';

export interface SkinSettings extends BridgeSettings {
  readonly topLayers: number;
  readonly bottomLayers: number;
  readonly angle: number;
  readonly overlap: number;
  /** How far a skin reaches on over the sparse infill, so that its lines end on something. */
  readonly anchor: number;
  readonly speed: number;
  readonly topSpeed: number;
  readonly bridges: boolean;
  readonly bridgeSpeed: number;
}

/**
 * Fills solidly whatever of the interior is near a top or bottom face of the part, or, given a shell, lies in that.
 * The rest is the core.
 */
export async function makeSkins(
  { outlines, interior, shell }: { outlines: Layers; interior: Layers; shell?: Layers },
  settings: SkinSettings,
  work: Work,
): Promise<{ toolpath: Toolpath; core: Layers }> {
  for (const other of [interior, shell ?? interior]) checkSameHeights(outlines, other);
  const shared = { settings, outlines: outlines.layers, usualThickness: thickestAboveFirst(outlines) };
  const runs = inRuns(numbered(interior)).map((layers) => ({
    layers,
    shells: shell && layers.map(({ index }) => shell.layers[index].region),
  }));
  const made = await work.spread(skinsOfRun, runs, shared);
  const [toolpaths, cores] = [made.map(({ toolpath }) => toolpath), made.flatMap(({ cores }) => cores)];
  return { toolpath: joinToolpaths(interior.name, toolpaths), core: withRegions(interior, cores) };
}

interface Shared {
  readonly settings: SkinSettings;
  readonly outlines: readonly Layer[];
  readonly usualThickness: number;
}

export function skinsOfRun(
  { layers, shells }: { layers: readonly NumberedLayer[]; shells?: readonly Region[] },
  shared: Shared,
): { toolpath: Toolpath; cores: Region[] } {
  const builder = new ToolpathBuilder();
  const cores = layers.map((layer, at) => addSkins(builder, layer, shells?.[at], shared));
  return { toolpath: builder.finish(), cores };
}

/** Gives the layer's core. */
function addSkins(
  builder: ToolpathBuilder,
  layer: NumberedLayer,
  shell: Region | undefined,
  shared: Shared,
): Region {
  const { index, z, thickness, region: interior } = layer;
  const { settings, outlines } = shared;
  const regionAt = (step: number) => outlines[index + step]?.region ?? NOTHING;
  // A hair more each time, so that no anchor ends just on an edge, or leaves a sliver along an earlier one.
  let anchor = settings.anchor;
  const anchored = (exposed: Region) => mitred(exposed, (anchor += HAIR));
  const skin = shell ?? anchored(subtract(interior, coveredNear(index, interior, shared)));
  const solid = intersect(interior, skin);

  const stroke = { layer: index, z, height: thickness, width: settings.lineWidth };
  // Beside the walls, a shell leaves strips that are too narrow for a zigzag.
  let rest = shell
    ? fillNarrowParts(builder, solid, { ...stroke, role: 'gap-fill', speed: settings.speed })
    : solid;
  const lay = (exposed: Region, role: Role, angle: number, speed: number) => {
    const part = anchored(exposed);
    const pattern = { density: 1, angle, overlap: settings.overlap };
    addLines(builder, intersect(rest, part), pattern, { ...stroke, role, speed });
    rest = subtract(rest, part);
  };
  if (settings.bridges && index > 0) {
    for (const { span, angle } of findBridges(rest, regionAt(0), regionAt(-1), settings))
      lay(span, 'bridge', angle, settings.bridgeSpeed);
  }
  const angle = angleOnLayer(settings.angle, index);
  lay(subtract(rest, regionAt(1)), 'top-skin', angle, settings.topSpeed);
  addLines(
    builder,
    rest,
    { density: 1, angle, overlap: settings.overlap },
    { ...stroke, role: 'solid-skin', speed: settings.speed },
  );
  return subtract(interior, skin);
}

/** What all the neighbours within reach cover, above and below. Beyond the interior it does not matter. */
function coveredNear(index: number, interior: Region, shared: Shared): Tangle {
  const { settings, outlines } = shared;
  const below = reach(shared, index, -1, settings.bottomLayers);
  const above = reach(shared, index, 1, settings.topLayers);
  let covered = mitred(interior, SLACK);
  let hairs = 0;
  for (let step = -below; step <= above && hasLoops(covered); step++) {
    if (step === 0) continue;
    // Upright walls give many layers the same outline.
    covered = intersect(covered, mitred(outlines[index + step]?.region ?? NOTHING, ++hairs * HAIR));
  }
  return covered;
}

function thickestAboveFirst({ layers }: Layers): number {
  return layers.slice(1).reduce((most, { thickness }) => Math.max(most, thickness), 0);
}

/** How many neighbours, up or down, decide whether a layer is skin. Thin layers need more, for a skin as thick. */
function reach({ outlines, usualThickness }: Shared, index: number, step: 1 | -1, count: number): number {
  let [layers, depth] = [0, 0];
  while (layers < count || depth < count * usualThickness - 1e-6) {
    const at = index + step * layers++;
    // The first layer counts as a usual one, whatever its own height.
    depth += at > 0 && at < outlines.length ? outlines[at].thickness : usualThickness;
  }
  return layers;
}
