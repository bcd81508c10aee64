import { WORKER_SCRIPT } from '../headless/package.ts';
import { startSpareWorker } from '../headless/threads.ts';
import { tuneCompilerForShortRun } from './compiler.ts';

// Imported before the rest of `run`, which then loads while the first worker starts. Flags are read properly later.
const args = process.argv.join(' ');
if (!/ --watch\b/.test(args)) tuneCompilerForShortRun();
if (!/ --(help|nodes|threads[ =]1)\b/.test(args)) startSpareWorker(WORKER_SCRIPT);
