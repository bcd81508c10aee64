import { sinCos } from '../../../geometry/math/trig.ts';
import type { Mesh } from '../../../geometry/mesh/mesh.ts';
import type { Image } from '../../../geometry/raster/image.ts';
import type { Work } from '../../../geometry/work.ts';
import { fixed } from '../../machine/gcode-text.ts';
import { pathCount, type Toolpath } from '../../toolpath/toolpath.ts';
import type { Direction } from '../clear.ts';
import { reversed } from '../track.ts';
import { levelsOf } from './levels.ts';
import { Linker } from './link.ts';
import type { Pass } from './passes.ts';
import { rasterAlong, rasterLines } from './raster.ts';
import { siteOf, type SurfaceSettings } from './site.ts';
import { surveyOf, type Job } from './survey.ts';
import { waterlinesAt } from './waterline.ts';

export { surveyRow } from './survey.ts';
export { rasterAlong, waterlinesAt };

export interface Finishing extends SurfaceSettings {
  readonly method: 'auto' | 'raster' | 'cross' | 'waterline';
  /** In percent of the tool's diameter. */
  readonly stepover: number;
  readonly stepDown?: number;
  readonly angle: number;
  readonly steepFrom: number;
  readonly oneWay: boolean;
  readonly direction: Direction;
  readonly rampAngle: number;
}

/** Waterlines go on by so many degrees into what the raster takes, so that the two leave no gap. */
const OVERLAP = 7;

/** Runs the tool over a model: along levels where it is steep, along straight lines, or both. */
export async function finishSurface(shape: Mesh | Image, settings: Finishing, work: Work): Promise<Toolpath> {
  const { tool, method, steepFrom, direction, oneWay } = settings;
  const stepover = (tool.diameter * settings.stepover) / 100;
  const site = siteOf(shape, settings, work);
  const job = { site, survey: await surveyOf(site, tool.shape === 'v' ? 2 * stepover : Infinity, work) };
  const linker = new Linker(site, stepover, settings.rampAngle);

  if (method === 'auto' || method === 'waterline') {
    const levels = levelsOf(job, settings.stepDown ?? Math.min(stepover, tool.fluteLength)).map(
      (z, rank) => ({ z, rank }),
    );
    const gradient = method === 'auto' ? gradientOf(steepFrom - OVERLAP) : 0;
    const passes = await work.spread(waterlinesAt, levels, { ...job, gradient, direction });
    linker.cutAll(passes.flat(), 'waterlines', work);
  } else warnOfWalls(job, work);

  const turns = { auto: [0], raster: [0], cross: [0, 90], waterline: [] }[method];
  for (const angle of turns.map((turn) => settings.angle + turn)) {
    const gradient = method === 'auto' ? gradientOf(steepFrom) : undefined;
    const lines = rasterLines(site, angle, stepover);
    const passes = (await work.spread(rasterAlong, lines, { ...job, gradient })).flat();
    linker.cutAll(
      direction === 'climb' ? passes : passes.map(backwards),
      oneWay ? 'one-way' : 'zigzag',
      work,
    );
  }
  const toolpath = linker.finish();
  if (pathCount(toolpath) === 0)
    work.warn('There is nothing to finish: the tool fits nowhere beside the model.');
  return toolpath;
}

function gradientOf(degrees: number): number {
  const [sin, cos] = sinCos(degrees);
  return sin / cos;
}

function backwards(pass: Pass): Pass {
  return { ...pass, points: reversed(pass.points, 3) };
}

/** A raster meets what roughing left on a wall over the wall's whole height at once. */
function warnOfWalls({ site: { tool }, survey: { heights, columns } }: Job, work: Work): void {
  let tallest = 0;
  for (let node = 0; node < heights.length - columns; node++) {
    const beside = (node + 1) % columns > 0 ? heights[node + 1] : heights[node];
    tallest = Math.max(
      tallest,
      Math.abs(beside - heights[node]),
      Math.abs(heights[node + columns] - heights[node]),
    );
  }
  const needed = tallest + (tool.shape === 'flat' ? 0 : tool.diameter / 2);
  if (needed > tool.fluteLength)
    work.warn(
      `A raster goes down walls that need ${Math.ceil(needed)} mm of flutes, and the tool has ${fixed(tool.fluteLength, 2)} mm. Its shank may rub; waterlines would take them in steps.`,
    );
}
