import type { Host } from '../headless/host.ts';
import { runJob, type JobRunner } from './job.ts';

/** A model takes many times its file's size while it is worked on, and a large one keeps all threads busy alone. */
const MOST_INPUT_BYTES = 32 * 2 ** 20;

/** One more than there are threads, so that none waits while a row's files are read or written. */
export function rowsAtOnce(host: Host): number {
  return host.threads + 1;
}

export function localRunner(host: Host): JobRunner {
  return {
    room: { rows: rowsAtOnce(host), bytes: MOST_INPUT_BYTES },
    run: (job, signal) => runJob(host, job, (sha256) => job.files.get(sha256), signal),
    close: () => host.close(),
  };
}
