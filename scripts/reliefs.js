// Writes the height map that the relief is milled from.
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';

const SIDE = 160;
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
