import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync, renameSync, rmSync, writeFile } from 'node:fs';
import { lstat, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { promisify } from 'node:util';

// A file is written under a hidden name that tells whose it is, and gets its own name once it is whole.

const COMPUTER = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
const DRAFT = /^\.fabgraph-([\da-f]{8})-(\d+)-[\da-f-]{36}\.part$/;
/** Whether a process on another computer still runs cannot be asked, so its drafts are given this long. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const drafts = new Set<string>();
const sweptFolders = new Set<string>();
let writers = 0;

/** Writes files into a folder. None gets its name before all are whole, and a link of that name is replaced, not followed. */
export async function writeWhole(
  folder: string,
  files: readonly { readonly name: string; readonly bytes: Uint8Array }[],
): Promise<void> {
  const paths = files.map(() => join(folder, `.fabgraph-${COMPUTER}-${process.pid}-${randomUUID()}.part`));
  await sweepDrafts(folder);
  if (writers++ === 0) listen('prependListener');
  try {
    for (const [index, { bytes }] of files.entries()) await writeDraft(paths[index], bytes);
    // In one go, so that no signal is handled with some files new and others old.
    for (const [index, { name }] of files.entries()) {
      renameSync(paths[index], join(folder, name));
      drafts.delete(paths[index]);
    }
  } finally {
    discard(paths);
    // A signal that has come but has not been handled would be lost with its listener.
    await nextTurn().then(nextTurn);
    if (--writers === 0) listen('off');
  }
}

async function writeDraft(path: string, bytes: Uint8Array): Promise<void> {
  // Made on this thread, or it could appear just after a signal's listener has removed it.
  const file = openSync(path, 'wx');
  drafts.add(path);
  await promisify(writeFile)(file, bytes).finally(() => closeSync(file));
}

function discard(paths: Iterable<string>): void {
  for (const path of paths) if (drafts.delete(path)) rmSync(path, { force: true });
}

function listen(change: 'prependListener' | 'off'): void {
  process[change]('exit', onExit);
  for (const signal of SIGNALS) process[change](signal, onSignal);
}

function onExit(): void {
  discard(drafts);
}

/** A program with a listener of its own decides for itself when to end. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  discard(drafts);
  listen('off');
  process.kill(process.pid, signal);
}

/** Removes the drafts of runs that were killed outright. Once is enough: a batch writes to one folder many times. */
export async function sweepDrafts(folder: string): Promise<void> {
  if (sweptFolders.has(folder)) return;
  sweptFolders.add(folder);
  for (const name of await readdir(folder).catch(() => [])) {
    const [, computer, pid] = DRAFT.exec(name) ?? [];
    const facts = computer && (await lstat(join(folder, name)).catch(() => undefined));
    if (!facts) continue;
    if ((computer === COMPUTER && !isRunning(Number(pid))) || Date.now() - facts.mtimeMs > ABANDONED_MS)
      await rm(join(folder, name)).catch(() => {});
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
