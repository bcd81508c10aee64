import { open, type FileHandle } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';
import { messageOf } from '../../runtime/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file.',
  ENOTDIR: 'a part of the path is not a folder.',
  EEXIST: 'a file is in the way.',
  EISDIR: 'it is a folder.',
  EACCES: 'permission is denied.',
  EPERM: 'permission is denied.',
  EROFS: 'the disk is read-only.',
  ENOSPC: 'the disk is full.',
  ELOOP: 'its links go round in a circle.',
  ENAMETOOLONG: 'the name is too long.',
  ERR_INVALID_ARG_VALUE: 'no file can have that name.',
};

/** A file system error in plain words. */
export function explain(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export function isBelow(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

const LARGEST_FILE = 2 ** 30;

/** Reads straight into shared memory, which spares a large model two copies on its way to a worker. */
export async function readShared(path: string, largest = LARGEST_FILE): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const facts = await file.stat();
    if (!facts.isFile()) return await readToEnd(file, largest);
    if (facts.size > largest) throw tooLarge(largest);
    const bytes = new Uint8Array(new SharedArrayBuffer(facts.size));
    let size = 0;
    for (let got = 1; got > 0 && size < bytes.length; size += got) {
      got = (await file.read(bytes, size, bytes.length - size)).bytesRead;
    }
    return bytes.subarray(0, size);
  } finally {
    await file.close();
  }
}

/** A pipe or a device has no size, and may have no end. */
async function readToEnd(file: FileHandle, largest: number): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of file.createReadStream({ autoClose: false })) {
    if ((size += piece.length) > largest) throw tooLarge(largest);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

function tooLarge(largest: number): Error {
  const limit = largest < 2 ** 30 ? `${largest / 2 ** 20} MiB` : `${largest / 2 ** 30} GiB`;
  return new Error(`it is larger than the limit of ${limit}.`);
}
