import { Worker } from 'node:worker_threads';
import type { FromWorker, StartThread } from '../../runtime/pool/protocol.ts';

/** Geometry lives in typed arrays, outside the heap. A small nursery spares each worker 15 MiB of fresh pages. */
const resourceLimits = { maxYoungGenerationSizeMb: 6 };

/** Its events are kept until someone listens. */
function startWorker(
  script: URL,
  workerData?: unknown,
): { worker: Worker; listen(listeners: Parameters<StartThread>[0]): void } {
  // Flags meant for the caller's own script, such as --input-type, would stop a worker from starting.
  const worker = new Worker(script, { execArgv: [], resourceLimits, workerData });
  const early: FromWorker[] = [];
  const keep = (message: FromWorker) => early.push(message);
  const crash = new Promise<string>((tell) => {
    worker.on('error', (error) => tell(error.message));
    worker.on('exit', (code) => tell(`it exited with code ${code}.`));
  });
  worker.on('message', keep).unref();
  return {
    worker,
    listen({ onMessage, onCrash }) {
      worker.off('message', keep).on('message', onMessage);
      queueMicrotask(() => early.forEach(onMessage));
      void crash.then(onCrash);
    },
  };
}

let spare: ReturnType<typeof startWorker> | undefined;

/** A worker takes longer to start than a command takes to load and read its graph, so the first can be started before. */
export function startSpareWorker(script: URL): void {
  spare = startWorker(script);
}

/** The spare worker has no `workerData`, so it serves only where none is needed. */
export function workerThreads(script: URL, workerData?: unknown): StartThread {
  return (listeners) => {
    const { worker, listen } = (workerData ? undefined : spare) ?? startWorker(script, workerData);
    spare = undefined;
    listen(listeners);
    return {
      post: (message) => worker.postMessage(message),
      terminate: () => worker.terminate(),
      // Idle workers must not keep a script alive that forgot to close its graph.
      setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    };
  };
}
