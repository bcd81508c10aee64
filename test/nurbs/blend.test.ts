import { beforeAll, describe, expect, test } from 'vitest';
import { costOf, gapRange, smoothCostOf } from '../../src/cam/nonplanar/blend/cost.ts';
import { descend } from '../../src/cam/nonplanar/blend/descend.ts';
import { evenBlend, surfacesOf } from '../../src/cam/nonplanar/blend/even.ts';
import { probesOf, topHeights } from '../../src/cam/nonplanar/blend/probes.ts';
import { sheetsOf } from '../../src/cam/nonplanar/layer-map.ts';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { intersect } from '../../src/geometry/region/clip.ts';
import { areaOf } from '../../src/geometry/region/region.ts';
import { pathsOf, sum } from '../support/beads.ts';
import { localWork, runNode, slice } from '../support/nodes.ts';
import { block } from '../support/shapes.ts';
import { near } from '../support/solids.ts';
import { dome, fitted, gable, slimPrinter, solidUnder, topOf } from './tops.ts';

const SETTINGS = {
  layerHeight: 0.2,
  thinnest: 0.1,
  thickest: 0.3,
  tangentWeight: 0.1,
  charge: 'all',
  evenLayers: 0,
  continuity: 'position',
  iterations: 100,
};

async function blend(inputs) {
  const made = await runNode('layers.blend', inputs);
  const sheets = await sheetsOf(made.layers, made.layers.map);
  const spotAt = (layer, x, y) => {
    const spot = {};
    expect(sheets(layer).sample(x, y, spot)).toBe(true);
    return spot;
  };
  return { ...made, spotAt, figures: made.report.figures.stacks[0] };
}

async function partUnder(top, settings) {
  return { layers: await slice(solidUnder(top)), surface: await fitted(top, settings) };
}

/** One wall and solid infill. */
async function solidFill(stack, { core, lineWidth = 1 } = {}) {
  const toolpaths = [];
  for (const layers of core ? [stack, core] : [stack]) {
    const walls = await runNode('print.walls', { layers, count: 1, lineWidth });
    const infill = await runNode('print.infill', { layers: walls.interior, density: 100, lineWidth });
    toolpaths.push(walls.toolpath, infill.toolpath);
  }
  const { toolpath } = await runNode('path.sort', { toolpaths });
  return (await runNode('path.unwarp', { toolpath, layers: [stack] })).toolpath;
}

function movesOf(toolpath) {
  return pathsOf(toolpath).flatMap(({ points, role }, path) =>
    points.slice(1).map((to, at) => ({
      role,
      middle: to.map((part, axis) => (part + points[at][axis]) / 2),
      length: Math.hypot(...to.map((part, axis) => part - points[at][axis])),
      section: toolpath.sections[toolpath.pathStarts[path] + at + 1],
    })),
  );
}

