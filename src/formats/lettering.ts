import { create, type Font, type Glyph } from 'fontkit';
import { loopOf } from '../geometry/curves/curves.ts';
import { Pen } from '../geometry/curves/pen.ts';
import { inTurn, scaling, translation, type Point3 } from '../geometry/math/space.ts';
import { fill } from '../geometry/region/clip.ts';
import { isEmpty, loopsOf, type Region } from '../geometry/region/region.ts';
import type { Work } from '../geometry/work.ts';
import { readingFile } from './reading.ts';
import { unpackWoff } from './woff.ts';

export interface Lettering {
  /** The height of a capital. */
  readonly size: number;
  readonly align: 'left' | 'center' | 'right';
  readonly anchor: 'baseline' | 'middle' | 'top';
  readonly letterSpacing: number;
  /** From baseline to baseline, in heights of a capital. */
  readonly lineSpacing: number;
  readonly kerning: boolean;
  readonly tolerance: number;
}

export interface FontFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A glyph's outline, in the font's units, and its place in the line, in millimetres. */
interface Letter {
  readonly commands: Glyph['path']['commands'];
  readonly x: number;
  readonly y: number;
}

const LEFT_OF_ORIGIN = { left: 0, center: 0.5, right: 1 };
const MOST_CHARACTERS = 20_000;
const MOST_NAMED = 10;

export function textRegion(
  text: string,
  file: FontFile,
  style: Lettering,
  work: Pick<Work, 'warn' | 'progress'>,
): Region {
  if (text.length > MOST_CHARACTERS)
    throw new Error(`The text is longer than the limit of ${MOST_CHARACTERS} characters.`);
  const rows = text
    .normalize()
    .replaceAll('\t', ' ')
    .trimEnd()
    .split(/\r\n|[\r\n\u2028\u2029]/);
  const { scale, lines, missing } = readingFile(file.bytes, file.name, () =>
    setText(rows, unpackWoff(file.bytes), style),
  );
  const pitch = style.lineSpacing * style.size;
  const top = { baseline: 0, top: -style.size, middle: ((rows.length - 1) * pitch - style.size) / 2 }[
    style.anchor
  ];
  const pen = new Pen(style.tolerance);
  const loops = lines.flatMap((letters, row) =>
    letters.flatMap(({ commands, x, y }) => {
      work.progress(row / rows.length);
      pen.map = inTurn(scaling([scale, scale, 1]), translation([x, top - row * pitch + y, 0]));
      // Each is filled alone: glyphs may run opposite ways round, and would then cancel where they overlap.
      return loopsOf(fill(outlineOf(pen, commands)));
    }),
  );
  const region = fill(loops);
  const named =
    missing.slice(0, MOST_NAMED).map(nameOf).join(', ') + (missing.length > MOST_NAMED ? ' and more' : '');
  const lack = `The font ${file.name} has no ${named}. Choose a font file that has.`;
  if (isEmpty(region)) throw new Error(missing.length > 0 ? lack : 'The text has nothing to draw.');
  if (missing.length > 0) work.warn(`${lack} A gap is left.`);
  return region;
}

/** All that reads the font, whose tables are decoded only as they are needed. */
function setText(
  rows: string[],
  bytes: Uint8Array,
  style: Lettering,
): { scale: number; lines: Letter[][]; missing: string[] } {
  try {
    const opened = create(bytes as Buffer);
    const font = 'fonts' in opened ? opened.fonts[0] : opened;
    const scale = style.size / capitalHeight(font);
    const isMissing = (sign: string) =>
      !font.hasGlyphForCodePoint(sign.codePointAt(0)!) && !/[\s\p{Default_Ignorable_Code_Point}]/u.test(sign);
    const lines = rows.map((row) => setLine(row, font, scale, style));
    return { scale, lines, missing: [...new Set(rows.join(''))].filter(isMissing) };
  } catch (cause) {
    throw new Error('it is damaged, or no TTF, OTF, WOFF or WOFF2 font.', { cause });
  }
}

/** The H itself is asked first, since the figure that a font states is often missing or wrong. */
function capitalHeight(font: Font): number {
  const ofH = font.hasGlyphForCodePoint(72) ? font.glyphForCodePoint(72).path.bbox.maxY : 0;
  return [ofH, font.capHeight].find((height) => height > 0) ?? 0.7 * font.unitsPerEm;
}

function setLine(
  row: string,
  font: Font,
  scale: number,
  { kerning, letterSpacing, align }: Lettering,
): Letter[] {
  // The letters of a ligature could not be spaced.
  const { glyphs, positions } = font.layout(row, {
    kern: kerning,
    ...(letterSpacing !== 0 && { liga: false, clig: false }),
  });
  let width = 0;
  const letters = glyphs.map((glyph, index) => {
    const { xAdvance, xOffset, yOffset } = positions[index];
    if (index > 0 && xAdvance !== 0) width += letterSpacing;
    const letter = {
      commands: glyph.id === 0 ? [] : glyph.path.commands,
      x: width + scale * xOffset,
      y: scale * yOffset,
    };
    width += scale * xAdvance;
    return letter;
  });
  return letters.map((letter) => ({ ...letter, x: letter.x - LEFT_OF_ORIGIN[align] * width }));
}

function outlineOf(pen: Pen, commands: Letter['commands']): Float64Array[] {
  for (const { command, args } of commands) {
    const points = Array.from({ length: args.length / 2 }, (_, i): Point3 => [
      args[2 * i],
      args[2 * i + 1],
      0,
    ]);
    if (command === 'moveTo') pen.moveTo(points[0]);
    else if (command === 'lineTo') pen.lineTo(points[0]);
    else if (command !== 'closePath') pen.curveTo(...points);
  }
  return pen.lift().map(loopOf);
}

function nameOf(sign: string): string {
  const code = `U+${sign.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  return /\p{C}/u.test(sign) ? code : `"${sign}" (${code})`;
}
