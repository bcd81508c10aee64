import type { Region } from '../../geometry/region/region.ts';
import { fieldOf, inWasm, putNumbers, putPaths, takeRegion } from '../../geometry/wasm.ts';
import type { Work } from '../../geometry/work.ts';
import { inRuns, numbered, withRegions, type Layers, type NumberedLayer } from '../slicing/layers.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { joinToolpaths, type Toolpath } from '../toolpath/toolpath.ts';
import { addLaid } from './laid.ts';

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
  stack: Layers,
  settings: WallSettings,
  work: Work,
): Promise<{ toolpath: Toolpath; interior: Layers }> {
  const thickest = stack.layers.reduce((most, { thickness }) => Math.max(most, thickness), 0);
  if (settings.lineWidth < thickest) {
    throw new Error(
      `The line width (${settings.lineWidth} mm) must be at least the layer height (${thickest} mm).`,
    );
  }
  const runs = inRuns(numbered(stack)).map((layers) => ({
    layers,
    below: stack.layers[layers[0].index - 1]?.region,
  }));
  const made = await work.spread(wallsOfRun, runs, settings);
  const walled = made.flatMap(({ layers }) => layers);
  const lossy = stack.layers.filter((_, index) => walled[index].losesFeatures);
  if (lossy.length > 0) {
    const thinnest = Number((inWasm((code) => code.NARROWEST.value) * settings.lineWidth).toFixed(3));
    const where = lossy.length === 1 ? 'one layer, at' : `${lossy.length} layers, the first at`;
    work.warn(
      `Features thinner than ${thinnest} mm cannot be printed. They are left out on ${where} Z ${lossy[0].z}.`,
    );
  }
  const [toolpaths, interiors] = [
    made.map(({ toolpath }) => toolpath),
    walled.map(({ interior }) => interior),
  ];
  return { toolpath: joinToolpaths(stack.name, toolpaths), interior: withRegions(stack, interiors) };
}

interface Walled {
  readonly interior: Region;
  readonly losesFeatures: boolean;
}

/** `below` is what the first of the layers lies on. */
export function wallsOfRun(
  { layers, below }: { layers: readonly NumberedLayer[]; below?: Region },
  settings: WallSettings,
): { toolpath: Toolpath; layers: Walled[] } {
  const builder = new ToolpathBuilder();
  const walled = layers.map((layer, at) =>
    addWalls(builder, layer, layers[at - 1]?.region ?? below, settings),
  );
  return { toolpath: builder.finish(), layers: walled };
}

function addWalls(
  builder: ToolpathBuilder,
  layer: NumberedLayer,
  below: Region | undefined,
  settings: WallSettings,
): Walled {
  const { count, lineWidth, outerSpeed, innerSpeed, overhangSpeed, fillGaps, slowOverhangs } = settings;
  return inWasm((code) => {
    const numbers = putNumbers([count, lineWidth, outerSpeed, innerSpeed, overhangSpeed, Number(fillGaps)]);
    const footing = slowOverhangs && below ? putPaths(below) : 0;
    const laid = code.wallsOfLayer(putPaths(layer.region), footing, layer.thickness, numbers);
    addLaid(builder, laid, layer);
    return { interior: takeRegion(fieldOf(laid, 2)), losesFeatures: fieldOf(laid, 3) > 0 };
  });
}
