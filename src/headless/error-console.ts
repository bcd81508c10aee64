import { Console } from 'node:console';
import { writeSync } from 'node:fs';
import { Writable } from 'node:stream';

// A worker's `process.stderr` goes by way of the main thread, and loses what is still on its way when the worker ends.
const standardError = new Writable({
  write(bytes: Buffer, _, done) {
    let written = 0;
    try {
      while (written < bytes.length) written += writeSync(2, bytes, written);
    } catch {
      process.stderr.write(bytes.subarray(written));
    }
    done();
  },
});

/** The console of custom nodes. It writes to standard error alone, since standard output is for the report. */
export const errorConsole = new Console(standardError) as typeof console;
