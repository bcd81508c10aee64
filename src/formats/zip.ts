import { unzipSync, zipSync, type UnzipFileFilter, type ZipOptions } from 'fflate';

/** Just under the longest string that JavaScript engines can hold. */
const LARGEST_ENTRY = 500 * 2 ** 20;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** Unpacks the first entry whose name matches, and no other. */
export function unzipEntry(archive: Uint8Array, matches: (name: string) => boolean): Uint8Array | undefined {
  let found: { name: string; originalSize: number } | undefined;
  const entries = unzip(archive, (entry) => {
    if (found || !matches(entry.name)) return false;
    found = entry;
    return entry.originalSize <= LARGEST_ENTRY;
  });
  if (found && found.originalSize > LARGEST_ENTRY) {
    throw new Error(
      `its part "${found.name}" unpacks to more than the limit of ${LARGEST_ENTRY / 2 ** 20} MiB.`,
    );
  }
  return found && entries[found.name];
}

export function entryNames(archive: Uint8Array): string[] {
  const names: string[] = [];
  unzip(archive, ({ name }) => {
    names.push(name);
    return false;
  });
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
