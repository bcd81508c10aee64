import { NumberList } from '../math/lists.ts';
import { boxOf, unitedBox, type Box } from '../math/space.ts';
import { isEmpty, NOTHING, type Region } from '../region/region.ts';
import { Canvas, type Frame } from './canvas.ts';
import { checkPixels, type Grid, type Image } from './image.ts';
import { addRun, either, ROW, type Mask } from './mask.ts';
import { gridOverBox, maskOf } from './sample.ts';
import { drawStruts, STRUT, type Struts } from './struts.ts';

/**
 * A stack of bitmaps in even layers, whose pixels have their corners at multiples of `pixel`. It holds what each
 * bitmap shows. The pixels are made a layer at a time, by whoever needs them.
 */
export interface Bitmaps {
  readonly kind: 'bitmaps';
  readonly name: string;
  readonly pixel: number;
  readonly layerHeight: number;
  /** The height of the first layer's underside. */
  readonly bottom: number;
  /** The part in each layer, from the bottom up. */
  readonly regions: readonly Region[];
  readonly supports?: Supports;
}

export interface Supports {
  readonly struts: Struts;
  /** The plate that pillars stand on, in so many of the first layers. */
  readonly base: Region;
  readonly baseLayers: number;
}

/** The part in one layer, for work that is done a layer at a time. */
export interface Sheet {
  readonly region: Region;
  readonly index: number;
}

export function sheetsOf({ regions }: Bitmaps): Sheet[] {
  return regions.map((region, index) => ({ region, index }));
}

/** Around the part and its supports. */
export function boxOfBitmaps({ regions, supports, bottom, layerHeight }: Bitmaps): Box {
  const corners: number[] = [];
  for (let at = 0; supports && at < supports.struts.length; at += STRUT / 2) {
    const [x, y, , radius] = supports.struts.subarray(at, at + STRUT / 2);
    corners.push(x - radius, y - radius, x + radius, y + radius);
  }
  const shapes = [...regions, supports?.base ?? NOTHING, { points: new Float64Array(corners) }];
  const boxes = shapes.filter((shape) => !isEmpty(shape)).map(({ points }) => boxOf(points, 2));
  const { min, max } = boxes.reduce((a, b) => unitedBox([a, b]), boxes[0] ?? boxOf(new Float64Array(2), 2));
  return { min: [min[0], min[1], bottom], max: [max[0], max[1], bottom + regions.length * layerHeight] };
}

/** The grid that all layers share, with `padding` empty pixels all round. */
export function gridOf(stack: Bitmaps, padding = 1): Grid {
  return checkPixels(gridOverBox(boxOfBitmaps(stack), stack.pixel, padding));
}

export function frameOf({ width, height, pixel, origin }: Grid): Frame {
  return { width, height, map: [1 / pixel, 0, -origin[0] / pixel, 0, 1 / pixel, -origin[1] / pixel] };
}

export function drawSupports(canvas: Canvas, supports: Supports | undefined, layer: number): void {
  if (!supports) return;
  if (layer < supports.baseLayers) canvas.addRegion(supports.base);
  drawStruts(canvas, supports.struts, layer);
}

/** One layer with its supports, anti-aliased. */
export function imageOfLayer({ region, index }: Sheet, grid: Grid, supports?: Supports): Image {
  const canvas = new Canvas(frameOf(grid));
  canvas.addRegion(region);
  drawSupports(canvas, supports, index);
  const { width } = grid;
  const values = new Uint8Array(width * grid.height);
  canvas.drain((row, from, to, grey) => values.fill(grey, row * width + from, row * width + to));
  return { kind: 'image', ...grid, values };
}

/** What the layers of one job have in common. */
export interface Backdrop {
  readonly grid: Grid;
  readonly supports?: Supports;
}

const canvases = new WeakMap<Backdrop, Canvas>();

/** The pixels of one layer whose centres are in the part or its supports. */
export function maskOfLayer({ region, index }: Sheet, backdrop: Backdrop): Mask {
  const { grid, supports } = backdrop;
  if (!supports) return maskOf(region, grid);
  if (!canvases.has(backdrop)) canvases.set(backdrop, new Canvas(frameOf(grid)));
  const [canvas, runs] = [canvases.get(backdrop)!, new NumberList(Int32Array)];
  drawSupports(canvas, supports, index);
  canvas.drain((row, from, to, grey) => grey > 127 && addRun(runs, row * ROW + from, row * ROW + to));
  return either(maskOf(region, grid), runs.toArray());
}

/** For work that would leave supports in the wrong place. `who` starts the sentence. */
export function checkUnsupported({ supports }: Bitmaps, who: string): void {
  if (supports) throw new Error(`${who} needs bitmaps that have no supports yet. Add the supports last.`);
}
