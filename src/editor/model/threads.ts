import { Pool } from '../../../runtime/pool/pool.ts';
import type { StartThread } from '../../../runtime/pool/protocol.ts';
import { customCode } from './custom-nodes.ts';

const MOST_WORKERS = 8;

const startWebWorker: StartThread = ({ onMessage, onCrash }) => {
  const worker = new Worker(new URL('../worker.ts', import.meta.url), { type: 'module', name: customCode });
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onmessageerror = () => onCrash('its result could not be received; memory may be short.');
  worker.onerror = (event) => {
    event.preventDefault();
    onCrash(event.message || 'its code could not be loaded.');
  };
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
};

export function browserPool(): Pool {
  const pool = new Pool(startWebWorker, Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS));
  // They start up while the graph is being fetched.
  pool.prepare([], Infinity);
  return pool;
}
