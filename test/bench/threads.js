// What a second thread gains on the stages that work layer by layer.
import { findOnPath } from '../../scripts/browser.js';
import { corpusStl, inTurns, median, MODELS, printTable, rerun, spread } from './measure.js';

const STAGES = ['layers.slice', 'print.walls', 'print.skins', 'print.infill'];
const ROUNDS = 5;
const [WARMING, WARM] = [3, 3];

// V8 compiles and collects on threads of its own, so one worker has the use of a second core unless it is kept from it.
const CASES = [[1], [2], ...(findOnPath('taskset') ? [[1, ['taskset', '-c', '0']]] : [])];

export function run() {
  const rows = MODELS.flatMap((file) => {
    // Another scale makes every stage run again.
    const model = corpusStl(file);
    const runs = Array.from({ length: WARMING + WARM }, (_, at) => ({
      model,
      skirt: 0,
      scale: 1 + at / 1e4,
    }));
    const byCase = inTurns(CASES, ROUNDS, (how) =>
      rerun(runs, ...how).map(({ byType }) => STAGES.reduce((sum, stage) => sum + byType[stage], 0)),
    );
    return Object.entries({ First: [0, 1], Later: [WARMING] }).map(([name, span]) => {
      const [one, two, held] = byCase.map((rounds) => rounds.flatMap((times) => times.slice(...span)));
      return [
        file.replace(/\.\w+$/, ''),
        name,
        spread(one, 0),
        spread(two, 0),
        (median(one) / median(two)).toFixed(2),
        held ? spread(held, 0) : '',
        held ? (median(held) / median(two)).toFixed(2) : '',
      ];
    });
  });
  printTable(
    [
      'Slice, Walls, Skins and Infill',
      'Run',
      'One thread, ms',
      'Two threads, ms',
      'One ÷ two',
      'One, on one core, ms',
      'That ÷ two',
    ],
    rows,
  );
}
