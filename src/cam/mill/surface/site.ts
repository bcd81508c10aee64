import { boxOf, type Box, type Point3 } from '../../../geometry/math/space.ts';
import { length } from '../../../geometry/math/trig.ts';
import { hierarchyOf, type Hierarchy } from '../../../geometry/mesh/hierarchy.ts';
import type { Mesh } from '../../../geometry/mesh/mesh.ts';
import { triangulate } from '../../../geometry/mesh/triangulate.ts';
import type { Image } from '../../../geometry/raster/image.ts';
import { intersect, offset, subtract } from '../../../geometry/region/clip.ts';
import { isEmpty, loopsOf, regionOf, type Region } from '../../../geometry/region/region.ts';
import type { Work } from '../../../geometry/work.ts';
import { fixed } from '../../machine/gcode-text.ts';
import { topOf, type Stock } from '../stock.ts';
import { heightAt, type Tool } from '../tool.ts';
import { partsOf } from './cutter.ts';
import type { Obstacle } from './drop.ts';
import { trianglesOfHeights } from './height-mesh.ts';

export interface SurfaceSettings {
  readonly stock: Stock;
  readonly tool: Tool;
  /** Where the tool's axis may be. */
  readonly boundary?: Region;
  readonly stockToLeave: number;
  readonly tolerance: number;
}

/** A model in its stock, as one tool meets it. It is plain data, so it can go to other threads. */
export interface Site extends SurfaceSettings {
  readonly model: Hierarchy;
  /** Where the tool's axis may be and still reach the stock. */
  readonly area: Region;
  /** The lowest that the tip goes. */
  readonly floor: number;
  /** Whether the stock goes on under the model, so that the floor is a face of the part. */
  readonly hasBase: boolean;
  /** For the tool, grown by the stock to leave. Moves are planned with these. */
  readonly obstacles: readonly Obstacle[];
  /** For one that is smaller by the tolerance. No move may take it into them. */
  readonly limits: readonly Obstacle[];
}

/** A meshed field's box may be out by this much, in mm. */
const SLACK = 0.05;

export function siteOf(shape: Mesh | Image, settings: SurfaceSettings, work: Pick<Work, 'warn'>): Site {
  const { stock, tool, boundary, stockToLeave } = settings;
  const tolerance = Math.min(settings.tolerance, tool.diameter / 20);
  const model =
    shape.kind === 'mesh'
      ? hierarchyOf(shape.positions, triangulate(shape), 2)
      : hierarchyOfPoints(trianglesOfHeights(shape, tolerance));
  if (model.links.length === 0) throw new Error('The model has no faces.');
  const box = boxOf(model.boxes.subarray(0, 6));
  checkPlace(box, stock, work);

  const reach = offset(outlineOf(stock.box), tool.diameter / 2 - 2 * tolerance, 'round');
  const area = boundary ? intersect(reach, boundary) : reach;
  if (isEmpty(area)) throw new Error('The boundary does not lie over the stock.');
  const fence = boundary && fenceAround(area, settings);
  const obstaclesFor = (growth: number): Obstacle[] =>
    partsOf(tool, growth).flatMap((part) =>
      (fence && part.name !== 'flutes' ? [model, fence] : [model]).map((hierarchy) => ({ part, hierarchy })),
    );
  const hasBase = stock.box.min[2] < box.min[2] - SLACK;
  const floor = hasBase ? box.min[2] + stockToLeave : stock.box.min[2];
  const [obstacles, limits] = [obstaclesFor(stockToLeave), obstaclesFor(stockToLeave - tolerance)];
  return { stock, tool, boundary, stockToLeave, tolerance, model, area, floor, hasBase, obstacles, limits };
}

function checkPlace({ min, max }: Box, stock: Stock, work: Pick<Work, 'warn'>): void {
  if ([0, 1, 2].some((axis) => min[axis] > stock.box.max[axis] || max[axis] < stock.box.min[axis]))
    throw new Error('The model lies outside the stock. Wire the same shape into Stock.');
  const excess = max[2] - topOf(stock);
  if (excess > 10 * SLACK) work.warn(`The model stands ${fixed(excess, 2)} mm above the top of the stock.`);
}

/** Whether the flutes, with their tip here, would take anything from the whole block. */
export function entersStock({ stock, tool, tolerance }: Site, [x, y, z]: Point3): boolean {
  const { min, max } = stock.box;
  const aside = length(Math.max(0, min[0] - x, x - max[0]), Math.max(0, min[1] - y, y - max[1]));
  return aside < tool.diameter / 2 - tolerance && z + heightAt(tool, aside) < max[2] - tolerance / 10;
}

function outlineOf({ min: [left, front], max: [right, back] }: Box): Region {
  return regionOf([Float64Array.of(left, front, right, front, right, back, left, back)]);
}

function hierarchyOfPoints(points: Float64Array): Hierarchy {
  const corners = new Uint32Array(points.length / 3).map((_, corner) => corner);
  return hierarchyOf(points, corners, 2);
}

/** The upper edges of the stock that stays standing beyond a boundary. */
function fenceAround(area: Region, { stock, tool }: SurfaceSettings): Hierarchy {
  const standing = subtract(outlineOf(stock.box), offset(area, tool.diameter / 2, 'round'));
  const points: number[] = [];
  for (const loop of loopsOf(standing)) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      for (const at of [a, b, b]) points.push(loop[at], loop[at + 1], topOf(stock));
    }
  }
  return hierarchyOfPoints(new Float64Array(points));
}
