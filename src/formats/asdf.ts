import { gzipSync } from 'fflate';
import { makeAsdf, MOST_LEAVES, MOST_VOXELS_ACROSS, type Asdf } from '../geometry/asdf/asdf.ts';
import { FAR } from '../geometry/asdf/source.ts';
import { concat } from '../geometry/math/lists.ts';
import { eachAxis } from '../geometry/math/space.ts';
import { ASDF_MARK, isAsdf } from './asdf-mark.ts';
import { viewOf } from './bytes.ts';
import { crc32, gunzip } from './packing.ts';
import { readingFile } from './reading.ts';

// The layout is in docs/scans.md.

const VERSION = 1;
/** Where the header's parts start. The checksum covers all that follows it. */
const [VERSION_AT, CHECKSUM_AT, COUNTS_AT, PLACE_AT, ERROR_AT, BODY_AT] = [8, 12, 16, 36, 132, 140];
const MOST_CELLS = 8 * MOST_LEAVES;

export function writeAsdf({ counts, place, error, codes, corners }: Asdf): Uint8Array {
  const body = new Uint8Array(codes.length + 4 * corners.length);
  body.set(codes);
  const values = viewOf(body.subarray(codes.length));
  corners.forEach((value, at) => values.setFloat32(4 * at, value, true));
  const bytes = concat<Uint8Array>(Uint8Array, [
    new Uint8Array(BODY_AT),
    gzipSync(body, { level: 3, mtime: 0 }),
  ]);
  const view = viewOf(bytes);
  bytes.set(ASDF_MARK);
  view.setUint32(VERSION_AT, VERSION, true);
  [...counts, codes.length, corners.length / 8].forEach((count, at) =>
    view.setUint32(COUNTS_AT + 4 * at, count, true),
  );
  [...place, error].forEach((value, at) => view.setFloat64(PLACE_AT + 8 * at, value, true));
  view.setInt32(CHECKSUM_AT, crc32(bytes.subarray(COUNTS_AT)), true);
  return bytes;
}

export function readAsdf(bytes: Uint8Array, fileName: string): Asdf {
  return readingFile(bytes, fileName, (name) => {
    checkWhole(bytes);
    return readTree(bytes, name);
  });
}

function checkWhole(bytes: Uint8Array): void {
  if (!isAsdf(bytes)) throw new Error("it is not an ASDF file of Fabgraph's.");
  if (bytes.length <= BODY_AT) throw new Error('it is cut short.');
  const version = viewOf(bytes).getUint32(VERSION_AT, true);
  if (version !== VERSION)
    throw new Error(`it has format version ${version}, and this Fabgraph reads version ${VERSION}.`);
  if (viewOf(bytes).getInt32(CHECKSUM_AT, true) !== crc32(bytes.subarray(COUNTS_AT)))
    throw new Error('it is cut short or damaged: its checksum is wrong.');
}

function readTree(bytes: Uint8Array, name: string): Asdf {
  const view = viewOf(bytes);
  const countAt = (index: number) => view.getUint32(COUNTS_AT + 4 * index, true);
  const [counts, cells, leaves] = [eachAxis(countAt), countAt(3), countAt(4)];
  if (counts.some((count) => count < 1 || count > MOST_VOXELS_ACROSS))
    throw new Error(`it has ${counts.join(' × ')} voxels; a side may have from 1 to ${MOST_VOXELS_ACROSS}.`);
  if (leaves > MOST_LEAVES || cells > MOST_CELLS)
    throw new Error(`it is over the limits of ${MOST_LEAVES} leaves and ${MOST_CELLS} cells.`);
  const place = Array.from({ length: 12 }, (_, at) => view.getFloat64(PLACE_AT + 8 * at, true));
  const error = view.getFloat64(ERROR_AT, true);
  if (![...place, error].every(Number.isFinite)) throw new Error('its voxels have no proper size or place.');

  const body = gunzip(bytes.subarray(BODY_AT), cells + 32 * leaves);
  const values = viewOf(body.subarray(cells));
  const corners = new Float32Array(8 * leaves).map((_, at) => values.getFloat32(4 * at, true));
  if (!corners.every((value) => Math.abs(value) <= FAR))
    throw new Error('a leaf has a value that is out of range.');
  return makeAsdf({ name, counts, place, error, codes: body.slice(0, cells), corners });
}
