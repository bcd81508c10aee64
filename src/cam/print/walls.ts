import { intersect, offset } from '../../geometry/region/clip.ts';
import { hasLoops, mitred, type Tangle } from '../../geometry/region/mitre.ts';
import { loopsOf, NOTHING, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { inRuns, numbered, withRegions, type Layers, type NumberedLayer } from '../slicing/layers.ts';
import { beadSpacing } from '../toolpath/bead.ts';
import { ToolpathBuilder, type Stroke } from '../toolpath/builder.ts';
import { joinToolpaths, type Toolpath } from '../toolpath/toolpath.ts';
import { addNarrowBeads, NARROWEST, SLACK, TIGHTEST_FIT } from './narrow.ts';
import { addOverhangingLoops, overhangOf } from './overhangs.ts';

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
    const thinnest = Number((NARROWEST * settings.lineWidth).toFixed(3));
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
  const { count, lineWidth: width, fillGaps } = settings;
  const spacing = beadSpacing(width, layer.thickness);
  const stroke = { layer: layer.index, z: layer.z, height: layer.thickness, width };
  const centerlines: Region[] = [];
  // `room` is what the walls so far have left, and `core` the part of it that has space for one more, drawn in.
  // Each round takes one wall; the last only trims the room.
  const coreInset = TIGHTEST_FIT * spacing;
  let room: Tangle = layer.region;
  let core = offset(layer.region, -coreInset);
  let interior = NOTHING;
  let losesFeatures = false;
  for (let wall = 0; wall <= count && hasLoops(room); wall++) {
    const roomy = mitred(core, coreInset + SLACK);
    if (fillGaps) {
      const role = wall === 0 ? 'thin-wall' : 'gap-fill';
      const leftOut = addNarrowBeads(builder, room, roomy, { ...stroke, role, speed: settings.outerSpeed });
      if (wall === 0) losesFeatures = leftOut > 0;
    }
    if (wall === count) interior = intersect(room, roomy);
    else {
      centerlines.push(offset(core, coreInset - spacing / 2));
      [room, core] = [mitred(core, coreInset - spacing), offset(core, -spacing)];
    }
  }
  const overhang =
    settings.slowOverhangs && below && centerlines[0]
      ? overhangOf(centerlines[0], below, settings.overhangSpeed)
      : undefined;
  // Innermost first, so that the outer wall has something to lean on where it overhangs.
  for (let wall = centerlines.length - 1; wall >= 0; wall--) {
    const loopStroke: Stroke =
      wall === 0
        ? { ...stroke, role: 'outer-wall', speed: settings.outerSpeed }
        : { ...stroke, role: 'inner-wall', speed: settings.innerSpeed };
    if (overhang) addOverhangingLoops(builder, centerlines[wall], loopStroke, overhang);
    else for (const loop of loopsOf(centerlines[wall])) builder.loop(loop, loopStroke);
  }
  return { interior, losesFeatures };
}
