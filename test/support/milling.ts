import { expect } from 'vitest';
import { regionOf } from '../../src/geometry/region/region.ts';
import { followGrbl, pointsAlong } from './grbl.ts';
import { runNode } from './nodes.ts';

export const toolOf = async (settings) => (await runNode('mill.tool', settings)).tool;

/** Its work zero is the design's origin, so programs can be compared with the design as they are. */
export const stockFor = async (shape, settings = {}) =>
  (await runNode('mill.stock', { shape, margin: 10, zero: 'design', ...settings })).stock;

export const boxLoop = (x0, y0, x1, y1) => Float64Array.of(x0, y0, x1, y0, x1, y1, x0, y1);
export const holeLoop = (x0, y0, x1, y1) => Float64Array.of(x0, y0, x0, y1, x1, y1, x1, y0);
export const boxRegion = (...corners) => regionOf([boxLoop(...corners)]);

/** A negative radius makes it a hole. */
export function circleLoop(x, y, radius, sides = 96) {
  const angleAt = (at) => (Math.sign(radius) * 2 * Math.PI * (at >> 1)) / sides;
  return new Float64Array(2 * sides).map((_, at) =>
    at % 2 ? y + Math.abs(radius) * Math.sin(angleAt(at)) : x + Math.abs(radius) * Math.cos(angleAt(at)),
  );
}

/** Emits for GRBL, and reads the text back. It must obey GRBL's rules. */
export async function programOf(toolpath, settings = {}) {
  const emitted = await runNode('machine.emit', { toolpath, ...settings });
  const text = new TextDecoder().decode(emitted.gcode.bytes);
  const { faults, moves } = followGrbl(text);
  expect(faults).toEqual([]);
  const known = moves.filter(({ from }) => !from.some(Number.isNaN));
  return { ...emitted, text, all: known, cuts: known.filter(({ code }) => code > 0) };
}

/** By stamping the tool along the moves: the height of what is left at a place, from a top at Z 0. */
export function remainsOf(moves, { shape, diameter, angle, tipDiameter }, step = 0.02) {
  const radius = diameter / 2;
  const underside = {
    flat: () => 0,
    ball: (r) => radius - Math.sqrt(radius ** 2 - r ** 2),
    v: (r) => Math.max(0, r - tipDiameter / 2) / Math.tan((angle * Math.PI) / 360),
  }[shape];
  const cells = new Map();
  const keyOf = (x, y) => 1e5 * Math.floor(x / radius) + Math.floor(y / radius);
  for (const point of moves.flatMap((move) => pointsAlong(move, step)).filter(([, , z]) => z < 0)) {
    const key = keyOf(point[0], point[1]);
    if (!cells.get(key)?.push(point)) cells.set(key, [point]);
  }
  return (x, y) => {
    let height = 0;
    for (const column of [-1e5, 0, 1e5]) {
      for (const row of [-1, 0, 1]) {
        for (const point of cells.get(keyOf(x, y) + column + row) ?? []) {
          const square = (point[0] - x) ** 2 + (point[1] - y) ** 2;
          if (square <= radius * radius) height = Math.min(height, point[2] + underside(Math.sqrt(square)));
        }
      }
    }
    return height;
  };
}

/** The distance to the nearest of the loops, negative within an odd number of them. */
export function signedDistance(loops, x, y) {
  let [least, sign] = [Infinity, 1];
  for (const loop of loops) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      const [dx, dy, px, py] = [loop[b] - loop[a], loop[b + 1] - loop[a + 1], x - loop[a], y - loop[a + 1]];
      const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
      least = Math.min(least, (px - share * dx) ** 2 + (py - share * dy) ** 2);
      if (loop[a + 1] > y !== loop[b + 1] > y && px < (py / dy) * dx) sign = -sign;
    }
  }
  return sign * Math.sqrt(least);
}

/** The moves between one rise above the stock and the next. */
export function chainsOf(moves) {
  const chains = [[]];
  for (const move of moves) {
    if (move.code > 0) chains.at(-1).push(move);
    else if (move.to[2] > 1 && chains.at(-1).length > 0) chains.push([]);
  }
  return chains.filter((chain) => chain.length > 0);
}

/** Twice the area that the moves sweep about the origin: positive if they go counter-clockwise. */
export function turnOf(moves) {
  const points = moves.flatMap((move) => pointsAlong(move, 1));
  return points.reduce((sum, [x, y], at) => sum + points.at(at - 1)[0] * y - points.at(at - 1)[1] * x, 0);
}
