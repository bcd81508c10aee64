import { checkLimit } from '../../geometry/limits.ts';
import { boxOf, sizeOf } from '../../geometry/math/space.ts';
import { offset } from '../../geometry/region/clip.ts';
import { hatch } from '../../geometry/region/hatch.ts';
import { isEmpty, loopsOf, type Region } from '../../geometry/region/region.ts';
import { simplifyLine, withShortSides } from '../../geometry/region/simplify.ts';
import type { Work } from '../../geometry/work.ts';
import { inRuns, numbered, type Layers, type NumberedLayer } from '../slicing/layers.ts';
import { beadSpacing } from '../toolpath/bead.ts';
import { ToolpathBuilder, type Stroke } from '../toolpath/builder.ts';
import { joinToolpaths, type Toolpath } from '../toolpath/toolpath.ts';
import { GyroidWaves } from './gyroid.ts';
import { addLines, angleOnLayer, longestLinkAt, reachIn, type LinePattern } from './lines.ts';

/** Denser than this, lines that cross or crowd would heap material up, so straight ones are used instead. */
const DENSEST_CROSSING = 0.8;
const [MOST_LINES, MOST_WAVES, LAYERS_MEASURED] = [20_000_000, 2_000_000, 4];

export interface InfillSettings {
  /** In percent. */
  readonly density: number;
  readonly pattern: keyof typeof PATTERNS;
  readonly lineWidth: number;
  readonly angle: number;
  readonly overlap: number;
  readonly speed: number;
}

export async function makeInfill(stack: Layers, settings: InfillSettings, work: Work): Promise<Toolpath> {
  const layers = settings.density > 0 ? numbered(stack) : [];
  checkAmount(layers, settings);
  return joinToolpaths(stack.name, await work.spread(infillOfRun, inRuns(layers), settings));
}

/** An estimate from a few of the layers, each taken as its box. */
function checkAmount(
  layers: readonly NumberedLayer[],
  { density, lineWidth, pattern }: InfillSettings,
): void {
  const stride = Math.ceil(layers.length / LAYERS_MEASURED);
  const advice = 'Use wider lines, less infill or a smaller part.';
  let lines = 0;
  for (let layer = 0; layer < layers.length; layer += stride) {
    const { region, thickness } = layers[layer];
    if (isEmpty(region)) continue;
    const spacing = beadSpacing(lineWidth, thickness) / (density / 100);
    const [across, along] = sizeOf(boxOf(region.points, 2)).map((side) => side / spacing);
    lines += stride * Math.max(across, along);
    if (pattern === 'gyroid' && density / 100 <= DENSEST_CROSSING)
      checkLimit(across * along, MOST_WAVES, 'waves in one layer', advice);
  }
  checkLimit(lines, MOST_LINES, 'lines of infill', advice);
}

export function infillOfRun(layers: readonly NumberedLayer[], settings: InfillSettings): Toolpath {
  const { lineWidth: width, speed, angle, overlap } = settings;
  const density = settings.density / 100;
  const pattern =
    density > DENSEST_CROSSING && settings.pattern !== 'concentric' ? 'rectilinear' : settings.pattern;
  const builder = new ToolpathBuilder();
  for (const { index, z, thickness, region } of layers) {
    const stroke: Stroke = { role: 'infill', layer: index, z, height: thickness, width, speed };
    PATTERNS[pattern](builder, region, { density, angle, overlap }, stroke);
  }
  return builder.finish();
}

type Pattern = (builder: ToolpathBuilder, region: Region, lines: LinePattern, stroke: Stroke) => void;

/** Lines in several directions on every layer. They take turns at being the ones that are linked. */
function crossing(directions: number): Pattern {
  return (builder, region, { density, angle, overlap }, stroke) => {
    for (let turn = 0; turn < directions; turn++) {
      const isUnlinked = turn !== stroke.layer % directions;
      addLines(
        builder,
        region,
        { density: density / directions, angle: angle + (180 * turn) / directions, overlap, isUnlinked },
        stroke,
      );
    }
  };
}

const PATTERNS = {
  rectilinear: (builder, region, lines, stroke) =>
    addLines(builder, region, { ...lines, angle: angleOnLayer(lines.angle, stroke.layer) }, stroke),
  grid: crossing(2),
  triangle: crossing(3),

  concentric(builder, region, { density }, stroke) {
    const spacing = beadSpacing(stroke.width, stroke.height) / density;
    // Each loop runs down the middle of the band that it fills.
    for (let ring = offset(region, -spacing / 2); !isEmpty(ring); ring = offset(ring, -spacing)) {
      for (const loop of loopsOf(ring)) builder.loop(loop, stroke);
    }
  },

  gyroid(builder, region, lines, stroke) {
    const spacing = beadSpacing(stroke.width, stroke.height) / lines.density;
    const waves = new GyroidWaves(spacing, stroke.z - stroke.height / 2);
    const inside = withShortSides(reachIn(region, lines, stroke), waves.step / 2);
    for (const path of hatch(inside, waves, longestLinkAt(spacing)))
      builder.line(simplifyLine(path, 0.02), stroke);
  },
} satisfies Record<string, Pattern>;
