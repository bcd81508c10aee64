import { expect, test } from 'vitest';
import { barStyle } from '../../src/editor/panels/parts.ts';

test('bars of any length share a few styles, each close to the length', () => {
  const shares = Array.from({ length: 1001 }, (_, step) => step / 1000);
  const lengths = shares.map((share) => Number(barStyle(share).replace('--share:', '')));
  expect(new Set(lengths).size).toBeLessThan(25);
  expect(Math.max(...lengths.map((length, step) => Math.abs(length - shares[step])))).toBeLessThan(0.03);
  expect([lengths[0], lengths.at(-1)]).toEqual([0, 1]);
});
