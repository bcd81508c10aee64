import { checkLimit, FARTHEST, MOST_TRIANGLES } from '../geometry/limits.ts';
import { resultArray } from '../geometry/math/lists.ts';
import { length } from '../geometry/math/trig.ts';
import { isClosed } from '../geometry/mesh/measure.ts';
import { doubledArea } from '../geometry/mesh/normal.ts';
import { MeshBuilder, triangleMesh, type Mesh } from '../geometry/mesh/mesh.ts';
import { triangulate } from '../geometry/mesh/triangulate.ts';
import { weld } from '../geometry/mesh/weld.ts';
import { viewOf } from './bytes.ts';
import { Words } from './text.ts';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

/** Many binary files start with "solid" too, so the size is the only sure sign. */
export function hasBinaryStlSize(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES) return false;
  return bytes.length === HEADER_BYTES + TRIANGLE_BYTES * viewOf(bytes).getUint32(80, true);
}

export function readBinaryStl(bytes: Uint8Array, name: string): Mesh {
  if (bytes.length < HEADER_BYTES) throw new Error(`it is cut short, at only ${bytes.length} bytes.`);
  const view = viewOf(bytes);
  const room = (bytes.length - HEADER_BYTES) / TRIANGLE_BYTES;
  // Writers that stream leave the count at zero.
  const count = view.getUint32(80, true) || (Number.isInteger(room) ? room : 0);
  if (count > room) {
    throw new Error(
      `it is cut short or not a mesh: as a binary STL it announces ${count} triangles and holds ${Math.floor(room)}.`,
    );
  }
  checkLimit(count, MOST_TRIANGLES, 'triangles');
  const corners = resultArray(Uint32Array, 3 * count);
  const vertices = weldCorners(view, corners);
  const positions = resultArray(Float64Array, (3 * vertices.length) / VERTEX_WORDS);
  const floats = new Float32Array(vertices.buffer, 0, vertices.length);
  for (let at = 0, from = 0; at < positions.length; at += 3, from += VERTEX_WORDS) {
    const x = (positions[at] = floats[from]);
    const y = (positions[at + 1] = floats[from + 1]);
    const z = (positions[at + 2] = floats[from + 2]);
    if (!(Math.abs(x) <= FARTHEST && Math.abs(y) <= FARTHEST && Math.abs(z) <= FARTHEST))
      throw new Error(
        `triangle ${Math.floor(corners.indexOf(at / 3) / 3) + 1} has a corner at ${x}, ${y}, ${z}; the limit is ${FARTHEST} mm from the origin.`,
      );
  }
  return triangleMesh(name, positions, corners);
}

/** The bits of x, y and z, and the number, counted from 1, of the vertex before it that has the same hash. */
const VERTEX_WORDS = 4;
const MINUS_ZERO = 1 << 31;

/**
 * Fills in the vertex of each corner, and gives the vertices. It compares the file's own bits in one loop, which in a
 * fresh process is several times quicker than the general welder. Room that is never touched costs nothing.
 */
function weldCorners(view: DataView, corners: Uint32Array): Int32Array {
  const shift = Math.clz32(corners.length / 3 + 1);
  const newest = new Int32Array(2 ** (32 - shift));
  const vertices = new Int32Array(VERTEX_WORDS * corners.length);
  let count = 0;
  for (let corner = 0; corner < corners.length; corner++) {
    // The stored normal is skipped: the order of the corners is more often right.
    const at = HEADER_BYTES + 12 * (corner + 1) + (TRIANGLE_BYTES - 36) * ((corner / 3) | 0);
    let x = view.getInt32(at, true);
    let y = view.getInt32(at + 4, true);
    let z = view.getInt32(at + 8, true);
    x = x === MINUS_ZERO ? 0 : x;
    y = y === MINUS_ZERO ? 0 : y;
    z = z === MINUS_ZERO ? 0 : z;
    let hash = Math.imul(x ^ (x >>> 16), 0x9e3779b1) ^ y;
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b) ^ z;
    hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35) >>> shift;
    let found = newest[hash];
    for (; found > 0; found = vertices[VERTEX_WORDS * found - 1]) {
      const first = VERTEX_WORDS * (found - 1);
      if (((vertices[first] ^ x) | (vertices[first + 1] ^ y) | (vertices[first + 2] ^ z)) === 0) break;
    }
    if (found === 0) {
      const first = VERTEX_WORDS * count;
      vertices[first] = x;
      vertices[first + 1] = y;
      vertices[first + 2] = z;
      vertices[first + 3] = newest[hash];
      found = newest[hash] = ++count;
    }
    corners[corner] = found - 1;
  }
  return vertices.subarray(0, VERTEX_WORDS * count);
}

export function readAsciiStl(text: string, name: string): Mesh {
  const words = new Words(text);
  const builder = new MeshBuilder();
  let hasEnded = false;
  for (let word; (word = words.next().toLowerCase()) !== '';) {
    if (word === 'vertex') {
      builder.corners.push(builder.vertex(words.number(), words.number(), words.number()));
      hasEnded = false;
    } else if (word === 'endloop' || (word === 'endfacet' && builder.openCorners > 0)) {
      if (builder.openCorners < 3) throw words.error(`a facet has ${builder.openCorners} corners`);
      builder.endFace();
    } else if (word === 'solid' || word === 'endsolid') {
      hasEnded = word === 'endsolid';
      skipName(words);
    }
  }
  if (builder.openCorners > 0) throw words.error('the file is cut short in the middle of a facet');
  const mesh = weld(builder.finish(name));
  // Some writers omit the last line. If the surface is closed, nothing else is missing.
  if (!hasEnded && !isClosed(mesh)) throw words.error('the file is cut short: it has no "endsolid"');
  return mesh;
}

/** A name may hold any word, and a file may be all on one line. */
function skipName(words: Words): void {
  for (let word = 'name'; word !== '' && word !== 'normal';) word = words.nextOnLine().toLowerCase();
}

export function writeStl(mesh: Mesh): Uint8Array {
  const triangles = triangulate(mesh);
  const count = triangles.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + TRIANGLE_BYTES * count);
  const view = viewOf(bytes);
  new TextEncoder().encodeInto('Binary STL from Fabgraph, in millimetres'.padEnd(80), bytes);
  view.setUint32(80, count, true);
  for (let triangle = 0; triangle < count; triangle++) {
    const first = HEADER_BYTES + TRIANGLE_BYTES * triangle;
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const normal = doubledArea(mesh.positions, a, b, c);
    const size = length(normal[0], normal[1], normal[2]) || 1;
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(first + 4 * axis, normal[axis] / size, true);
      view.setFloat32(first + 12 + 4 * axis, mesh.positions[a + axis], true);
      view.setFloat32(first + 24 + 4 * axis, mesh.positions[b + axis], true);
      view.setFloat32(first + 36 + 4 * axis, mesh.positions[c + axis], true);
    }
  }
  return bytes;
}