describe('a dome that is 6 to 10 mm high, on a plane at 2 mm', () => {
  let part, made, pieces, probes;
  const stackOf = (count) =>
    evenBlend(
      topHeights(pieces).map((z) => z - 2),
      count,
      SETTINGS,
    );
  beforeAll(async () => {
    part = await partUnder(topOf(dome), { smoothing: 0 });
    made = await blend({ ...part, plane: 2 });
    pieces = part.surface.definition.pieces;
    probes = probesOf(pieces, 100);
  });

  test('takes 27 to 40 layers, and 34 cost least', () => {
    expect(made.figures).toMatchObject({ fewestLayers: 27, mostLayers: 40, layers: 34, steps: 0 });
    expect(made.figures.cost).toEqual(near(0.6988 + 0.8));
  });

  test('says why a plane at 5 mm, or 26 layers, will not do', async () => {
    await expect(blend({ ...part, plane: 5 })).rejects.toThrow(
      'a plane at Z 5 leaves a depth of 1 to 5 mm, which no number of layers from 0.1 to 0.3 mm thick can fill. The plane would have to be at Z 4 or lower.',
    );
    await expect(blend({ ...part, plane: 2, count: 26 })).rejects.toThrow('takes 27 to 40 layers, not 26');
  });

  test('left to itself, stands on the highest plane that will do', async () => {
    expect((await blend(part)).figures).toMatchObject({ plane: expect.closeTo(4, 9), layers: 20 });
  });

  test('has layers of 8/34 mm at the centre and 4/34 mm at the corners, from the plane to the fit', () => {
    for (let layer = 0; layer < 34; layer++) {
      expect(made.spotAt(layer, 0, 0).gap).toBeCloseTo(0.235294, 6);
      expect(made.spotAt(layer, 20, -20).gap).toBeCloseTo(0.117647, 6);
    }
    const [lowest, top] = [made.spotAt(0, 7, -13), made.spotAt(33, 7, -13)];
    expect([lowest.z - lowest.gap, top.z, top.slopeX, top.slopeY]).toEqual(
      [2, dome(7, -13), -0.07, 0.13].map((value) => expect.closeTo(value, 7)),
    );
  });

  test('goes on level for half a millimetre past its rim, where the bead in a tip may run, and no further', async () => {
    expect(made.spotAt(33, 20.3, 20.3).z).toBeCloseTo(dome(20, 20), 7);
    expect(made.spotAt(33, 5, -20.45).z).toBeCloseTo(dome(5, -20), 7);
    const sheets = await sheetsOf(made.layers, made.layers.map);
    expect(sheets(33).sample(20.4, 20.4, {})).toBe(false);
  });

  test.each([
    [33, 0.703],
    [34, 0.6988],
    [40, 1.3333],
  ])('in %d layers costs %d for thickness, and 8 λ for tangents', (count, thickness) => {
    const cost = (changes) => costOf(probes, stackOf(count), { ...SETTINGS, ...changes });
    expect(cost({ tangentWeight: 0 })).toEqual(near(thickness));
    expect(cost({ tangentWeight: 1 }) - cost({ tangentWeight: 0 })).toEqual(near(8));
    expect(cost({ charge: 'outside' })).toEqual(near(0.8));
  });

  test('charges only the gaps beyond the limits, if asked', () => {
    // In 25 layers, those within 10 mm of the centre are too thick, by 0.1 to 0.12 mm over the layer height.
    const cost = costOf(probes, stackOf(25), { ...SETTINGS, charge: 'outside', tangentWeight: 0 });
    expect(cost).toEqual(near((25 * 0.11 * 100 * Math.PI) / 1600, 0.01));
  });

  const gapsBetween = (surfaces) =>
    surfaces.slice(1).map((top, at) => top.map((z, it) => z - surfaces[at][it]));
  const disturbed = () => {
    const random = seededRandom(8);
    return surfacesOf(2, stackOf(34)).map((heights, at) =>
      at % 34 === 0 ? heights : heights.map((z) => z + 0.08 * (random() - 0.5)),
    );
  };

  test.each([
    [1, 0],
    [17, 27],
    [33, 60],
  ])('has the gradient of finite differences, at surface %d and control point %d', (surface, control) => {
    const few = probesOf(pieces, 20);
    const shifted = (step) => {
      const surfaces = disturbed();
      surfaces[surface][control] += step;
      return smoothCostOf(few, gapsBetween(surfaces), SETTINGS);
    };
    const { gradient } = shifted(0);
    expect((shifted(1e-6).cost - shifted(-1e-6).cost) / 2e-6).toEqual(
      near(gradient[surface - 1][control] - gradient[surface][control], 1e-4),
    );
  });

  test('descends from a disturbance to within 2 % of the least cost, and into its limits', () => {
    const start = gapsBetween(disturbed());
    expect(costOf(probes, start, SETTINGS)).toBeGreaterThan(1.2 * 1.4988);
    expect(gapRange(probes, start)[0]).toBeLessThan(0.09);
    const { gaps, history } = descend(pieces, probes, start, SETTINGS, localWork());
    expect(history).toEqual(history.toSorted((a, b) => b - a));
    expect(costOf(probes, gaps, SETTINGS)).toEqual(near(1.4988, 0.02));
    const [thinnest, thickest] = gapRange(probes, gaps);
    expect([thinnest > 0.1, thickest < 0.3]).toEqual([true, true]);
    expect([...surfacesOf(2, gaps).at(-1)]).toEqual([...topHeights(pieces)].map((z) => expect.closeTo(z, 9)));
    // The descent did that, and not the safeguard that draws a stack towards the even blend.
    expect(smoothCostOf(probesOf(pieces, 20), gaps, SETTINGS).cost).toBe(history.at(-1));
  });

  test('is drawn into its limits even if the descent is given no steps', () => {
    const [few, settings] = [probesOf(pieces, 20), { ...SETTINGS, iterations: 0 }];
    const [thinnest] = gapRange(
      few,
      descend(pieces, few, gapsBetween(disturbed()), settings, localWork()).gaps,
    );
    expect([thinnest > 0.1 - 1e-6, thinnest < 0.101]).toEqual([true, true]);
  });

  test('holds 10,666.67 mm³, and is filled with that, twice as fast at the centre as at the corners', async () => {
    let volume = 0;
    for (let cell = 0; cell < 400; cell++) {
      const [x, y] = [cell % 20, Math.floor(cell / 20)].map((at) => 2 * at - 19);
      volume += 4 * (made.spotAt(33, x, y).z - made.spotAt(0, x, y).z + made.spotAt(0, x, y).gap);
    }
    expect(volume).toEqual(near(10_666.67, 0.001));
    expect(layersOf(made.layers).map(({ region }) => areaOf(region))).toEqual(
      Array(34).fill(near(1600, 1e-4)),
    );
    const moves = movesOf(await solidFill(made.layers, { lineWidth: 0.45 }));
    expect(sum(moves.map(({ length, section }) => length * section))).toEqual(near(10_666.67, 0.03));
    const flowNear = (x, y) => {
      const away = ({ middle }) => Math.hypot(middle[0] - x, middle[1] - y);
      return moves.reduce((a, b) => (away(b) < away(a) ? b : a)).section;
    };
    expect(flowNear(0, 0) / flowNear(20, 20)).toEqual(near(2, 0.05));
  });

  test('keeps its top layers even, if asked', async () => {
    const { spotAt } = await blend({ ...part, plane: 2, count: 30, evenLayers: 2 });
    const gaps = [27, 28, 29].map((layer) => spotAt(layer, 20, 20).gap);
    expect(gaps).toEqual([3.6 / 28, 0.2, 0.2].map((gap) => expect.closeTo(gap, 6)));
  });
});

