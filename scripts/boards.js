// Writes the pictures of the circuit board that the bundled graphs start with.
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';

const [WIDTH, DEPTH, PIXEL] = [32, 24, 0.04];

const along = (count, place) => Array.from({ length: count }, (_, index) => place(index));
/** A header of four pins on each side of an eight-pin chip. */
const PINS = [4, 28].flatMap((x) => along(4, (pin) => [x, 8.19 + 2.54 * pin]));
const LANDS = [13.3, 18.7].flatMap((x) => along(4, (pin) => [x, 10.095 + 1.27 * pin]));
const TRACKS = PINS.flatMap(([x, y], pin) => {
  const [landX, landY] = LANDS[pin];
  const way = Math.sign(landX - x);
  const [bend, turn] = [x + 3.5 * way, x + (3.5 + Math.abs(landY - y)) * way];
  return [
    [x, y, bend, y],
    [bend, y, turn, landY],
    [turn, landY, landX, landY],
  ];
});

function toTrack(x, y, [ax, ay, bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)));
  return Math.hypot(x - ax - share * dx, y - ay - share * dy);
}

const isNear = (x, y, spots, radius) => spots.some(([atX, atY]) => Math.hypot(x - atX, y - atY) < radius);

const isCopper = (x, y) =>
  isNear(x, y, PINS, 0.92) ||
  LANDS.some(([atX, atY]) => Math.abs(x - atX) < 0.9 && Math.abs(y - atY) < 0.32) ||
  TRACKS.some((track) => toTrack(x, y, track) < 0.22);

function isBoard(x, y) {
  const [outX, outY] = [Math.abs(x - WIDTH / 2) - 13, Math.abs(y - DEPTH / 2) - 9];
  return Math.hypot(Math.max(0, outX), Math.max(0, outY)) < 2 && !isNear(x, y, PINS, 0.5);
}

for (const [name, isWhite] of Object.entries({ tracks: isCopper, outline: isBoard })) {
  const [width, height] = [WIDTH / PIXEL, DEPTH / PIXEL];
  const data = new Uint8Array(width * height).map((_, at) =>
    isWhite(PIXEL * ((at % width) + 0.5), DEPTH - PIXEL * (Math.floor(at / width) + 0.5)) ? 255 : 0,
  );
  writeFileSync(
    `graphs/models/board-${name}.png`,
    encode({ width, height, data, channels: 1, text: { scale: `${PIXEL}` } }),
  );
}
