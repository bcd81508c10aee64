import { unzlibSync } from 'fflate';
import { viewOf } from './bytes.ts';

const SIGNATURE = 0x774f4646;
const [HEADER, ENTRY, PLAIN_HEADER, PLAIN_ENTRY] = [44, 20, 12, 16];
const LARGEST_UNPACKED = 256 * 2 ** 20;

/**
 * A WOFF font as the plain font that it holds; any other file as it is. The font library reads WOFF itself, but its
 * inflater never ends on a stream that is damaged.
 */
export function unpackWoff(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  if (bytes.length < HEADER || view.getUint32(0) !== SIGNATURE) return bytes;
  const count = view.getUint16(12);
  if (bytes.length < HEADER + ENTRY * count) throw new Error('it is cut short.');
  const tables = Array.from({ length: count }, (_, table) =>
    [0, 4, 8, 12].map((field) => view.getUint32(HEADER + ENTRY * table + field)),
  );
  let at = PLAIN_HEADER + PLAIN_ENTRY * count;
  const total = tables.reduce((sum, [, , , size]) => sum + size, at);
  if (total > LARGEST_UNPACKED)
    throw new Error(`it unpacks to more than the limit of ${LARGEST_UNPACKED / 2 ** 20} MiB.`);
  const font = new Uint8Array(total);
  const directory = viewOf(font);
  directory.setUint32(0, view.getUint32(4));
  directory.setUint16(4, count);
  // Else the library would be handed a WOFF file after all.
  if (view.getUint32(4) === SIGNATURE) throw new Error('it is damaged.');
  tables.forEach(([tag, start, packedSize, size], table) => {
    [tag, 0, at, size].forEach((value, field) =>
      directory.setUint32(PLAIN_HEADER + PLAIN_ENTRY * table + 4 * field, value),
    );
    unpackTable(bytes.subarray(start, start + packedSize), font.subarray(at, (at += size)));
  });
  return font;
}

function unpackTable(packed: Uint8Array, out: Uint8Array): void {
  try {
    if (packed.length === out.length) out.set(packed);
    else unzlibSync(packed, { out });
  } catch (cause) {
    throw new Error('it is cut short or damaged.', { cause });
  }
}
