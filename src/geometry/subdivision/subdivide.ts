import { faceCount, MeshBuilder, triangleCount, type Mesh } from '../mesh/mesh.ts';
import { dropUnused } from '../mesh/weld.ts';
import type { Work } from '../work.ts';
import { sidesOf, type Cage, type Scheme } from './cage.ts';
import { cageOf, creasesOf } from './from-mesh.ts';
import { facesMoved, moveLevels, type Levels } from './levels.ts';
import { limitPositions } from './limit.ts';
import { refine } from './refine.ts';
import { refineSqrt3, sqrt3Limits } from './sqrt3.ts';

export interface SubdivideSettings {
  readonly scheme: Scheme;
  readonly levels: number;
  readonly toLimit: boolean;
  /** `trim` leaves out what comes of the faces that touch an open border. */
  readonly borders: 'sharp' | 'trim';
}

const MOST_FACES = 8_000_000;
/** The levels of a larger result would hold too much memory. */
const MOST_FACES_REMEMBERED = 500_000;
/** An edit that reaches more of the cage than this is no quicker than starting afresh. */
const MOST_MOVED_SHARE = 0.02;

/** The last subdivision on this thread, so that dragging a point redoes only what it reaches. No result depends on it. */
let last: { scheme: Scheme; levels: Levels } | undefined;

export function subdivide(mesh: Mesh, settings: SubdivideSettings, work: Work): Mesh {
  const { scheme, toLimit } = settings;
  checkSize(mesh, settings);
  if (scheme === 'sqrt3' && settings.borders === 'trim')
    throw new Error("The faces of √3 do not follow the cage's edges, so its borders cannot be trimmed.");
  if (scheme === 'sqrt3' && mesh.creases?.sharpness.some((sharpness) => sharpness > 0))
    work.warn(
      'The √3 scheme has no rules for creases, so they are smoothed over. Catmull-Clark and Loop keep them.',
    );
  const cage = cageOf(mesh, scheme);
  const levels = levelsByEditing(cage, settings) ?? levelsAfresh(cage, settings, work);
  const finest = levels.at(-1)!;
  last = finest.faceStarts.length <= MOST_FACES_REMEMBERED ? { scheme, levels } : undefined;
  const limits = () =>
    scheme === 'sqrt3' ? sqrt3Limits(finest, settings.levels) : limitPositions(finest, scheme);
  const { corners, faceStarts } = finest;
  const result: Mesh = {
    kind: 'mesh',
    name: mesh.name,
    positions: toLimit ? limits() : finest.positions,
    corners,
    faceStarts,
  };
  if (settings.borders === 'trim' && cage.twins.includes(-1)) return trimmed(result, cage);
  return mesh.creases ? { ...result, creases: creasesOf(finest) } : result;
}

function checkSize(mesh: Mesh, { scheme, levels }: SubdivideSettings): void {
  let faces = scheme === 'catmull-clark' ? mesh.corners.length / 4 : triangleCount(mesh);
  let fitting = 0;
  for (let level = 1; level <= levels; level++)
    if ((faces *= scheme === 'sqrt3' ? 3 : 4) <= MOST_FACES) fitting = level;
  if (fitting === levels) return;
  throw new Error(
    `That would make ${Math.ceil(faces / 1e5) / 10} million faces; the limit is ${MOST_FACES / 1e6} million. ` +
      `With this cage, levels can be at most ${fitting}.`,
  );
}

function levelsAfresh(cage: Cage, { scheme, levels: count }: SubdivideSettings, work: Work): Levels {
  const levels = [cage];
  for (let level = 0; level < count; level++) {
    work.progress(level / count);
    levels.push(scheme === 'sqrt3' ? refineSqrt3(levels[level], level) : refine(levels[level], scheme));
  }
  return levels;
}

function levelsByEditing(cage: Cage, { scheme, levels }: SubdivideSettings): Levels | undefined {
  if (scheme === 'sqrt3' || last?.scheme !== scheme || last.levels.length !== levels + 1) return undefined;
  const [before] = last.levels;
  const isAlike = (['corners', 'faceStarts', 'sharpness', 'pins'] as const).every(
    (part) =>
      cage[part].length === before[part].length &&
      cage[part].every((value, at) => value === before[part][at]),
  );
  // An edit finds the vertices that moved through their faces, and so would miss one that has none.
  if (!isAlike || new Set(cage.corners).size < cage.pins.length) return undefined;
  if (facesMoved(before, cage.positions).length > MOST_MOVED_SHARE * cage.faceStarts.length) return undefined;
  return moveLevels(last.levels, scheme, cage.positions).levels;
}

function trimmed(result: Mesh, cage: Cage): Mesh {
  const onBorder = new Set(cage.corners.filter((_, side) => cage.twins[side] < 0));
  // A face's descendants follow one another, and their number goes by its sides.
  const descendantsBefore = (face: number) =>
    (cage.faceStarts[face] * faceCount(result)) / cage.corners.length;
  const isUnchanged = result.corners === cage.corners;
  const builder = new MeshBuilder();
  for (let face = 0; face + 1 < cage.faceStarts.length; face++) {
    if (sidesOf(cage, face).some((side) => onBorder.has(cage.corners[side]))) continue;
    const [first, end] = isUnchanged
      ? [face, face + 1]
      : [descendantsBefore(face), descendantsBefore(face + 1)];
    for (let kept = first; kept < end; kept++)
      builder.face(result.corners.subarray(result.faceStarts[kept], result.faceStarts[kept + 1]));
  }
  if (builder.corners.length === 0)
    throw new Error('Every face of the cage touches a border, so trimming leaves nothing.');
  return dropUnused({ ...builder.finish(result.name), positions: result.positions });
}
