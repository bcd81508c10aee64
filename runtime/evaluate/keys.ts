import { hashArray, hashText } from '../hash.ts';
import type { NodeDefinition } from '../node.ts';

/** A value with its key. Equal keys mean equal values. */
export interface Keyed {
  readonly value: unknown;
  readonly key: string;
}

/** Up to this size an output is keyed by its content, which lets downstream stand when a rerun repeats it. */
const SMALL_BYTES = 16_384;

export function callKey(
  { id, version, revision }: NodeDefinition,
  inputKeys: Record<string, unknown>,
): string {
  return hashText(JSON.stringify([id, revision ?? version, inputKeys]));
}

export function keyedByContent(value: unknown): Keyed {
  const text = spell(value);
  // A hash is hex alone, so the sign keeps short spellings apart from hashes.
  return { value, key: text.length < 64 ? `=${text}` : hashText(text) };
}

/** `origin` names the call and the output that made the value. */
export function keyedOutput(value: unknown, origin: string): Keyed {
  return sizeOf(value, SMALL_BYTES) <= SMALL_BYTES ? keyedByContent(value) : { value, key: origin };
}

/** Like JSON, but it tells NaN from null, -0 from 0 and one kind of typed array from another. */
function spell(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (Array.isArray(value)) return `[${value.map(spell)}]`;
  if (ArrayBuffer.isView(value)) return `${value.constructor.name}[${value.byteLength && hashArray(value)}]`;
  return `{${Object.entries(value).map(([name, part]) => `${JSON.stringify(name)}:${spell(part)}`)}}`;
}

/** Roughly the bytes that a value keeps alive. Counting stops once past `enough`. */
export function sizeOf(value: unknown, enough = Infinity, counted = new Set<unknown>()): number {
  if (typeof value === 'string') return 16 + 2 * value.length;
  if (typeof value !== 'object' || value === null) return 8;
  if (ArrayBuffer.isView(value)) {
    // Many arrays may lie in one buffer.
    const bytes = counted.has(value.buffer) ? 0 : value.buffer.byteLength;
    counted.add(value.buffer);
    return 128 + bytes;
  }
  let size = 32;
  for (const part of Object.values(value)) {
    size += sizeOf(part, enough - size, counted);
    if (size > enough) break;
  }
  return size;
}
