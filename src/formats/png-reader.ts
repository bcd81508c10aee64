import { decode, hasPngSignature, type DecodedPng } from 'fast-png';
import { Unzlib } from 'fflate';
import { checkPixels, heightImage, type Grid, type Image } from '../geometry/raster/image.ts';
import { viewOf } from './bytes.ts';
import { TOP_LEVEL } from './png.ts';
import { readingFile } from './reading.ts';
import { parseDecimal } from './text.ts';

export interface PictureSettings {
  /** Each of these replaces what the file says. */
  readonly pixel?: number;
  readonly bottom?: number;
  readonly top?: number;
}

const USUAL_PIXEL = 0.1;
/** These three are in bytes. */
const [LARGEST_PIXEL, ROOM_FOR_PROFILE, PIECE] = [8, 1 << 24, 1 << 14];

/** A height map if the file or the settings give the height of white; else a grey image. */
export function readPng(bytes: Uint8Array, fileName: string, settings: PictureSettings): Image {
  return readingFile(bytes, fileName, () => imageOf(decodeWhole(bytes), settings));
}

function decodeWhole(bytes: Uint8Array): DecodedPng {
  if (!hasPngSignature(bytes) || bytes.length < 33) throw new Error('it is not a PNG file.');
  const [width, height] = [16, 20].map((at) => viewOf(bytes).getUint32(at));
  if (width * height === 0) throw new Error('it has no pixels.');
  checkPixels({ width, height, pixel: 1, origin: [0, 0] });
  // The decoder would take these for whole bytes.
  if (bytes[24] < 8 && bytes[28] !== 0)
    throw new Error('it is interlaced with under 8 bits a pixel. Save it without interlacing.');
  const most = LARGEST_PIXEL * (width + 1) * height + ROOM_FOR_PROFILE;
  try {
    if (!unpacksToMore(bytes, most)) return decode(bytes, { checkCrc: true });
  } catch (cause) {
    throw new Error('it is cut short or damaged.', { cause });
  }
  throw new Error(`it unpacks to more than the limit of ${most} bytes for a picture of its size.`);
}

/** The decoder keeps all that the pixels and colour profiles unpack to, however few pixels there are. */
function unpacksToMore(bytes: Uint8Array, most: number): boolean {
  let size = 0;
  const counter = () => new Unzlib((piece) => (size += piece.length));
  const pixels = counter();
  for (let at = 8, length; at + 12 <= bytes.length && size <= most; at += 12 + length) {
    length = viewOf(bytes).getUint32(at);
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === 'IEND') break;
    if (type !== 'IDAT' && type !== 'iCCP') continue;
    const data = bytes.subarray(at + 8, at + 8 + length);
    const [stream, start] = type === 'IDAT' ? [pixels, 0] : [counter(), data.indexOf(0) + 2];
    for (let from = start; from < data.length && size <= most; from += PIECE)
      stream.push(data.subarray(from, from + PIECE));
  }
  return size > most;
}

function imageOf(png: DecodedPng, settings: PictureSettings): Image {
  const grid = gridOf(png, settings);
  const shares = brightnesses(png);
  const [zmin, zmax] = [numberIn(png, 'zmin'), numberIn(png, 'zmax')];
  const [bottom, top] = [settings.bottom ?? zmin ?? 0, settings.top ?? zmax];
  if (top === undefined) {
    const values = new Uint8Array(shares.length).map((_, at) => Math.round(255 * (shares[at] || 0)));
    const transparent = shares.includes(NaN) && {
      transparent: values.map((_, at) => Number(Number.isNaN(shares[at]))),
    };
    return { kind: 'image', ...grid, values, ...transparent };
  }
  // In our own files, black stands for nothing, and the range starts one level above it.
  const least = png.text.black === 'empty' ? 1 / TOP_LEVEL : 0;
  const heights = shares.map((share) =>
    share >= least / 2 ? bottom + ((share - least) / (1 - least)) * (top - bottom) : -Infinity,
  );
  return heightImage(grid, heights, [Math.min(bottom, top), Math.max(bottom, top)]);
}

function numberIn({ text }: DecodedPng, name: string): number | undefined {
  if (!Object.hasOwn(text, name)) return undefined;
  const value = parseDecimal(text[name]);
  if (Math.abs(value) < 1e30) return value;
  throw new Error(`its "${name}" is "${text[name].slice(0, 40)}", not a length.`);
}

function gridOf(png: DecodedPng, settings: PictureSettings): Grid {
  const { width, height, resolution } = png;
  const printed = resolution?.unit === 1 && resolution.x > 0 ? 1000 / resolution.x : undefined;
  const pixel = settings.pixel ?? numberIn(png, 'scale') ?? printed ?? USUAL_PIXEL;
  if (pixel <= 0) throw new Error(`its "scale" is ${pixel}, which is no size for a pixel.`);
  return { width, height, pixel, origin: [numberIn(png, 'xmin') ?? 0, numberIn(png, 'ymin') ?? 0] };
}

/** From 0 to 1, with rows from the bottom up. NaN where the picture is more than half transparent. */
function brightnesses({
  width,
  height,
  data,
  depth,
  channels,
  palette,
  transparency,
}: DecodedPng): Float32Array {
  const most = (1 << depth) - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  const colours = palette && channels === 1 ? palette.map((colour) => brightnessOf(colour, 255)) : undefined;
  const shares = new Float32Array(width * height);
  const pixel = new Array<number>(channels);
  for (let row = 0; row < height; row++) {
    for (let column = 0, bit = 0; column < width; column++, bit += depth) {
      if (depth < 8) pixel[0] = (data[row * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & most;
      else
        for (let channel = 0; channel < channels; channel++)
          pixel[channel] = data[(row * width + column) * channels + channel];
      const isKeyedOut = transparency?.every((value, channel) => value === pixel[channel]);
      shares[(height - 1 - row) * width + column] = colours
        ? colours[pixel[0]]
        : isKeyedOut
          ? NaN
          : brightnessOf(pixel, most);
    }
  }
  return shares;
}

/** Of grey or of red, green and blue, either of which may be followed by opacity. */
function brightnessOf(pixel: number[], most: number): number {
  if (pixel.length % 2 === 0 && pixel[pixel.length - 1] < most / 2) return NaN;
  return (pixel.length < 3 ? pixel[0] : (299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2]) / 1000) / most;
}
