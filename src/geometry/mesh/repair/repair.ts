import { concat } from '../../math/lists.ts';
import { boxOf, sizeOf } from '../../math/space.ts';
import type { Work } from '../../work.ts';
import { edgesOf, keepTriangles, openSides, turnTriangles, type Edges } from '../edges.ts';
import { isClosed, surfaceArea } from '../measure.ts';
import { triangleMesh, type Mesh } from '../mesh.ts';
import { shellsOf } from '../shells.ts';
import { triangulate } from '../triangulate.ts';
import { dropUnused } from '../weld.ts';
import { disagreeing } from './agree.ts';
import { patchHoles } from './holes.ts';
import { nestingOf } from './nesting.ts';
import { withoutRepeats } from './repeats.ts';
import { looseSheets } from './sheets.ts';
import { checkPlainSolid } from './plain.ts';
import { stitch, withoutCollapsed } from './stitch.ts';

export interface RepairSettings {
  /** How far apart vertices on open edges may be and still merge. If absent, it follows from the mesh's size. */
  readonly tolerance?: number;
  readonly fillHoles: boolean;
}

export type Repairs = {
  readonly weldedVertices: number;
  readonly droppedTriangles: number;
  readonly turnedTriangles: number;
  readonly filledHoles: number;
  /** Of the result. */
  readonly openEdges: number;
  readonly shells: number;
  readonly voids: number;
  readonly buriedShells: number;
};

const NO_REPAIRS: Repairs = {
  weldedVertices: 0,
  droppedTriangles: 0,
  turnedTriangles: 0,
  filledHoles: 0,
  openEdges: 0,
  shells: 1,
  voids: 0,
  buriedShells: 0,
};

/** Shares of the mesh's longest side. Each is tried on what the one before left open, so the nearest pairs go first. */
const TOLERANCES = [1e-5, 1e-4, 1e-3];
/** If flat sheets make up more of the surface than this, they are the model, with cracks too wide to weld. */
const MOST_STRAY_SHARE = 0.25;

/** Makes a surface the closed, outward boundary of a solid. One that already is comes back as the same object. */
export function repairMesh(
  mesh: Mesh,
  settings: RepairSettings,
  work: Work,
): { mesh: Mesh; repairs: Repairs } {
  const given = triangulate(mesh);
  const collapsed = checkPlainSolid(mesh.positions, given);
  if (collapsed) {
    const repairs = { ...NO_REPAIRS, droppedTriangles: collapsed.length };
    return { mesh: collapsed.length > 0 ? withoutTriangles(mesh, given, collapsed) : mesh, repairs };
  }
  const job = new Repair(mesh.positions, given);
  if (!isClosed(mesh)) {
    job.weld(settings.tolerance);
    work.progress(0.4);
    job.makeAgree();
    if (settings.fillHoles) job.fillHoles();
    job.openEdges = job.openSides().length;
    work.progress(0.8);
  }
  if (job.triangles.length === 0)
    throw new Error('Nothing is left of the mesh: none of its faces has an area.');
  const repairs = job.finish();
  warnOf(repairs, settings, work);
  if (job.triangles === given) return { mesh, repairs };
  return { mesh: dropUnused(triangleMesh(mesh.name, job.positions, job.triangles)), repairs };
}

/** `dropped` holds a few ascending offsets into `triangles`, so what lies between them is copied in bulk. */
function withoutTriangles(mesh: Mesh, triangles: Uint32Array, dropped: readonly number[]): Mesh {
  const stretches = [-3, ...dropped].map((after, index) => triangles.subarray(after + 3, dropped[index]));
  const corners = concat(Uint32Array, stretches);
  if (triangles !== mesh.corners) return triangleMesh(mesh.name, mesh.positions, corners);
  return { ...mesh, corners, faceStarts: mesh.faceStarts.subarray(0, corners.length / 3 + 1) };
}

/** Each step replaces `triangles` only if it changes them. Patches go after the mesh's own. */
class Repair {
  positions: Float64Array;
  triangles: Uint32Array;
  openEdges = 0;
  readonly #givenCount: number;
  #welded = 0;
  #holes = 0;
  /** For each triangle that is left of the mesh's own, 1 if it has been turned. */
  #isTurned: Uint8Array;
  #known: { triangles: Uint32Array; edges: Edges } | undefined;

  constructor(positions: Float64Array, triangles: Uint32Array) {
    this.positions = positions;
    this.#givenCount = triangles.length / 3;
    this.triangles = withoutCollapsed(triangles);
    this.#isTurned = new Uint8Array(this.triangles.length / 3);
  }

