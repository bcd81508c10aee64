import Delaunator from 'delaunator';
import { expect, test } from 'vitest';
import { putMoves } from '../../src/cam/toolpath/in-wasm.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import {
  bytesAt,
  fieldOf,
  inWasm,
  putIndices,
  putNumbers,
  takeIndices,
  takeNumbers,
} from '../../src/geometry/wasm.ts';

const delaunay = (points) => inWasm((code) => takeIndices(code.delaunayTriangles(putNumbers(points))));
const threes = (corners) =>
  Array.from({ length: corners.length / 3 }, (_, at) => [...corners.subarray(3 * at, 3 * at + 3)]);
const named = (corners) =>
  threes(corners)
    .map((triangle) => triangle.toSorted().join())
    .sort();

function twiceArea(p, [a, b, c]) {
  return (
    (p[2 * b] - p[2 * a]) * (p[2 * c + 1] - p[2 * a + 1]) -
    (p[2 * b + 1] - p[2 * a + 1]) * (p[2 * c] - p[2 * a])
  );
}

test.each([1, 2, 3])('seed %s: scattered points get the triangles that Delaunator gives them', (seed) => {
  const random = seededRandom(seed);
  for (const count of [3, 4, 5, 7, 30, 400]) {
    const points = new Float64Array(2 * count).map(() => 100 * random() - 30);
    expect(named(delaunay(points))).toEqual(named(new Delaunator(points).triangles));
  }
});

test('points that repeat, line up and share circles are covered once over, with empty circles (seed 4)', () => {
  const random = seededRandom(4);
  for (let trial = 0; trial < 300; trial++) {
    const inner = Array.from({ length: 2 * Math.floor(40 * random()) }, () => Math.floor(4 * random()));
    const p = Float64Array.of(0, 0, 3, 0, 3, 3, 0, 3, ...inner);
    const triangles = threes(delaunay(p));
    const areas = triangles.map((triangle) => twiceArea(p, triangle));
    expect([Math.min(...areas) > 0, areas.reduce((sum, area) => sum + area)]).toEqual([true, 18]);
    const holds = ([a, b, c], d) => {
      const lift = (point) => (p[2 * point] - p[2 * d]) ** 2 + (p[2 * point + 1] - p[2 * d + 1]) ** 2;
      return (
        lift(a) * twiceArea(p, [d, b, c]) +
          lift(b) * twiceArea(p, [d, c, a]) +
          lift(c) * twiceArea(p, [d, a, b]) >
        0
      );
    };
    expect(
      triangles.filter((triangle) => p.some((_, at) => at % 2 === 0 && holds(triangle, at / 2))),
    ).toEqual([]);
  }
});

test.each([[[]], [[1, 1]], [[1, 1, 1, 1, 1, 1]], [[0, 0, 0, 1, 0, 2, 0, 3, 0, 4]]])(
  '%j has no triangles',
  (points) => {
    expect(delaunay(points)).toHaveLength(0);
  },
);

test('a job that outgrows the memory gets its result whole, and the memory is let go', () => {
  const zigzag = new Float64Array(6_000_000).map((_, at) => (at % 2 ? 0 : at));
  zigzag[3_000_001] = 5;
  const [kept, grown] = inWasm((code) => [
    takeNumbers(code.simplifyLine(putNumbers(zigzag), 4.99999999, 2)),
    code.memory.buffer.byteLength,
  ]);
  expect([...kept.subarray(0, 2), ...kept.subarray(-2), kept.includes(5)]).toEqual([
    0,
    0,
    5_999_998,
    0,
    true,
  ]);
  expect([grown > zigzag.byteLength, inWasm((code) => code.memory.buffer.byteLength < 1 << 20)]).toEqual([
    true,
    true,
  ]);
});

test('a job that asks for more than there is says so, and the next one runs', () => {
  expect(() => inWasm((code) => code.newNumbers(2 ** 29))).toThrow(/not enough memory/);
  expect(delaunay([0, 0, 1, 0, 0, 1])).toHaveLength(3);
});

test('under test, an index beyond an array is caught', () => {
  const job = (code) => code.chainSegments(putNumbers([0, 0, 1, 1]), putIndices([0, 2]));
  expect(() => inWasm(job)).toThrow(/A check .* failed/);
});

test('a job within a job is refused, since it would clear the memory of the first', () => {
  expect(() => inWasm(() => delaunay([]))).toThrow(/within another/);
});

test('a move spells its numbers as JavaScript does, and one that is too large is marked (seed 5)', () => {
  const lineTo = (x, y) =>
    inWasm((code) => {
      const ones = Float32Array.of(1, 1);
      const moves = {
        positions: [0.0005, 0, 0, x, y, 0],
        widths: ones,
        heights: ones,
        speeds: ones,
        pathStarts: [0, 2],
      };
      const writer = code.newWriter(putMoves(code, moves), 1, 1, false);
      code.writeLines(writer, 0, 1, 0);
      const text = fieldOf(writer, 0);
      return fieldOf(text, 2)
        ? String.fromCharCode(fieldOf(text, 2))
        : new TextDecoder().decode(bytesAt(fieldOf(text, 0), fieldOf(text, 1)));
    });
  const random = seededRandom(5);
  const number = () =>
    Math.round((random() - 0.5) * 10 ** Math.floor(10 * random())) / 10 ** Math.floor(4 * random());
  const pairs = Array.from({ length: 500 }, () => [number(), number()]);
  expect(pairs.map(([x, y]) => lineTo(x, y))).toEqual(pairs.map(([x, y]) => `G1 X${x} Y${y} F60\n`));
  expect([lineTo(3e9, 0), lineTo(1, NaN)]).toEqual(['X', 'Y']);
});
