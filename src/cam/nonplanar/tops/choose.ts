import { checkLimit } from '../../../geometry/limits.ts';
import { boxOf, sizeOf, type Point3 } from '../../../geometry/math/space.ts';
import { directionOf, sinCos } from '../../../geometry/math/trig.ts';
import { cutIntoBands } from '../../../geometry/mesh/bands.ts';
import { keepTriangles } from '../../../geometry/mesh/edges.ts';
import { surfaceArea } from '../../../geometry/mesh/measure.ts';
import { triangleMesh, type Mesh } from '../../../geometry/mesh/mesh.ts';
import {
  facetNormals,
  joinPatches,
  patchesOf,
  patchFrom,
  rimsOf,
  steepestSlopeOf,
  type Patch,
} from '../../../geometry/mesh/patches.ts';
import { sift } from '../../../geometry/mesh/sift.ts';
import { triangulate } from '../../../geometry/mesh/triangulate.ts';
import { loopLength, regionContains, regionOf } from '../../../geometry/region/region.ts';
import { inWasm } from '../../../geometry/wasm.ts';
import type { Work } from '../../../geometry/work.ts';
import type { Machine } from '../../machine/machine.ts';
import { printerPreset } from '../../machine/printers.ts';
import { Room, type Skin } from './room.ts';
import { REASONS, Site, WALL, type Reason } from './site.ts';

export interface ChoiceSettings extends Skin {
  readonly machine?: Machine;
  readonly maxAngle?: number;
  /** Whether a face that is too tall for the head is covered in level bands. If not, only its top is. */
  readonly bands: boolean;
  readonly minArea: number;
  /** A point on each patch that is picked. Only X and Y count. */
  readonly picks: readonly Point3[];
  readonly picked: 'only' | 'not';
}

export interface Choice {
  readonly patches: Mesh;
  readonly painted: Mesh;
  readonly figures: Record<string, number>;
}

type Sorted = Record<Reason, Patch[]>;

/** In the order of the preview's colours: plain, red, yellow, purple, green and so on. */
const LABELS: Record<Reason, string> = {
  flat: 'Wall or level',
  head: 'Head would collide',
  steep: 'Too steep',
  hidden: 'Hidden',
  curved: 'Curved',
  thin: 'Too thin',
  small: 'Too small',
  unpicked: 'Not picked',
};

/** A patch that rises less than this has no stair to smooth, in mm. */
const LEVEL = 0.01;
/** In mm². Each is tested. */
const LARGEST_AREA = 10_000_000;

/** Finds the top faces that curved layers can cover, after Shahid, and says of all others why not. */
export function chooseTops(mesh: Mesh, settings: ChoiceSettings, work: Work): Choice {
  const { machine = printerPreset(), layerHeight, lineWidth } = settings;
  // On a steeper face, a stair's tread is narrower than a bead.
  const wanted = settings.maxAngle ?? directionOf(lineWidth, layerHeight);
  const room = new Room(machine.head, settings);
  const angle = Math.min(wanted, directionOf(1, room.steepest));
  const part = { positions: mesh.positions, triangles: triangulate(mesh) };
  const normals = facetNormals(part);
  const facing = (least: number, most: number) =>
    keepTriangles(
      part.triangles,
      (facet) => normals[3 * facet + 2] >= least && normals[3 * facet + 2] < most,
    );
  const gentle = sinCos(angle)[1] - 1e-12;
  const sorted = Object.fromEntries(REASONS.map((reason) => [reason, [] as Patch[]])) as Sorted;
  sorted.flat.push(patchFrom(part.positions, facing(-2, WALL)));
  sorted.steep.push(patchFrom(part.positions, facing(WALL, gentle)));

  const candidates = patchesOf({ ...part, triangles: facing(Math.max(WALL, gentle), 2) }).filter((face) => {
    const flaw = flawOf(face, settings.minArea, lineWidth);
    if (flaw) sorted[flaw].push(face);
    return !flaw;
  });
  checkLimit(areaOf(candidates), LARGEST_AREA, 'mm² of sloping tops');
  const sifted = inWasm((code) => {
    let site: Site | undefined;
    return candidates.map((face, index) => {
      work.progress(index / candidates.length);
      site ??= new Site(code, part, normals, candidates, room, settings);
      return partsOf(face, site, room, settings);
    });
  });
  const faces = sifted.map((parts) => patchesAmong(parts, settings, sorted));
  const isChosen = chosenAmong(faces, settings, work);
  faces.forEach((patches, face) => sorted[isChosen(face) ? 'curved' : 'unpicked'].push(...patches));
  const areas = REASONS.filter((reason) => reason !== 'flat').map((reason) => [
    `${reason}Area`,
    areaOf(sorted[reason]),
  ]);
  if (sorted.curved.length === 0) work.warn(whyNone(sorted, angle, settings, machine));
  const { positions, triangles } = joinPatches(sorted.curved);
  return {
    patches: triangleMesh(mesh.name, positions, triangles),
    painted: paint(mesh.name, sorted),
    figures: { patches: sorted.curved.length, maxAngle: angle, ...Object.fromEntries(areas) },
  };
}

