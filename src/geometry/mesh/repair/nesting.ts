import { eachAxis, sizeOf, type Box, type Point3 } from '../../math/space.ts';
import { length } from '../../math/trig.ts';
import { doubledArea } from '../normal.ts';
import { countUpTo } from '../../math/lists.ts';
import { shellBoxes, shellVolumes, type Shells } from '../shells.ts';

export interface Nesting {
  /** For each shell, whether it should face the other way. */
  readonly isInsideOut: readonly boolean[];
  /** Inward shells inside a solid. */
  readonly voids: number;
  /** Outward shells wholly inside a solid, where they change nothing. */
  readonly buried: number;
}

/** A point just off a shell's surface, within the space that the shell encloses or outside it. */
interface Probe {
  readonly shell: number;
  readonly point: Point3;
  readonly isWithin: boolean;
}

const MOST_PROBED_CORNERS = 6000;
const FEWEST_PER_SHELL = 12;
/** With more shells than this, comparing every pair of boxes takes longer than probing them all. */
const MOST_COMPARED_BOXES = 2000;

/**
 * Works out which closed shells lie in which. One that faces inward is a void if it lies in a solid. Otherwise it
 * is inside out, and so is everything in it.
 */
export function nestingOf(positions: Float64Array, triangles: Uint32Array, shells: Shells): Nesting {
  const signs = Array.from(shellVolumes(positions, triangles, shells), (volume) => (volume < 0 ? -1 : 1));
  const probes = shells.count > 1 ? probesOf(positions, triangles, shells, signs) : [];
  const within = probes.filter(({ isWithin }) => isWithin);
  /** For each shell: whether the others, counted by these weights, wind around all of its probes. */
  const enclosed = (some: readonly Probe[], weights: readonly number[]): boolean[] => {
    const windings = windingsAt(some, positions, triangles, shells, weights);
    const verdicts = new Array<boolean | undefined>(shells.count).fill(undefined);
    some.forEach(({ shell }, index) => (verdicts[shell] = (verdicts[shell] ?? true) && windings[index] > 0));
    return verdicts.map(Boolean);
  };
  const isInner = enclosed(within, signs);
  const outerInward = signs.map((sign, shell) => (sign < 0 && !isInner[shell] ? -1 : 0));
  const isCarried = outerInward.includes(-1) ? enclosed(within, outerInward) : [];
  const turns = signs.map((_, shell) => (outerInward[shell] < 0 || isCarried[shell] ? -1 : 1));
  const inner = probes.filter(({ shell }) => isInner[shell] && signs[shell] * turns[shell] > 0);
  return {
    isInsideOut: turns.map((turn) => turn < 0),
    voids: signs.filter((sign, shell) => sign * turns[shell] < 0).length,
    buried: enclosed(inner, turns).filter(Boolean).length,
  };
}

/** Pairs of probes near corners spread over each shell that might lie in another. */
function probesOf(
  p: Float64Array,
  triangles: Uint32Array,
  shells: Shells,
  signs: readonly number[],
): Probe[] {
  const boxes = shellBoxes(p, shells);
  const isBoxed = (box: Box) =>
    boxes.length > MOST_COMPARED_BOXES || boxes.some((other) => other !== box && holds(other, box));
  const cornersOf = boxes.map((box, shell) =>
    signs[shell] < 0 || isBoxed(box) ? ([] as number[]) : undefined,
  );
  const suspects = cornersOf.filter(Boolean).length;
  if (suspects === 0) return [];
  triangles.forEach((vertex, corner) => cornersOf[shells.shellOf[vertex]]?.push(corner));
  const each = Math.max(FEWEST_PER_SHELL, Math.floor(MOST_PROBED_CORNERS / suspects));
  return cornersOf
    .flatMap((corners = [], shell) => {
      const stride = Math.ceil(corners.length / each);
      const depth = 1e-4 * Math.min(...sizeOf(boxes[shell])) * signs[shell];
      return corners.flatMap((corner, index) => {
        if (index % stride > 0) return [];
        const [a, b, c] = [0, 1, 2].map(
          (step) => 3 * triangles[corner - (corner % 3) + ((corner + step) % 3)],
        );
        const normal = doubledArea(p, a, b, c);
        const size = length(...normal);
        const offBy = (distance: number) =>
          eachAxis(
            (i) => 0.97 * p[a + i] + 0.017 * p[b + i] + 0.013 * p[c + i] + (distance * normal[i]) / size,
          );
        const sides = size > 0 ? [true, false] : [];
        return sides.map((isWithin) => ({ shell, isWithin, point: offBy(isWithin ? -depth : depth) }));
      });
    })
    .sort((a, b) => a.point[1] - b.point[1]);
}

function holds(outer: Box, inner: Box): boolean {
  return outer.min.every((low, axis) => low <= inner.min[axis] && inner.max[axis] <= outer.max[axis]);
}

/** Counts the triangles of other shells above each probe, by the way that they face. Probes ascend in y. */
function windingsAt(
  probes: readonly Probe[],
  p: Float64Array,
  triangles: Uint32Array,
  { shellOf }: Shells,
  weights: readonly number[],
): Int32Array {
  const windings = new Int32Array(probes.length);
  const ys = Float64Array.from(probes, ({ point }) => point[1]);
  for (let at = 0; at < triangles.length && probes.length > 0; at += 3) {
    const shell = shellOf[triangles[at]];
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    const top = Math.max(p[a + 1], p[b + 1], p[c + 1]);
    for (let i = countUpTo(ys, Math.min(p[a + 1], p[b + 1], p[c + 1])); i < ys.length && ys[i] <= top; i++) {
      if (probes[i].shell === shell) continue;
      const { point } = probes[i];
      const facing = crossing(p, a, b, point) + crossing(p, b, c, point) + crossing(p, c, a, point);
      if (facing === 0) continue;
      const normal = doubledArea(p, a, b, c);
      const below = normal.reduce((sum, part, axis) => sum + part * (p[a + axis] - point[axis]), 0);
      if (below * facing > 0) windings[i] += facing * weights[shell];
    }
  }
  return windings;
}

/** Seen from above: 1 if the side passes to the right of the point going up in y, −1 going down, else 0. */
function crossing(p: Float64Array, from: number, to: number, point: Point3): number {
  const rises = p[from + 1] < point[1];
  if (rises === p[to + 1] < point[1]) return 0;
  // Both triangles of an edge work from its lower end, so a point beneath the edge falls in just one of them.
  const low = rises ? from : to;
  const high = rises ? to : from;
  const x = p[low] + ((point[1] - p[low + 1]) / (p[high + 1] - p[low + 1])) * (p[high] - p[low]);
  return x <= point[0] ? 0 : rises ? 1 : -1;
}