test('no path crosses a bore or a tunnel, and nothing is printed twice', async () => {
  const heightAt = (x, y) => 5 - (x * x + y * y) / 200;
  const [bore, tunnel] = [block([2, 2, -1], [4, 4, 9]), block([-6, -11, 2.6], [3, 22, 1])];
  const { shape: solid } = await runNode('shape.boolean', {
    a: [solidUnder(topOf(heightAt, 10, 10))],
    b: [bore, tunnel],
    operation: 'difference',
  });
  const { patches } = await runNode('shape.choose-tops', { solid, machine: await slimPrinter(), count: 1 });
  const { layers: stack, core } = await blend({
    layers: await slice(solid),
    surface: await fitted(patches),
    plane: 1,
  });
  expect(layersOf(core).map(({ region }) => areaOf(region) > 0)).toEqual(
    layersOf(core).map(({ z }) => z < 1.1),
  );
  const moves = movesOf(await solidFill(stack));
  const strays = moves.filter(({ middle: [x, y, z] }) => {
    const isInBore = x > 2 && x < 6 && y > 2 && y < 6;
    // The nozzle runs up to half of the thickest layer above the middle of its bead.
    const isInTunnel = x > -6 && x < -3 && z > 2.6 + 0.15 && z < 3.6;
    return (
      isInBore || isInTunnel || Math.max(Math.abs(x), Math.abs(y)) > 10 || z <= 1 || z > heightAt(x, y) + 0.02
    );
  });
  expect(strays).toEqual([]);
  const volume = 400 * (4 - 1 / 3) - 16 * (4 - 0.52 / 3) - 60;
  expect(sum(moves.map(({ length, section }) => length * section))).toEqual(near(volume, 0.03));
});

