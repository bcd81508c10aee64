import { length } from '../math/trig.ts';
import { CLEARANCE, crossingOf, slidingOf } from './sticks.ts';

// A stretch is the vertices from one border to the next, both included.

const LLOYD_ROUNDS = 4;

/** A line through (x, y) with a unit normal. */
interface Line {
  readonly x: number;
  readonly y: number;
  readonly nx: number;
  readonly ny: number;
}

/**
 * The same loop with fewer sides. Its vertices are clustered into nearly straight stretches, and each is replaced by
 * its chord once that crosses all its sticks. That only slides vertices along their sticks, which keeps the topology.
 */
export function straighten(loop: Float64Array, pinned: Uint8Array, tolerance: number): Float64Array {
  const count = loop.length / 2;
  const first = pinned.includes(1) ? pinned.indexOf(1) : leftmostOf(loop);
  const line = new Float64Array(loop.length + 2);
  for (let at = 0; at < line.length; at++) line[at] = loop[(2 * first + at) % loop.length];
  const isFixed = (vertex: number) => vertex % count === 0 || pinned[(first + vertex) % count] === 1;
  const isNear = (from: number, to: number) => farthestOf(line, from, to).distance <= tolerance;
  const isSound = (from: number, to: number) => crossesSticks(line, from, to) && isNear(from, to);

  const fixed: number[] = [];
  for (let vertex = 0; vertex <= count; vertex++) if (isFixed(vertex)) fixed.push(vertex);
  const clusters = splitUntil(isNear, line, fixed);
  for (let round = 0; round < LLOYD_ROUNDS; round++) if (!moveBorders(line, clusters, isFixed)) break;
  // A split may make the border beside it needless.
  const kept: number[] = [];
  splitUntil(isSound, line, clusters).forEach((border, index, all) => {
    if (isFixed(border) || !isSound(kept[kept.length - 1], all[index + 1])) kept.push(border);
  });
  for (let at = 0; at < 2 * kept.length; at++) line[at] = line[2 * kept[at >> 1] + (at & 1)];
  return line.subarray(0, 2 * kept.length - 2);
}

function leftmostOf(loop: Float64Array): number {
  let least = 0;
  for (let at = 2; at < loop.length; at += 2) if (loop[at] < loop[least]) least = at;
  return least / 2;
}

/** Splits each stretch at the vertex farthest from its chord, until all pass. */
function splitUntil(
  passes: (from: number, to: number) => boolean,
  line: Float64Array,
  borders: readonly number[],
): number[] {
  const pending = borders.toReversed();
  const settled = [pending.pop()!];
  while (pending.length > 0) {
    const [from, to] = [settled[settled.length - 1], pending[pending.length - 1]];
    if (to === from + 1 || passes(from, to)) settled.push(pending.pop()!);
    else pending.push(farthestOf(line, from, to).vertex);
  }
  return settled;
}

function farthestOf(line: Float64Array, from: number, to: number): { vertex: number; distance: number } {
  const dx = line[2 * to] - line[2 * from];
  const dy = line[2 * to + 1] - line[2 * from + 1];
  const square = dx * dx + dy * dy || 1;
  const farthest = { vertex: from + 1, distance: 0 };
  for (let vertex = from + 1; vertex < to; vertex++) {
    const x = line[2 * vertex] - line[2 * from];
    const y = line[2 * vertex + 1] - line[2 * from + 1];
    const along = Math.min(1, Math.max(0, (x * dx + y * dy) / square));
    const distance = length(x - along * dx, y - along * dy);
    if (distance <= farthest.distance) continue;
    farthest.vertex = vertex;
    farthest.distance = distance;
  }
  return farthest;
}

function crossesSticks(line: Float64Array, from: number, to: number): boolean {
  for (let vertex = from + 1; vertex < to; vertex++) {
    const sliding = slidingOf(line, vertex);
    const share = crossingOf(line, sliding, from, to) - Math.floor(line[sliding]);
    // Half the clearance, so that rounding cannot fail a row of vertices that all lie at the whole of it.
    if (!(share > CLEARANCE / 2 && share < 1 - CLEARANCE / 2)) return false;
  }
  return true;
}

/**
 * A round of Lloyd's method: fits a line to each stretch, and hands the vertices at its ends to a nearer neighbour.
 * False if nothing moved.
 */
function moveBorders(line: Float64Array, borders: number[], isFixed: (vertex: number) => boolean): boolean {
  let hasMoved = false;
  const fits = borders.slice(1).map((to, index) => fitLine(line, borders[index], to));
  const gap = ({ x, y, nx, ny }: Line, vertex: number) =>
    Math.abs((line[2 * vertex] - x) * nx + (line[2 * vertex + 1] - y) * ny);
  for (let index = 1; index < fits.length; index++) {
    const before = borders[index];
    if (isFixed(before)) continue;
    const lean = (vertex: number) => gap(fits[index], vertex) - gap(fits[index - 1], vertex);
    while (borders[index] + 1 < borders[index + 1] && lean(borders[index] + 1) > 0) borders[index]++;
    while (borders[index] - 1 > borders[index - 1] && lean(borders[index] - 1) < 0) borders[index]--;
    hasMoved ||= borders[index] !== before;
  }
  return hasMoved;
}

/** By least squares of the distances to it. */
function fitLine(line: Float64Array, from: number, to: number): Line {
  let [x, y, xx, xy, yy] = [0, 0, 0, 0, 0];
  for (let at = 2 * from; at <= 2 * to; at += 2) {
    x += line[at] / (to - from + 1);
    y += line[at + 1] / (to - from + 1);
  }
  for (let at = 2 * from; at <= 2 * to; at += 2) {
    xx += (line[at] - x) * (line[at] - x);
    xy += (line[at] - x) * (line[at + 1] - y);
    yy += (line[at + 1] - y) * (line[at + 1] - y);
  }
  const spread = (xx + yy + length(xx - yy, 2 * xy)) / 2;
  const [dx, dy] = xx > yy ? [spread - yy, xy] : [xy, spread - xx];
  const size = length(dx, dy) || 1;
  return { x, y, nx: -dy / size, ny: dx / size };
}
