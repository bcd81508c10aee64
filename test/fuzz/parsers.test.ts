import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundle } from './bundle.js';
import { faultOfError, faultOfValue } from './judge.ts';
import { PARSERS } from './parsers.ts';
import { trialsOf } from './trials.ts';
import { Watchdog } from './watchdog.ts';

const [SEED, TRIALS, LONGEST_RUN] = [1, 50, 300];

let watchdog;
beforeAll(async () => void (watchdog = new Watchdog((await bundle('fuzz', ['child']))[0], 40)));
afterAll(() => watchdog.stop());

test.each(Object.keys(PARSERS))(
  `%s: damaged input ends in a sound result or a clear error (seed ${SEED})`,
  async (parser) => {
    const trials = await trialsOf(parser, SEED, LONGEST_RUN);
    for (const trial of trials.intact) expect(await watchdog.run(trial)).toEqual({ hasResult: true });
    for (let count = 0; count < TRIALS / (PARSERS[parser].cost ?? 1); count++)
      expect((await watchdog.run(trials.next())).fault, `trial ${count}`).toBeUndefined();
  },
);

test("the judge sees through a wrapper to the engine's error, and finds unsound numbers", () => {
  const cause = new RangeError('Invalid array length');
  expect(faultOfError(new Error(`Cannot read "a": ${cause.message}`, { cause }))).toMatch(/RangeError/);
  expect(faultOfError(new Error('Cannot read "a": it is damaged.', { cause }))).toBeUndefined();
  expect(faultOfValue({ region: { points: Float64Array.of(1, Infinity) } })).toMatch(/Infinity/);
  expect(faultOfValue({ kind: 'mesh', positions: new Float64Array(3), corners: Uint32Array.of(1) })).toMatch(
    /vertex/,
  );
});
