// Layers as they really lie, to look at and to export.
import earcut from 'earcut';
import { curvesOf, outlinesOf, type Curves } from '../../geometry/curves/curves.ts';
import { NumberList } from '../../geometry/math/lists.ts';
import { boxOf, sizeOf } from '../../geometry/math/space.ts';
import { bendTriangles, type Triangles } from '../../geometry/mesh/bend.ts';
import { triangleMesh, type Mesh } from '../../geometry/mesh/mesh.ts';
import { islandsOf, loopsOf } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { layerAt, layersOf, type Layer, type Layers } from '../slicing/layers.ts';
import { follow } from './follow.ts';
import { sheetsOf } from './layer-map.ts';
import type { Sheet } from './sheet.ts';

export { outlinesOf };

const OUTLINE_TOLERANCE = 0.01;
const SURFACE_TOLERANCE = 0.1;
/** A curved surface has at least this many faces across it. */
const FEWEST_ACROSS = 8;

/** One closed curve for each loop of each layer, in their order. */
export async function trueOutlines(stack: Layers, work: Work): Promise<Curves> {
  const layers = layersOf(stack);
  if (!stack.map) return outlinesOf(layers);
  const sheets = await sheetsOf(stack, stack.map);
  return curvesOf(
    layers.flatMap(({ region }, index) => {
      work.progress(index / layers.length);
      const sheet = widened(sheets(index));
      return loopsOf(region).map((loop) => followLoop(sheet, loop, index));
    }),
  );
}

function followLoop(sheet: Sheet, loop: Float64Array, layer: number): Float64Array {
  const points: number[] = [];
  for (let a = 0; a < loop.length; a += 2) {
    const b = (a + 2) % loop.length;
    const stations = follow(sheet, loop[a], loop[a + 1], loop[b], loop[b + 1], OUTLINE_TOLERANCE);
    for (const { x, y, z } of stations?.slice(0, -1) ?? []) points.push(x, y, z);
  }
  if (points.length === 0) throw new Error(`An outline of layer ${layer + 1} lies off the curved layer.`);
  return Float64Array.from([...points, ...points.slice(0, 3)]);
}

/** The top of one layer, as an open mesh. */
export async function trueSurface(stack: Layers, index: number, work: Work): Promise<Mesh> {
  const layer = layerAt(stack, index);
  const flat = trianglesOf(layer);
  if (!stack.map || flat.triangles.length === 0)
    return triangleMesh(stack.name, flat.positions, flat.triangles);
  const sheet = widened((await sheetsOf(stack, stack.map))(index));
  const spot = { z: 0, gap: 0, slopeX: 0, slopeY: 0 };
  const heightAt = (x: number, y: number) => (sheet.sample(x, y, spot) ? spot.z : NaN);
  const widest = Math.max(...sizeOf(boxOf(flat.positions))) / FEWEST_ACROSS;
  const bent = bendTriangles(flat, { heightAt, tolerance: SURFACE_TOLERANCE, widest }, work);
  return knownPart(stack.name, bent);
}

function trianglesOf({ region, z }: Layer): Triangles {
  const [positions, triangles] = [new NumberList(Float64Array), new NumberList(Uint32Array)];
  for (const { points, loopStarts } of islandsOf(region)) {
    const first = positions.length / 3;
    for (const corner of earcut(points, loopStarts.subarray(1, -1))) triangles.push(first + corner);
    for (let at = 0; at < points.length; at += 2) positions.push3(points[at], points[at + 1], z);
  }
  return { positions: positions.toArray(), triangles: triangles.toArray() };
}

/** Without the vertices that have no height, and their faces. */
function knownPart(name: string, { positions, triangles }: Triangles): Mesh {
  const [points, corners] = [new NumberList(Float64Array), new NumberList(Uint32Array)];
  const numbers: number[] = [];
  for (let at = 0; at < positions.length; at += 3) {
    const isKnown = !Number.isNaN(positions[at + 2]);
    numbers.push(isKnown ? points.length / 3 : -1);
    if (isKnown) points.append(positions.subarray(at, at + 3));
  }
  for (let at = 0; at < triangles.length; at += 3) {
    const face = [numbers[triangles[at]], numbers[triangles[at + 1]], numbers[triangles[at + 2]]];
    if (!face.includes(-1)) corners.append(face);
  }
  return triangleMesh(name, points.toArray(), corners.toArray());
}

/** Where to look for a sheet, in mm from the point. */
const NUDGES = [0, 0.002, 0.03].flatMap((reach) =>
  [1, -1].flatMap((sign) => [
    [sign * reach, 0],
    [0, sign * reach],
  ]),
);

/** An outline runs along the very edge of its sheet, or just off it once it is simplified. The gap is of no interest. */
function widened(sheet: Sheet): Sheet {
  return {
    breaks: sheet.breaks?.bind(sheet),
    sample(x, y, spot) {
      const isFound = NUDGES.some(([dx, dy]) => sheet.sample(x + dx, y + dy, spot));
      spot.gap = 1;
      return isFound;
    },
  };
}
