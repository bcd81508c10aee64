// What a second thread gains on the stages that work layer by layer.
import { corpusStl, inTurns, median, MODELS, printTable, rerun, spread } from './measure.js';

const STAGES = ['layers.slice', 'print.walls', 'print.skins', 'print.infill'];
const ROUNDS = 3;
const [WARMING, WARM] = [3, 3];

export function run() {
  const rows = MODELS.flatMap((file) => {
    // Another scale makes every stage run again.
    const model = corpusStl(file);
    const runs = Array.from({ length: WARMING + WARM }, (_, at) => ({
      model,
      skirt: 0,
      scale: 1 + at / 1e4,
    }));
    const byThreads = inTurns([1, 2], ROUNDS, (threads) =>
      rerun(runs, threads).map(({ byType }) => STAGES.reduce((sum, stage) => sum + byType[stage], 0)),
    );
    return Object.entries({ First: [0, 1], Later: [WARMING] }).map(([name, span]) => {
      const [one, two] = byThreads.map((rounds) => rounds.flatMap((times) => times.slice(...span)));
      return [
        file.replace(/\.\w+$/, ''),
        name,
        spread(one, 0),
        spread(two, 0),
        (median(one) / median(two)).toFixed(2),
      ];
    });
  });
  printTable(
    ['Slice, Walls, Skins and Infill', 'Run', 'One thread, ms', 'Two threads, ms', 'One ÷ two'],
    rows,
  );
}
