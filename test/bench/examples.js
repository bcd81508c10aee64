// Whole process for each bundled graph as it is, slowest first.
import { readdirSync } from 'node:fs';
import { inTurns, median, printTable, runGraph, spread } from './measure.js';

const ROUNDS = 3;

export function run() {
  const names = readdirSync('graphs').flatMap((file) => /^(.*)\.fab\.json$/.exec(file)?.[1] ?? []);
  const figures = inTurns(names, ROUNDS, (name) => runGraph(name, {})).map((runs, index) => ({
    name: names[index],
    seconds: runs.map(({ seconds }) => seconds),
    mebibytes: median(runs.map(({ mebibytes }) => mebibytes)),
  }));
  printTable(
    ['Example', 'Seconds', 'Peak MiB'],
    figures
      .sort((a, b) => median(b.seconds) - median(a.seconds))
      .map(({ name, seconds, mebibytes }) => [name, spread(seconds, 2), mebibytes.toFixed(0)]),
  );
}
