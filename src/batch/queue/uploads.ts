import type { Shelf } from './shelf.ts';

/** Files that no job needs now stay up to this much, since a later row may name them again. */
const SPARE_BYTES = 256 * 2 ** 20;

interface Upload {
  readonly size: number;
  readonly sent: Promise<void>;
  users: number;
}

/** Puts each input file on the shelf once, however many rows read it. */
export class Uploads {
  readonly #shelf: Shelf;
  // In the order of last use.
  readonly #uploads = new Map<string, Upload>();
  #bytes = 0;

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  async hold(files: ReadonlyMap<string, Uint8Array>): Promise<void> {
    const sending = [...files].map(([sha256, bytes]) => {
      const upload = this.#uploads.get(sha256) ?? this.#send(sha256, bytes);
      this.#uploads.delete(sha256);
      this.#uploads.set(sha256, upload);
      upload.users++;
      return upload.sent;
    });
    await Promise.all(sending);
  }

  async release(files: ReadonlyMap<string, Uint8Array>): Promise<void> {
    for (const sha256 of files.keys()) this.#uploads.get(sha256)!.users--;
    const dropping: Promise<void>[] = [];
    for (const [sha256, { size, users }] of this.#uploads) {
      if (this.#bytes <= SPARE_BYTES) break;
      if (users > 0) continue;
      this.#uploads.delete(sha256);
      this.#bytes -= size;
      dropping.push(this.#shelf.dropFile(sha256, size));
    }
    await Promise.all(dropping);
  }

  #send(sha256: string, bytes: Uint8Array): Upload {
    this.#bytes += bytes.length;
    return { size: bytes.length, users: 0, sent: this.#shelf.putFile(sha256, bytes) };
  }
}
