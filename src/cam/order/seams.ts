import { length } from '../../geometry/math/trig.ts';
import { isOuterWall } from '../toolpath/islands.ts';
import { nearestSpot, spotAt, squareBetween, squareToBox, type Spot } from '../toolpath/nearest.ts';
import type { Path } from './paths.ts';

export type SeamPlacement = 'aligned' | 'rear' | 'nearest';

/** The corner at which each outer wall starts. A wall that is not in it starts wherever is nearest. */
export type Seams = ReadonlyMap<Path, number>;

/** How far a seam leaves its line to hide in a concave corner, or to sit on a convex one, in mm. */
const CONCAVE_PULL = 10;
const CONVEX_PULL = 2;
/** A corner turns by 35° or more, measured over arms long enough to ignore the facets of a curve. */
const CORNER_COSINE = 0.82;
const ARM = 0.4;
/** A wall continues a seam of the layer below that is no farther from it than this, in mm. */
const REACH = 5;
/** Where a seam begins, any corner of the wall is worth going to, so distance only settles ties. */
const TIE_WEIGHT = 0.001;

/** Gives a function to call with each layer in turn, from the bottom up. */
export function seamPlacer(placement: SeamPlacement): (paths: readonly Path[]) => Seams {
  let below: Spot[] = [];
  return (paths) => {
    const seams = new Map<Path, number>();
    if (placement === 'nearest') return seams;
    const lines: Spot[] = [];
    for (const wall of paths) {
      if (!wall.isLoop || !isOuterWall(wall)) continue;
      if (placement === 'rear') seams.set(wall, rearmost(wall));
      else lines.push(align(wall, below, seams));
    }
    if (lines.length > 0) below = lines;
    return seams;
  };
}

export function placeSeams(layers: readonly (readonly Path[])[], placement: SeamPlacement): Seams {
  return new Map(layers.map(seamPlacer(placement)).flatMap((seams) => [...seams]));
}

/** Places one seam, and gives the spot that the next layer should aim for. */
function align(wall: Path, below: readonly Spot[], seams: Map<Path, number>): Spot {
  const line = continuedLine(wall, below);
  const seam = bestCorner(wall, line ?? spotAt(wall, rearmost(wall)), line ? 1 : TIE_WEIGHT);
  seams.set(wall, seam);
  // On a smooth wall the points fall differently on each layer. Aiming at the last of them would wander.
  return line && pullOf(wall.points, 3 * seam) === 0 ? line : spotAt(wall, seam);
}

/** Where on the wall the nearest seam of the layer below comes up. */
function continuedLine(wall: Path, below: readonly Spot[]): Spot | undefined {
  let line: Spot | undefined;
  let least = REACH * REACH;
  for (let index = 0; index < below.length; index++) {
    if (squareToBox(wall.box, below[index]) >= least) continue;
    const spot = nearestSpot(wall, below[index]);
    const square = squareBetween(spot, below[index]);
    if (square >= least) continue;
    line = spot;
    least = square;
  }
  return line;
}

function bestCorner({ points }: Path, aim: Spot, weight: number): number {
  let best = 0;
  let least = Infinity;
  for (let at = 0; at < points.length - 3; at += 3) {
    const distance = weight * length(points[at] - aim[0], points[at + 1] - aim[1]);
    if (distance - CONCAVE_PULL >= least) continue;
    const cost = distance - pullOf(points, at);
    if (cost >= least) continue;
    best = at / 3;
    least = cost;
  }
  return best;
}

/** The part lies to the left of its walls, so a turn to the right is concave. */
function pullOf(points: Float64Array, at: number): number {
  const before = armEnd(points, at, points.length - 6);
  const after = armEnd(points, at, 3);
  const ax = points[at] - points[before];
  const ay = points[at + 1] - points[before + 1];
  const bx = points[after] - points[at];
  const by = points[after + 1] - points[at + 1];
  if (ax * bx + ay * by >= CORNER_COSINE * length(ax, ay) * length(bx, by)) return 0;
  return ax * by < ay * bx ? CONCAVE_PULL : CONVEX_PULL;
}

/** The first point round the loop that is an arm's length away. */
function armEnd(points: Float64Array, at: number, step: number): number {
  let end = (at + step) % (points.length - 3);
  while (end !== at && length(points[end] - points[at], points[end + 1] - points[at + 1]) < ARM)
    end = (end + step) % (points.length - 3);
  return end;
}

/** Along a straight back, rounding must not choose between its ends, so the left one is favoured a little. */
function rearmost({ points }: Path): number {
  let best = 0;
  for (let at = 3; at < points.length - 3; at += 3)
    if (points[at + 1] - points[best + 1] > 0.01 * (points[at] - points[best])) best = at;
  return best / 3;
}
