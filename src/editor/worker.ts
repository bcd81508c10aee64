import { NodeServer } from '../../runtime/pool/worker.ts';
import { catalogWith } from './model/custom-nodes.ts';

const server = new NodeServer(catalogWith(self.name), (message) => postMessage(message));
addEventListener('message', ({ data }) => server.receive(data));
