import { tryExtreme } from './extremes.ts';
import { judge } from './judge.ts';
import { PARSERS } from './parsers.ts';

process.on('message', async (trial) => {
  // A copy, since a message's bytes are a view into a larger buffer.
  const run = () =>
    trial.parser ? PARSERS[trial.parser].read(Uint8Array.from(trial.bytes)) : tryExtreme(trial);
  process.send(await judge(run));
});
