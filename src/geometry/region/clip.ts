import type { Paths64 } from 'clipper2-wasm/dist/clipper2z';
import loadClipper from 'clipper2-wasm/dist/es/clipper2z.js';
import { FARTHEST, tooFar } from '../limits.ts';
import { NumberList } from '../math/lists.ts';
import { host, inWasm, putPaths, takeRegion } from '../wasm.ts';
import { isEmpty, loopsOf, NOTHING, regionOf, UNITS_PER_MM, type Region } from './region.ts';
import { refuseScribble } from './scribble.ts';

// Booleans and offsets of regions: by src/wasm where it can, and else by Clipper2, which loads with this.
const clipper = await loadClipper();

const WORD = 2 ** 32;

/** How far an offset's arcs may stray, in mm. */
const OFFSET_TOLERANCE = 0.004;

/** As src/wasm/region/clip.ts spells them. */
export const RULES = {
  positive: 0b00_100_100,
  nonZero: 0b00_101_101,
  both: 0b00_100_000,
  onlyFirst: 0b00_000_100,
};

host.clip = (first, second, rule) =>
  withPaths([loopsOf(first), loopsOf(second)], (a, b) => {
    const { Positive, NonZero } = clipper.FillRule;
    if (rule === RULES.both) return clipper.Intersect64(a, b, Positive);
    if (rule === RULES.onlyFirst) return clipper.Difference64(a, b, Positive);
    return clipper.UnionSelf64(a, rule === RULES.nonZero ? NonZero : Positive);
  });

host.refuseScribble = (loops) => refuseScribble(loopsOf(loops));

export type Join = 'miter' | 'round' | 'square';

/** Everything that the loops wind around, in either direction. They may cross and overlap. */
export function fill(loops: readonly Float64Array[]): Region {
  return inWasm((code) => takeRegion(code.fill(putPaths(regionOf(loops)))));
}

/** The same with fewer points, so that the outlines stray by up to `tolerance`. */
export function fillSection(loops: readonly Float64Array[], tolerance: number): Region {
  return inWasm((code) => takeRegion(code.fillSection(putPaths(regionOf(loops)), tolerance)));
}

/** What they wind around an odd number of times. */
export function fillEvenOdd(loops: readonly Float64Array[]): Region {
  refuseScribble(loops);
  return withPaths([loops], (paths) => clipper.UnionSelf64(paths, clipper.FillRule.EvenOdd));
}

export function unite(...regions: Region[]): Region {
  const parts = regions.filter((region) => !isEmpty(region));
  return parts.length < 2 ? (parts[0] ?? NOTHING) : fill(parts.flatMap(loopsOf));
}

export function intersect(a: Region, b: Region): Region {
  if (isEmpty(a) || isEmpty(b)) return NOTHING;
  return inWasm((code) => takeRegion(code.intersect(putPaths(a), putPaths(b))));
}

export function subtract(a: Region, b: Region): Region {
  if (isEmpty(a) || isEmpty(b)) return a;
  return inWasm((code) => takeRegion(code.subtract(putPaths(a), putPaths(b))));
}

/** Grows by a positive distance and shrinks by a negative one. */
export function offset(region: Region, distance: number, join: Join = 'miter'): Region {
  if (isEmpty(region) || distance === 0) return region;
  return inWasm((code) =>
    takeRegion(
      join === 'miter'
        ? code.offset(putPaths(region), distance)
        : code.withoutSpecks(putPaths(inflate(region, distance, join))),
    ),
  );
}

function inflate(region: Region, distance: number, join: 'round' | 'square'): Region {
  const joinType = join === 'round' ? clipper.JoinType.Round : clipper.JoinType.Square;
  const [delta, arcTolerance] = [distance * UNITS_PER_MM, OFFSET_TOLERANCE * UNITS_PER_MM];
  return withPaths([loopsOf(region)], (paths) =>
    clipper.InflatePaths64(paths, delta, joinType, clipper.EndType.Polygon, 2, arcTolerance),
  );
}

/** WebAssembly memory is not collected, so every handle is made and freed here. */
function withPaths(
  operands: readonly (readonly Float64Array[])[],
  operate: (...paths: Paths64[]) => Paths64,
): Region {
  const handles: Paths64[] = [];
  try {
    for (const loops of operands) {
      handles.push(new clipper.Paths64());
      writePaths(loops, handles.at(-1)!);
    }
    handles.push(operate(...handles));
    return readPaths(handles.at(-1)!);
  } finally {
    for (const handle of handles) handle.delete();
  }
}

// A Clipper point is x, y and z as 64-bit integers. Handling them as 32-bit halves avoids a BigInt for each.
const WORDS_PER_POINT = 6;
const scratchPath = new clipper.Path64();
const scratchWords = new NumberList(Int32Array);
const scratchPoints = new NumberList(Float64Array);

// The loops over points stand apart, or V8 would compile Clipper's bindings along with them.

function writePaths(loops: readonly Float64Array[], paths: Paths64): void {
  for (const loop of loops) {
    const count = loop.length / 2;
    scratchWords.reserve(WORDS_PER_POINT * count);
    writePoints(loop, scratchWords.data);
    scratchPath.assign(new BigInt64Array(scratchWords.data.buffer, 0, 3 * count));
    paths.push_back(scratchPath);
  }
}

function writePoints(loop: Float64Array, words: Int32Array): void {
  for (let at = 0; at < loop.length; at++) {
    if (!(Math.abs(loop[at]) <= FARTHEST)) throw tooFar(loop[at]);
    const units = Math.round(loop[at] * UNITS_PER_MM);
    const word = WORDS_PER_POINT * (at >> 1) + 2 * (at & 1);
    words[word] = units;
    words[word + 1] = Math.floor(units / WORD);
  }
}

function readPaths(paths: Paths64): Region {
  const loopStarts = new Uint32Array(paths.size() + 1);
  scratchPoints.length = 0;
  for (let index = 1; index < loopStarts.length; index++) {
    const path = paths.get(index - 1);
    const view = path.view();
    const words = new Int32Array(view.buffer, view.byteOffset, 2 * view.length);
    scratchPoints.reserve((2 * words.length) / WORDS_PER_POINT);
    readPoints(words, scratchPoints);
    path.delete();
    loopStarts[index] = scratchPoints.length / 2;
  }
  return { kind: 'region', points: scratchPoints.toArray(), loopStarts };
}

function readPoints(words: Int32Array, points: NumberList<Float64Array>): void {
  for (let at = 0; at < words.length; at += WORDS_PER_POINT) {
    points.data[points.length++] = (words[at + 1] * WORD + (words[at] >>> 0)) / UNITS_PER_MM;
    points.data[points.length++] = (words[at + 3] * WORD + (words[at + 2] >>> 0)) / UNITS_PER_MM;
  }
}
