import type { Curves } from '../../geometry/curves/curves.ts';
import { boxOf, centerOf, sizeOf, type Box, type Point3 } from '../../geometry/math/space.ts';
import type { Mesh } from '../../geometry/mesh/mesh.ts';
import type { Image } from '../../geometry/raster/image.ts';
import type { Region } from '../../geometry/region/region.ts';
import { fixed } from '../machine/gcode-text.ts';
import type { Stock } from './stock.ts';
import { heightAt, type Tool } from './tool.ts';

type Guessed = 'fluteLength' | 'shankDiameter' | 'stickOut' | 'holderDiameter' | 'plungeFeed';

export function makeTool(given: Omit<Tool, 'kind' | Guessed> & Partial<Pick<Tool, Guessed>>): Tool {
  const { shape, diameter, tipDiameter, feed } = given;
  if (shape === 'v' && tipDiameter >= diameter)
    throw new Error(`The tip of a ${diameter} mm V bit cannot be ${tipDiameter} mm wide.`);
  const tipLength = heightAt(given, Infinity);
  const { fluteLength = Math.max(4 * diameter, tipLength), shankDiameter = diameter } = given;
  const { stickOut = fluteLength + 20, holderDiameter = Math.max(20, 2 * shankDiameter) } = given;
  if (fluteLength < tipLength - 1e-9)
    throw new Error(
      `The flutes are ${fluteLength} mm long, but the tip alone takes ${fixed(tipLength, 3)} mm.`,
    );
  if (stickOut < fluteLength)
    throw new Error(
      `The tool sticks out ${stickOut} mm, less than its ${fixed(fluteLength, 3)} mm of flutes.`,
    );
  const { plungeFeed = feed / 3 } = given;
  return { kind: 'tool', ...given, fluteLength, shankDiameter, stickOut, holderDiameter, plungeFeed };
}

export interface StockSettings extends Pick<Stock, 'safeHeight' | 'spoilDepth'> {
  readonly name?: string;
  readonly thickness?: number;
  readonly margin: number;
  readonly above: number;
  readonly zero: 'corner' | 'center' | 'design';
  readonly zeroHeight: 'top' | 'bottom';
}

type Design = Mesh | Region | Curves | Image;

const USUAL_SHEET = 6;

export function makeStock(design: Design, settings: StockSettings): { stock: Stock; size: Point3 } {
  const { margin, above, safeHeight, spoilDepth } = settings;
  const { min, max } = boxOfDesign(design);
  if (!(min[0] <= max[0] && min[2] <= max[2])) throw new Error('The design is empty.');
  const isSolid = max[2] > min[2];
  const top = max[2] + (isSolid ? above : 0);
  const bottom = top - (settings.thickness ?? (isSolid ? top - min[2] : USUAL_SHEET));
  const box: Box = {
    min: [min[0] - margin, min[1] - margin, bottom],
    max: [max[0] + margin, max[1] + margin, top],
  };
  const [x, y] = { corner: box.min, center: centerOf(box), design: [0, 0] }[settings.zero];
  const zero = [x, y, settings.zeroHeight === 'top' ? top : bottom] as const;
  const name = settings.name || (design.kind === 'mesh' && design.name) || 'part';
  return { stock: { kind: 'stock', name, box, zero, safeHeight, spoilDepth }, size: sizeOf(box) };
}

function boxOfDesign(design: Design): Box {
  if (design.kind === 'mesh') return boxOf(design.positions);
  if (design.kind === 'image') return boxOfImage(design);
  const { min, max } = boxOf(design.points, design.kind === 'region' ? 2 : 3);
  return { min: [min[0], min[1], 0], max: [max[0], max[1], 0] };
}

function boxOfImage({ origin: [x, y], width, height, pixel, heights }: Image): Box {
  let [bottom, top] = heights ? [Infinity, -Infinity] : [0, 0];
  for (const z of heights ?? []) {
    if (z > -Infinity && z < bottom) bottom = z;
    if (z > top) top = z;
  }
  return { min: [x, y, bottom], max: [x + width * pixel, y + height * pixel, top] };
}
