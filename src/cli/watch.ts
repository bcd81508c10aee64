import { unwatchFile, watchFile } from 'node:fs';
import type { HostRunOptions } from '../headless/host.ts';

const POLL_MS = 200;

/**
 * Runs now and again after every change, until the process is ended. A change supersedes a run in progress.
 * Besides `firstPath`, it watches the files and the modules of which the run tells.
 * Files are polled, since editors save by replacing a file, which loses an event-based watch.
 */
export function watch(
  firstPath: string,
  run: (options: HostRunOptions, onModule: (path: string) => void) => Promise<unknown>,
): Promise<never> {
  return new Promise((_, fail) => {
    const watched = new Set<string>();
    let current = new AbortController();
    const onFiles = (paths: Iterable<string>) => {
      const wanted = new Set([firstPath, ...paths]);
      for (const path of watched) if (!wanted.has(path) && watched.delete(path)) unwatchFile(path);
      for (const path of wanted)
        if (!watched.has(path) && watched.add(path)) watchFile(path, { interval: POLL_MS }, onChange);
    };
    // A missing file reports once as soon as it is watched, with both times at zero.
    const onChange = (now: { ctimeMs: number }, before: { ctimeMs: number }) =>
      now.ctimeMs !== before.ctimeMs && again();
    const again = () => {
      current.abort();
      const { signal } = (current = new AbortController());
      const modules: string[] = [];
      const onModule = (path: string) =>
        signal.aborted || (modules.push(path) && onFiles([...watched, path]));
      run({ signal, onFiles: (paths) => signal.aborted || onFiles([...paths, ...modules]) }, onModule).catch(
        (error) => signal.aborted || fail(error),
      );
    };
    onFiles([]);
    again();
  });
}
