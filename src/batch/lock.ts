import { readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { GraphError } from '../../runtime/errors.ts';
import { isRunning } from '../headless/drafts.ts';

const TOUCH_MS = 2000;
const STALE_MS = 15_000;

/** Keeps a second batch out of a folder, and gives the function that frees it. A killed batch's lock is taken over. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const path = join(folder, '.fabgraph-batch.lock');
  const taken = new GraphError(
    `Another batch is writing to "${folder}". Wait for it, or give another --out-dir.`,
  );
  const take = () => writeFile(path, `${process.pid} ${hostname()}`, { flag: 'wx' });
  await take().catch(async (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error;
    if (await isHeld(path).catch(() => false)) throw taken;
    await rm(path, { force: true });
    await take().catch(() => Promise.reject(taken));
  });
  // A process id alone would not do: it may have passed to another program, or belong to another computer.
  const touching = setInterval(() => void utimes(path, new Date(), new Date()).catch(() => {}), TOUCH_MS);
  touching.unref();
  return () => {
    clearInterval(touching);
    return rm(path, { force: true });
  };
}

async function isHeld(path: string): Promise<boolean> {
  const [pid, host] = (await readFile(path, 'utf8')).split(' ');
  if (!host || Date.now() - (await stat(path)).mtimeMs > STALE_MS) return false;
  return host !== hostname() || (Number(pid) !== process.pid && isRunning(Number(pid)));
}
