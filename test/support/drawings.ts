import { expect } from 'vitest';
import { boxOf } from '../../src/geometry/math/space.ts';
import { runNode } from './nodes.ts';

export { dxf, svg } from './drawing-files.ts';

export const fileOf = (content, name = 'drawing') => ({
  kind: 'file',
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
});

export const load = (content, settings = {}) =>
  runNode('region.load', { file: fileOf(content), ...settings });

export const figuresOf = async (shape) => (await runNode('shape.measure', { shape })).facts.figures;

/** Left, bottom, right and top. */
export function expectBox(shape, sides, digits = 5) {
  const { min, max } = boxOf(shape.points, shape.kind === 'region' ? 2 : 3);
  expect([min[0], min[1], max[0], max[1]]).toEqual(sides.map((side) => expect.closeTo(side, digits)));
}

export function pointsOf({ points, kind }) {
  const stride = kind === 'region' ? 2 : 3;
  return Array.from({ length: points.length / stride }, (_, i) => [
    ...points.subarray(stride * i, stride * (i + 1)),
  ]);
}