describe('two patches that meet at a ridge', () => {
  // The ridge runs across both nets, not along a row of them.
  const askew = () => {
    const top = topOf((x) => gable(x) - 4, 6, 4);
    const { positions: p } = top;
    const turned = (at) => [0.8 * p[at] - 0.6 * p[at + 1], 0.6 * p[at - 1] + 0.8 * p[at], p[at]][at % 3];
    return { ...top, positions: p.map((_, at) => turned(at)) };
  };
  const across = ({ spotAt }, layer) => {
    const [a, b] = [1e-5, -1e-5].map((off) => spotAt(layer, 0.8 * off - 0.6, 0.6 * off + 0.8));
    return { step: Math.abs(a.z - b.z), kink: Math.hypot(a.slopeX - b.slopeX, a.slopeY - b.slopeY) };
  };

  test('share a stack, whose layers join; with tangents tied, the inner ones round the ridge off', async () => {
    const part = { ...(await partUnder(askew(), { net: 6 })), plane: 1, count: 25 };
    const [creased, rounded] = [await blend(part), await blend({ ...part, continuity: 'tangent' })];
    expect(creased.report.figures.stacks).toHaveLength(1);
    for (const made of [creased, rounded])
      for (let layer = 0; layer < 25; layer++) expect(across(made, layer).step).toBeLessThan(0.002);
    const ridge = 2 * Math.tan(Math.PI / 12);
    expect(across(creased, 9).kink).toEqual(near(0.4 * ridge));
    expect(across(rounded, 9).kink).toBeLessThan(0.02 * 0.4 * ridge);
    expect(across(rounded, 24).kink).toEqual(near(ridge));
    expect([rounded.figures.thinnest > 0.1 - 1e-6, rounded.figures.thickest < 0.3 + 1e-6]).toEqual([
      true,
      true,
    ]);
  });
});

describe('beside flat layers', () => {
  const ramp = topOf((x) => 4 + x / 10, 10, 2);
  const withBlock = async (corner, size) => {
    const { shape } = await runNode('shape.boolean', {
      a: [solidUnder(ramp)],
      b: [block(corner, size)],
      operation: 'union',
    });
    return blend({ layers: await slice(shape), surface: await fitted(ramp) });
  };

  test.each([
    ['a tall wall at its high end', [10, -10, 0], [3, 20, 7]],
    ['a tall wall at its low end, from which it keeps away', [-40, -10, 0], [3, 20, 7]],
    ['a step at its low end', [-13, -10, 0], [3, 20, 3]],
  ])('a ramp is printed in an order in which the head clears %s', async (_, corner, size) => {
    const { layers: stack, core, warnings, figures } = await withBlock(corner, size);
    expect([warnings, figures.area]).toEqual([[], near(402)]);
    for (const { region } of layersOf(core).filter(({ z }) => z > figures.plane + 0.1))
      expect(areaOf(intersect(region, layersOf(stack)[0].region))).toBeLessThan(0.01);
    const { toolpath } = await runNode('path.clear-travel', {
      toolpath: await solidFill(stack, { core, lineWidth: 0.45 }),
    });
    expect((await runNode('path.check-head', { toolpath })).report.figures.strikes).toBe(0);
  });

  test('along a tall wall, it is curved only near its top, with a warning', async () => {
    const { layers: stack, core, warnings } = await withBlock([-10, 10, 0], [20, 3, 7]);
    expect(warnings).toEqual([
      expect.stringMatching(/curved only above Z 4\.\d+\. For all of it, the head would strike/),
    ]);
    const { toolpath } = await runNode('path.clear-travel', {
      toolpath: await solidFill(stack, { core, lineWidth: 0.45 }),
    });
    expect((await runNode('path.check-head', { toolpath })).report.figures.strikes).toBe(0);
  });
});

test('a top too near the bed stays flat, with the reason', async () => {
  const part = await partUnder(topOf((x) => 0.22 + x / 200, 10, 2));
  const { layers: stack, core, warnings } = await runNode('layers.blend', part);
  expect([layersOf(stack), core]).toEqual([[], part.layers]);
  expect(warnings).toEqual([
    expect.stringMatching(/stays flat: a plane at Z 0.2, on the first layer, is not below/),
  ]);
});

test('a surface or a layer height that does not belong is refused', async () => {
  const part = await partUnder(topOf((x) => 3 + x / 10, 4, 1));
  const { surface } = await runNode('surface.limit', { mesh: block([0, 0, 0], [1, 1, 1]) });
  await expect(blend({ ...part, surface })).rejects.toThrow('Only a NURBS');
  await expect(blend({ ...part, maxLayerHeight: 0.15 })).rejects.toThrow('must lie between');
  await expect(blend({ ...part, layers: await slice(block([0, 0, 0], [1, 1, 1])) })).rejects.toThrow(
    'lies above the layers',
  );
  await expect(blend({ ...part, layers: (await blend(part)).layers })).rejects.toThrow('curved already');
});
