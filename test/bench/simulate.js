// Simulate cuts on a finishing pass of 100,000 moves, beside only reading that program.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, printTable, runGraph, scratch, spread } from './measure.js';

const ROUNDS = 5;
const [ROWS, STEPS, SIDE] = [250, 400, 60];

function writeProgram() {
  const lines = ['G21 G90 G0 Z5', 'X0 Y0', 'F600'];
  for (let row = 0; row < ROWS; row++) {
    for (let step = 0; step < STEPS; step++) {
      const [x, y] = [((row % 2 ? STEPS - 1 - step : step) * SIDE) / STEPS, (row * SIDE) / ROWS];
      const z = 4 * Math.sin(x / 7) * Math.cos(y / 9) - 7.5;
      lines.push(`G1 X${x.toFixed(3)} Y${y.toFixed(3)} Z${z.toFixed(3)}`);
    }
  }
  const path = join(scratch, 'waves.nc');
  writeFileSync(path, lines.join('\n'));
  return path;
}

const secondsOf = ({ report }, wanted) => report.nodes.find(({ type }) => type === wanted).ms / 1000;

export async function run() {
  const [program, rows] = [writeProgram(), []];
  for (const toolDiameter of [3, 6]) {
    const [reading, simulating] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      reading.push(secondsOf(runGraph('inspect-gcode', { program }), 'path.load'));
      const figures = runGraph('simulate', { program, toolDiameter, size: `${SIDE},${SIDE},20` });
      simulating.push(secondsOf(figures, 'mill.simulate'));
    }
    const ratio = (median(simulating) / median(reading)).toFixed(1);
    rows.push([`${toolDiameter} mm ball`, spread(reading, 2), spread(simulating, 2), ratio]);
  }
  printTable(['Seconds', 'Load G-code', 'Simulate cuts', 'Simulate ÷ load'], rows);
}
