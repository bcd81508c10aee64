// Whole process, STL to G-code, beside the native slicers at the same settings.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findOnPath } from '../../scripts/browser.js';
import {
  CLI,
  corpusStl,
  inTurns,
  median,
  MODELS,
  printTable,
  scratch,
  SHARED,
  spread,
  timeProcess,
} from './measure.js';

const ROUNDS = 7;

/** CuraEngine needs the settings files of Cura itself. If they are not installed, Debian's package is unpacked. */
function curaDefinitions() {
  const cache = resolve('node_modules/.cache/cura');
  const places = ['', cache].map((root) => `${root}/usr/share/cura/resources/definitions`);
  const find = () =>
    [process.env.CURA_DEFINITIONS, ...places].find((it) => it && existsSync(join(it, 'fdmprinter.def.json')));
  if (!find() && findOnPath('apt-get')) {
    mkdirSync(cache, { recursive: true });
    spawnSync('apt-get download cura && dpkg -x cura_*.deb .', { cwd: cache, shell: true });
  }
  return find();
}

function installedSlicers() {
  const peer = (name, env) => (model) =>
    timeProcess(['bash', join(SHARED, 'tools/peers.sh'), name, model, join(scratch, 'peer.gcode')], env);
  const slicers = {
    Fabgraph: (model) => timeProcess([...CLI, 'run', 'print', '--set', `model=${model}`, '--set', 'skirt=0']),
  };
  if (findOnPath('prusa-slicer')) slicers.PrusaSlicer = peer('prusa');
  else console.log('PrusaSlicer is not installed, and is left out.');
  const CURA_DEFINITIONS = findOnPath('CuraEngine') && curaDefinitions();
  if (CURA_DEFINITIONS) slicers.CuraEngine = peer('cura', { CURA_DEFINITIONS });
  else console.log('CuraEngine, or its definitions (CURA_DEFINITIONS), is not installed, and is left out.');
  return Object.entries(slicers);
}

/** CuraEngine's seconds for 3DBenchy, by which times from another machine are scaled. Undefined if it is not installed. */
export function timeCura() {
  const { CuraEngine } = Object.fromEntries(installedSlicers());
  const model = corpusStl(MODELS[0]);
  return CuraEngine && median(Array.from({ length: ROUNDS }, () => CuraEngine(model).seconds));
}

export function run() {
  const slicers = installedSlicers();
  const rows = MODELS.flatMap((file) => {
    const model = corpusStl(file);
    const rounds = inTurns(slicers, ROUNDS, ([, slice]) => slice(model));
    const column = (index, figure) => rounds[index].map((round) => round[figure]);
    return slicers.map(([name], index) => [
      file.replace(/\.\w+$/, ''),
      name,
      spread(column(index, 'seconds'), 2),
      median(column(index, 'mebibytes')).toFixed(0),
      index === 0 ? '' : (median(column(0, 'seconds')) / median(column(index, 'seconds'))).toFixed(2),
    ]);
  });
  printTable(['Model', 'Slicer', `Seconds, median of ${ROUNDS}`, 'Peak MiB', 'Fabgraph ÷ peer'], rows);
}
