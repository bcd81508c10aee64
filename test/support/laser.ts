import { expect } from 'vitest';
import { followGrbl, pointsAlong } from './grbl.ts';

/** The moves of a laser's program, which must obey GRBL's rules, travel in the dark and end switched off. */
export function burnsOf(text) {
  const { faults, moves } = followGrbl(text, { isLaser: true });
  expect(faults).toEqual([]);
  expect(moves.filter(({ code, power }) => code === 0 && power > 0)).toEqual([]);
  expect(moves.filter(({ code, spindle }) => code > 0 && spindle === 5)).toEqual([]);
  expect(text.match(/^M[345]\b/gm).at(-1)).toBe('M5');
  return moves;
}

/** What is burnt without a break at one power, each with its points, length and `[left, front, right, back]`. */
export function strokesIn(text) {
  const strokes = [];
  burnsOf(text).forEach((move, index, moves) => {
    const { power, feed, from, center } = move;
    if (power === 0) return;
    if (moves[index - 1].power !== power) strokes.push({ power, feed, points: [from] });
    strokes.at(-1).points.push(...(center ? pointsAlong(move, 0.05) : [move.to]));
  });
  return strokes.map(({ points, ...stroke }) => {
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const length = xs.reduce(
      (sum, x, at) => sum + (at && Math.hypot(x - xs[at - 1], ys[at] - ys[at - 1])),
      0,
    );
    const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
    return { ...stroke, points: xs.map((x, at) => [x, ys[at]]), length, box };
  });
}
