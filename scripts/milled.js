// Writes the solid and the height map that the milling graphs start with.
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';

const SIDE = 128;
const PETALS = 8;

const dome = (share) => Math.sqrt(Math.max(0, 1 - share * share));

/** From 0 to 1, over the square from −1 to 1: a boss and two rings of veined petals, in a raised frame. */
function rosette(x, y) {
  const radius = Math.sqrt(x * x + y * y);
  const petal = (turn, reach, top) => {
    const place = (PETALS * Math.atan2(y, x)) / (2 * Math.PI) + turn;
    const aside = (radius * 2 * Math.PI * (place - Math.round(place))) / PETALS;
    const bulge = dome(Math.hypot((radius - 0.55 * reach) / (0.45 * reach), aside / (0.22 * reach)));
    return top * bulge * (1 - 0.25 * Math.exp(-400 * aside * aside));
  };
  const frame = Math.min(1, 14 * (Math.max(Math.abs(x), Math.abs(y)) - 0.86));
  return Math.max(0.9 * dome(radius / 0.17), petal(0, 0.82, 0.7), petal(0.5, 0.78, 0.35), frame);
}

const data = Uint8Array.from({ length: SIDE * SIDE }, (_, at) => {
  const [x, y] = [at % SIDE, Math.floor(at / SIDE)].map((pixel) => (2 * pixel + 1) / SIDE - 1);
  return Math.round(255 * rosette(x, y));
});
writeFileSync('graphs/models/rosette.png', encode({ width: SIDE, height: SIDE, data, channels: 1 }));

/** An oval soap dish with a waist, a flat rim and a rounded bowl, as rings from the foot over the rim to the middle. */
function dish() {
  const SEGMENTS = 40;
  // The share of the outline, and the height.
  const profile = [
    [1, 0],
    [0.98, 5],
    [0.93, 10],
    [0.88, 12],
    [0.78, 12],
    [0.72, 8],
    [0.6, 5.2],
    [0.4, 3.6],
    [0.15, 3],
  ];
  const vertices = profile.flatMap(([share, z]) =>
    Array.from({ length: SEGMENTS }, (_, step) => {
      const angle = (2 * Math.PI * step) / SEGMENTS;
      const reach = share * (1 - 0.06 * Math.cos(4 * angle));
      const point = [32 * reach * Math.cos(angle), 21 * reach * Math.sin(angle), z];
      return `v ${point.map((value) => Number(value.toFixed(3))).join(' ')}`;
    }),
  );
  const ring = (index) => Array.from({ length: SEGMENTS }, (_, step) => index * SEGMENTS + step + 1);
  const sides = profile.slice(1).flatMap((_, index) =>
    ring(index).map((vertex, step, all) => {
      const next = all[(step + 1) % SEGMENTS];
      return [vertex, next, next + SEGMENTS, vertex + SEGMENTS];
    }),
  );
  const faces = [ring(0).reverse(), ...sides, ring(profile.length - 1)].map((face) => `f ${face.join(' ')}`);
  return `${['# A soap dish, made by scripts/milled.js', ...vertices, ...faces].join('\n')}\n`;
}
writeFileSync('graphs/models/dish.obj', dish());
