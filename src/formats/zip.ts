import { unzipSync, zipSync, type UnzipFileFilter, type ZipOptions } from 'fflate';
import { LARGEST_TEXT } from './text.ts';

const LARGEST_UNPACKED = 2 ** 31;
const MOST_ENTRIES = 5000;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** Unpacks the first entry whose name matches, and no other. */
export function unzipEntry(archive: Uint8Array, matches: (name: string) => boolean): Uint8Array | undefined {
  let found: { name: string; originalSize: number } | undefined;
  const entries = unzip(archive, (entry) => {
    if (found || !matches(entry.name)) return false;
    found = entry;
    return entry.originalSize <= LARGEST_TEXT;
  });
  if (found && found.originalSize > LARGEST_TEXT) {
    throw new Error(
      `its part "${found.name}" unpacks to more than the limit of ${LARGEST_TEXT / 2 ** 20} MiB.`,
    );
  }
  return found && entries[found.name];
}

/** Refuses an archive that is too large, by what its directory says. */
export function entryNames(archive: Uint8Array): string[] {
  const names: string[] = [];
  let size = 0;
  unzip(archive, ({ name, originalSize }) => {
    names.push(name);
    size += originalSize;
    return false;
  });
  if (names.length > MOST_ENTRIES) throw new Error(`it has more parts than the limit of ${MOST_ENTRIES}.`);
  if (size > LARGEST_UNPACKED)
    throw new Error(`it unpacks to more than the limit of ${LARGEST_UNPACKED / 2 ** 30} GiB.`);
  return names;
}

function unzip(archive: Uint8Array, filter: UnzipFileFilter): Record<string, Uint8Array> {
  try {
    return unzipSync(archive, { filter });
  } catch (cause) {
    throw new Error('it is a ZIP archive that is cut short or damaged.', { cause });
  }
}

export function zip(
  entries: Record<string, Uint8Array>,
  options: Pick<ZipOptions, 'level'> = {},
): Uint8Array {
  // ZIP stores local time, so a fixed local date gives the same bytes in every time zone.
  return zipSync(entries, { ...options, mtime: new Date(2000, 0, 1, 12) });
}
