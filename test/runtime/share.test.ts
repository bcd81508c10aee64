import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { sizeOf } from '../../runtime/evaluate/keys.ts';
import { shareArrays } from '../../runtime/pool/share.ts';

const isShared = (array) => array.buffer instanceof SharedArrayBuffer;
const counting = (Kind, length) => new Kind(length).map((_, at) => at + length);

test('whatever the kinds and sizes of its arrays, a value stays equal, and the given one is left alone (seed 1)', () => {
  const kinds = fc.constantFrom(Float64Array, Float32Array, Uint32Array, Int16Array, Uint8Array);
  const array = fc
    .tuple(kinds, fc.oneof(fc.nat(9), fc.nat(3000)))
    .map(([Kind, length]) => counting(Kind, length));
  const item = fc.record(
    { a: array, b: fc.array(array, { maxLength: 2 }), c: fc.array(fc.nat()), d: fc.constant(null) },
    { noNullPrototype: true },
  );
  const property = fc.property(fc.array(item, { maxLength: 20, size: 'max' }), (items) => {
    const before = structuredClone(items);
    expect(shareArrays({ items })).toEqual({ items: before });
    expect(items.some(({ a }) => isShared(a))).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('the arrays of one field share blocks, apart from those of others, and are counted once', () => {
  const layers = Array.from({ length: 100 }, () => ({
    points: counting(Float64Array, 1000),
    starts: counting(Uint32Array, 3),
  }));
  const shared = shareArrays(layers);
  const [points, starts] = ['points', 'starts'].map(
    (field) => new Set(shared.map((layer) => layer[field].buffer)),
  );
  expect([points.size, starts.size, points.has(shared[0].starts.buffer)]).toEqual([4, 1, false]);
  expect(sizeOf(shared) / 800_000).toBeCloseTo(1.04, 1);
});

test('bytes, small arrays, what is shared already and what is no plain data stay as they are', () => {
  const large = counting(Float64Array, 10_000);
  const kept = {
    bytes: new Uint8Array(100_000),
    small: new Float64Array(9),
    earlier: shareArrays(large),
    map: new Map([[1, 2]]),
  };
  const shared = shareArrays({ ...kept, large });
  expect([isShared(shared.large), Object.keys(kept).filter((name) => shared[name] !== kept[name])]).toEqual([
    true,
    [],
  ]);
});

test('a small view leaves the rest of its buffer behind', () => {
  const whole = counting(Float64Array, 100_000);
  const views = { some: whole.subarray(5, 9), none: whole.subarray(5, 5) };
  const sent = structuredClone(shareArrays(views));
  expect([sent, sizeOf(sent) < 1000]).toEqual([views, true]);
});

test('so does a large one, where memory cannot be shared', async () => {
  vi.stubGlobal('SharedArrayBuffer', undefined).resetModules();
  const unshared = await import('../../runtime/pool/share.ts').finally(vi.unstubAllGlobals);
  const whole = counting(Float64Array, 100_000);
  const sent = unshared.shareArrays({ whole, part: whole.subarray(5, 10_005) });
  expect([sent.whole === whole, isShared(sent.part), sent.part.buffer.byteLength]).toEqual([
    true,
    false,
    80_000,
  ]);
  expect(sent.part).toEqual(whole.slice(5, 10_005));
});
