import { describe, expect, test } from 'vitest';
import { DIALECT_TITLES } from '../../src/cam/machine/choices.ts';
import { ToolpathBuilder } from '../../src/cam/toolpath/builder.ts';
import { sum } from '../support/beads.ts';
import { runNode } from '../support/nodes.ts';
import { arcPoints, customPrinter, emit, lines, loadGcode, ONE_LINE } from '../support/programs.ts';

const READY = 'G28\nM109 S220\n';
const TWO_LAYERS = lines([arcPoints([50, 50], 10, 0, 360, 64)], [[10, 10, 90, 10], { layer: 1, z: 0.4 }]);

function on(dialect, machineSettings = {}) {
  const write = async (toolpath, { startCode, endCode, ...settings } = {}) =>
    emit(toolpath, {
      machine: await customPrinter({ dialect, startCode, endCode, ...machineSettings }),
      ...settings,
    });
  return {
    write,
    start: (code) => write(ONE_LINE, { startCode: READY + code }),
    /** What two moves of E1 and E3 push, after these modes. */
    pushed: async (modes) =>
      (await loadGcode(`${modes}\nG1 X1 E1\nG1 X2 E3`, { dialect })).stats.figures.filamentLength,
    fan: async (code) => (await loadGcode(`${code}\nG1 X1 E1`, { dialect })).toolpath.fans[0],
    accelerations: async (code) => {
      const { machine } = (await loadGcode(`M204 S700\n${code}\nG1 X1 E1`, { dialect })).toolpath.origin;
      return [machine.printAcceleration, machine.travelAcceleration];
    },
  };
}

const [ABSOLUTE, RELATIVE] = [3, 4];

describe.each(Object.keys(DIALECT_TITLES))('in every dialect (%s)', (dialect) => {
  const { write, start } = on(dialect);

  test('a program is short upper-case ASCII lines of spaced, fixed-point words, with M83 after each G90', async () => {
    const { text } = await write({ ...TWO_LAYERS, name: '(Größe)'.repeat(30) });
    expect(text.split('\n').filter((line) => !/^[ -~]{0,79}$/.test(line))).toEqual([]);
    const commands = text.replace(/ *;.*/g, '').split('\n').filter(Boolean);
    const plain = /^([GM]\d+( [A-DF-Z]-?\d+(\.\d{1,3})?| E-?\d+(\.\d{1,5})?)*|SET_PRINT_STATS_INFO \w+=\d+)$/;
    expect(commands.filter((line) => !plain.test(line))).toEqual([]);
    expect(commands.filter((line) => /^(G2|G3|G20|M0|M2|M30|T\d)\b|F0\b|^M109 R/.test(line))).toEqual([]);
    expect(text).not.toMatch(/^G90\n(?!M83)/m);
    expect(commands.slice(-4)).toEqual(['M104 S0', 'M140 S0', 'M107', 'M84']);
  });

  test('what we write reads back as this dialect, with the same filament', async () => {
    const { gcode, stats } = await write(TWO_LAYERS);
    const { figures } = (await loadGcode(gcode.bytes)).stats;
    expect(figures).toMatchObject({ dialect, layers: 2 });
    expect(figures.filamentLength - stats.figures.filamentLength).toBeCloseTo((80 * 0.29) / 2.40528, 1);
  });

  test.each([
    ['G1 X5 (to the side)', /brackets are no comment/],
    ['G1 X1e-5', /no exponents/],
    ['G1 X10E5', /put a space/],
    ['G1 X1,5', /decimal comma/],
    ['G1 X5 F0', /missing or wrong/],
    ['G1 X5 Y5\nG2 X9 I2', /arc, which the custom printer is not known to follow/],
    ['G1 Z175\nG91\nG1 Z10', /Z 185, outside/],
    ['M84\nG1 X5', /moves before G28/],
    ['G10 P0 S400', /hotter than 250/],
  ])('start code with %j is refused', (code, message) => expect(start(code)).rejects.toThrow(message));

  test('custom code is put in upper case, and followed by our modes', async () => {
    expect((await start('g91\nm82\nM117 Hello')).text).toMatch(/^G91\nM82\nM117 Hello\n[^]*?^G90\nM83\n/m);
  });
});

