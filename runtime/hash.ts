import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

export function hashText(text: string): string {
  return bytesToHex(sha256(text));
}

/** For a small array, which may be in shared memory. */
export function hashArray({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return bytesToHex(sha256(new Uint8Array(buffer, byteOffset, byteLength)));
}

/** SHA-256 in hex. Native where there is one: pages served over plain HTTP have no Web Crypto. */
export async function hashBytes(bytes: Uint8Array): Promise<string> {
  const native = await globalThis.crypto?.subtle?.digest('SHA-256', bytes as BufferSource);
  return bytesToHex(native ? new Uint8Array(native) : sha256(bytes));
}
