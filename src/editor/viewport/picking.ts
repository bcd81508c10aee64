import { mat4, vec3 } from 'gl-matrix';
import { boxOf, centerOf, type Point3 } from '../../geometry/math/space.ts';
import { minus, mix, pointAt } from '../../geometry/math/vectors.ts';
import { hierarchyOf, type Hierarchy } from '../../geometry/mesh/hierarchy.ts';
import type { Mesh } from '../../geometry/mesh/mesh.ts';
import { hitsOf, type Hit } from '../../geometry/mesh/ray-hits.ts';
import { triangulate } from '../../geometry/mesh/triangulate.ts';
import type { Edge } from '../../geometry/subdivision/picks.ts';
import type { Camera } from './camera.ts';

export type Pixel = readonly [number, number];

/** How near the pointer must come, in pixels. */
const REACH = { vertex: 9, edge: 7 };

/** Finds what is under the pointer in a mesh. Nothing that the mesh itself hides can be picked. */
export class Picker {
  readonly #mesh: Mesh;
  readonly #camera: Camera;
  #hierarchy: Hierarchy | undefined;

  constructor(mesh: Mesh, camera: Camera) {
    this.#mesh = mesh;
    this.#camera = camera;
  }

  /** Where a point is on the screen; NaN if it is behind the eye. */
  pixelOf(point: Point3): Pixel {
    const { matrix: m, width, height } = this.#camera;
    const [x, y] = vec3.transformMat4([0, 0, 0], point, m);
    const isAhead = m[3] * point[0] + m[7] * point[1] + m[11] * point[2] + m[15] > 0;
    return isAhead ? [((1 + x) * width) / 2, ((1 - y) * height) / 2] : [NaN, NaN];
  }

  pixels(): Pixel[] {
    const { positions } = this.#mesh;
    return Array.from({ length: positions.length / 3 }, (_, vertex) =>
      this.pixelOf(pointAt(positions, vertex)),
    );
  }

  /** The nearest point of the mesh under a pixel. */
  surfaceAt(pixel: Pixel): Point3 | undefined {
    const eye = pointAt(this.#camera.eye, 0);
    const way = minus(this.abreastOf(centerOf(boxOf(this.#mesh.positions)), pixel), eye);
    const [nearest] = this.#hitsTowards(way);
    return nearest && mix(1, eye, nearest.along, way);
  }

  vertexAt([x, y]: Pixel): number | undefined {
    const candidates = this.pixels().flatMap(([atX, atY], vertex) => {
      const gap = Math.hypot(atX - x, atY - y);
      return gap < REACH.vertex ? [{ item: vertex, gap, point: pointAt(this.#mesh.positions, vertex) }] : [];
    });
    return this.#nearestInSight(candidates);
  }

  edgeAt([x, y]: Pixel, edges: readonly Edge[]): Edge | undefined {
    const [pixels, { positions }] = [this.pixels(), this.#mesh];
    const candidates = edges.flatMap((edge) => {
      const [[ax, ay], [bx, by]] = edge.map((vertex) => pixels[vertex]);
      const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
      // Short of the ends, which may be in sight when the edge is not.
      const share = Math.max(0.05, Math.min(0.95, along));
      const gap = Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
      if (!(gap < REACH.edge)) return [];
      return [
        {
          item: edge,
          gap,
          point: mix(1 - share, pointAt(positions, edge[0]), share, pointAt(positions, edge[1])),
        },
      ];
    });
    return this.#nearestInSight(candidates);
  }

  /** The point under a pixel that is as far ahead as the given one. */
  abreastOf(point: Point3, [x, y]: Pixel): Point3 {
    const { matrix, width, height } = this.#camera;
    const [, , depth] = vec3.transformMat4([0, 0, 0], point, matrix);
    const back = mat4.invert(new Array<number>(16), matrix)!;
    return pointAt(
      vec3.transformMat4([0, 0, 0], [(2 * x) / width - 1, 1 - (2 * y) / height, depth], back),
      0,
    );
  }

  #nearestInSight<Item>(candidates: { item: Item; gap: number; point: Point3 }[]): Item | undefined {
    return candidates.sort((a, b) => a.gap - b.gap).find(({ point }) => this.#isInSight(point))?.item;
  }

  #isInSight(point: Point3): boolean {
    const hits = this.#hitsTowards(minus(point, pointAt(this.#camera.eye, 0)));
    return hits.every(({ along }) => along < 0 || along > 1 - 1e-4);
  }

  #hitsTowards(way: Point3): Hit[] {
    this.#hierarchy ??= hierarchyOf(this.#mesh.positions, triangulate(this.#mesh));
    return hitsOf(this.#hierarchy, pointAt(this.#camera.eye, 0), way);
  }
}

export function pixelIn(picture: HTMLElement, { clientX, clientY }: PointerEvent): Pixel {
  const { left, top } = picture.getBoundingClientRect();
  return [clientX - left, clientY - top];
}
