// npm run fuzz -- [--seed N] [--seconds N] [--patience SECONDS] [--nodes] [NAME]...
// npm run fuzz -- --replay FILE...
import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { bundle } from './bundle.js';

const { values, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: String(Date.now() % 1e6) },
    seconds: { type: 'string', default: '300' },
    patience: { type: 'string', default: '20' },
    nodes: { type: 'boolean' },
    replay: { type: 'boolean' },
  },
});
const [long, child] = await bundle(`fuzz-${process.pid}`, ['long', 'child']);
process.on('exit', () => rmSync(dirname(long), { recursive: true }));
const { fuzzParsers, replay, sweepNodes } = await import(pathToFileURL(long));
const [seed, seconds, patience] = [values.seed, values.seconds, values.patience].map(Number);
const job = values.replay ? replay : values.nodes ? sweepNodes : fuzzParsers;
const faults = await job({ child, names, seed, seconds, patience });
console.log(`${faults} faults.`);
process.exitCode = faults > 0 ? 1 : 0;
