import {
  curvesOf,
  isNearlyClosed,
  loopOf,
  type Curves,
  type CurveTag,
} from '../../geometry/curves/curves.ts';
import { joinLines } from '../../geometry/curves/join.ts';
import { fill, fillEvenOdd, unite } from '../../geometry/region/clip.ts';
import { fillByNesting, paint, type Coat } from '../../geometry/region/inside.ts';
import { isEmpty, NOTHING, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { readingFile } from '../reading.ts';
import { decodeText } from '../text.ts';
import { WHITE } from './colors.ts';
import { readDxf } from './dxf.ts';
import type { Figure, Reading, ReadSettings } from './figures.ts';
import { listed, picker } from './pick.ts';
import { readSvg } from './svg.ts';

export interface DrawingSettings extends ReadSettings {
  /** Layer names and colours, with commas between. */
  readonly pick?: string;
  readonly inside: 'fill' | 'nesting';
  /** Ends that lie this near are joined. */
  readonly gap: number;
}

type Reporter = Pick<Work, 'warn' | 'progress'>;

/** Reads SVG or DXF, whichever the bytes are. */
export function readDrawing(
  bytes: Uint8Array,
  name: string,
  settings: DrawingSettings,
  work: Reporter,
): { region: Region; curves: Curves } {
  const drawn = flattened(readFigures(bytes, name, settings, work), work);
  const figures = drawn.filter(picker(drawn, settings.pick ?? '', work));
  const fills = figures.map((figure) => (settings.inside === 'fill' ? fillOf(figure) : NOTHING));
  const filled = figures.filter((_, index) => !isEmpty(fills[index]));
  const outlines = joined(
    figures.filter((_, index) => isEmpty(fills[index])),
    settings.gap,
  );
  // A loop may be made of pieces from several layers, which stay apart as curves.
  const loops = joinLines(
    outlines.flatMap(({ lines }) => lines),
    settings.gap,
  ).filter(isNearlyClosed);
  const hasInk = filled.some(({ color }) => color !== WHITE) || loops.length > 0;
  const coats = fills.map((region, index): Coat => ({
    region,
    erases: hasInk && figures[index].color === WHITE,
  }));
  const all = [...filled, ...outlines];
  const tags = all.flatMap(({ lines, layer, color }) =>
    new Array<CurveTag>(lines.length).fill({ layer, color }),
  );
  return {
    region: unite(paint(coats), fillByNesting(loops.map(loopOf), settings.gap, work)),
    curves: { ...curvesOf(all.flatMap(({ lines }) => lines)), tags },
  };
}

function readFigures(bytes: Uint8Array, name: string, settings: ReadSettings, work: Reporter): Figure[] {
  const skipped = new Map<string, number>();
  const reading: Reading = {
    warn: (message) => work.warn(message),
    progress: (share) => work.progress(share),
    skip: (kind) => skipped.set(kind, (skipped.get(kind) ?? 0) + 1),
  };
  const listSkipped = () => listed([...skipped].map(([kind, count]) => `${count} ${kind.slice(0, 60)}`));
  return readingFile(bytes, name, () => {
    const text = decodeText(bytes);
    const figures = readerOf(text)(text, settings, reading).filter(({ lines }) => lines.length > 0);
    const advice = 'Text is read once it has been turned into paths.';
    if (figures.length === 0)
      throw new Error(
        `it shows no lines or shapes${skipped.size > 0 ? `, only ${listSkipped()}. ${advice}` : '.'}`,
      );
    if (skipped.size > 0) work.warn(`Only lines and shapes are read. Passed over: ${listSkipped()}.`);
    return figures;
  });
}

function readerOf(text: string): typeof readSvg {
  const start = text.trimStart().slice(0, 1 << 16);
  if (start === '') throw new Error('it is empty.');
  if (/^(AutoCAD Binary DXF|AC1\d{3})/.test(start))
    throw new Error('it is binary DXF or DWG. Save it as ASCII DXF.');
  if (/^\d+\s*[\r\n]/.test(start) && /^[ \t]*SECTION\b/im.test(start)) return readDxf;
  if (/<([\w-]+:)?svg[\s>/]/i.test(text)) return readSvg;
  throw new Error('it is neither SVG nor DXF.');
}

/** Puts every line at Z 0, in place. */
function flattened(figures: Figure[], work: Reporter): Figure[] {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const line of figures.flatMap(({ lines }) => lines)) {
    for (let at = 2; at < line.length; line[at] = 0, at += 3)
      [lowest, highest] = [Math.min(lowest, line[at]), Math.max(highest, line[at])];
  }
  if (highest - lowest > 0.001) work.warn('The drawing is not flat. It is read as seen from above.');
  return figures;
}

function fillOf({ lines, fillRule }: Figure): Region {
  if (!fillRule) return NOTHING;
  return (fillRule === 'evenodd' ? fillEvenOdd : fill)(lines.map(loopOf));
}

/** One figure for each layer and colour, with its loose pieces joined. */
function joined(figures: readonly Figure[], gap: number): Figure[] {
  const groups = new Map<string, Figure[]>();
  for (const figure of figures) {
    const key = figure.color + figure.layer;
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(figure);
  }
  return [...groups.values()].map((group) => ({
    ...group[0],
    lines: joinLines(
      group.flatMap(({ lines }) => lines),
      gap,
    ),
  }));
}
