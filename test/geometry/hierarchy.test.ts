import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { Closest } from '../../src/geometry/mesh/closest.ts';
import { hierarchyOf } from '../../src/geometry/mesh/hierarchy.ts';
import { hitsOf } from '../../src/geometry/mesh/ray-hits.ts';

const minus = (a, b) => vec3.sub([], a, b);
const normalOf = ([a, b, c]) => vec3.cross([], minus(b, a), minus(c, a));
const sidesOf = (corners) => corners.map((corner, at) => [corner, corners[(at + 1) % 3]]);
const isOver = (point, corners) =>
  vec3.length(normalOf(corners)) > 0 &&
  sidesOf(corners).every((side) => vec3.dot(normalOf([...side, point]), normalOf(corners)) >= 0);

function distanceTo(point, corners) {
  if (isOver(point, corners))
    return Math.abs(vec3.dot(minus(point, corners[0]), vec3.normalize([], normalOf(corners))));
  const toSide = ([a, b]) => {
    const share = vec3.dot(minus(point, a), minus(b, a)) / (vec3.sqrDist(a, b) || 1);
    return vec3.dist(point, vec3.lerp([], a, b, Math.max(0, Math.min(1, share))));
  };
  return Math.min(...sidesOf(corners).map(toSide));
}

test.each([0, 1, 5, 150])(
  'closest points and hits on %i triangles, segments and points are those of brute force (seed 7)',
  (count) => {
    const random = seededRandom(7);
    const near = (point, reach) => point.map((part) => part + reach * (2 * random() - 1));
    const soup = Array.from({ length: count }, (_, index) => {
      const a = near([0, 0, 0], 5);
      const b = index % 10 === 4 ? a : near(a, 4);
      return [a, b, index % 5 === 4 ? b : near(a, 4)];
    });
    const hierarchy = hierarchyOf(
      new Float64Array(soup.flat(2)),
      new Uint32Array(3 * count).map((_, at) => at),
    );
    const closest = new Closest(hierarchy);
    for (let trial = 0; trial < 60; trial++) {
      const point = near([0, 0, 0], 8);
      const distances = soup.map((corners) => distanceTo(point, corners));
      expect(closest.distanceTo(...point, 0.2)).toBeLessThanOrEqual(1.2 * Math.min(...distances));
      expect(closest.distanceTo(...point)).toBeCloseTo(Math.min(...distances), 9);
      if (count > 0) expect(vec3.dist(point, closest.point)).toBeCloseTo(distances[closest.triangle], 9);

      const direction = trial % 3 ? minus(near([0, 0, 0], 3), point) : [0, -2, 0];
      const hits = soup.flatMap((corners, triangle) => {
        const facing = vec3.dot(direction, normalOf(corners));
        const along = vec3.dot(minus(corners[0], point), normalOf(corners)) / facing;
        return along >= 0 && isOver(vec3.scaleAndAdd([], point, direction, along), corners)
          ? [{ triangle, along, enters: facing < 0 }]
          : [];
      });
      expect(hitsOf(hierarchy, point, direction)).toEqual(
        hits
          .sort((a, b) => a.along - b.along)
          .map((hit) => ({ ...hit, along: expect.closeTo(hit.along, 8) })),
      );
    }
  },
);
