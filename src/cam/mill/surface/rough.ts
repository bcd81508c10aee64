import type { Mesh } from '../../../geometry/mesh/mesh.ts';
import type { Image } from '../../../geometry/raster/image.ts';
import { intersect } from '../../../geometry/region/clip.ts';
import { regionOf } from '../../../geometry/region/region.ts';
import { withoutSlivers } from '../../../geometry/region/simplify.ts';
import type { Work } from '../../../geometry/work.ts';
import { joinToolpaths, pathCount, type CuttingRole, type Toolpath } from '../../toolpath/toolpath.ts';
import { clearLevel, type Clearing, type Direction } from '../clear.ts';
import { Cuts } from '../cuts.ts';
import { topOf } from '../stock.ts';
import { radiusAt, usualStepDown } from '../tool.ts';
import { Guard } from './guard.ts';
import { Level, levelsOf } from './levels.ts';
import { siteOf, type Site, type SurfaceSettings } from './site.ts';
import { surveyOf, type Job } from './survey.ts';

export { surveyRow } from './survey.ts';

export interface Roughing extends SurfaceSettings {
  readonly stepDown?: number;
  /** In percent of the width that the tool cuts. */
  readonly stepover: number;
  readonly direction: Direction;
  readonly rampAngle: number;
}

/** Clears the stock round a model, one level after another. */
export async function roughSurface(shape: Mesh | Image, settings: Roughing, work: Work): Promise<Toolpath> {
  const { stock, tool, direction, rampAngle } = settings;
  const { stepDown = Math.min(usualStepDown(tool), tool.fluteLength) } = settings;
  const site = siteOf(shape, settings, work);
  const width = 2 * radiusAt(tool, stepDown);
  const job = { site, survey: await surveyOf(site, width / 2, work) };
  const clearing: Clearing = {
    role: 'rough',
    stepover: (width * settings.stepover) / 100,
    direction,
    rampAngle,
  };
  const steps = levelsOf(job, stepDown).map((to, layer, all) => ({
    from: all[layer - 1] ?? topOf(stock),
    to,
    layer,
  }));
  const levels = await work.spread(roughLevel, steps, { ...job, clearing });
  const toolpath = joinToolpaths(stock.name, levels);
  if (pathCount(toolpath) === 0)
    work.warn('There is nothing to rough: the tool fits nowhere beside the model.');
  return { ...toolpath, milling: { stock, tools: [tool] } };
}

export function roughLevel(
  { from, to, layer }: { from: number; to: number; layer: number },
  job: Job & { clearing: Clearing },
): Toolpath {
  const { site, clearing } = job;
  const free = intersect(regionOf(new Level(job, to).outlines()), site.area);
  const cuts = new GuardedCuts(site);
  cuts.layer = layer;
  clearLevel(cuts, withoutSlivers(free, site.tolerance), from, to, clearing);
  return cuts.finish();
}

/** A tip that pokes through a level between the survey's nodes has no outline, so cuts are lifted over it. */
class GuardedCuts extends Cuts {
  readonly #guard: Guard;

  constructor(site: Site) {
    super(site.tool, site.stock);
    this.#guard = new Guard(site);
  }

  override start(x: number, y: number, clear = Infinity): void {
    super.start(x, y, clear < Infinity ? this.#guard.clear([x, y, clear])[2] : clear);
  }

  override cut(role: CuttingRole, x: number, y: number, z: number): void {
    this.#guard.move([this.x, this.y, this.z], [x, y, z], (point) => super.cut(role, ...point));
  }
}
