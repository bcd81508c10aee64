import type { Block } from '../field/walk.ts';
import { checkLimit } from '../limits.ts';
import { resultArray } from '../math/lists.ts';
import { eachAxis, inTurn, scaling, translation, type Affine, type Point3 } from '../math/space.ts';
import type { Work } from '../work.ts';
import { EMPTY, wholeBlock, type Asdf } from './asdf.ts';
import { buildAsdf, buildTile, ruleFor, type BuildJob, type MergeSettings, type Tile } from './build.ts';
import { storable, Table } from './source.ts';
import { partingDensity, rangeOf } from './threshold.ts';

export { describeAsdf } from './build.ts';

/** Densities at the nodes of a lattice. */
export interface Scan {
  readonly name: string;
  /** Samples along each axis. */
  readonly counts: Point3;
  /** From a sample's three indices to millimetres. */
  readonly place: Affine;
  /** By its place in the file, where the first axis runs fastest. */
  densityAt(index: number): number;
}

export interface ScanSettings extends MergeSettings {
  /** What is denser is solid. If absent, it is found from the densities. */
  readonly threshold?: number;
  /** Every nth sample is used. */
  readonly stride: number;
  /** The part that is used, in per cent of each axis. Parts that meet share their outer samples. */
  readonly from: Point3;
  readonly to: Point3;
}

interface Job extends BuildJob {
  readonly values: Float32Array;
}

const MOST_SAMPLES = 2 ** 28;

export async function scanToAsdf(
  scan: Scan,
  settings: ScanSettings,
  work: Pick<Work, 'spread'>,
): Promise<{ asdf: Asdf; threshold: number; lightest: number; densest: number }> {
  const { counts, place, values } = pickSamples(scan, settings);
  const densities = rangeOf(values);
  const threshold = settings.threshold ?? partingDensity(values, densities);
  for (let at = 0; at < values.length; at++) values[at] = storable(threshold - values[at]);
  const job = { name: scan.name, counts, place, rule: ruleFor(place, settings, Infinity), values };
  const asdf = await buildAsdf(job, new Table(values, wholeBlock(counts)), scanTile, work);
  if (asdf.codes[0] !== EMPTY) return { asdf, threshold, lightest: densities[0], densest: densities[1] };
  const [least, most, limit] = [...densities, threshold].map((density) => Number(density.toPrecision(6)));
  throw new Error(
    `Nothing is denser than the threshold of ${limit}: densities run from ${least} to ${most}.`,
  );
}

export function scanTile(block: Block, { values, counts, rule }: Job): Tile {
  return buildTile(block, new Table(values, wholeBlock(counts)), rule);
}

function pickSamples(
  scan: Scan,
  { stride, from, to }: ScanSettings,
): Pick<Job, 'counts' | 'place' | 'values'> {
  const nodeAt = (shares: Point3) =>
    eachAxis((axis) => Math.floor((Math.floor((scan.counts[axis] - 1) / stride) * shares[axis]) / 100));
  const [first, last] = [nodeAt(from), nodeAt(to)];
  const counts = eachAxis((axis) => last[axis] - first[axis]);
  if (Math.min(...counts) < 1)
    throw new Error(
      `Of ${scan.counts.join(' × ')} samples, that stride and part leave fewer than two along an axis.`,
    );
  const total = (counts[0] + 1) * (counts[1] + 1) * (counts[2] + 1);
  checkLimit(total, MOST_SAMPLES, 'samples', 'Use a larger stride, or a part.');
  const values = resultArray(Float32Array, total);
  for (let k = first[2], at = 0; k <= last[2]; k++) {
    for (let j = first[1]; j <= last[1]; j++) {
      const row = scan.counts[0] * (j + scan.counts[1] * k);
      for (let i = first[0]; i <= last[0]; i++) values[at++] = scan.densityAt(stride * (row + i));
    }
  }
  return { counts, values, place: inTurn(translation(first), scaling([stride, stride, stride]), scan.place) };
}
