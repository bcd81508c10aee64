import { greatest } from '../../geometry/math/lists.ts';
import { joinPiles, type Pile } from '../../geometry/region/pile.ts';
import { fieldOf, inWasm, putNumbers, putPile, takePile } from '../../geometry/wasm.ts';
import type { Work } from '../../geometry/work.ts';
import { checkSameHeights, layerCount, type Layers } from '../slicing/layers.ts';
import { runsOf, type Run } from '../slicing/runs.ts';
import { joinToolpaths, type Toolpath } from '../toolpath/toolpath.ts';
import { takeToolpath } from './laid.ts';
import { angleOnLayer, rulingOf } from './lines.ts';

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
  const usualThickness = greatest(outlines.thicknesses.subarray(1));
  const shared = { outlines, interior, shell, settings, usualThickness };
  const made = await work.spread(skinsOfRun, runsOf(layerCount(outlines), work), shared);
  const toolpaths = made.map(({ toolpath }) => toolpath);
  const regions = joinPiles(made.map(({ cores }) => cores));
  return { toolpath: joinToolpaths(interior.name, toolpaths), core: { ...interior, regions } };
}

interface Shared {
  readonly outlines: Layers;
  readonly interior: Layers;
  readonly shell?: Layers;
  readonly settings: SkinSettings;
  readonly usualThickness: number;
}

export function skinsOfRun([first, end]: Run, shared: Shared): { toolpath: Toolpath; cores: Pile } {
  const { outlines, interior, shell, settings } = shared;
  const { lineWidth: width, overlap, speed, anchor, topSpeed, bridgeAngle = NaN, bridgeSpeed } = settings;
  // In the order of the Settings in src/wasm/print/skins.ts.
  const alike = [anchor, topSpeed, Number(settings.bridges), bridgeAngle, bridgeSpeed];
  const table: number[] = [];
  let [from, to] = [first - 1, end];
  for (let layer = first; layer < end; layer++) {
    const lowest = layer - reach(shared, layer, -1, settings.bottomLayers);
    const highest = layer + reach(shared, layer, 1, settings.topLayers);
    const stroke = { layer, z: interior.heights[layer], height: interior.thicknesses[layer], width, speed };
    const lines = { density: 1, angle: angleOnLayer(settings.angle, layer), overlap };
    table.push(...rulingOf(lines, stroke), lowest, highest, ...alike);
    from = Math.min(from, lowest);
    to = Math.max(to, highest);
  }
  return inWasm((code) => {
    const interiors = putPile(interior.regions, first, end);
    const shells = shell ? putPile(shell.regions, first, end) : 0;
    const laid = code.skinsOfRun(
      interiors,
      putPile(outlines.regions, from, to + 1),
      shells,
      putNumbers(table),
    );
    return { toolpath: takeToolpath(laid), cores: takePile(fieldOf(laid, 7)) };
  });
}

/** How many there are, up or down. Thin layers need more, for a skin as thick. */
function reach({ outlines, usualThickness }: Shared, index: number, step: 1 | -1, count: number): number {
  const { thicknesses } = outlines;
  let layers = 0;
  let depth = 0;
  while (layers < count || depth < count * usualThickness - 1e-6) {
    const at = index + step * layers++;
    // The first layer counts as a usual one, whatever its own height.
    depth += at > 0 && at < thicknesses.length ? thicknesses[at] : usualThickness;
  }
  return layers;
}