function areaOf(patches: readonly Patch[]): number {
  return patches.reduce((sum, { positions, triangles }) => sum + surfaceArea(positions, triangles), 0);
}

/** A piece of a face, and an index into REASONS. */
type Part = [verdict: number, piece: Patch];

function partsOf(face: Patch, site: Site, room: Room, settings: ChoiceSettings): Part[] {
  const { min, max } = boxOf(face.positions);
  const count = settings.bands ? Math.ceil((max[2] - min[2]) / room.tallest(steepestSlopeOf(face))) : 1;
  const cuts = Array.from(
    { length: count - 1 },
    (_, cut) => min[2] + ((max[2] - min[2]) * (cut + 1)) / count,
  );
  const bands = cutIntoBands(face, cuts).flatMap(patchesOf);
  return bands.flatMap((band) => {
    const top = boxOf(band.positions).max[2];
    return [...sift(band, (x, y, z) => REASONS.indexOf(site.reasonAt(x, y, z, top)))];
  });
}

/** The parts of one gentle face that can be curved. The rest is added to `sorted`. */
function patchesAmong(parts: readonly Part[], settings: ChoiceSettings, sorted: Sorted): Patch[] {
  const patches: Patch[] = [];
  for (const [verdict, found] of parts) {
    if (verdict > 0) sorted[REASONS[verdict]].push(found);
    for (const patch of verdict > 0 ? [] : patchesOf(found)) {
      const flaw = flawOf(patch, 0, settings.lineWidth);
      (flaw ? sorted[flaw] : patches).push(patch);
    }
  }
  if (areaOf(patches) >= settings.minArea) return patches;
  sorted.small.push(...patches);
  return [];
}

function flawOf(patch: Patch, minArea: number, lineWidth: number): Reason | undefined {
  if (sizeOf(boxOf(patch.positions))[2] < LEVEL) return 'flat';
  const area = areaOf([patch]);
  if (area < minArea) return 'small';
  // On average, a sliver is under two beads wide.
  return area < lineWidth * rimsOf(patch).reduce((sum, rim) => sum + loopLength(rim), 0)
    ? 'small'
    : undefined;
}

function chosenAmong(
  faces: readonly Patch[][],
  { picks, picked }: ChoiceSettings,
  work: Work,
): (face: number) => boolean {
  if (picks.length === 0) return () => true;
  const outlines = faces.map((patches) => regionOf(patches.flatMap(rimsOf)));
  const hits = picks.map(([x, y]) => outlines.findIndex((outline) => regionContains(outline, x, y)));
  const missed = picks[hits.indexOf(-1)];
  if (missed) work.warn(`The pick at X ${missed[0]} Y ${missed[1]} is on no face that can be curved.`);
  return (face) => hits.includes(face) === (picked === 'only');
}

function whyNone(sorted: Sorted, angle: number, skin: Skin, { head }: Machine): string {
  const start = 'No face is curved, so the whole print is flat:';
  if (new Room(head, skin).steepest === 0)
    return `${start} a nozzle that stands out ${head.nozzleLength} mm at ${head.nozzleAngle}° has no room for ${skin.count} curved layers.`;
  const causes = (['steep', 'head', 'hidden', 'thin', 'small', 'unpicked'] as const)
    .filter((reason) => areaOf(sorted[reason]) > 0)
    .map((reason) => {
      const label = reason === 'steep' ? `over ${Number(angle.toFixed(1))}°` : LABELS[reason].toLowerCase();
      return `${Number(areaOf(sorted[reason]).toPrecision(3))} mm² ${label}`;
    });
  return `${start} ${causes.length > 0 ? `of the sloping tops, ${causes.join(', ')}` : 'every top face is level'}.`;
}

function paint(name: string, sorted: Sorted): Mesh {
  const groups = (Object.keys(LABELS) as Reason[]).map((reason) => joinPatches(sorted[reason]));
  const { positions, triangles } = joinPatches(groups);
  const values = new Float32Array(positions.length / 3);
  let first = 0;
  groups.forEach((group, label) => values.fill(label, first, (first += group.positions.length / 3)));
  return {
    ...triangleMesh(name, positions, triangles),
    paint: { title: 'Top faces', values, labels: Object.values(LABELS) },
  };
}
