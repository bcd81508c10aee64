import { greatest } from '../../geometry/math/lists.ts';
import { joinPiles, type Pile } from '../../geometry/region/pile.ts';
import { fieldOf, inWasm, putNumbers, putPile, takeList, takePile } from '../../geometry/wasm.ts';
import type { Work } from '../../geometry/work.ts';
import { layerCount, type Layers } from '../slicing/layers.ts';
import { runsOf, type Run } from '../slicing/runs.ts';
import { joinToolpaths, type Toolpath } from '../toolpath/toolpath.ts';
import { takeToolpath } from './laid.ts';

export interface WallSettings {
  readonly count: number;
  readonly lineWidth: number;
  readonly outerSpeed: number;
  readonly innerSpeed: number;
  readonly fillGaps: boolean;
  readonly slowOverhangs: boolean;
  readonly overhangSpeed: number;
}

export async function makeWalls(
  outlines: Layers,
  settings: WallSettings,
  work: Work,
): Promise<{ toolpath: Toolpath; interior: Layers }> {
  const thickest = greatest(outlines.thicknesses);
  if (settings.lineWidth < thickest) {
    throw new Error(
      `The line width (${settings.lineWidth} mm) must be at least the layer height (${thickest} mm).`,
    );
  }
  const made = await work.spread(wallsOfRun, runsOf(layerCount(outlines), work), { outlines, settings });
  const lossy = made.flatMap(({ lossyLayers }) => lossyLayers);
  if (lossy.length > 0) {
    const thinnest = Number((inWasm((code) => code.NARROWEST.value) * settings.lineWidth).toFixed(3));
    const where = lossy.length === 1 ? 'one layer, at' : `${lossy.length} layers, the first at`;
    work.warn(
      `Features thinner than ${thinnest} mm cannot be printed. They are left out on ${where} Z ${outlines.heights[lossy[0]]}.`,
    );
  }
  const toolpaths = made.map(({ toolpath }) => toolpath);
  const regions = joinPiles(made.map(({ interiors }) => interiors));
  return { toolpath: joinToolpaths(outlines.name, toolpaths), interior: { ...outlines, regions } };
}

export function wallsOfRun(
  [first, end]: Run,
  { outlines, settings }: { outlines: Layers; settings: WallSettings },
): { toolpath: Toolpath; interiors: Pile; lossyLayers: number[] } {
  const { count, lineWidth, outerSpeed, innerSpeed, overhangSpeed, fillGaps, slowOverhangs } = settings;
  // In the order of the Settings in src/wasm/print/walls.ts.
  const alike = [
    lineWidth,
    count,
    outerSpeed,
    innerSpeed,
    overhangSpeed,
    Number(fillGaps),
    Number(slowOverhangs),
  ];
  const table: number[] = [];
  for (let layer = first; layer < end; layer++)
    table.push(layer, outlines.heights[layer], outlines.thicknesses[layer], ...alike);
  return inWasm((code) => {
    const laid = code.wallsOfRun(putPile(outlines.regions, first - 1, end), putNumbers(table));
    const lossyLayers = Array.from(takeList(fieldOf(laid, 8), Uint32Array));
    return { toolpath: takeToolpath(laid), interiors: takePile(fieldOf(laid, 7)), lossyLayers };
  });
}
