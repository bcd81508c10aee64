import { layersOf, stackOf } from '../../src/cam/slicing/layers.ts';
import { MeshBuilder } from '../../src/geometry/mesh/mesh.ts';
import { intersect, offset, subtract } from '../../src/geometry/region/clip.ts';
import { areaOf, NOTHING } from '../../src/geometry/region/region.ts';
import { runNode, slice } from './nodes.ts';

// The parts and the baseline of McMains and others, "Layered Manufacturing of Thin-Walled Parts", 2000.

export function pyramid(side, height) {
  const builder = new MeshBuilder();
  const base = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => builder.vertex((x * side) / 2, (y * side) / 2, 0));
  const apex = builder.vertex(0, 0, height);
  builder.face(base.toReversed());
  base.forEach((corner, i) => builder.face([corner, base[(i + 1) % 4], apex]));
  return builder.finish('pyramid');
}

/** A round rod whose centre winds about the axis, so that every layer has some of the thread's gentle flank. */
export function screw({ radius, height, depth = radius / 4, pitch = 4 }) {
  const [SIDES, rings] = [48, Math.round((24 * height) / pitch)];
  const builder = new MeshBuilder();
  const ringAt = (z) =>
    Array.from({ length: SIDES }, (_, side) => {
      const [turn, angle] = [(2 * Math.PI * z) / pitch, (2 * Math.PI * side) / SIDES];
      return builder.vertex(
        depth * Math.cos(turn) + radius * Math.cos(angle),
        depth * Math.sin(turn) + radius * Math.sin(angle),
        z,
      );
    });
  const all = Array.from({ length: rings + 1 }, (_, ring) => ringAt((height * ring) / rings));
  builder.face(all[0].toReversed());
  builder.face(all[rings]);
  all
    .slice(1)
    .forEach((upper, ring) =>
      upper.forEach((_, i) => builder.face([all[ring].at(i - 1), all[ring][i], upper[i], upper.at(i - 1)])),
    );
  return builder.finish('screw');
}

const ROADS = 3 * 0.45;

/** The "fast build": a layer gets a loose core only if all that its neighbours leave bare lies in its outer roads. */
function fastBuild(stack) {
  const slices = layersOf(stack);
  const at = (n) => slices[n]?.region ?? NOTHING;
  const cores = slices.map(({ region }, n) => {
    const inside = offset(region, -ROADS, 'round');
    return areaOf(subtract(inside, intersect(at(n - 1), at(n + 1)))) < 1e-6 ? inside : NOTHING;
  });
  const layers = slices.map((layer, n) => ({ ...layer, region: subtract(layer.region, cores[n]) }));
  return {
    shell: stackOf(stack.name, layers),
    hiddenShare: cores.filter((core) => areaOf(core) > 0).length / cores.length,
  };
}

async function print(layers, { shell }) {
  const walls = await runNode('print.walls', { layers });
  const skins = await runNode('print.skins', { layers, interior: walls.interior, shell });
  const infill = await runNode('print.infill', { layers: skins.core, density: 20 });
  const toolpaths = [walls, skins, infill].map(({ toolpath }) => toolpath);
  return (await runNode('machine.emit', await runNode('path.sort', { toolpaths }))).stats.figures;
}

/** How many times the material and the time of a thin-walled print the fast build takes. */
export async function compareWithFastBuild(solid, thickness) {
  const layers = await slice((await runNode('machine.place', { solid })).solid, { layerHeight: 0.25 });
  const baseline = fastBuild(layers);
  const thin = await print(layers, await runNode('layers.shell', { layers, thickness }));
  const fast = await print(layers, baseline);
  return {
    material: fast.volume / thin.volume,
    time: fast.time / thin.time,
    hiddenShare: baseline.hiddenShare,
  };
}
