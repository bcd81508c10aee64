import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { readMeshFile } from '../../src/formats/mesh-file.ts';
import { intersect, offset, subtract, unite } from '../../src/geometry/region/clip.ts';
import { areaOf } from '../../src/geometry/region/region.ts';
import { sum } from '../support/beads.ts';
import { runNode, slice } from '../support/nodes.ts';
import { corpus } from './shared.ts';

// Supports are found in pixels. These checks use polygons.
test.each([
  ['armadillo.obj', 80, 'y'],
  ['3dbenchy.3mf', 1, 'z'],
  ['prusa-x-end-motor.stl', 1, 'z'],
])(
  'the supports of %s keep their gaps, stand on something and reach every overhang',
  async (file, scale, up) => {
    const upright = await runNode('shape.orient', {
      shape: readMeshFile(readFileSync(corpus(`models/${file}`)), file),
      up,
    });
    const layers = await slice((await runNode('shape.transform', { shape: upright.shape, scale })).shape);
    const made = await runNode('print.supports', { layers });
    const [part, support] = [layers, made.layers].map((stack) => layersOf(stack).map(({ region }) => region));
    const total = (regionAt) => sum(part.map((_, i) => (i > 1 ? areaOf(regionAt(i)) : 0)));
    const grown = (distance, ...regions) => offset(unite(...regions.filter(Boolean)), distance, 'round');
    const near = (stack, i, count) => stack.slice(Math.max(0, i - count), i);
    // What sticks out further than a bead is wide.
    const overhang = (i) => subtract(part[i], grown(0.45, part[i - 1]));
    const faults = {
      inSideGap: total((i) => intersect(support[i], grown(0.58, part[i]))),
      inLayerGap: total((i) => intersect(offset(support[i], -0.15), grown(0, part[i - 1], part[i + 1]))),
      // Both may be off by the side gap and the width of a bead.
      inAir: total((i) => subtract(support[i], grown(1.1, support[i - 1], ...near(part, i, 2)))),
      unreached: total((i) => subtract(overhang(i), grown(1.1, ...near(support, i, 4), ...near(part, i, 4)))),
    };
    const unreachedWithout = total((i) => subtract(overhang(i), grown(1.1, ...near(part, i, 4))));
    // Square millimetres, over all layers.
    expect(unreachedWithout).toBeGreaterThan(10);
    for (const [name, area] of Object.entries(faults)) expect(area, name).toBeLessThan(0.05);
  },
);
