import { directionOf, length, sinCos } from '../../geometry/math/trig.ts';
import { intersect, subtract } from '../../geometry/region/clip.ts';
import { HAIR, mitred } from '../../geometry/region/mitre.ts';
import { areaOf, islandsOf, isEmpty, loopsOf, type Region } from '../../geometry/region/region.ts';
import { withoutSlivers } from '../../geometry/region/simplify.ts';
import { inWasm, putNumbers, putPaths, takeNumbers } from '../../geometry/wasm.ts';

export interface BridgeSettings {
  readonly lineWidth: number;
  /** Chosen for each bridge if absent. */
  readonly bridgeAngle?: number;
}

export interface Bridge {
  /** The skin that has air under it. */
  readonly span: Region;
  readonly angle: number;
}

/** Enough trial lines to judge a direction by. */
const TRIAL_LINES = 16;

/** Finds the skin that lies over air. Strips too narrow to hold a line are the walls' overhang, not bridges. */
export function findBridges(
  skin: Region,
  outline: Region,
  below: Region,
  { lineWidth, bridgeAngle }: BridgeSettings,
): Bridge[] {
  const spanIn = (region: Region) => withoutSlivers(region, lineWidth / 2);
  if (isEmpty(spanIn(subtract(skin, below)))) return [];
  // Directions are judged on the whole gap, walls included: a wall that hangs in the air holds nothing up.
  return islandsOf(subtract(outline, mitred(below, HAIR)))
    .filter((gap) => areaOf(gap) > (lineWidth * lineWidth) / 8)
    .map((gap) => ({ gap, span: spanIn(intersect(skin, gap)) }))
    .filter(({ span }) => !isEmpty(span))
    .map(({ gap, span }) => ({ span, angle: bridgeAngle ?? bestDirection(gap, below) }));
}

const SIDES_TRIED = 4;
/** Lines along or square to a side look best, so another direction must beat them by this much. */
const CLEARLY_BETTER = 0.9;

const OTHER_ANGLES = Array.from({ length: 18 }, (_, step) => 10 * step);

function bestDirection(gap: Region, below: Region): number {
  const spacing = Math.sqrt(areaOf(gap)) / TRIAL_LINES;
  const neat = [...new Set(longestSides(gap).flatMap((side) => [side, (side + 90) % 180]))];
  const angles = [...neat, ...OTHER_ANGLES];
  const sags = inWasm((code) =>
    takeNumbers(code.sagsOver(putPaths(gap), putPaths(below), putNumbers(angles.flatMap(sinCos)), spacing)),
  );
  const [leastNeat, least] = [Math.min(...sags.subarray(0, neat.length)), Math.min(...sags)];
  return least === Infinity
    ? 0
    : angles[sags.indexOf(least < CLEARLY_BETTER * leastNeat ? least : leastNeat)];
}

/** Their directions, to a hundredth of a degree. */
function longestSides(region: Region): number[] {
  const sides: { x: number; y: number; length: number }[] = [];
  for (const loop of loopsOf(region)) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      const x = loop[b] - loop[a];
      const y = loop[b + 1] - loop[a + 1];
      sides.push({ x, y, length: length(x, y) });
    }
  }
  const longest = sides.sort((a, b) => b.length - a.length).slice(0, SIDES_TRIED);
  return longest.map(({ x, y }) => (Math.round(100 * (directionOf(x, y) + 180)) % 18_000) / 100);
}
