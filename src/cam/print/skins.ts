import { NOTHING, type Region } from '../../geometry/region/region.ts';
import {
  fieldOf,
  inWasm,
  putIndices,
  putNumbers,
  putPaths,
  takeRegion,
  type Indices,
  type Paths,
} from '../../geometry/wasm.ts';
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
import { beadSpacing } from '../toolpath/bead.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { joinToolpaths, type Toolpath } from '../toolpath/toolpath.ts';
import { addLaid } from './laid.ts';
import { angleOnLayer, longestLinkAt, reachOf } from './lines.ts';

export interface SkinSettings {
  readonly lineWidth: number;
  readonly topLayers: number;
  readonly bottomLayers: number;
  readonly angle: number;
  readonly overlap: number;
  /** How far a skin reaches on over the sparse infill, so that its lines end on something. */
  readonly anchor: number;
  readonly speed: number;
  readonly topSpeed: number;
  readonly bridges: boolean;
  /** Chosen for each bridge if absent. */
  readonly bridgeAngle?: number;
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
  const { settings, outlines } = shared;
  const { index } = layer;
  return inWasm((code) => {
    const interior = putPaths(layer.region);
    const wanted = shell ? putPaths(shell) : code.exposedIn(interior, putNeighbours(index, shared));
    const below = settings.bridges && index > 0 ? putOutline(outlines, index - 1) : 0;
    const [outline, above] = [putOutline(outlines, index), putOutline(outlines, index + 1)];
    const numbers = putNumbers(numbersFor(layer, settings));
    const laid = code.skinsOfLayer(interior, wanted, shell !== undefined, outline, below, above, numbers);
    addLaid(builder, laid, layer);
    return fieldOf(laid, 2) === interior ? layer.region : takeRegion(fieldOf(laid, 2));
  });
}

/** In the order of the Settings in src/wasm/print/skins.ts. */
function numbersFor({ index, thickness }: NumberedLayer, settings: SkinSettings): number[] {
  const { lineWidth, angle, bridgeAngle = NaN, overlap, anchor, speed, topSpeed, bridgeSpeed } = settings;
  const spacing = beadSpacing(lineWidth, thickness);
  const lines = [angleOnLayer(angle, index), bridgeAngle, reachOf(spacing, overlap), longestLinkAt(spacing)];
  return [lineWidth, thickness, ...lines, anchor, speed, topSpeed, bridgeSpeed];
}

function putOutline(outlines: readonly Layer[], index: number): Paths {
  return putPaths(index >= 0 && index < outlines.length ? outlines[index].region : NOTHING);
}

/** The outlines, below and above, that decide where a layer is skin. */
function putNeighbours(index: number, shared: Shared): Indices {
  const lowest = index - reach(shared, index, -1, shared.settings.bottomLayers);
  const highest = index + reach(shared, index, 1, shared.settings.topLayers);
  const addresses = [];
  for (let at = lowest; at <= highest; at++)
    if (at !== index) addresses.push(putOutline(shared.outlines, at));
  return putIndices(addresses);
}

function thickestAboveFirst({ layers }: Layers): number {
  return layers.slice(1).reduce((most, { thickness }) => Math.max(most, thickness), 0);
}

/** How many there are, up or down. Thin layers need more, for a skin as thick. */
function reach({ outlines, usualThickness }: Shared, index: number, step: 1 | -1, count: number): number {
  let [layers, depth] = [0, 0];
  while (layers < count || depth < count * usualThickness - 1e-6) {
    const at = index + step * layers++;
    // The first layer counts as a usual one, whatever its own height.
    depth += at > 0 && at < outlines.length ? outlines[at].thickness : usualThickness;
  }
  return layers;
}
