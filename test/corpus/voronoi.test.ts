import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { readMeshFile } from '../../src/formats/mesh-file.ts';
import { buildVoronoi } from '../../src/geometry/voronoi/build.ts';
import {
  ARC_TOLERANCE,
  errorsOfStrays,
  offsetErrors,
  sidesOf,
  straysFromClipper,
  vertexError,
} from '../geometry/voronoi/oracles.ts';
import { slice } from '../support/nodes.ts';
import { corpus } from './shared.ts';

// Not half of a round width: there a wall vanishes all at once, and a nanometre decides whether it has.
const DISTANCES = [-2.03, -0.67, -0.21, 0.21, 2.03];

test.each([
  ['3dbenchy.3mf', 240],
  ['prusa-extruder-body.stl', 100],
])(
  'every layer of %s is offset as Clipper and brute force have it',
  async (file, count) => {
    const layers = layersOf(await slice(readMeshFile(readFileSync(corpus(`models/${file}`)), file)));
    expect(layers).toHaveLength(count);
    for (const { region, z } of layers) {
      const [diagram, sides] = [buildVoronoi(region), sidesOf(region)];
      expect(vertexError(diagram, sides), `vertices at Z ${z}`).toBeLessThan(1e-8);
      for (const distance of DISTANCES) {
        const place = `${distance} mm at Z ${z}`;
        expect(straysFromClipper(diagram, region, distance), place).toEqual([]);
        const [own, clipper] = errorsOfStrays(diagram, region, distance);
        expect(own, place).toBeLessThan(1e-8);
        expect(clipper, place).toBeLessThan(ARC_TOLERANCE / 2);
        const { worst, misplaced } = offsetErrors(diagram, region, sides, distance, 20);
        expect(worst, place).toBeLessThan(1e-8);
        expect(misplaced, place).toBe(0);
      }
    }
  },
  90_000,
);
