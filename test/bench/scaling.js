// Whole process on 3DBenchy, with ten times the triangles and with ten times the layers.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusStl, inTurns, median, MODELS, printTable, runGraph, scratch, spread } from './measure.js';

const ROUNDS = 3;
const [HEADER, RECORD] = [84, 50];

// Corners of the pieces of a triangle, as weights of its own three in ninths. Neighbours agree on the thirds of a side.
const THIRDS = [0, 1, 2].flatMap((i) =>
  [0, 1, 2].slice(i).flatMap((_, j) => {
    const at = (u, v) => [9 - 3 * (i + u + j + v), 3 * (i + u), 3 * (j + v)];
    return [[at(0, 0), at(1, 0), at(0, 1)], ...(i + j < 2 ? [[at(1, 0), at(1, 1), at(0, 1)]] : [])];
  }),
);
const ELEVENTHS = [
  ...THIRDS.slice(1),
  ...THIRDS[0].map((corner, at) => [corner, THIRDS[0][(at + 1) % 3], [7, 1, 1]]),
];

/** The same surface, with its triangles cut into nine and eleven by turns. */
function tenfold(path) {
  const source = readFileSync(path);
  const count = source.readUInt32LE(80);
  const target = Buffer.alloc(HEADER + 11 * RECORD * count);
  let end = HEADER;
  for (let triangle = 0; triangle < count; triangle++) {
    const value = (corner, axis) =>
      source.readFloatLE(HEADER + RECORD * triangle + 12 * (corner + 1) + 4 * axis);
    for (const piece of triangle % 2 ? THIRDS : ELEVENTHS) {
      piece.forEach(([a, b, c], corner) => {
        for (let axis = 0; axis < 3; axis++) {
          const sum = a * value(0, axis) + b * value(1, axis) + c * value(2, axis);
          target.writeFloatLE(sum / 9, end + 12 * (corner + 1) + 4 * axis);
        }
      });
      end += RECORD;
    }
  }
  target.writeUInt32LE((end - HEADER) / RECORD, 80);
  writeFileSync(join(scratch, 'tenfold.stl'), target.subarray(0, end));
  return { model: join(scratch, 'tenfold.stl'), triangles: (end - HEADER) / RECORD };
}

export function run() {
  const model = corpusStl(MODELS[0]);
  const dense = tenfold(model);
  const cases = {
    'As it is': { model },
    [`${dense.triangles.toLocaleString('en')} triangles`]: { model: dense.model },
    'Layers of 0.02 mm': { model, layerHeight: 0.02 },
  };
  const rounds = inTurns(Object.values(cases), ROUNDS, (inputs) => runGraph('print', inputs));
  const [times, sizes] = ['seconds', 'mebibytes'].map((figure) =>
    rounds.map((runs) => runs.map((run) => run[figure])),
  );
  const ratio = (all, index) => (median(all[index]) / median(all[0])).toFixed(1);
  printTable(
    ['3DBenchy', 'Seconds', 'Times as long', 'Peak MiB', 'Times as much'],
    Object.keys(cases).map((name, at) => [
      name,
      spread(times[at], 2),
      ratio(times, at),
      spread(sizes[at], 0),
      ratio(sizes, at),
    ]),
  );
}