  /** Finding them is the dearest part of most steps, and most steps change nothing. */
  get #edges(): Edges {
    const { triangles } = this;
    if (this.#known?.triangles !== triangles) this.#known = { triangles, edges: edgesOf(triangles) };
    return this.#known.edges;
  }

  openSides(): number[] {
    return openSides(this.triangles, this.#edges);
  }

  weld(tolerance: number | undefined): void {
    const size = Math.max(...sizeOf(boxOf(this.positions)));
    let open = this.openSides();
    for (const distance of tolerance === undefined ? TOLERANCES.map((share) => share * size) : [tolerance]) {
      if (open.length === 0) break;
      const { triangles, welded } = stitch(this.positions, this.triangles, open, distance);
      this.triangles = triangles;
      this.#welded += welded;
      if (welded > 0) open = this.openSides();
    }
    this.triangles = withoutRepeats(this.positions, this.triangles, this.#edges);
  }

  makeAgree(): void {
    this.#isTurned = disagreeing(this.positions, this.triangles, this.#edges);
    if (this.#isTurned.includes(1)) this.triangles = turnTriangles(this.triangles, this.#isTurned);
  }

  fillHoles(): void {
    if (!this.#dropSheets()) return;
    const open = this.openSides();
    if (open.length === 0) return;
    const { patches, positions } = patchHoles(this.positions, this.triangles, open);
    this.positions = positions;
    this.triangles = concat(Uint32Array, [this.triangles, ...patches]);
    this.#holes = patches.length;
  }

  /** False if there are too many to be strays. */
  #dropSheets(): boolean {
    const isLoose = looseSheets(this.positions, this.triangles, this.#edges);
    if (!isLoose.includes(1)) return true;
    const solid = keepTriangles(this.triangles, (triangle) => !isLoose[triangle]);
    const share = surfaceArea(this.positions, solid) / surfaceArea(this.positions, this.triangles);
    if (share < 1 - MOST_STRAY_SHARE) return false;
    this.triangles = solid;
    this.#isTurned = this.#isTurned.filter((_, triangle) => !isLoose[triangle]);
    return true;
  }

  /** Turns the shells that are inside out, and sums up. */
  finish(): Repairs {
    const [positions, triangles] = [this.positions, this.triangles];
    const shells = shellsOf(positions, triangles);
    // An open surface has no inside to go by.
    const { isInsideOut, voids, buried } =
      this.openEdges > 0
        ? { isInsideOut: [] as boolean[], voids: 0, buried: 0 }
        : nestingOf(positions, triangles, shells);
    if (isInsideOut.includes(true)) {
      const isTurned = new Uint8Array(triangles.length / 3).map((_, triangle) =>
        Number(isInsideOut[shells.shellOf[triangles[3 * triangle]]]),
      );
      this.triangles = turnTriangles(triangles, isTurned);
      this.#isTurned = this.#isTurned.map((turned, triangle) => turned ^ isTurned[triangle]);
    }
    return {
      weldedVertices: this.#welded,
      droppedTriangles: this.#givenCount - this.#isTurned.length,
      turnedTriangles: this.#isTurned.includes(1)
        ? this.#isTurned.reduce((sum, turned) => sum + turned, 0)
        : 0,
      filledHoles: this.#holes,
      openEdges: this.openEdges,
      shells: shells.count,
      voids,
      buriedShells: buried,
    };
  }
}

function warnOf(repairs: Repairs, { fillHoles }: RepairSettings, work: Work): void {
  const { weldedVertices, droppedTriangles, turnedTriangles, filledHoles, openEdges, buriedShells } = repairs;
  const counted = (count: number, one: string, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;
  // Welding and dropping leave the shape as it looked. Filling and turning are guesses at what was meant.
  if (filledHoles + turnedTriangles > 0) {
    const done = [
      filledHoles && `filled ${counted(filledHoles, 'hole')}`,
      turnedTriangles && `turned ${counted(turnedTriangles, 'triangle')} over`,
      weldedVertices && `welded ${counted(weldedVertices, 'vertex', 'vertices')}`,
      droppedTriangles && `dropped ${counted(droppedTriangles, 'triangle')}`,
    ];
    work.warn(`The mesh was repaired: ${done.filter(Boolean).join(', ')}. Check the preview.`);
  }
  if (openEdges > 0 && fillHoles) {
    work.warn(
      `The mesh still has ${counted(openEdges, 'open edge')}: much of it is flat sheets that enclose nothing. ` +
        'If there are cracks between them, set a tolerance wider than the cracks.',
    );
  }
  if (buriedShells > 0) {
    work.warn(
      `${counted(buriedShells, 'shell lies', 'shells lie')} wholly inside the solid and will be filled. ` +
        "A cavity's faces must point into the cavity.",
    );
  }
}
