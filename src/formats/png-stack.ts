import {
  drawSupports,
  sheetsOf,
  type Bitmaps,
  type Sheet,
  type Supports,
} from '../geometry/raster/bitmaps.ts';
import { Canvas, type Frame } from '../geometry/raster/canvas.ts';
import type { Work } from '../geometry/work.ts';
import { writePngOfRuns } from './png.ts';
import { zip } from './zip.ts';

export interface Picture {
  readonly png: Uint8Array;
  /** The sum of its pixels, with white as 1. */
  readonly lit: number;
}

interface Drawing {
  readonly frame: Frame;
  readonly supports?: Supports;
  readonly antialias: boolean;
}

export function picturesOf(stack: Bitmaps, frame: Frame, antialias: boolean, work: Work): Promise<Picture[]> {
  return work.spread(pictureOfLayer, sheetsOf(stack), { frame, antialias, supports: stack.supports });
}

const canvases = new WeakMap<Drawing, Canvas>();

export function pictureOfLayer({ region, index }: Sheet, drawing: Drawing): Picture {
  if (!canvases.has(drawing)) canvases.set(drawing, new Canvas(drawing.frame));
  const canvas = canvases.get(drawing)!;
  canvas.addRegion(region);
  drawSupports(canvas, drawing.supports, index);
  let sum = 0;
  const png = writePngOfRuns(drawing.frame, (visit) =>
    canvas.drain((row, from, to, cover) => {
      const grey = drawing.antialias ? cover : cover > 127 ? 255 : 0;
      sum += grey * (to - from);
      visit(row, from, to, grey);
    }),
  );
  return { png, lit: sum / 255 };
}

/** The text files, and then the pictures, numbered from 00000 after the prefix. */
export function zipPictures(
  texts: Record<string, string>,
  prefix: string,
  pictures: readonly Picture[],
): Uint8Array {
  const entries = [
    ...Object.entries(texts).map(([name, text]) => [name, new TextEncoder().encode(text)] as const),
    ...pictures.map(({ png }, layer) => [`${prefix}${String(layer).padStart(5, '0')}.png`, png] as const),
  ];
  if (entries.length > MOST_ENTRIES)
    throw new Error(
      `An archive holds up to ${MOST_ENTRIES} files, and this needs ${entries.length}. Use thicker layers.`,
    );
  return zip(Object.fromEntries(entries), { level: 0 });
}

const MOST_ENTRIES = 0xffff;

export function writePngStack(
  pictures: readonly Picture[],
  { width, height }: Frame,
  pixel: number,
  layerHeight: number,
): Uint8Array {
  const facts = { layers: pictures.length, layerHeight, width, height, pixel };
  return zipPictures({ 'stack.json': `${JSON.stringify(facts, null, 2)}\n` }, '', pictures);
}
