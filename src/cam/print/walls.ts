import { intersect, offset } from '../../geometry/region/clip.ts';
import { hasLoops, mitred, type Tangle } from '../../geometry/region/mitre.ts';
import { loopsOf, NOTHING, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { numbered, withRegions, type Layers, type NumberedLayer } from '../slicing/layers.ts';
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
  const layers = numbered(stack).map((layer) => ({ ...layer, below: stack.layers[layer.index - 1]?.region }));
  const made = await work.spread(wallsOfLayer, layers, settings);
  const lossy = layers.filter((_, index) => made[index].losesFeatures);
  if (lossy.length > 0) {
    const thinnest = Number((NARROWEST * settings.lineWidth).toFixed(3));
    const where = lossy.length === 1 ? 'one layer, at' : `${lossy.length} layers, the first at`;
    work.warn(
      `Features thinner than ${thinnest} mm cannot be printed. They are left out on ${where} Z ${lossy[0].z}.`,
    );
  }
  const [toolpaths, interiors] = [made.map(({ toolpath }) => toolpath), made.map(({ interior }) => interior)];
  return { toolpath: joinToolpaths(stack.name, toolpaths), interior: withRegions(stack, interiors) };
}

export function wallsOfLayer(
  layer: NumberedLayer & { below?: Region },
  settings: WallSettings,
): { toolpath: Toolpath; interior: Region; losesFeatures: boolean } {
  const { count, lineWidth: width, fillGaps } = settings;
  const spacing = beadSpacing(width, layer.thickness);
  const stroke = { layer: layer.index, z: layer.z, height: layer.thickness, width };
  const builder = new ToolpathBuilder();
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
    settings.slowOverhangs && layer.below && centerlines[0]
      ? overhangOf(centerlines[0], layer.below, settings.overhangSpeed)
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
  return { toolpath: builder.finish(), interior, losesFeatures };
}
