import type { Catalog } from '../../runtime/node.ts';
import type { StartThread } from '../../runtime/pool/protocol.ts';
import { NodeServer } from '../../runtime/pool/worker.ts';

/**
 * Makes this thread the first of the pool's. It has no start to wait for and copies nothing, but a node on it cannot be
 * stopped, and holds up all else here. So it is only for a process that runs one graph and ends.
 */
export function startingWithOwnThread(catalog: Catalog, startOthers: StartThread): StartThread {
  let isTaken = false;
  return (listeners) => {
    if (isTaken) return startOthers(listeners);
    isTaken = true;
    const { onMessage } = listeners;
    const server = new NodeServer(
      catalog,
      (message) => (message.is === 'progress' ? onMessage(message) : void setImmediate(onMessage, message)),
      // Other threads may be waiting on this one for their next task.
      () => new Promise(setImmediate),
    );
    return { post: (message) => void setImmediate(() => server.receive(message)), terminate() {} };
  };
}
