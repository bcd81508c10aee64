// Measures how near tools come to triangles. It shares no code with the product, and no method: it works from
// distances between points and triangles, where the product lowers the tool until it touches.

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const mix = (a, b, share) => [0, 1, 2].map((i) => a[i] + share * (b[i] - a[i]));
const flat = ([x, y]) => [x, y, 0];

export function normalOf([a, b, c]) {
  const normal = cross(minus(b, a), minus(c, a));
  const size = Math.sqrt(dot(normal, normal));
  return size > 1e-12 ? [normal[0] / size, normal[1] / size, normal[2] / size] : undefined;
}

function toSegment(point, a, b) {
  const along = minus(b, a);
  const from = minus(point, a);
  const share = Math.min(1, Math.max(0, dot(from, along) / (dot(along, along) || 1)));
  return Math.sqrt(Math.max(0, dot(from, from) - share * (2 * dot(from, along) - share * dot(along, along))));
}

function toTriangle(point, a, b, c, normal = normalOf([a, b, c])) {
  const isInside = (from, to) => dot(cross(minus(to, from), minus(point, from)), normal) >= 0;
  if (normal && isInside(a, b) && isInside(b, c) && isInside(c, a))
    return Math.abs(dot(minus(point, a), normal));
  return Math.min(toSegment(point, a, b), toSegment(point, b, c), toSegment(point, c, a));
}

/** From the axis at (x, y) to what of a triangle lies above a height, seen from above. */
function toPartAbove(corners, x, y, z) {
  const kept = [];
  for (let i = 0; i < 3; i++) {
    const [from, to] = [corners[i], corners[(i + 1) % 3]];
    if (from[2] > z) kept.push(flat(from));
    if (from[2] > z !== to[2] > z) kept.push(flat(mix(from, to, (z - from[2]) / (to[2] - from[2]))));
  }
  let least = Infinity;
  for (let i = 2; i < kept.length; i++)
    least = Math.min(least, toTriangle([x, y, 0], kept[0], kept[i - 1], kept[i]));
  return least;
}

/** Sorts things with boxes into squares, and gives those that may be within `reach` of a place. */
function bucketsOf(items, reach) {
  const side = reach / 3;
  const buckets = new Map();
  for (const item of items) {
    for (let i = Math.floor((item.min[0] - reach) / side); i * side <= item.max[0] + reach; i++) {
      for (let j = Math.floor((item.min[1] - reach) / side); j * side <= item.max[1] + reach; j++) {
        if (!buckets.has(i * 1e5 + j)) buckets.set(i * 1e5 + j, []);
        buckets.get(i * 1e5 + j).push(item);
      }
    }
  }
  return (x, y) => buckets.get(Math.floor(x / side) * 1e5 + Math.floor(y / side)) ?? [];
}

function boxed(corners) {
  const [min, max] = [Math.min, Math.max].map((pick) =>
    [0, 1, 2].map((i) => pick(...corners.map((p) => p[i]))),
  );
  return { corners, min, max };
}

function squareAside({ min, max }, x, y) {
  const dx = Math.max(min[0] - x, 0, x - max[0]);
  const dy = Math.max(min[1] - y, 0, y - max[1]);
  return dx * dx + dy * dy;
}

/**
 * Gives a function of the tip's place: whether a ball or flat tool, of any length, is more than `depth` into a
 * triangle. A negative depth asks whether it comes that near.
 */
export function gougeGauge(triangles, { shape, diameter }, depth) {
  const radius = diameter / 2 - depth;
  const faces = triangles.map((corners) => ({ ...boxed(corners), normal: normalOf(corners) }));
  const near = bucketsOf(
    faces.sort((a, b) => b.max[2] - a.max[2]),
    radius,
  );
  return ([x, y, z]) => {
    const centre = [x, y, z + (shape === 'ball' ? diameter / 2 : depth)];
    for (const face of near(x, y)) {
      if (face.max[2] <= z + depth) return false;
      const [aside, under] = [squareAside(face, x, y), Math.max(0, centre[2] - face.max[2])];
      if (aside + under * under >= radius * radius) continue;
      const { corners, normal } = face;
      if (under === 0 && toPartAbove(corners, x, y, centre[2]) < radius) return true;
      if (shape === 'ball' && toTriangle(centre, corners[0], corners[1], corners[2], normal) < radius)
        return true;
    }
    return false;
  };
}

/** Gives a function of a point: how near a ball or flat tool comes to it, with its tip at any of these places. */
export function nearnessGauge(tips, { shape, diameter }) {
  const radius = diameter / 2;
  const near = bucketsOf(
    tips.map((tip) => ({ min: tip, max: tip })),
    radius + 1,
  );
  return ([x, y, z]) =>
    near(x, y).reduce((least, { min: tip }) => {
      const aside = Math.sqrt((x - tip[0]) ** 2 + (y - tip[1]) ** 2);
      const [out, under] =
        shape === 'ball' ? [aside, tip[2] + radius - z] : [Math.max(0, aside - radius), tip[2] - z];
      return Math.min(least, Math.sqrt(out ** 2 + Math.max(0, under) ** 2) - (shape === 'ball' ? radius : 0));
    }, 1);
}

/** Where the tip is when the tool touches a point of a face. */
export function tipTouching([x, y, z], [nx, ny, nz], { shape, diameter }) {
  const radius = diameter / 2;
  if (shape === 'ball') return [x + radius * nx, y + radius * ny, z + radius * (nz - 1)];
  const scale = radius / Math.max(1e-9, Math.hypot(nx, ny));
  return [x + scale * nx, y + scale * ny, z];
}

/** Points along all of a toolpath's moves, at most `step` apart. */
export function tipsOf({ positions, pathStarts }, step) {
  const tips = [];
  const at = (point) => [...positions.subarray(3 * point, 3 * point + 3)];
  for (let path = 1; path < pathStarts.length; path++) {
    for (let point = pathStarts[path - 1] + 1; point < pathStarts[path]; point++) {
      const [from, to] = [at(point - 1), at(point)];
      const count = Math.ceil(Math.hypot(...minus(to, from)) / step);
      for (let piece = 1; piece <= count; piece++) tips.push(mix(from, to, piece / count));
    }
  }
  return tips;
}

/** Of a mesh whose faces are convex. */
export function trianglesOfMesh({ positions, corners, faceStarts }) {
  const at = (corner) => [...positions.subarray(3 * corners[corner], 3 * corners[corner] + 3)];
  const triangles = [];
  for (let face = 1; face < faceStarts.length; face++) {
    for (let corner = faceStarts[face - 1] + 2; corner < faceStarts[face]; corner++)
      triangles.push([at(faceStarts[face - 1]), at(corner - 1), at(corner)]);
  }
  return triangles;
}
