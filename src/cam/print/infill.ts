import { checkLimit } from '../../geometry/limits.ts';
import { boxOf, sizeOf } from '../../geometry/math/space.ts';
import { offset } from '../../geometry/region/clip.ts';
import { hatch } from '../../geometry/region/hatch.ts';
import { regionAt } from '../../geometry/region/pile.ts';
import { isEmpty, loopsOf, type Region } from '../../geometry/region/region.ts';
import { simplifyLine, withShortSides } from '../../geometry/region/simplify.ts';
import { inWasm, putNumbers, putPile } from '../../geometry/wasm.ts';
import type { Work } from '../../geometry/work.ts';
import { layerAt, layerCount, type Layers } from '../slicing/layers.ts';
import { runsOf, type Run } from '../slicing/runs.ts';
import { beadSpacing } from '../toolpath/bead.ts';
import { ToolpathBuilder, type Stroke } from '../toolpath/builder.ts';
import { joinToolpaths, type Toolpath } from '../toolpath/toolpath.ts';
import { GyroidWaves } from './gyroid.ts';
import { takeToolpath } from './laid.ts';
import { angleOnLayer, longestLinkAt, reachIn, rulingOf, type LinePattern } from './lines.ts';

/** Denser than this, lines that cross or crowd would heap material up, so straight ones are used instead. */
const DENSEST_CROSSING = 0.8;
const [MOST_LINES, MOST_WAVES, LAYERS_MEASURED] = [20_000_000, 2_000_000, 4];

export interface InfillSettings {
  /** In percent. */
  readonly density: number;
  readonly pattern: keyof typeof DIRECTIONS | keyof typeof CURVED;
  readonly lineWidth: number;
  readonly angle: number;
  readonly overlap: number;
  readonly speed: number;
}

export async function makeInfill(stack: Layers, settings: InfillSettings, work: Work): Promise<Toolpath> {
  if (settings.density === 0) return joinToolpaths(stack.name, []);
  checkAmount(stack, settings);
  const made = await work.spread(infillOfRun, runsOf(layerCount(stack), work), { stack, settings });
  return joinToolpaths(stack.name, made);
}

/** An estimate from a few of the layers, each taken as its box. */
function checkAmount(stack: Layers, { density, lineWidth, pattern }: InfillSettings): void {
  const stride = Math.ceil(layerCount(stack) / LAYERS_MEASURED);
  const advice = 'Use wider lines, less infill or a smaller part.';
  let lines = 0;
  for (let layer = 0; layer < layerCount(stack); layer += stride) {
    const { region, thickness } = layerAt(stack, layer);
    if (isEmpty(region)) continue;
    const spacing = beadSpacing(lineWidth, thickness) / (density / 100);
    const [across, along] = sizeOf(boxOf(region.points, 2)).map((side) => side / spacing);
    lines += stride * Math.max(across, along);
    if (pattern === 'gyroid' && density / 100 <= DENSEST_CROSSING)
      checkLimit(across * along, MOST_WAVES, 'waves in one layer', advice);
  }
  checkLimit(lines, MOST_LINES, 'lines of infill', advice);
}

export function infillOfRun(
  [first, end]: Run,
  { stack, settings }: { stack: Layers; settings: InfillSettings },
): Toolpath {
  const { lineWidth: width, speed, angle, overlap } = settings;
  const lines = { density: settings.density / 100, angle, overlap };
  const pattern =
    lines.density > DENSEST_CROSSING && settings.pattern !== 'concentric' ? 'rectilinear' : settings.pattern;
  const strokes: Stroke[] = [];
  for (let layer = first; layer < end; layer++)
    strokes.push({
      role: 'infill',
      layer,
      z: stack.heights[layer],
      height: stack.thicknesses[layer],
      width,
      speed,
    });
  if (pattern === 'concentric' || pattern === 'gyroid') {
    const builder = new ToolpathBuilder();
    for (const stroke of strokes)
      CURVED[pattern](builder, regionAt(stack.regions, stroke.layer), lines, stroke);
    return builder.finish();
  }
  const table: number[] = [];
  for (const stroke of strokes) addRulings(table, DIRECTIONS[pattern], lines, stroke);
  return inWasm((code) =>
    takeToolpath(code.infillOfRun(putPile(stack.regions, first, end), putNumbers(table))),
  );
}

/** How many ways the straight lines of one layer run. */
const DIRECTIONS = { rectilinear: 1, grid: 2, triangle: 3 };

/** Lines that cross take turns at being the ones that are linked. */
function addRulings(table: number[], directions: number, lines: LinePattern, stroke: Stroke): void {
  const { density, overlap } = lines;
  for (let turn = 0; turn < directions; turn++) {
    const angle =
      directions > 1 ? lines.angle + (180 * turn) / directions : angleOnLayer(lines.angle, stroke.layer);
    const isUnlinked = turn !== stroke.layer % directions;
    table.push(...rulingOf({ density: density / directions, angle, overlap, isUnlinked }, stroke));
  }
}

type Pattern = (builder: ToolpathBuilder, region: Region, lines: LinePattern, stroke: Stroke) => void;

const CURVED = {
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