test('Marlin', async () => {
  const { write, start, pushed, fan, accelerations } = on('marlin', { nozzleDiameter: 2, hasArcs: true });
  expect([await pushed('M83\nG90'), await pushed('M82\nG91'), await pushed('G91\nM82')]).toEqual([
    ABSOLUTE,
    RELATIVE,
    ABSOLUTE,
  ]);
  expect(await fan('M106 S1')).toBeCloseTo(100 / 255);
  expect(await accelerations('M204 S500 T900')).toEqual([500, 900]);
  await expect(start('M117 ' + 'x'.repeat(91))).rejects.toThrow(/longer than the 95/);
  await expect(start('G1 E201')).rejects.toThrow(/more than 200 mm/);
  await expect(write(ONE_LINE, { endCode: 'M30' })).rejects.toThrow(/delete a file/);
  await start('M109 R200\nG1 X5 Y5\nG2 X9 R2');
  const { part, text } = await write(lines([[10, 10, 190, 10], { width: 4, height: 1, z: 1 }]));
  const beads = part.filter(({ length }) => length > 0);
  expect(beads.map(({ to }) => to.X)).toEqual([100, 190]);
  expect(sum(beads.map(({ pushed }) => pushed))).toBeCloseTo((180 * (3 + Math.PI / 4)) / 2.40528, 2);
  expect(text).toMatch(/^M204 P500 T500$[^]*^M73 P0 R\d+$/m);
});

test('Prusa: the MK3 leaves E alone on G90 and has old M204 and arcs; the MK4 and MINI are as Marlin', async () => {
  const [mk3, mk4] = [on('prusa', { hasArcs: true }), on('prusa-buddy', { hasArcs: true })];
  expect([await mk3.pushed('M83\nG90'), await mk4.pushed('M83\nG90')]).toEqual([RELATIVE, ABSOLUTE]);
  expect(await mk3.accelerations('M204 S500 T900')).toEqual([500, 500]);
  await expect(mk3.start('G1 X5 Y5\nG2 X9 R2')).rejects.toThrow(/needs I and J/);
  await mk4.start('G1 X5 Y5\nG2 X9 R2');
  await expect(mk4.write(ONE_LINE, { endCode: 'M30' })).rejects.toThrow(/delete a file/);
  const printer = { preset: 'prusa-mk3s' };
  await expect(emit(ONE_LINE, { printer, filament: { nozzleTemperature: 172 } })).rejects.toThrow(/from 175/);
  const { text, warnings } = await emit(TWO_LAYERS, { printer, arcs: true });
  expect(text).not.toMatch(/^G[23] /m);
  expect(warnings).toEqual([expect.stringMatching(/Arcs are written as lines/)]);
});

test('Klipper', async () => {
  const { write, start, pushed, accelerations } = on('klipper', { hasArcs: true });
  expect([await pushed('M83\nG90'), await pushed('G91\nM82'), await pushed('G91\nM82\nG90')]).toEqual([
    RELATIVE,
    RELATIVE,
    ABSOLUTE,
  ]);
  expect([await accelerations('M204 P500'), await accelerations('M204 P500 T900')]).toEqual([
    [700, 700],
    [500, 500],
  ]);
  for (const [code, message] of [
    ['M109 R200', /would switch the heater off/],
    ['M204 P500', /needs S, or both/],
    ['G20', /does not take inches/],
    ['G1 E-51', /more than 50 mm/],
    ['G1 X5 Y5 Z0.3\nG1 X15 E2.7', /0.65 mm², and Klipper ends the job above 0.64/],
    ['G1 X5 Y5\nG2 X9 R2', /needs I and J/],
    ['G1 X5 Y5\nG91\nG2 X4 I2', /no arc under G91/],
    ['SET_HEATER_TEMPERATURE HEATER=extruder TARGET=400', /hotter than/],
  ]) {
    await expect(start(code)).rejects.toThrow(message);
  }
  await start('G1 X5 Y5 Z0.3\nG1 X15 E2.6');
  const { text } = await write(TWO_LAYERS);
  expect(text).toMatch(/^M204 S500\nSET_PRINT_STATS_INFO TOTAL_LAYER=2$[^]*CURRENT_LAYER=2$/m);
  expect(text).not.toMatch(/^M20[135]|^M73 .*R/m);
});

