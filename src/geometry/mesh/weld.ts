import { NumberList } from '../math/lists.ts';
import { tableSize } from '../math/pair-table.ts';
import { bareMesh, type Mesh } from './mesh.ts';

/** Merges vertices with exactly equal coordinates, and drops those that no face uses. The rest keep their order. */
export function weld(mesh: Mesh): Mesh {
  const { positions } = mesh;
  const renumbered = usedVertices(mesh);
  const welder = new Welder(renumbered.length);
  for (let vertex = 0, at = 0; vertex < renumbered.length; vertex++, at += 3) {
    if (renumbered[vertex])
      renumbered[vertex] = welder.numberOf(positions[at], positions[at + 1], positions[at + 2]);
  }
  return withVertices(mesh, welder.positions.toArray(), renumbered);
}

/** Drops the vertices that no face uses, and merges none: shells that touch stay apart. */
export function dropUnused(mesh: Mesh): Mesh {
  const renumbered = usedVertices(mesh);
  if (!renumbered.includes(0)) return mesh;
  const positions = new NumberList(Float64Array, mesh.positions.length);
  for (let vertex = 0, at = 0, p = mesh.positions; vertex < renumbered.length; vertex++, at += 3) {
    if (!renumbered[vertex]) continue;
    renumbered[vertex] = positions.length / 3;
    positions.push3(p[at], p[at + 1], p[at + 2]);
  }
  return withVertices(mesh, positions.toArray(), renumbered);
}

function withVertices(mesh: Mesh, positions: Float64Array, renumbered: Uint32Array): Mesh {
  const corners = new Uint32Array(mesh.corners.length);
  for (let at = 0; at < corners.length; at++) corners[at] = renumbered[mesh.corners[at]];
  return { ...bareMesh(mesh), positions, corners };
}

/** 1 for each vertex that a face uses. */
function usedVertices({ positions, corners }: Mesh): Uint32Array {
  const isUsed = new Uint32Array(positions.length / 3);
  for (let at = 0; at < corners.length; at++) isUsed[corners[at]] = 1;
  return isUsed;
}

const point = new Float64Array(3);
const pointBits = new Int32Array(point.buffer);

/** Numbers points in the order first seen; equal points get the same number. */
export class Welder {
  readonly positions: NumberList<Float64Array>;
  /** A point's number plus one, so that 0 marks a free slot. */
  #slots: Uint32Array;

  constructor(expectedPoints: number) {
    this.positions = new NumberList(Float64Array, 3 * expectedPoints);
    this.#slots = new Uint32Array(tableSize(expectedPoints));
  }

  numberOf(x: number, y: number, z: number): number {
    const slot = this.#slotOf(x, y, z);
    if (this.#slots[slot] > 0) return this.#slots[slot] - 1;
    this.positions.push3(x, y, z);
    const count = this.positions.length / 3;
    this.#slots[slot] = count;
    if (count > 0.75 * this.#slots.length) this.#grow();
    return count - 1;
  }

  /** Where the point is, or else where it belongs. */
  #slotOf(x: number, y: number, z: number): number {
    // Adding 0 turns −0 into 0, whose bits differ.
    point[0] = x + 0;
    point[1] = y + 0;
    point[2] = z + 0;
    let hash = 0;
    for (let word = 0; word < 6; word++) {
      hash = Math.imul(hash ^ pointBits[word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const slots = this.#slots;
    const known = this.positions.data;
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (known[at] === x && known[at + 1] === y && known[at + 2] === z)) return slot;
    }
  }

  #grow(): void {
    const { data, length } = this.positions;
    this.#slots = new Uint32Array(2 * this.#slots.length);
    for (let at = 0; at < length; at += 3)
      this.#slots[this.#slotOf(data[at], data[at + 1], data[at + 2])] = at / 3 + 1;
  }
}
