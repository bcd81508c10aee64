import { BRICK, contourBrick, type DualSettings, type Patch } from '../dual/brick.ts';
import { stitch } from '../dual/stitch.ts';
import { tilesOf } from '../field/walk.ts';
import type { Point3 } from '../math/space.ts';
import { Closest } from '../mesh/closest.ts';
import { hierarchyOf, type Hierarchy } from '../mesh/hierarchy.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Work } from '../work.ts';
import { BrickReader } from './hermite.ts';
import { joinRays, keepStretches, raysInRow, UNITS, type Ldni, type RayGrid, type Rays } from './ldni.ts';
import { movedSurface } from './moved-surface.ts';
import { bandsOf, sampleBand, snap, type Band, type Snapped, type Surface } from './sample.ts';
import { contourThin } from './thin.ts';

// From meshes to ray images and back, over the worker pool. A module that uses this must export its two kernels.

/** Each band looks through all the triangles, so there are only enough to share out. */
const BANDS = 4;
/** As shares of a cell: how far an offset's flat facets may lie from its round surface, and a vertex from its samples. */
export const CHORD_ERROR = 1 / 20;
const USUAL_TOLERANCE = 1 / 25;

interface SampleJob {
  readonly surface: Snapped;
  /** For an offset: the solid, and how far it is grown (or shrunk, if negative) less the errors. */
  readonly offset?: { readonly solid: Hierarchy; readonly distance: number };
}

/** What the shells wind round outwards: overlaps count once, and a shell that is inside out takes away. */
export function sampleSurface(surface: Surface, grid: RayGrid, work: Work, bands = BANDS): Promise<Ldni> {
  return sample({ surface: snap(surface, grid) }, work, bands);
}

/** A closed manifold that does not cross itself, grown by a distance or shrunk by a negative one. */
export function sampleOffset(
  solid: Surface & { readonly hierarchy?: Hierarchy },
  distance: number,
  grid: RayGrid,
  work: Work,
  chordError = CHORD_ERROR,
): Promise<Ldni> {
  const error = Math.min(chordError * grid.step, Math.abs(distance) / 20);

  const sure = distance - Math.sign(distance) * error;
  const offset = { solid: solid.hierarchy ?? hierarchyOf(solid.positions, solid.triangles), distance: sure };
  return sample({ surface: snap(movedSurface(solid, distance, error), grid), offset }, work, BANDS);
}

async function sample(job: SampleJob, work: Work, bands: number): Promise<Ldni> {
  const { grid } = job.surface;
  const parts = await work.spread(sampleRays, bandsOf(grid, bands), job);
  const open = parts.reduce((sum, { openRays }) => sum + openRays, 0);
  if (open > 0)
    work.warn(`The mesh has holes: ${open} rays went in and did not come out. Check the preview.`);
  const imageOf = (axis: number) =>
    joinRays(parts.slice(axis * bands, (axis + 1) * bands).map(({ rays }) => rays));
  return { grid, images: [0, 1, 2].map(imageOf) };
}

export function sampleRays(band: Band, { surface, offset }: SampleJob): { rays: Rays; openRays: number } {
  const sampled = sampleBand(surface, band);
  return offset
    ? { ...sampled, rays: withoutFalseShells(sampled.rays, band, surface.grid, offset) }
    : sampled;
}

/**
 * The offset property filter. Counting crossings still leaves false cavities in a grown solid, and false bodies beside
 * a shrunk one. They lie wholly within the distance of the given surface, and true ones wholly beyond it.
 */
function withoutFalseShells(
  rays: Rays,
  { axis, first }: Band,
  grid: RayGrid,
  { solid, distance }: Required<SampleJob>['offset'],
): Rays {
  const [closest, row, point] = [new Closest(solid), raysInRow(grid, axis), new Float64Array(3)];
  return keepStretches(rays, distance > 0 ? 1 : 0, (ray, sample) => {
    point[axis] = (rays.depths[sample] + rays.depths[sample + 1]) / (2 * UNITS);
    point[(axis + 1) % 3] = ray % row;
    point[(axis + 2) % 3] = first + Math.floor(ray / row);
    for (let each = 0; each < 3; each++) point[each] = grid.origin[each] + grid.step * point[each];
    return !closest.isWithin(point[0], point[1], point[2], Math.abs(distance));
  });
}

export interface ContourSettings extends Partial<DualSettings> {
  /** Keeps walls and gaps thinner than a cell, with no merging of cells. */
  readonly keepThin?: boolean;
}

interface ContourJob extends DualSettings {
  readonly ldni: Ldni;
}

/** A closed manifold, which may have no faces. */
export async function contourLdni(
  name: string,
  ldni: Ldni,
  work: Work,
  settings: ContourSettings = {},
): Promise<Mesh> {
  const corners = tilesOf(ldni.grid.counts, BRICK, 'cells').map(({ i0, j0, k0 }): Point3 => [i0, j0, k0]);
  if (settings.keepThin) return contourThin(name, ldni, corners, work);
  const { tolerance = USUAL_TOLERANCE, prefer, cutoff } = settings;
  const patches = await work.spread(contourRays, corners, { ldni, tolerance, prefer, cutoff });
  return stitch(name, patches.flat(), ldni.grid);
}

const readers = new WeakMap<ContourJob, BrickReader>();

export function contourRays(corner: Point3, job: ContourJob): Patch[] {
  if (!readers.has(job)) readers.set(job, new BrickReader(job.ldni));
  const hermite = readers.get(job)!.read(corner);
  return hermite.edges.length > 0 ? [contourBrick(hermite, job)] : [];
}
