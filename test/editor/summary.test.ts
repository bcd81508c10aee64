import { expect, test } from 'vitest';
import { summarise } from '../../src/editor/model/types.ts';

test.each([
  [[], 'An empty list'],
  [[1, 2], 'List of 2: 1; 2'],
  [[1, 2, 3, 4, 5], 'List of 5: 1; 2; 3; 4; …'],
])('the list %j is summed up as "%s"', (values, summary) => {
  const items = values.map((value) => ({ key: String(value), value }));
  expect(summarise({ items, isList: true }, { types: ['number'] })).toBe(summary);
});
