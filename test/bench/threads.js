// What a second thread gains on the stages that work layer by layer.
import { resolve } from 'node:path';
import { findOnPath } from '../../scripts/browser.js';
import { corpusStl, inTurns, median, MODELS, printTable, rerun, spread, timeProcess } from './measure.js';

const STAGES = ['layers.slice', 'print.walls', 'print.skins', 'print.infill'];
const [COLD_ROUNDS, WARM_ROUNDS, MEMORY_ROUNDS] = [7, 7, 3];
const [WARMING, WARM] = [3, 10];

const timeOf = ({ byType }) => STAGES.reduce((sum, stage) => sum + byType[stage], 0);

/** The machine's pace drifts, which moves two medians more than it does two runs that follow each other. */
const gainsOf = (one, two) => two.map((ms, at) => one[Math.floor((at * one.length) / two.length)] / ms);

const peaksOf = (...cases) => cases.map((runs) => median(runs.map(({ peak }) => peak)).toFixed(0));

/** V8 compiles and collects on threads of its own, so one worker has the use of a second core unless it is kept from it. */
function cold(inputs) {
  const cases = [[1], [2], ...(findOnPath('taskset') ? [[1, ['taskset', '-c', '0']]] : [])];
  const [one, two, held] = inTurns(cases, COLD_ROUNDS, (how) => rerun([inputs], ...how)[0]);
  const beside = (runs) => [runs.map(timeOf), two.map(timeOf), peaksOf(runs, two)];
  return { First: beside(one), ...(held && { 'First, a core a thread': beside(held) }) };
}

/** The two take turns within one process, since the machine's pace can change from one second to the next. */
function warm(inputs) {
  // Another scale makes every stage run again.
  const runs = Array.from({ length: WARMING + WARM }, (_, at) => ({ ...inputs, scale: 1 + at / 1e4 }));
  const command = [process.execPath, resolve('test/bench/pairs.js'), JSON.stringify(runs)];
  const rounds = Array.from({ length: WARM_ROUNDS }, () => JSON.parse(timeProcess(command).stdout));
  const [one, two, apart] = [0, 1, 2].map((index) =>
    rounds.flatMap((round) => round[index].slice(WARMING).flat().map(timeOf)),
  );
  // The peak of that process would be the sum of all its graphs'.
  const peaks = peaksOf(...inTurns([1, 2], MEMORY_ROUNDS, (threads) => rerun(runs, threads).at(-1)));
  // Two whole jobs have no work to share out, so the gap to them is what sharing it out costs.
  return { Later: [one, two, peaks], 'Later, half of two jobs at once': [one, apart.map((ms) => ms / 2)] };
}

export function run() {
  const rows = MODELS.flatMap((file) => {
    const inputs = { model: corpusStl(file), skirt: 0 };
    return Object.entries({ ...cold(inputs), ...warm(inputs) }).map(([name, [one, two, peaks = []]]) => [
      file.replace(/\.\w+$/, ''),
      name,
      spread(one, 0),
      spread(two, 0),
      (median(one) / median(two)).toFixed(2),
      spread(gainsOf(one, two), 2),
      peaks.join(' and '),
    ]);
  });
  printTable(
    [
      'Slice, Walls, Skins and Infill',
      'Run',
      'One thread, ms',
      'Two threads, ms',
      'One ÷ two',
      'The same, turn by turn',
      'Peak MiB',
    ],
    rows,
  );
}
