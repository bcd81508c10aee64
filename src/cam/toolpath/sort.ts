import type { Work } from '../../geometry/work.ts';
import { orderBeyondLayers, type BeyondSettings, type Reordered } from '../order/beyond-layers.ts';
import { betweenBarriers, byHeight, hasTravel, pathOf, spansOf } from '../order/paths.ts';
import { seamPlacer, type SeamPlacement } from '../order/seams.ts';
import { Tour } from '../order/tour.ts';
import { liftOf, measureTravel, type Travel } from '../order/travel.ts';
import { writeStep } from '../order/write.ts';
import { ToolpathBuilder } from './builder.ts';
import type { Spot } from './nearest.ts';
import { inUsualLayout, joinToolpaths, type Toolpath } from './toolpath.ts';

export { measureTravel };

export interface SortSettings extends BeyondSettings {
  readonly method: 'layers' | 'beyond-layers';
}

export interface Sorted {
  readonly toolpath: Toolpath;
  readonly travel: Travel;
  /** Beyond layers only: what it is measured against, and whether that was kept for being shorter. */
  readonly beyond?: Omit<Reordered, 'toolpath'> & { readonly before: Travel; readonly isKept: boolean };
}

/** Merges toolpaths into the order in which they are printed. */
export function sortToolpaths(given: readonly Toolpath[], settings: SortSettings, work: Work): Sorted {
  const parts = given.map(inUsualLayout);
  const measured = (toolpath: Toolpath) => ({
    toolpath,
    travel: measureTravel(toolpath, liftOf(toolpath, settings.machine)),
  });
  if (settings.method === 'layers') return measured(layerByLayer(parts, settings.seam, work));

  const isInOrder = settings.innerOrder === 'given' || isProgram(parts);
  const before = measured(isInOrder ? joined(parts) : layerByLayer(parts, settings.seam, work));
  const { toolpath, ...counts } = orderBeyondLayers(before.toolpath, settings, work);
  const after = measured(toolpath);
  const isKept = settings.keepIfWorse && after.travel.total > before.travel.total;
  return { ...(isKept ? before : after), beyond: { ...counts, before: before.travel, isKept } };
}

/** Travel moves in the input are dropped. */
function layerByLayer(parts: readonly Toolpath[], seam: SeamPlacement, work: Work): Toolpath {
  const spans = parts.flatMap(spansOf);
  const layers = isProgram(parts) ? betweenBarriers(spans).flatMap(byHeight) : byHeight(spans);
  const builder = new ToolpathBuilder(parts.reduce((points, part) => points + part.widths.length, 0));
  const seamsOn = seamPlacer(seam);
  let at: Spot | undefined;
  layers.forEach((layer, index) => {
    work.progress(index / layers.length);
    // The paths of all layers at once would outlive collections, to which V8 responds by enlarging its heap.
    const paths = layer.map(pathOf);
    const tour = new Tour(seamsOn(paths), at);
    tour.wallsFirst(paths);
    for (const step of tour.steps) writeStep(builder, step, index);
    at = tour.at();
  });
  return builder.finish(nameOf(parts));
}

function isProgram(parts: readonly Toolpath[]): boolean {
  return parts.length === 1 && hasTravel(parts[0]);
}

function joined(parts: readonly Toolpath[]): Toolpath {
  return parts.length === 1 ? parts[0] : joinToolpaths(nameOf(parts), parts);
}

function nameOf(parts: readonly Toolpath[]): string {
  return parts.find(({ name }) => name)?.name ?? '';
}
