// Makes the picture that the engraving example burns: three lit balls on white.
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';

const [WIDTH, HEIGHT] = [240, 160];
/** The middle and radius of each, in pixels, from the front one back. */
const BALLS = [
  [158, 118, 38],
  [78, 80, 72],
  [188, 52, 46],
];
const LIGHT = [-2 / 7, -3 / 7, 6 / 7];

function greyAt(x, y) {
  for (const [middleX, middleY, radius] of BALLS) {
    const [u, v] = [(x - middleX) / radius, (y - middleY) / radius];
    if (u * u + v * v >= 1) continue;
    const facing = LIGHT[0] * u + LIGHT[1] * v + LIGHT[2] * Math.sqrt(1 - u * u - v * v);
    return Math.round(235 * Math.max(0, facing) ** 2);
  }
  return 255;
}

const data = new Uint8Array(WIDTH * HEIGHT).map((_, at) =>
  greyAt((at % WIDTH) + 0.5, Math.floor(at / WIDTH) + 0.5),
);
writeFileSync('graphs/models/balls.png', encode({ width: WIDTH, height: HEIGHT, data, channels: 1 }));
