import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { ToolpathBuilder } from '../../src/cam/toolpath/builder.ts';
import { writeQoi } from '../../src/formats/qoi.ts';
import { box } from '../../src/geometry/mesh/primitives.ts';
import { pathsOf, sum, volumeLaid } from '../support/beads.ts';
import { runNode, toolpathOf } from '../support/nodes.ts';
import { arcPoints, beadsIn, emit, lines, loadGcode } from '../support/programs.ts';
import fc from 'fast-check';

const layer = (index, stroke = {}) => ({ layer: index, z: 0.2 * (index + 1), speed: 60, ...stroke });
const PETG = { printer: { preset: 'prusa-mk3s' }, filament: { preset: 'petg' } };

describe('travel and order', () => {
  test('travel that is given is followed as it is: a jump retracts, and a travel does not', async () => {
    const { part } = await emit(
      lines(
        [[10, 10, 20, 10]],
        [[20, 10, 20, 50, 60, 50], { role: 'travel', speed: Infinity }],
        [[60, 50, 70, 50]],
        [[70, 50, 70.5, 50], { role: 'jump', speed: 90 }],
        [[70.5, 50, 80, 50]],
      ),
    );
    expect(
      part.map(({ to, pushed, speed }) => `${to.X} ${to.Y} ${to.Z} ${Math.sign(pushed)} ${speed}`),
    ).toEqual([
      ...['20 10 0.2 1 20', '20 50 0.2 0 250', '60 50 0.2 0 250', '70 50 0.2 1 20'],
      ...['70 50 0.2 -1 35', '70.5 50 0.2 0 90', '70.5 50 0.2 1 35', '80 50 0.2 1 20', '80 50 0.2 -1 35'],
    ]);
  });

  test('when a second tower starts from the bed, so do fan, heat, speed, flow and tags', async () => {
    const tower = (x) => [0, 1, 2, 3].map((index) => [[x, 10, x + 10, 10], layer(index)]);
    const { text, part, stats, warnings } = await emit(lines(...tower(10), ...tower(100)), {
      ...PETG,
      firstLayerFlow: 1.1,
    });
    // Filament, fan, nozzle, bed, acceleration and feed.
    const states = beadsIn(text)
      .slice(1)
      .map((bead) => bead.replace(/.* E(0\.\d{3}).* T0/, '$1'));
    const perTower = [
      '0.372 0 240 85 1000 15000',
      ...[0, 0, 77].map((fan) => `0.338 ${fan} 240 90 1000 36000`),
    ];
    expect(states).toEqual([...perTower, ...perTower]);
    expect(text.match(/(?<=^;Z:).*/gm).join(' ')).toBe('0.2 0.4 0.6 0.8 0.2 0.4 0.6 0.8');
    expect([stats.figures.layers, warnings]).toEqual([4, []]);
    const across = part.findIndex(({ to }) => to.X === 100);
    expect(part.slice(across - 1, across + 2).map(({ to }) => `${to.X} ${to.Z}`)).toEqual([
      '20 1.2',
      '100 1.2',
      '100 0.2',
    ]);
  });

  test('a spiral whose bead tapers to nothing at both ends is one unbroken line', async () => {
    const spiral = new ToolpathBuilder();
    const circle = arcPoints([50, 50], 10, 0, 360, 32);
    spiral.line(new Float64Array(circle), {
      role: 'outer-wall',
      layer: 0,
      z: 0.2,
      width: 0.45,
      height: 0.2,
      speed: 30,
    });
    for (let turn = 1; turn <= 4; turn++) {
      spiral.startPath('outer-wall', turn);
      for (let step = 0; step <= 32; step++) {
        const share = step / 32;
        const height = 0.2 * (turn === 1 ? share : turn === 4 ? 1 - share : 1);
        spiral.point(
          circle[2 * step],
          circle[2 * step + 1],
          0.2 * Math.min(4, turn + share),
          0.45,
          height,
          30,
        );
      }
    }
    const toolpath = spiral.finish();
    const { part, text, warnings } = await emit(toolpath);
    expect(part.slice(0, -1).every(({ pushed, from, to }) => pushed > 0 && to.Z >= from.Z)).toBe(true);
    expect(text.match(/(?<=^;Z:).*/gm).join(' ')).toBe('0.2 0.4 0.6 0.8 0.8');
    expect(text).toMatch(/; first_layer_height = 0.2\n; layer_height = 0.2\n/);
    expect(warnings).toEqual([]);
  });
});

