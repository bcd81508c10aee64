import { greatest } from './lists.ts';

/**
 * For each pair `ones[at]`, `others[at]`: the first `at` that holds the same pair. The pairs are listed by their first
 * number, which keeps to nearby memory where a hash table would not. Time and memory follow the greatest number too.
 */
export function firstEqualPairs(ones: Uint32Array, others: Uint32Array): Uint32Array {
  // These count from 1, so that 0 marks none.
  const heads = new Uint32Array(greatest(ones) + 1);
  const latestWith = new Uint32Array(greatest(others) + 1);
  // Until a pair has been reached, this holds the next one on its list.
  const firsts = new Uint32Array(ones.length);
  for (let at = ones.length - 1; at >= 0; at--) {
    firsts[at] = heads[ones[at]];
    heads[ones[at]] = at + 1;
  }
  for (let one = 0; one < heads.length; one++) {
    for (let at = heads[one] - 1; at >= 0;) {
      const next = firsts[at] - 1;
      const latest = latestWith[others[at]] - 1;
      firsts[at] = latest >= 0 && ones[latest] === one ? latest : at;
      latestWith[others[at]] = firsts[at] + 1;
      at = next;
    }
  }
  return firsts;
}
