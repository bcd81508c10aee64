import { filled, Indices, Numbers, room, shorten } from '../arrays';
import { closeGaps } from '../host';
import { freeAfter, markMemory } from '../memory';
import { Piler } from '../pile';
import { Chains, chainSegments } from '../region/chain';
import { fillSection } from '../region/clip';

/** The region at each of some heights. For each corner, `vertices` has its number and `positions` its x, y and z. */
export function sections(vertices: Indices, positions: Numbers, planes: Numbers, tolerance: f64): Piler {
  const regions = new Piler();
  for (let plane = 0; plane < planes.length; plane++) {
    const mark = markMemory();
    const capacity = regions.capacity;
    const chains = section(vertices, positions, planes[plane]);
    regions.add(fillSection(chains.openCount > 0 ? closeGaps(chains) : chains.paths, tolerance));
    if (regions.capacity === capacity) freeAfter(mark);
  }
  return regions;
}

/**
 * A vertex on the plane counts as above it, so each triangle is cut on exactly two edges, and segments join by the edge
 * that they share, never by comparing coordinates.
 */
function section(vertices: Indices, positions: Numbers, z: f64): Chains {
  const crossing = crossingAt(positions, z);
  const edges = new EdgeTable(2 * crossing.length);
  const points = room<f64>(4 * crossing.length);
  const segments = room<i32>(2 * crossing.length);
  for (let segment = 0; segment < crossing.length; segment++) {
    const first = crossing[segment];
    for (let to = first, from = to + 2; to < first + 3; from = to++) {
      const fromBelow = positions[3 * from + 2] < z;
      if (fromBelow === positions[3 * to + 2] < z) continue;
      const below = select(from, to, fromBelow);
      const above = from + to - below;
      const point = edges.numberOf(vertices[below], vertices[above]);
      segments[2 * segment + i32(fromBelow)] = point;
      const b = 3 * below;
      const a = 3 * above;
      const share = (z - positions[b + 2]) / (positions[a + 2] - positions[b + 2]);
      points[2 * point] = positions[b] + share * (positions[a] - positions[b]);
      points[2 * point + 1] = positions[b + 1] + share * (positions[a + 1] - positions[b + 1]);
    }
  }
  return chainSegments(shorten(points, 2 * edges.count), segments);
}

/** The first corner of each triangle that has corners on both sides. */
function crossingAt(positions: Numbers, z: f64): Indices {
  const crossing = room<i32>(positions.length / 9);
  let count = 0;
  for (let at = 2, corner = 0; at < positions.length; at += 9, corner += 3) {
    const below = i32(positions[at] < z) + i32(positions[at + 3] < z) + i32(positions[at + 6] < z);
    crossing[count] = corner;
    count += i32(below % 3 !== 0);
  }
  return shorten(crossing, count);
}

/** Numbers edges from 0, in the order first seen. */
class EdgeTable {
  count: i32 = 0;
  /** For each slot, the number of an edge, or −1. */
  private readonly slots: Indices;
  private readonly keys: StaticArray<i64>;
  private readonly shift: i32;

  constructor(most: i32) {
    this.shift = clz(2 * most + 1);
    this.slots = filled<i32>(1 << (32 - clz(2 * most + 1)), -1);
    this.keys = room<i64>(most);
  }

  numberOf(below: i32, above: i32): i32 {
    const slots = this.slots;
    const key = (i64(below) << 32) | above;
    let slot = ((below * i32(0x9e3779b1)) ^ (above * i32(0x85ebca6b))) >>> this.shift;
    for (; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1)) {
      if (this.keys[slots[slot]] === key) return slots[slot];
    }
    this.keys[this.count] = key;
    return (slots[slot] = this.count++);
  }
}
