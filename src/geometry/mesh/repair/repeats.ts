import { firstEqualPairs } from '../../math/equal-pairs.ts';
import { keepTriangles, openSides, type Edges } from '../edges.ts';
import { shellsOf } from '../shells.ts';

/**
 * Drops triangles that repeat another, and pairs that lie back to back: fins, and walls between solids that touch.
 * A shell made only of such pairs was exported with both sides of every face, and keeps one side.
 */
export function withoutRepeats(positions: Float64Array, triangles: Uint32Array, edges: Edges): Uint32Array {
  const { placeOf, facings } = placesOf(triangles, edges);
  if (placeOf.every((place, triangle) => place === triangle)) return triangles;
  const balances = new Int32Array(placeOf.length);
  placeOf.forEach((place, triangle) => (balances[place] += facings[triangle]));
  const { count, shellOf } = shellsOf(positions, triangles);
  const hasSingles = new Uint8Array(count);
  placeOf.forEach((place, triangle) => {
    if (balances[place] !== 0) hasSingles[shellOf[triangles[3 * triangle]]] = 1;
  });
  const keepingUpTo = (most: number): Uint32Array => {
    const kept = new Uint32Array(placeOf.length);
    return keepTriangles(triangles, (triangle) => {
      const place = placeOf[triangle];
      const wanted = hasSingles[shellOf[triangles[3 * triangle]]] ? facings[triangle] * balances[place] : 1;
      return kept[place] < Math.min(most, wanted) && ++kept[place] > 0;
    });
  };
  const single = keepingUpTo(1);
  // Two solids that overlap may have a face in common, and each needs its own.
  const isOpened =
    !hasSingles.includes(0) && openSides(triangles, edges).length === 0 && openSides(single).length > 0;
  return isOpened ? keepingUpTo(Infinity) : single;
}

/** A triangle's place is the first triangle over the same three vertices. Each faces one way, 1, or the other, −1. */
function placesOf(triangles: Uint32Array, { edgeOf }: Edges): { placeOf: Uint32Array; facings: Int8Array } {
  const facings = new Int8Array(triangles.length / 3);
  // A triangle is known by its highest vertex and the edge opposite.
  const [tips, bases] = [new Uint32Array(facings.length), new Uint32Array(facings.length)];
  for (let triangle = 0, at = 0; triangle < facings.length; triangle++, at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    const tip = (tips[triangle] = Math.max(a, b, c));
    bases[triangle] = edgeOf[at + (tip === c ? 0 : tip === a ? 1 : 2)];
    facings[triangle] = Math.sign((a - b) * (b - c) * (c - a));
  }
  return { placeOf: firstEqualPairs(tips, bases), facings };
}
