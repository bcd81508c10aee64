import { boxOf, type Point3 } from '../../../geometry/math/space.ts';
import { unpacked, withShortMoves, type Pass } from './passes.ts';

/** More than any row has. */
const ROW = 1 << 20;

/** Numbers the squares of the plane. */
export class Squares {
  readonly #corner: Point3;
  readonly side: number;

  constructor(corner: Point3, side: number) {
    this.#corner = corner;
    this.side = side;
  }

  at([x, y]: Point3): number {
    return (
      ROW * Math.floor((y - this.#corner[1]) / this.side) + Math.floor((x - this.#corner[0]) / this.side)
    );
  }

  /** The square itself, and those up to so many steps from it. */
  around(square: number, steps: number): number[] {
    const squares = [];
    for (let row = -steps; row <= steps; row++) {
      for (let column = -steps; column <= steps; column++) squares.push(square + row * ROW + column);
    }
    return squares;
  }
}

/**
 * A pass waits for those of the rank before it that run within about a square of it, and within `height` above or
 * below. Of all that are ready, the nearest comes next, so a boss or a bore is finished before the tool moves on.
 */
export function* inOrder(
  passes: readonly Pass[],
  { squares, height }: { squares: Squares; height: number },
  distanceTo: (pass: Pass) => number,
): Generator<Pass> {
  const followers = followersOf(passes, squares, height);
  const waits = new Map<Pass, number>();
  for (const next of [...followers.values()].flat()) waits.set(next, (waits.get(next) ?? 0) + 1);
  const ready = passes.filter((pass) => !waits.has(pass));
  while (ready.length > 0) {
    const distances = ready.map(distanceTo);
    const [pass] = ready.splice(distances.indexOf(distances.reduce((a, b) => Math.min(a, b))), 1);
    yield pass;
    for (const next of followers.get(pass)!) {
      waits.set(next, waits.get(next)! - 1);
      if (waits.get(next) === 0) ready.push(next);
    }
  }
}

function followersOf(passes: readonly Pass[], squares: Squares, height: number): Map<Pass, Pass[]> {
  const boxes = new Map(passes.map((pass) => [pass, boxOf(pass.points)]));
  const gapUpTo = (low: Pass, high: Pass) => boxes.get(high)!.min[2] - boxes.get(low)!.max[2];
  const ranks: Map<number, Pass[]>[] = [];
  const crossed = passes.map((pass) => {
    const own = new Set(
      withShortMoves(unpacked(pass.points), squares.side).map((point) => squares.at(point)),
    );
    const rank = (ranks[pass.rank] ??= new Map<number, Pass[]>());
    for (const square of own) rank.set(square, [...(rank.get(square) ?? []), pass]);
    return own;
  });
  return new Map(
    passes.map((pass, index) => {
      const found = new Set<Pass>();
      for (const square of crossed[index]) {
        for (const near of squares.around(square, 1))
          ranks[pass.rank + 1]?.get(near)?.forEach((next) => found.add(next));
      }
      return [
        pass,
        [...found].filter((next) => Math.max(gapUpTo(pass, next), gapUpTo(next, pass)) <= height),
      ];
    }),
  );
}
