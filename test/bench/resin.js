// SL1 archives of 1,000 layers and more, whole process, beside PrusaSlicer's.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { findOnPath } from '../../scripts/browser.js';
import { corpusStl, median, printTable, runGraph, scratch, spread, timeProcess } from './measure.js';

const ROUNDS = 3;
const MOST_MEBIBYTES = 500;
/** The scales make each 50 mm tall: 1,000 layers, and more when it is lifted on supports. */
const MODELS = [
  ['3dbenchy.3mf', 50 / 48],
  ['bunny-closed.stl', 0.25],
];

function ours(model, scale, supports) {
  const run = runGraph('resin', { model, scale, supports, tilt: '0,0,0' });
  return { ...run, archive: run.report.outputs.archive.path };
}

/** With the profile that is in our archive, and its own supports and pad if any. */
function prusaSlicer(model, scale, supports, ourArchive) {
  const [profile, archive] = ['peer.ini', 'peer.sl1'].map((name) => join(scratch, name));
  const text = new TextDecoder().decode(entriesOf(ourArchive)['prusaslicer.ini']);
  writeFileSync(profile, text.replace(/^(supports|pad)_enable = 0/gm, `$1_enable = ${Number(supports)}`));
  const command = [
    'prusa-slicer',
    '--load',
    profile,
    '--export-sla',
    '--scale',
    String(scale),
    model,
    '-o',
    archive,
  ];
  return { ...timeProcess(command), archive };
}

const entriesOf = (archive) => unzipSync(readFileSync(archive));

function rowOf(title, runs, baseline) {
  const [seconds, mebibytes] = ['seconds', 'mebibytes'].map((figure) => runs.map((run) => run[figure]));
  return [
    title,
    String(Object.keys(entriesOf(runs[0].archive)).length - 2),
    spread(seconds, 2),
    Math.max(...mebibytes).toFixed(0),
    (statSync(runs[0].archive).size / 1e6).toFixed(1),
    (median(seconds) / median(baseline.map((run) => run.seconds))).toFixed(1),
  ];
}

export function run() {
  const hasPeer = findOnPath('prusa-slicer');
  if (!hasPeer) console.log('PrusaSlicer is not installed, and is left out.');
  const rows = [];
  let peak = 0;
  for (const [file, scale] of MODELS) {
    const model = corpusStl(file);
    for (const supports of [false, true]) {
      const title = `${file}${supports ? ', supported' : ''}`;
      const runs = Array.from({ length: ROUNDS }, () => ours(model, scale, supports));
      peak = Math.max(peak, ...runs.map(({ mebibytes }) => mebibytes));
      rows.push(rowOf(`${title}: Fabgraph`, runs, runs));
      // It takes so much longer that one run tells enough.
      if (hasPeer)
        rows.push(
          rowOf(`${title}: PrusaSlicer`, [prusaSlicer(model, scale, supports, runs[0].archive)], runs),
        );
    }
  }
  printTable(
    ['SL1 archive, 2560 × 1440', 'Layers', 'Seconds', 'Peak MiB', 'File MB', 'Time ÷ Fabgraph'],
    rows,
  );
  console.log(`Fabgraph's highest peak is ${peak.toFixed(0)} MiB; the target is under ${MOST_MEBIBYTES}.`);
}
