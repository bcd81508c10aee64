import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { extremeTrials } from './extremes.ts';
import { PARSERS } from './parsers.ts';
import { trialsOf } from './trials.ts';
import { Watchdog } from './watchdog.ts';

const FOLDER = 'out/fuzz';
const LONGEST_RUN = 200_000;

const chosen = (names, name) => names.length === 0 || names.some((start) => name.startsWith(start));
const inShort = (fault) => fault.split('\n', 3).join(' ').replace(/\s+/g, ' ').slice(0, 400);

/** Gives each parser an equal share of the time. Saves the first input for each kind of fault, and counts those. */
export async function fuzzParsers({ child, names, seed, seconds, patience }) {
  const parsers = Object.keys(PARSERS).filter((name) => chosen(names, name));
  const watchdog = new Watchdog(child, patience);
  const kinds = new Set();
  console.log(`Seed ${seed}`);
  mkdirSync(FOLDER, { recursive: true });
  for (const parser of parsers) {
    const trials = await trialsOf(parser, seed, LONGEST_RUN);
    let [count, results] = [0, 0];
    for (const end = Date.now() + (1000 * seconds) / parsers.length; Date.now() < end; count++) {
      const trial = trials.next();
      const { hasResult, fault } = await watchdog.run(trial);
      if (hasResult) results++;
      const kind = fault && parser + fault.replace(/\d+|"[^"]*"/g, '').slice(0, 100);
      if (!fault || kinds.has(kind)) continue;
      kinds.add(kind);
      const path = `${FOLDER}/${parser.replaceAll(' ', '_')}-${seed}-${count}`;
      writeFileSync(path, trial.bytes);
      console.log(`FAULT ${path}: ${inShort(fault)}`);
    }
    console.log(`${parser}: ${count} trials, ${results} with a result`);
  }
  watchdog.stop();
  return kinds.size;
}

/** Tries saved inputs again. A file's name tells its parser. */
export async function replay({ child, names, patience }) {
  const watchdog = new Watchdog(child, patience);
  let faults = 0;
  for (const path of names) {
    const parser = basename(path)
      .replace(/-\d+-\d+$/, '')
      .replaceAll('_', ' ');
    const { fault } = await watchdog.run({ parser, bytes: readFileSync(path) });
    if (fault && ++faults) console.log(`FAULT ${path}: ${fault}`);
  }
  watchdog.stop();
  return faults;
}

export async function sweepNodes({ child, names, patience }) {
  const watchdog = new Watchdog(child, patience);
  const trials = extremeTrials().filter(({ id }) => chosen(names, id));
  const unproven = new Set(trials.filter(({ pose }) => !pose).map(({ id }) => id));
  let faults = 0;
  console.log(`${trials.length} trials`);
  for (const trial of trials) {
    const { hasResult, fault } = await watchdog.run(trial);
    if (hasResult) unproven.delete(trial.id);
    if (fault && ++faults) console.log(`FAULT ${JSON.stringify(trial)}: ${inShort(fault)}`);
  }
  watchdog.stop();
  if (unproven.size > 0) console.log(`These refused every trial: ${[...unproven].join(', ')}`);
  return faults;
}
