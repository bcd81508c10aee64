import { voxelOf } from '../geometry/asdf/asdf.ts';
import type { Scan } from '../geometry/asdf/from-scan.ts';
import { eachAxis, inTurn, scaling, type Point3 } from '../geometry/math/space.ts';
import type { Work } from '../geometry/work.ts';
import { isNrrd, readNrrd } from './nrrd.ts';
import { readingFile } from './reading.ts';
import { byteCount, sampleReader, wrongSize, type Layout } from './samples.ts';

/** What a file of bare samples does not say for itself. */
export interface RawSettings extends Omit<Layout, 'counts'> {
  readonly counts?: Point3;
  /** If given, it also replaces what a header says. */
  readonly spacing?: Point3;
}

/** The content tells NRRD from raw samples. */
export function readScanFile(
  bytes: Uint8Array,
  fileName: string,
  settings: RawSettings,
  work: Pick<Work, 'warn'>,
): Scan {
  return readingFile(bytes, fileName, (name) => {
    const { place, ...samples } = isNrrd(bytes) ? readNrrd(bytes) : readRaw(bytes, settings);
    if (!place && !settings.spacing)
      work.warn(`"${fileName}" does not tell its spacing, so 1 mm is used. Set Spacing.`);
    return {
      name,
      ...samples,
      place: place && !settings.spacing ? place : respaced(place, settings.spacing),
    };
  });
}

function readRaw(bytes: Uint8Array, { counts, ...format }: RawSettings): ReturnType<typeof readNrrd> {
  if (!counts)
    throw new Error('it is not an NRRD file. If it holds raw samples, set Counts, Spacing and Sample type.');
  const layout = { ...format, counts };
  if (bytes.length !== byteCount(layout)) throw wrongSize(layout, bytes.length);
  return { counts, densityAt: sampleReader(bytes, layout) };
}

/** The directions are kept, so that a mirrored file stays the right way round. */
function respaced(place = scaling([1, 1, 1]), spacing: Point3 = [1, 1, 1]): Scan['place'] {
  const voxel = voxelOf(place);
  return inTurn(scaling(eachAxis((axis) => spacing[axis] / voxel[axis])), place);
}
