import { PairTable } from '../math/pair-table.ts';
import { countUpTo } from '../math/lists.ts';

/** The schemes that split each edge in two. They have rules for creases, and a surface that can be evaluated. */
export type SplitScheme = 'catmull-clark' | 'loop';
export type Scheme = SplitScheme | 'sqrt3';

/** A control mesh as half-edges. Side `s` runs from corner `s` to the next corner of its face. */
export interface Cage {
  /** `width` numbers for each vertex: x, y, z, or any other data that is to be subdivided. */
  readonly positions: Float64Array;
  readonly width: number;
  readonly corners: Uint32Array;
  readonly faceStarts: Uint32Array;
  /** The corners that every face has; 0 if they differ. */
  readonly faceSize: number;
  /** For each side, the one that runs back along it; −1 if there is none. */
  readonly twins: Int32Array;
  /** For each side. An open border is infinitely sharp; the rim of an excerpt is not. */
  readonly sharpness: Float32Array;
  /** The sharpness of each vertex. */
  readonly pins: Float32Array;
}

type Faces = Pick<Cage, 'faceStarts' | 'faceSize'>;

export function faceSizeOf(scheme: Scheme): 3 | 4 {
  return scheme === 'catmull-clark' ? 4 : 3;
}

export function faceAt({ faceSize, faceStarts }: Faces, side: number): number {
  return faceSize > 0 ? Math.floor(side / faceSize) : countUpTo(faceStarts, side) - 1;
}

export function nextSide(cage: Faces, side: number): number {
  const face = faceAt(cage, side);
  return side + 1 < cage.faceStarts[face + 1] ? side + 1 : cage.faceStarts[face];
}

export function previousSide(cage: Faces, side: number): number {
  const face = faceAt(cage, side);
  return (side > cage.faceStarts[face] ? side : cage.faceStarts[face + 1]) - 1;
}

export function sidesOf({ faceStarts }: Faces, face: number): number[] {
  const sides = [];
  for (let side = faceStarts[face]; side < faceStarts[face + 1]; side++) sides.push(side);
  return sides;
}

/**
 * A cage whose only sharp edges are its borders. `onClash` is told the ends of an edge along which two faces run the
 * same way.
 */
export function linkCage(
  shape: Pick<Cage, 'positions' | 'width' | 'corners' | 'faceStarts'>,
  onClash?: (from: number, to: number) => never,
): Cage {
  const { positions, width, corners, faceStarts } = shape;
  const isUniform = faceStarts.every((start, face) => start === face * faceStarts[1]);
  const faces = { faceStarts, faceSize: isUniform ? faceStarts[1] : 0 };
  const table = new PairTable(corners.length);
  const firstAlong = new Int32Array(corners.length).fill(-1);
  const twins = new Int32Array(corners.length).fill(-1);
  const sharpness = new Float32Array(corners.length).fill(Infinity);
  for (let side = 0; side < corners.length; side++) {
    const from = corners[side];
    const to = corners[nextSide(faces, side)];
    const edge = table.numberOf(Math.min(from, to), Math.max(from, to));
    const first = firstAlong[edge];
    if (first < 0) firstAlong[edge] = side;
    else if (twins[first] >= 0 || corners[first] === from) onClash?.(from, to);
    else {
      twins[side] = first;
      twins[first] = side;
      sharpness[side] = sharpness[first] = 0;
    }
  }
  const pins = new Float32Array(positions.length / width);
  return { positions, width, corners, faceStarts, faceSize: faces.faceSize, twins, sharpness, pins };
}

/**
 * The sides that leave the same vertex as this one, counter-clockwise. A full circle starts with the side itself.
 * Else the fan reaches from one border to the next or, as a wedge, from one sharp edge to the next.
 */
export function fanOf(cage: Cage, side: number, isWedge = false): number[] {
  const across = (it: number) => (isWedge && cage.sharpness[it] > 0 ? -1 : cage.twins[it]);
  const fan = [side];
  for (let at = across(previousSide(cage, side)); at >= 0; at = across(previousSide(cage, at))) {
    if (at === side) return fan;
    fan.push(at);
  }
  for (let at = across(side); at >= 0; at = across(fan[0])) fan.unshift(nextSide(cage, at));
  return fan;
}

/** The given faces, and after them all that touch them. */
export function facesAround(cage: Cage, faces: readonly number[]): number[] {
  const [found, walked] = [new Set(faces), new Set<number>()];
  for (const face of faces) {
    for (let side = cage.faceStarts[face]; side < cage.faceStarts[face + 1]; side++) {
      // A pinned vertex may have several fans.
      const vertex = cage.corners[side];
      if (walked.has(vertex) && cage.pins[vertex] === 0) continue;
      walked.add(vertex);
      for (const other of fanOf(cage, side)) found.add(faceAt(cage, other));
    }
  }
  return [...found];
}

/** Some faces as a cage of their own. Subdividing it is right around each vertex that has all its faces in it. */
export function excerpt(cage: Cage, faces: readonly number[]): Cage {
  const { width, faceSize } = cage;
  const [sideNumbers, vertexNumbers] = [new Map<number, number>(), new Map<number, number>()];
  const faceStarts = new Uint32Array(faces.length + 1);
  faces.forEach((face, index) => {
    for (const side of sidesOf(cage, face)) {
      sideNumbers.set(side, sideNumbers.size);
      if (!vertexNumbers.has(cage.corners[side])) vertexNumbers.set(cage.corners[side], vertexNumbers.size);
    }
    faceStarts[index + 1] = sideNumbers.size;
  });
  const [sides, vertices] = [[...sideNumbers.keys()], [...vertexNumbers.keys()]];
  const positions = new Float64Array(width * vertices.length);
  for (let at = 0; at < positions.length; at++)
    positions[at] = cage.positions[width * vertices[Math.floor(at / width)] + (at % width)];
  return {
    positions,
    width,
    corners: new Uint32Array(sides.map((side) => vertexNumbers.get(cage.corners[side])!)),
    faceStarts,
    faceSize,
    twins: new Int32Array(sides.map((side) => sideNumbers.get(cage.twins[side]) ?? -1)),
    sharpness: new Float32Array(sides.map((side) => cage.sharpness[side])),
    pins: new Float32Array(vertices.map((vertex) => cage.pins[vertex])),
  };
}

/** The data of some vertices, a row for each. */
export function rowsOf({ positions, width }: Cage, vertices: readonly number[]): Float64Array[] {
  return vertices.map((vertex) => positions.slice(width * vertex, width * (vertex + 1)));
}