test('Klipper gets a vertical strut in pieces, and a priming line within its limit from any nozzle and filament', async () => {
  const strut = new ToolpathBuilder();
  strut.startPath('other', 0);
  for (const z of [1, 301]) strut.point(50, 50, z, 0.8, 0.8, 5);
  const printer = { preset: 'voron-2.4' };
  const pushes = (await emit(strut.finish(), { printer })).part
    .map(({ pushed }) => pushed)
    .filter((e) => e > 1);
  expect(pushes).toEqual([0, 1].map(() => expect.closeTo((150 * Math.PI * 0.16) / 2.40528, 2)));

  const thin = lines([[10, 10, 20, 10], { width: 0.25, height: 0.1, z: 0.1 }]);
  const { all } = await emit(thin, {
    printer: { ...printer, nozzleDiameter: 0.2 },
    filament: { diameter: 2.85 },
  });
  const prime = all.find(({ pushed }) => pushed > 0);
  expect((prime.pushed * 6.3794) / prime.length).toBeLessThan(4 * 0.2 ** 2);
});

test('RepRapFirmware', async () => {
  const { write, start, pushed, fan } = on('reprap');
  expect([await pushed('M83\nG90'), await pushed('M82\nG91')]).toEqual([RELATIVE, ABSOLUTE]);
  expect([await fan('M106 S1'), await fan('M106 S0.5'), await fan('M106 S51')]).toEqual([100, 50, 20]);
  expect((await write(TWO_LAYERS, { filament: { fan: 0.4 } })).text).toMatch(/^M106 S2$/m);
  await expect(write(ONE_LINE, { endCode: 'M30' })).rejects.toThrow(/delete a file/);
  await expect(start('M117 ' + 'x'.repeat(251))).rejects.toThrow(/longer than the 255/);
  await write(ONE_LINE, { startCode: 'G28\nG10 P0 S220\nT0\nM116\nG1 E5' });
  const { toolpath } = await loadGcode('M203 X6000 Y6000\nG1 X1 E1', { dialect: 'reprap' });
  expect(toolpath.origin.machine.maxSpeed.xy).toBe(100);
});

describe('a printer file', () => {
  const load = async (json, encoding = 'utf8') => {
    const bytes = Buffer.from(typeof json === 'string' ? json : JSON.stringify(json), encoding);
    return (await runNode('machine.printer', { file: { kind: 'file', name: 'mine.json', bytes } })).machine;
  };
  const MINE = { dialect: 'klipper', size: [120, 120, 100] };

  test('needs only a dialect and a size, in any encoding, and sets the limits', async () => {
    const machine = await load('\ufeff' + JSON.stringify({ ...MINE, maxBedTemperature: 0 }), 'utf16le');
    const { text, warnings } = await emit(ONE_LINE, { machine });
    expect(text).toMatch(/; for: mine, PLA[^]*M190 S0\n/);
    expect(warnings).toEqual([]);
    await expect(emit(lines([[10, 10, 121, 10]]), { machine })).rejects.toThrow(
      /X 121, outside the travel of the mine/,
    );
  });

  test('may start from a preset, and its start code counts as custom code', async () => {
    const machine = await load({
      preset: ' Prusa-MINI',
      retraction: { lift: 1 },
      startCode: ['G28', 'M117 Mine'],
    });
    expect(machine.retraction).toEqual({ length: 3.2, speed: 70, lift: 1 });
    expect((await emit(ONE_LINE, { machine })).gcode.cautions).toEqual([
      expect.stringMatching(/its own start[^]*Mine/),
    ]);
  });

  test.each([
    [{ size: MINE.size }, /needs "size" and "dialect"/],
    [{ ...MINE, dialect: 'grbl' }, /"dialect" must be one of marlin, .*not "grbl"/],
    [{ ...MINE, size: [120, 120] }, /"size.2" must be a number from 10/],
    [{ ...MINE, maxSpeed: { z: 0 } }, /"maxSpeed.z" must be a number from 0.01 to 2000, not 0/],
    [{ ...MINE, hotestBed: 60 }, /"hotestBed" is not known .*maxBedTemperature/],
    [{ ...MINE, hasCustomCode: false }, /"hasCustomCode" is not known/],
    ['{"nozzleDiameter": 0,4}', /line 1, a number has a decimal comma/],
    ['{"name": "a, }",\n"hasArcs": true,\n}', /line 2, a comma follows the last entry/],
    ['{"name": "#1 // a"\n// mine\n}', /line 2, there is a comment/],
    ['solid cube', /mine.json cannot be used: it is not JSON/],
    ['null', /the file takes the fields/],
  ])('%j is refused', (json, message) => expect(load(json)).rejects.toThrow(message));
});