test('arcs stay within 0.03 mm of the path and lay the same filament, in fewer lines (seed 9)', async () => {
  const arc = fc.record({
    radius: fc.integer({ min: 1, max: 60 }),
    from: fc.nat(359),
    sweep: fc.integer({ min: 60, max: 360 }),
    turn: fc.constantFrom(1, -1),
  });
  const property = fc.asyncProperty(arc, async ({ radius, from, sweep, turn }) => {
    const points = arcPoints([100, 100], radius, from, from + turn * sweep, Math.ceil(sweep / 2));
    const toolpath = lines([points]);
    const { text, gcode } = await emit(toolpath, { arcs: true, thumbnail: false });
    expect(text).toMatch(turn > 0 ? /^G3 /m : /^G2 /m);
    expect(text.match(/^G[123] X.* E0?\d/gm).length).toBeLessThan(sweep / 6);
    const read = await loadGcode(gcode.bytes);
    const path = pathsOf(read.toolpath)[0];
    for (const [x, y] of path.points)
      expect(Math.abs(Math.hypot(x - 100, y - 100) - radius)).toBeLessThan(0.03);
    expect(path.length / ((radius * sweep * Math.PI) / 180)).toBeCloseTo(1, 2);
    expect(volumeLaid(read.toolpath) / volumeLaid(toolpath)).toBeCloseTo(1, 2);
  });
  await fc.assert(property, { seed: 9, numRuns: 30 });
});

test('a hexagon and a zigzag get no arcs, though their corners lie on circles', async () => {
  const toolpath = lines([arcPoints([50, 50], 3, 0, 360, 6)], [[10, 10, 11, 10.01, 10.5, 10.008, 12, 10]]);
  expect((await emit(toolpath, { arcs: true })).text).not.toMatch(/^G[23] /m);
});

describe('cooling', () => {
  const cool = async (toolpath, settings) => (await runNode('path.cool', { toolpath, ...settings })).toolpath;
  const speedsOf = ({ speeds, pathStarts }) => [...pathStarts.slice(1)].map((end) => speeds[end - 1]);

  test('slows the fastest moves first, to the minimum time or the minimum speed, and leaves bridges alone', async () => {
    const toolpath = lines(
      [[0, 0, 200, 0], layer(0, { speed: 20 })],
      [[0, 0, 100, 0], layer(1, { speed: 25 })],
      [[100, 0, 100, 200], layer(1, { speed: 200 })],
      [[0, 0, 10, 0], layer(2)],
      [[10, 0, 20, 0], layer(2, { role: 'bridge' })],
      [[20, 0, 30, 0], layer(2, { speed: 10 })],
    );
    const cooled = await cool(toolpath);
    expect(speedsOf(cooled)).toEqual([20, 25, 50, 15, 60, 10]);
    expect(cooled.positions).toBe(toolpath.positions);
    expect((await cool(toolpath, { minLayerTime: 0 })).speeds).toBe(toolpath.speeds);
  });

  test('no layer of the G-code is quicker than asked', async () => {
    const toolpath = await cool(await toolpathOf(box([12, 12, 3])), { minLayerTime: 12, minSpeed: 1 });
    const { text, part } = await emit(toolpath);
    const seconds = [];
    const starts = text.split('\n').flatMap((line, at) => (line === ';LAYER_CHANGE' ? [at] : []));
    for (const { line, length, speed } of part) {
      const index = starts.findLastIndex((start) => start < line);
      seconds[index] = (seconds[index] ?? 0) + length / speed;
    }
    expect(seconds).toHaveLength(15);
    expect(Math.min(...seconds)).toBeGreaterThanOrEqual(12);
    expect(Math.min(...seconds)).toBeLessThan(12.3);
  });

  test('raises the fan on short layers, bridges and overhangs, but not on the first layers', async () => {
    const { material } = await runNode('machine.filament', { preset: 'petg' });
    const taking = (seconds, index, role = 'infill') => [
      [10, 10, 110, 10],
      layer(index, { speed: 100 / seconds, role }),
    ];
    const toolpath = lines(
      ...[taking(1, 0), taking(1, 1), taking(1, 2, 'bridge')],
      ...[taking(25, 3), taking(1, 3, 'bridge'), taking(1, 3, 'overhang-wall'), taking(1, 3)],
      ...[taking(14, 4), taking(2, 5)],
    );
    const { text } = await emit(await cool(toolpath, { material }), PETG);
    const fans = beadsIn(text)
      .slice(1)
      .map((bead) => Number(/T0 (\d+)/.exec(bead)[1]));
    expect(fans).toEqual([0, 0, 0, 77, 128, 128, 77, 102, 128]);
  });
});

