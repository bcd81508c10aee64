// What an edit costs beside the first run.
import { setTimeout } from 'node:timers/promises';
import { corpusStl, median, MODELS, printTable, rerun, spread } from './measure.js';

const ROUNDS = 9;
const EDITS = { Nothing: {}, Temperature: { nozzleTemperature: 205 }, 'Infill density': { infill: 25 } };

export async function run() {
  const first = { model: corpusStl(MODELS[0]) };
  // A file that has only just been written is read and hashed again by each run, in case it has changed unnoticed.
  await setTimeout(2000);
  const rows = Object.entries(EDITS).map(([name, edit]) => {
    const rounds = Array.from({ length: ROUNDS }, () => rerun([first, { ...first, ...edit }]));
    const [before, after] = [0, 1].map((run) => rounds.map((round) => round[run].ms));
    const shares = after.map((ms, round) => (100 * ms) / before[round]);
    const memory = median(rounds.map((round) => round[1].peak));
    return [name, spread(before, 0), spread(after, 0), spread(shares, 1), memory.toFixed(0)];
  });
  printTable(['3DBenchy, changed', 'First run, ms', 'Next run, ms', 'Share, %', 'Peak MiB'], rows);
}
