import { checkLimit } from '../../geometry/limits.ts';
import { boxOf, sizeOf } from '../../geometry/math/space.ts';
import type { Image } from '../../geometry/raster/image.ts';
import { eachRun } from '../../geometry/raster/sample.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { Burns } from './burns.ts';
import { dotsOf, FULL, type DotSettings } from './dots.ts';

export interface EngraveSettings extends DotSettings {
  readonly power: number;
  readonly minPower: number;
  readonly speed: number;
  readonly overscan: number;
  readonly bothWays: boolean;
  readonly name: string;
}

/** A piece of a row that is burnt at one power. */
interface Dash {
  readonly from: number;
  readonly to: number;
  readonly power: number;
}

/** Its dashes run from left to right. */
interface Row {
  readonly y: number;
  readonly dashes: Dash[];
}

const MOST_MOVES = 5_000_000;
const MOST_ROWS = 200_000;
/** A blank is crossed by a rapid if this much of it lies between the overscans, in mm. */
const SHORTEST_SKIP = 5;
/** A region's dashes end within this of its outline, in mm. */
const FINE = 0.001;

export function engrave(shape: Image | Region, settings: EngraveSettings, work: Work): Toolpath {
  if (shape.kind === 'image' && settings.method === 'grey' && settings.minPower > settings.power)
    throw new Error(`The least power, ${settings.minPower} %, is above the power of ${settings.power} %.`);
  const burns = new Burns(settings.spacing);
  let way = 1;
  for (const { y, dashes } of shape.kind === 'image'
    ? rowsOfImage(shape, settings, work)
    : rowsOfRegion(shape, settings)) {
    if (dashes.length === 0) continue;
    scan(burns, y, way > 0 ? dashes : dashes.map(turned).reverse(), way, settings);
    if (settings.bothWays) way = -way;
    if (burns.count > MOST_MOVES)
      throw new Error(
        `That makes more than the limit of ${MOST_MOVES} moves. Widen the spacing, or engrave it smaller.`,
      );
  }
  if (burns.count === 0) work.warn('There is nothing to engrave: no part of the picture is burnt.');
  return burns.finish(settings.name);
}

function turned({ from, to, power }: Dash): Dash {
  return { from: to, to: from, power };
}

/** The head speeds up and slows down in the overscan, with the beam off, so that edges burn no deeper than the rest. */
function scan(
  burns: Burns,
  y: number,
  dashes: readonly Dash[],
  way: number,
  { speed, overscan }: EngraveSettings,
): void {
  const startsAnew = (index: number) =>
    index === 0 ||
    index === dashes.length ||
    way * (dashes[index].from - dashes[index - 1].to) > 2 * overscan + SHORTEST_SKIP;
  dashes.forEach(({ from, to, power }, index) => {
    if (startsAnew(index)) burns.start('engrave', from - way * overscan, y, speed);
    if (startsAnew(index) ? overscan > 0 : from !== dashes[index - 1].to) burns.to(from, y, speed, 0);
    burns.to(to, y, speed, power);
    if (startsAnew(index + 1) && overscan > 0) burns.to(to + way * overscan, y, speed, 0);
  });
}

function* rowsOfImage(image: Image, settings: EngraveSettings, work: Work): Generator<Row> {
  const { levels, width, height, pixel, origin } = dotsOf(image, settings);
  const least = settings.method === 'grey' ? settings.minPower : 0;
  for (let row = 0; row < height; row++) {
    work.progress(row / height);
    const dashes = [];
    for (let first = 0, end = 1; first < width; end++) {
      const level = levels[row * width + first];
      if (end < width && levels[row * width + end] === level) continue;
      const power = least + ((settings.power - least) * level) / FULL;
      if (level > 0) dashes.push({ from: origin[0] + first * pixel, to: origin[0] + end * pixel, power });
      first = end;
    }
    yield { y: origin[1] + (row + 0.5) * pixel, dashes };
  }
}

/** The rows are centred on the region. It is stretched along X, so that a pixel there is much finer than a row. */
function rowsOfRegion(region: Region, { spacing, power }: EngraveSettings): Row[] {
  if (isEmpty(region)) return [];
  const box = boxOf(region.points, 2);
  const [[left, front], [across, deep]] = [box.min, sizeOf(box)];
  const height = Math.max(1, Math.round(deep / spacing));
  checkLimit(height, MOST_ROWS, 'rows', 'Widen the spacing.');
  const origin = [0, front + (deep - height * spacing) / 2] as const;
  const points = region.points.map((value, at) => (at % 2 === 0 ? ((value - left) * spacing) / FINE : value));
  const rows = Array.from({ length: height }, (_, row): Row => ({
    y: origin[1] + (row + 0.5) * spacing,
    dashes: [],
  }));
  eachRun(
    { ...region, points },
    { width: Math.ceil(across / FINE), height, pixel: spacing, origin },
    (row, from, to) => rows[row].dashes.push({ from: left + from * FINE, to: left + to * FINE, power }),
  );
  return rows;
}
