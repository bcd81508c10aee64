import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstEqualPairs } from '../../src/geometry/math/equal-pairs.ts';
import { edgesOf, nextCorner, openSides, sidesAcross } from '../../src/geometry/mesh/edges.ts';

test('equal pairs are found as a plain search finds them (seed 5)', () => {
  const pairs = fc.array(fc.tuple(fc.nat(6), fc.nat(9)), { maxLength: 80, size: 'max' });
  const property = fc.property(pairs, (all) => {
    const [ones, others] = [0, 1].map((half) => Uint32Array.from(all, (pair) => pair[half]));
    const firsts = all.map(([a, b]) => all.findIndex(([c, d]) => a === c && b === d));
    expect([...firstEqualPairs(ones, others)]).toEqual(firsts);
  });
  fc.assert(property, { seed: 5 });
});

test('in any tangle of triangles, sides pair up and are left open as a count of them says (seed 6)', () => {
  const triangle = fc.uniqueArray(fc.nat(6), { minLength: 3, maxLength: 3 });
  const property = fc.property(fc.array(triangle, { maxLength: 14, size: 'max' }), (faces) => {
    const triangles = Uint32Array.from(faces.flat());
    const sides = [...triangles.keys()];
    const endsOf = (side) => [triangles[side], triangles[nextCorner(side)]];
    const along = (from, to) => sides.filter((side) => endsOf(side).join() === [from, to].join());
    const [alike, against] = [(side) => along(...endsOf(side)), (side) => along(...endsOf(side).reverse())];
    const edges = edgesOf(triangles);
    const open = sides.filter(
      (side) => alike(side).indexOf(side) < alike(side).length - against(side).length,
    );
    expect(openSides(triangles, edges)).toEqual(open);
    expect(edges).toEqual(edgesOf(triangles));
    const others = sides.map((side) => [...alike(side), ...against(side)].filter((other) => other !== side));
    expect([...sidesAcross(edges)]).toEqual(others.map((all) => (all.length === 1 ? all[0] : -1)));
  });
  fc.assert(property, { seed: 6 });
});
