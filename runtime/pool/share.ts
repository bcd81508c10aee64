/** Browsers hide the constructor unless the page is cross-origin isolated. */
export const CAN_SHARE = typeof SharedArrayBuffer === 'function';

/** Fewer bytes, in fewer arrays, are quicker to copy than to map. */
const [FEWEST_BYTES, FEWEST_ARRAYS] = [1 << 14, 8];
/** One array keeps its whole block alive, so a block is closed once it holds this much. */
const BLOCK_BYTES = 1 << 18;

/** Any typed array. */
type Numbers = Float64Array;

interface Block {
  readonly arrays: Numbers[];
  bytes: number;
}

/**
 * Moves a value's arrays into shared memory, so that every later hand-over between threads is free. Those of one field,
 * such as the `points` of many layers, are kept and dropped together, and so may lie in one block.
 * Byte arrays stay as they are: in browsers, text decoders, blobs and digests refuse shared memory.
 */
export function shareArrays<Value>(value: Value): Value {
  const byField = new Map<string, Block[]>();
  gather(value, '', byField);
  const copies = new Map<unknown, Numbers>();
  for (const block of [...byField.values()].flat()) {
    const isWorthIt = block.bytes >= FEWEST_BYTES || block.arrays.length >= FEWEST_ARRAYS;
    if (CAN_SHARE && isWorthIt) copyBlock(block, copies);
    else cutLoose(block, copies);
  }
  return copies.size > 0 ? (replaced(value, copies) as Value) : value;
}

function gather(value: unknown, field: string, byField: Map<string, Block[]>): void {
  if (Array.isArray(value)) {
    if (typeof value[0] !== 'number') for (const item of value) gather(item, field, byField);
  } else if (isRecord(value)) {
    for (const name in value) gather(value[name], name, byField);
  } else if (canMove(value)) {
    const blocks = byField.get(field) ?? byField.set(field, []).get(field)!;
    const last = blocks[blocks.length - 1];
    const block = last && last.bytes + roomFor(value) <= BLOCK_BYTES ? last : { arrays: [], bytes: 0 };
    if (block !== last) blocks.push(block);
    block.arrays.push(value);
    block.bytes += roomFor(value);
  }
}

function copyBlock({ arrays, bytes }: Block, copies: Map<unknown, Numbers>): void {
  const buffer = new SharedArrayBuffer(bytes);
  let offset = 0;
  for (const array of arrays) {
    const SameKind = array.constructor as new (
      buffer: SharedArrayBuffer,
      offset: number,
      length: number,
    ) => Numbers;
    const copy = new SameKind(buffer, offset, array.length);
    copy.set(array);
    copies.set(array, copy);
    offset += roomFor(array);
  }
}

/** A view that is copied to another thread takes its whole buffer along, such as all the layers for the sake of one. */
function cutLoose({ arrays }: Block, copies: Map<unknown, Numbers>): void {
  for (const array of arrays)
    if (2 * array.byteLength < array.buffer.byteLength && !copies.has(array))
      copies.set(array, array.slice());
}

function replaced(value: unknown, copies: ReadonlyMap<unknown, Numbers>): unknown {
  if (Array.isArray(value) && typeof value[0] !== 'number') {
    const items = [];
    for (const item of value) items.push(replaced(item, copies));
    return items;
  }
  if (!isRecord(value)) return copies.get(value) ?? value;
  const record = { ...value };
  for (const name in record)
    if (typeof record[name] === 'object') record[name] = replaced(record[name], copies);
  return record;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function canMove(value: unknown): value is Numbers {
  if (!ArrayBuffer.isView(value) || value instanceof Uint8Array || value instanceof DataView) return false;
  return value.buffer instanceof ArrayBuffer;
}

/** Whatever follows must start at a multiple of its own items' size. */
function roomFor(array: Numbers): number {
  return 8 * Math.ceil(array.byteLength / 8);
}
