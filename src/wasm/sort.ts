import { Indices, Numbers, room } from './arrays';

const SHORT_RUN = 8;

/** The indices of the keys, from that of the least to that of the greatest. Equal ones keep their order. */
export function ascending(keys: Numbers): Indices {
  const order = room<i32>(keys.length);
  for (let at = 0; at < order.length; at++) order[at] = at;
  return sortBy(order, keys);
}

/** The same for indices that are in some order already. Their array is used up. */
export function sortBy(order: Indices, keys: Numbers): Indices {
  const count = order.length;
  for (let at = 1; at < count; at++) {
    const item = order[at];
    let to = at;
    for (; to % SHORT_RUN > 0 && keys[order[to - 1]] > keys[item]; to--) order[to] = order[to - 1];
    order[to] = item;
  }
  let spare = room<i32>(count);
  for (let run = SHORT_RUN; run < count; run *= 2) {
    for (let first = 0; first < count; first += 2 * run)
      merge(order, keys, first, min(first + run, count), min(first + 2 * run, count), spare);
    const merged = spare;
    spare = order;
    order = merged;
  }
  return order;
}

function merge(order: Indices, keys: Numbers, first: i32, middle: i32, end: i32, out: Indices): void {
  let left = first;
  let right = middle;
  let to = first;
  while (left < middle && right < end) {
    // Without a branch, which could not be foreseen.
    const takesRight = keys[order[right]] < keys[order[left]];
    out[to++] = order[select(right, left, takesRight)];
    right += i32(takesRight);
    left += i32(!takesRight);
  }
  while (left < middle) out[to++] = order[left++];
  while (right < end) out[to++] = order[right++];
}
