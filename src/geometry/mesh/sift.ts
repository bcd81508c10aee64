import { length } from '../math/trig.ts';
import { patchFrom, type Patch } from './patches.ts';

/** Gives 0 for a point that passes, and otherwise a number that says why not. */
export type Test = (x: number, y: number, z: number) => number;

interface Facet {
  readonly corners: readonly [number, number, number];
  /** That of all its points, if they agree. */
  readonly verdict: number;
}

const [MIXED, UNTESTED] = [-1, -2];
/** How far apart the tested points of a facet lie, and the longest edge along which a verdict may change, in mm. */
const [PITCH, FINEST] = [1, 1.5];
/** A cut that would leave less of an edge than this is not made, in mm. */
const LEAST_LEFT = 0.1;
const HALVINGS = 5;

/**
 * Sorts a surface by a test of its points, and gives a patch for each verdict. Facets are divided only where the
 * verdict changes, and what passes is cut out along that line, so its rim does not depend on how large they were.
 */
export function sift({ positions, triangles }: Patch, test: Test): Map<number, Patch> {
  const sieve = new Sieve(positions, test);
  let facets: Facet[] = [];
  for (let at = 0; at < triangles.length; at += 3)
    facets.push({ corners: [triangles[at], triangles[at + 1], triangles[at + 2]], verdict: UNTESTED });
  for (let count = 0; count < facets.length;) {
    count = facets.length;
    facets = sieve.halveMixed(facets.map((facet) => sieve.tested(facet)));
  }
  const corners = new Map<number, number[]>();
  for (const facet of sieve.cutMixed(facets)) {
    const verdict = Math.max(...facet.corners.map((vertex) => sieve.verdictAt(vertex)));
    if (!corners.get(verdict)?.push(...facet.corners)) corners.set(verdict, [...facet.corners]);
  }
  return new Map(Array.from(corners, ([verdict, list]) => [verdict, patchFrom(sieve.points, list)]));
}

class Sieve {
  readonly points: number[];
  readonly #test: Test;
  readonly #verdicts: (number | undefined)[];
  /** The vertex that is to divide each edge. */
  readonly #dividers = new Map<number, number>();
  /** The ends of those edges, by which most facets are passed over quickly. */
  readonly #ends = new Set<number>();

  constructor(positions: Float64Array, test: Test) {
    this.points = Array.from(positions);
    this.#test = test;
    this.#verdicts = Array.from({ length: positions.length / 3 });
  }

  verdictAt(vertex: number): number {
    return (this.#verdicts[vertex] ??= this.#testAt(vertex, vertex, 0));
  }

  /** Tests rows of points that run beside the longest side, so that a sliver costs no more than its length. */
  tested(facet: Facet): Facet {
    if (facet.verdict !== UNTESTED) return facet;
    let [a, b, c] = facet.corners;
    const verdict = this.verdictAt(a);
    const mixed = { ...facet, verdict: MIXED };
    if (this.verdictAt(b) !== verdict || this.verdictAt(c) !== verdict) return mixed;
    while (this.#span(a, b) < Math.max(this.#span(b, c), this.#span(c, a))) [a, b, c] = [b, c, a];
    const rows = Math.ceil(Math.min(this.#span(b, c), this.#span(c, a)) / PITCH);
    for (let row = 0; row < rows; row++) {
      const steps = Math.ceil((this.#span(a, b) * (1 - row / rows)) / PITCH);
      for (let step = row === 0 ? 1 : 0; step <= (row === 0 ? steps - 1 : steps); step++)
        if (this.#testAt(a, b, step / steps, c, row / rows) !== verdict) return mixed;
    }
    return { ...facet, verdict };
  }

  halveMixed(facets: Facet[]): Facet[] {
    return this.#divide(facets, (a, b) => (this.#span(a, b) > FINEST ? this.#add(a, b, 0.5) : undefined));
  }

  cutMixed(facets: Facet[]): Facet[] {
    return this.#divide(facets, (a, b) => {
      if ((this.verdictAt(a) === 0) === (this.verdictAt(b) === 0)) return undefined;
      const [passes, fails] = this.verdictAt(a) === 0 ? [a, b] : [b, a];
      let share = 0;
      for (let halving = 1; halving <= HALVINGS; halving++)
        if (this.#testAt(passes, fails, share + 1 / (1 << halving)) === 0) share += 1 / (1 << halving);
      return share * this.#span(a, b) < LEAST_LEFT ? undefined : this.#add(passes, fails, share, 0);
    });
  }

  /** Asks for a vertex on each edge of the mixed facets, and divides their neighbours too, which leaves no crack. */
  #divide(facets: Facet[], dividerOf: (a: number, b: number) => number | undefined): Facet[] {
    this.#dividers.clear();
    this.#ends.clear();
    for (const { corners, verdict } of facets) {
      for (let side = 0; verdict === MIXED && side < 3; side++) {
        const a = corners[side];
        const b = corners[(side + 1) % 3];
        const divider = this.#dividers.get(keyOf(a, b)) ?? dividerOf(a, b);
        if (divider === undefined) continue;
        this.#dividers.set(keyOf(a, b), divider);
        this.#ends.add(a).add(b);
      }
    }
    if (this.#dividers.size === 0) return facets;
    const pieces: Facet[] = [];
    for (const facet of facets) this.#addPieces(facet, pieces);
    return pieces;
  }

  #addPieces(facet: Facet, pieces: Facet[]): void {
    const side = this.#sideToDivide(facet);
    if (side < 0) return void pieces.push(facet);
    const a = facet.corners[side];
    const b = facet.corners[(side + 1) % 3];
    const c = facet.corners[(side + 2) % 3];
    const middle = this.#dividers.get(keyOf(a, b))!;
    const verdict = facet.verdict === this.verdictAt(middle) ? facet.verdict : UNTESTED;
    this.#addPieces({ corners: [a, middle, c], verdict }, pieces);
    this.#addPieces({ corners: [middle, b, c], verdict }, pieces);
  }

  /** The longest that has a divider, which keeps the pieces stout; -1 if none has. */
  #sideToDivide({ corners }: Facet): number {
    let found = -1;
    for (let side = 0, longest = -1; side < 3; side++) {
      const a = corners[side];
      const b = corners[(side + 1) % 3];
      if (!this.#ends.has(a) || !this.#dividers.has(keyOf(a, b)) || this.#span(a, b) <= longest) continue;
      found = side;
      longest = this.#span(a, b);
    }
    return found;
  }

  #add(a: number, b: number, share: number, verdict?: number): number {
    const p = this.points;
    for (let axis = 0; axis < 3; axis++)
      p.push(p[3 * a + axis] + share * (p[3 * b + axis] - p[3 * a + axis]));
    return this.#verdicts.push(verdict) - 1;
  }

  /** At a share of the way from `a` to `b`, and from there a share of the way to `c`. */
  #testAt(a: number, b: number, share: number, c = a, towards = 0): number {
    const p = this.points;
    const along = (axis: number) => {
      const onSide = p[3 * a + axis] + share * (p[3 * b + axis] - p[3 * a + axis]);
      return onSide + towards * (p[3 * c + axis] - onSide);
    };
    return this.#test(along(0), along(1), along(2));
  }

  #span(a: number, b: number): number {
    const p = this.points;
    return length(p[3 * a] - p[3 * b], p[3 * a + 1] - p[3 * b + 1], p[3 * a + 2] - p[3 * b + 2]);
  }
}

function keyOf(a: number, b: number): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b);
}