/** Follows the format's specification, for the operations that we write. */
function readQoi(bytes) {
  const [pixels, seen] = [[], new Array(64).fill([0, 0, 0, 0])];
  let pixel = [0, 0, 0, 255];
  for (let at = 14; at < bytes.length - 8;) {
    const op = bytes[at++];
    if (op === 0xfe) pixel = [...bytes.subarray(at, (at += 3)), pixel[3]];
    else if (op === 0xff) pixel = [...bytes.subarray(at, (at += 4))];
    else if (op < 0x40) pixel = seen[op];
    seen[(pixel[0] * 3 + pixel[1] * 5 + pixel[2] * 7 + pixel[3] * 11) % 64] = pixel;
    for (let run = op >= 0xc0 && op < 0xfe ? op - 0xbf : 1; run > 0; run--) pixels.push(...pixel);
  }
  return pixels;
}

describe('thumbnails', () => {
  test('QOI reads back (seed 3)', () => {
    const run = fc.tuple(
      fc.array(fc.constantFrom(0, 64, 255), { minLength: 4, maxLength: 4 }),
      fc.integer({ min: 1, max: 130 }),
    );
    const property = fc.property(fc.array(run, { minLength: 1 }), (runs) => {
      const values = runs.flatMap(([pixel, count]) => new Array(count).fill(pixel).flat());
      expect(readQoi(writeQoi({ width: values.length / 4, height: 1 }, new Uint8Array(values))).join()).toBe(
        values.join(),
      );
    });
    fc.assert(property, { seed: 3 });
  });

  test('come in the sizes and formats of the printer, show the part, and can be left out', async () => {
    const toolpath = await toolpathOf(box([5, 5, 20]));
    const blocks = [
      ...(await emit(toolpath)).text.matchAll(/^; (thumbnail\w*) begin (\S+) (\d+)\n([^]*?)^; \1 end$/gm),
    ];
    expect(blocks.map(([, tag, size]) => `${tag} ${size}`)).toEqual([
      'thumbnail_QOI 16x16',
      'thumbnail_QOI 313x173',
      'thumbnail 160x120',
    ]);
    const [, qoi, png] = blocks.map(([, , , count, rows]) => {
      expect(rows.replace(/[; \n]/g, '')).toHaveLength(Number(count));
      return Buffer.from(rows.replace(/[; \n]/g, ''), 'base64');
    });
    expect(readQoi(qoi)).toHaveLength(4 * 313 * 173);
    const { data } = decode(png, { checkCrc: true });
    const covered = (pixels) => sum(pixels.map((pixel) => data[4 * pixel + 3] / 255));
    const tall = covered(Array.from({ length: 120 }, (_, row) => 160 * row + 80));
    const wide = covered(Array.from({ length: 160 }, (_, column) => 160 * 60 + column));
    // 5 mm square seen across its diagonal is 7 mm wide; from 30° above, the post is 17.3 + 3.5 mm tall.
    expect(Math.abs(wide / tall - 7 / 20.8)).toBeLessThan(0.05);
    expect((await emit(toolpath, { thumbnail: false })).text).not.toContain('thumbnail');
  });
});
