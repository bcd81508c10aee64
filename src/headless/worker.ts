import { parentPort, workerData } from 'node:worker_threads';
import { NodeServer } from '../../runtime/pool/worker.ts';
import { catalogWith } from './custom-nodes.ts';

const server = new NodeServer(catalogWith(workerData), (message) => parentPort!.postMessage(message));
parentPort!.on('message', (message) => server.receive(message));
