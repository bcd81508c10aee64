import { seededRandom } from '../../src/geometry/math/random.ts';
import { mutate } from './mutate.ts';
import { PARSERS } from './parsers.ts';

/** A parser's samples as they are, and an endless run of mutations that follows from the seed. */
export async function trialsOf(parser, seed, longestRun) {
  const samples = (await PARSERS[parser].samples()).map((sample) => ({
    bytes: Buffer.from(sample.inside ?? sample),
    wrap: sample.wrap ?? ((bytes) => bytes),
  }));
  const random = seededRandom(seed);
  return {
    intact: samples.map(({ bytes, wrap }) => ({ parser, bytes: wrap(bytes) })),
    next() {
      const { bytes, wrap } = samples[Math.floor(random() * samples.length)];
      return { parser, bytes: wrap(mutate(bytes, random, longestRun)) };
    },
  };
}
