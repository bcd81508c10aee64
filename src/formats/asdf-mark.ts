// Apart from the reader, so that telling a mesh from an ASDF loads next to nothing.

export const ASDF_MARK = new TextEncoder().encode('FABASDF\n');

export function isAsdf(bytes: Uint8Array): boolean {
  return ASDF_MARK.every((byte, at) => bytes[at] === byte);
}
