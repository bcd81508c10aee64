import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runNode } from '../support/nodes.ts';
import { loadGcode } from '../support/programs.ts';
import { block, inGroups } from '../support/shapes.ts';
import { command, folderWith } from '../support/shell.ts';
import { corpus } from './shared.ts';

const withoutRepeats = (places) => places.filter((place, at) => place !== places[at - 1]);

test.each([
  'G98 G81 X1 Y2 Z-2 R1\nX2\nY5 R2 Z-1',
  'G99 G82 X1 Z-2 R1 P1\nX2 Z-3\nG98 X4',
  'G98 G83 X3 Z-4.5 R1 Q2\nG99 X6',
  'G99 G73 X3 Z-4.5 R1 Q2',
  'G98 G85 X1 Z-2 R1\nG89 X2 Z-2 R1 P1',
  'G99 G81 X1 Z-2 R7',
  'G91 G98 G81 X2 Y1 Z-3 R-4 L3',
  'G20 G99 G83 X1 Z-0.5 R0.1 Q0.25',
])('the cycle %j is read as LinuxCNC runs it', async (cycle) => {
  const text = `G21 G90 G17 F100\nG0 Z5\n${cycle}\nG80\nM2\n`;
  const { code, stdout } = await command('rs274', ['-g', 'a.ngc'], folderWith({ 'a.ngc': text }));
  expect(code).toBe(0);
  const spell = (place, unit = 1) => place.map((value) => (unit * value).toFixed(2)).join(' ');
  const theirs = [...stdout.matchAll(/STRAIGHT_\w+\((.*)\)/g)].map(([, list], at) =>
    spell(list.split(',', 3).map(Number), at > 0 && cycle.includes('G20') ? 25.4 : 1),
  );
  const ours = inGroups((await loadGcode(text)).toolpath.positions, 3).map((place) => spell(place));
  expect(withoutRepeats(ours.slice(1))).toEqual(withoutRepeats(theirs));
});

test("another's program is replayed without alarms, until its flutes are too short", async () => {
  const bytes = readFileSync(corpus('gcode/cnc-circle-diamond-square.gcode'));
  const { stock } = await runNode('mill.stock', {
    shape: block([-40, -40, -20], [80, 80, 20]),
    zero: 'design',
  });
  const simulate = async (settings) => {
    const { tool } = await runNode('mill.tool', settings);
    return runNode('mill.simulate', { program: { name: 'test.nc', bytes }, stock, tools: [tool], cell: 0.2 });
  };
  const { report, warnings } = await simulate({});
  expect(report.figures.faultyLines).toBe(0);
  expect(report.figures.removed).toBeGreaterThan(1000);
  // It starts by plunging wherever the tool happens to be.
  expect(warnings).toEqual([expect.stringMatching(/line 4, the tool is below the top of the stock/)]);
  expect((await simulate({ fluteLength: 6, shankDiameter: 6 })).warnings[1]).toMatch(/^The shank strikes/);
});
