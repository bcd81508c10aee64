import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { readMeshFile } from '../../src/formats/mesh-file.ts';
import { gridOf, maskOfLayer } from '../../src/geometry/raster/bitmaps.ts';
import { both, pixelCount } from '../../src/geometry/raster/mask.ts';
import { maskOf } from '../../src/geometry/raster/sample.ts';
import { NOTHING } from '../../src/geometry/region/region.ts';
import { sum } from '../support/beads.ts';
import { runNode } from '../support/nodes.ts';
import { islandsIn, litIn, openArchive } from '../support/resin.ts';
import { prism } from '../support/shapes.ts';
import { command, folderWith } from '../support/shell.ts';
import { corpus, FACTS, run } from './shared.ts';

// No turn or mirror image of it is the same. The middle of its box is the origin.
const FLAG = prism(
  [
    [-20, -12],
    [20, -12],
    [17, -5],
    [-9, -3],
    [-13, 12],
    [-20, 9],
  ],
  0.5,
);

async function archiveOfPrusaSlicer(profile) {
  const folder = folderWith();
  const [model, ini, output] = ['flag.stl', 'profile.ini', 'flag.sl1'].map((name) => join(folder, name));
  writeFileSync(model, (await runNode('mesh.save', { mesh: FLAG })).file.bytes);
  writeFileSync(ini, profile);
  // Its own arranging is a few pixels off the middle.
  const middle = ['width', 'height'].map((side) => profile.match(`display_${side} = (.*)`)[1] / 2).join();
  const options = ['--load', ini, '--dont-arrange', '--center', middle, '-o', output];
  const { code, stderr } = await command('prusa-slicer', [...options, '--export-sla', model]);
  expect(code, stderr).toBe(0);
  return openArchive(readFileSync(output));
}

async function ourArchive(settings) {
  const { machine } = await runNode('machine.resin-printer', settings);
  const { bitmaps } = await runNode('image.stack', { solid: FLAG, machine });
  return openArchive((await runNode('resin.save', { bitmaps, machine, name: 'flag' })).file.bytes);
}

function expectSamePicture(...pngs) {
  const [ours, theirs] = pngs.map((png) => decode(png));
  const form = ({ width, height, depth, channels }) => [width, height, depth, channels];
  expect(form(ours)).toEqual(form(theirs));
  const worst = ours.data.reduce((most, grey, at) => Math.max(most, Math.abs(grey - theirs.data[at])), 0);
  expect(worst).toBeLessThanOrEqual(2);
}

/** A section of the profiles that come with PrusaSlicer. */
function vendorProfile(name) {
  const all = readFileSync('/usr/share/PrusaSlicer/profiles/PrusaResearch.ini', 'utf8');
  return all.split(`[printer:${name}]`)[1].split('\n[')[0];
}

// Its command line cannot open an archive: only its window imports one.
test.each([
  ['sl1', 'Original Prusa SL1', 6, 35],
  ['sl1s', 'Original Prusa SL1S SPEED', 2, 25],
])(
  'an %s archive has the entries, keys and pixels of one that PrusaSlicer writes with its own profile',
  async (preset, name, exposure, first) => {
    const job = `layer_height = 0.05\ninitial_layer_height = 0.05\nsupports_enable = 0\npad_enable = 0\nexposure_time = ${exposure}\ninitial_exposure_time = ${first}\n`;
    const [ours, theirs] = [
      await ourArchive({ preset }),
      await archiveOfPrusaSlicer(`${vendorProfile(name).replace(/^elefant_foot_c.*/m, '')}\n${job}`),
    ];
    expect(ours.names).toEqual(theirs.names);
    for (const ini of ['config.ini', 'prusaslicer.ini'])
      expect(Object.keys(ours.ini(ini))).toEqual(Object.keys(theirs.ini(ini)));
    const { fileCreationTimestamp, prusaSlicerVersion, printTime, usedMaterial, ...same } =
      ours.ini('config.ini');
    expect(theirs.ini('config.ini')).toMatchObject(same);
    expect([fileCreationTimestamp, prusaSlicerVersion]).toEqual([
      expect.stringMatching(/^\d{4}-\d\d-\d\d at \d\d:\d\d:\d\d UTC$/),
      'Fabgraph',
    ]);
    expect(usedMaterial / theirs.ini('config.ini').usedMaterial).toBeCloseTo(1, 3);
    expect(Math.abs(printTime / theirs.ini('config.ini').printTime - 1)).toBeLessThan(0.02);
    const ofPrinter = Object.entries(ours.ini('prusaslicer.ini')).filter(([key]) =>
      /^(display|bed|area|max_print)|tilt/.test(key),
    );
    expect(theirs.ini('prusaslicer.ini')).toMatchObject(Object.fromEntries(ofPrinter));
    expectSamePicture(ours.pngs.at(-1), theirs.pngs.at(-1));
  },
);

test.each(
  [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => ({
    portrait: bits > 3,
    mirrorX: (bits & 2) > 0,
    mirrorY: (bits & 1) > 0,
  })),
)(
  'PrusaSlicer loads the profile in our archive, and draws the same picture from it: %j',
  async (settings) => {
    const ours = await ourArchive({ ...settings, pixelsX: 640, pixelsY: 400, pixel: 0.1 });
    expectSamePicture(ours.pngs[4], (await archiveOfPrusaSlicer(ours.text('prusaslicer.ini'))).pngs[4]);
  },
);

test.each([
  ['fandisk.obj', 5],
  ['rocker-arm.obj', 20],
  ['anklebase.stl', 1],
])('the lit pixels of %s sum to its volume within a hundredth', async (file, scale) => {
  const { outputs } = await run(folderWith(), 'resin', {
    model: corpus(`models/${file}`),
    scale,
    tilt: '0,0,0',
    supports: false,
  });
  const lit = sum(openArchive(readFileSync(outputs.archive.path)).pngs.map(litIn)) * 0.04725 ** 2 * 0.05;
  expect(Math.abs(lit / (FACTS[`models/${file}`].volume * scale ** 3) - 1)).toBeLessThan(0.01);
  expect(outputs.stats.volume).toBeCloseTo(lit, 2);
});

test.each([
  ['armadillo.obj', 40, [60, 0, 0]],
  ['3dbenchy.3mf', 0.7, [0, -25, 0]],
])(
  'with supports nothing of %s starts in the air, and only their tips and feet go into it',
  async (file, scale, rotate) => {
    const mesh = readMeshFile(readFileSync(corpus(`models/${file}`)), file);
    const { shape } = await runNode('shape.transform', { shape: mesh, scale, rotate });
    const part = (await runNode('image.stack', { solid: shape, pixel: 0.1, layerHeight: 0.1 })).bitmaps;
    const { bitmaps, pillars } = await runNode('resin.supports', { bitmaps: part });
    const [bare, held] = await Promise.all(
      [part, bitmaps].map((it) => runNode('resin.save', { bitmaps: it, format: 'png' })),
    );
    expect([bare.stats.figures.islands > 3, held.stats.figures.islands]).toEqual([true, 0]);
    expect(islandsIn(openArchive(held.file.bytes).pngs)).toEqual([]);
    const backdrop = { grid: gridOf(bitmaps, 3), supports: bitmaps.supports };
    const shared = bitmaps.regions.map((region, index) =>
      pixelCount(both(maskOf(region, backdrop.grid), maskOfLayer({ region: NOTHING, index }, backdrop))),
    );
    // In mm³. A tip alone has 0.025 in the part, and a millimetre of shaft would have 0.8.
    expect((sum(shared) * 0.001) / pillars).toBeLessThan(0.05);
  },
);
