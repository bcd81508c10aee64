import { inWasm, putIndices, putNumbers, putPaths, takeIndices } from '../../geometry/wasm.ts';
import { pathCount, ROLES, type Role, type Toolpath } from '../toolpath/toolpath.ts';
import type { GcodeText } from './gcode-text.ts';
import type { ThumbnailSpec } from './machine.ts';

interface Size {
  readonly width: number;
  readonly height: number;
}

/** Each takes four bytes a pixel, in rows from the bottom up, and gives an image file in base64. */
export type Codecs = Record<ThumbnailSpec['format'], (size: Size, pixels: Uint8Array) => string>;

/** What is seen from the side is shaded by its direction; what is seen from above is evenly lit. The rest is hidden. */
const SIDES: readonly Role[] = ['outer-wall', 'overhang-wall', 'thin-wall', 'other'];
const TOPS: readonly Role[] = ['inner-wall', 'top-skin'];
const BASE64_PER_ROW = 76;

export function writeThumbnails(
  text: GcodeText,
  toolpath: Toolpath,
  specs: readonly ThumbnailSpec[],
  codecs: Codecs,
): void {
  if (specs.length === 0) return;
  const pictures = picturesOf(toolpath, specs);
  for (const [index, spec] of specs.entries()) {
    const base64 = codecs[spec.format](spec, pictures[index]);
    const tag = spec.format === 'png' ? 'thumbnail' : 'thumbnail_QOI';
    text.line(';');
    text.line(`; ${tag} begin ${spec.width}x${spec.height} ${base64.length}`);
    for (let at = 0; at < base64.length; at += BASE64_PER_ROW)
      text.line(`; ${base64.slice(at, at + BASE64_PER_ROW)}`);
    text.line(`; ${tag} end`);
  }
  text.line(';');
}

function picturesOf(toolpath: Toolpath, sizes: readonly Size[]): Uint8Array[] {
  const { positions, pathStarts, roles } = toolpath;
  const [isSide, isTop] = [SIDES, TOPS].map((some) => ROLES.map((role) => some.includes(role)));
  const [sides, tops]: number[][] = [[], []];
  const widths = new Float64Array(pathCount(toolpath));
  for (let path = 0; path < widths.length; path++) {
    if (isSide[roles[path]]) sides.push(path);
    else if (isTop[roles[path]]) tops.push(path);
    widths[path] = toolpath.widths[pathStarts[path + 1] - 1];
  }
  const side = Math.max(...sizes.map(({ width, height }) => Math.min(width, height)));
  return inWasm((code) => {
    const paths = putPaths({ points: positions, loopStarts: pathStarts });
    const shades = code.sketch(paths, putNumbers(widths), putIndices(sides), putIndices(tops), side);
    return sizes.map(
      ({ width, height }) =>
        new Uint8Array(takeIndices(code.colourSketch(shades, side, width, height)).buffer),
    );
  });
}
